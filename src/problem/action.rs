//! How the variables act on residuals.
//!
//! A residual may be given on a range of conditions alone, from `start` on. That is sound when it is
//! zero on the earlier ones and the action is triangular, or when the range is whole sites.

use super::Conditions;
use super::jordan::Jordan;
use super::operator::Operator;
use crate::dense::{Mat, MatMut, MatRef, Update, multiply};
use crate::field::{Context, Word};
use crate::poly::{Monomials, walk};
use crate::runtime::{Buffer, Collect, Lent, Result};

pub enum Action<W> {
    Sites(Buffer<Jordan<W>>),
    Matrices(Buffer<Operator<W>>),
}

impl<W: Word> Action<W> {
    pub fn at_sites(context: &Context, conditions: &Conditions, coordinates: &[u64]) -> Result<Self> {
        let jordan = |variable| {
            context.run.check().and_then(|()| Jordan::new(&context.field, conditions, coordinates, variable))
        };
        Ok(Self::Sites((0..conditions.variables).map(jordan).try_buffer()?))
    }

    /// The action on all coefficients below `extents`, the last of which counts columns.
    pub fn on_box(extents: &[u32]) -> Result<Self> {
        let jordan = |variable| Jordan::on_box(extents, variable);
        Ok(Self::Sites((0..extents.len() - 1).map(jordan).try_buffer()?))
    }

    /// Whether the kernel of each first few conditions is a module: the paper's hypothesis.
    pub fn is_triangular(&self) -> bool {
        match self {
            Self::Sites(_) => true,
            Self::Matrices(operators) => operators.iter().all(Operator::is_upper_triangular),
        }
    }

    /// For each step (to, from, variable) in turn, sets row `to` to row `from` times the variable.
    pub fn extend(
        &self,
        context: &Context,
        rows: &mut Mat<W>,
        steps: &[(usize, usize, usize)],
        start: usize,
    ) -> Result<()> {
        let operators = match self {
            Self::Matrices(operators) => operators,
            Self::Sites(variables) => {
                for &(to, from, variable) in steps {
                    let (out, input) = rows.row_pair(to, from);
                    variables[variable].apply(&context.field, out, input, start);
                }
                return context.run.check();
            }
        };
        // Steps that do not wait for one another share a matrix product.
        let (mut waves, mut ordered) = (Buffer::<usize>::zeroed(rows.rows())?, Buffer::new());
        for &(to, from, variable) in steps {
            waves[to] = waves[from] + 1;
            ordered.push(((waves[to], variable), to, from))?;
        }
        ordered.sort_unstable();
        for wave in ordered.chunk_by(|a, b| a.0 == b.0) {
            let input = rows.view().select_rows(wave.iter().map(|step| step.2))?;
            let mut out = Mat::zeros(wave.len(), rows.cols())?;
            operators[wave[0].0.1].apply(context, out.view_mut(), input.view(), start)?;
            wave.iter().enumerate().for_each(|(i, step)| rows.row_mut(step.1).copy_from_slice(out.row(i)));
        }
        Ok(())
    }

    fn times_power(
        &self,
        context: &Context,
        row: &[W],
        start: usize,
        variable: usize,
        power: u32,
    ) -> Result<Buffer<W>> {
        let len = row.len();
        let once = |input: &[W]| {
            let mut out = Buffer::zeroed(len)?;
            match self {
                Self::Sites(variables) => variables[variable].apply(&context.field, &mut out, input, start),
                Self::Matrices(operators) => {
                    operators[variable].apply(
                        context,
                        MatMut::new(&mut out, 1, len, len),
                        MatRef::new(input, 1, len, 0),
                        start,
                    )?;
                }
            }
            context.run.check().map(|()| out)
        };
        match self {
            Self::Sites(variables) if power > variables[variable].depth + 16 => {
                variables[variable].apply_power(context, row, start, power)
            }
            Self::Matrices(operators) if power as usize > 8 * len + 16 => {
                operators[variable].apply_power(context, row, start, power)
            }
            _ => (1..power).try_fold(once(row)?, |row, _| once(&row)),
        }
    }

    /// Visits, for each ν·e_i of `monomials`, the residual of ν times row i of `residual`.
    fn visit(
        &self,
        context: &Context,
        residual: MatRef<W>,
        start: usize,
        monomials: &Monomials,
        mut visit: impl FnMut(usize, &[W]) -> Result<()>,
    ) -> Result<()> {
        let times = |row: &Lent<W>, variable, power| {
            self.times_power(context, row, start, variable, power).map(Lent::Owned)
        };
        walk(
            monomials,
            |i| Ok(Lent::Borrowed(residual.row(i))),
            times,
            |index, row| context.run.check().and_then(|()| visit(index, row)),
        )
    }

    /// For each ν·e_i of `monomials`, the residual of ν times row i of `residual`.
    pub fn multiples(
        &self,
        context: &Context,
        residual: MatRef<W>,
        start: usize,
        monomials: &Monomials,
    ) -> Result<Mat<W>> {
        let mut out = Mat::shared_zeros(context.run, monomials.len(), residual.cols)?;
        self.visit(context, residual, start, monomials, |index, row| {
            out.row_mut(index).copy_from_slice(row);
            Ok(())
        })?;
        Ok(out)
    }

    /// The residual of Q·G, where Q has the coefficients `table` on `support` and G has `residual`.
    pub fn evaluate(
        &self,
        context: &Context,
        (support, table): (&Monomials, MatRef<W>),
        residual: MatRef<W>,
        start: usize,
    ) -> Result<Mat<W>> {
        const BATCH_WORDS: usize = 1 << 22;
        let size =
            (BATCH_WORDS / residual.cols.max(1)).max(table.rows).min(256).min(context.tuning().batch_rows);
        let (mut out, mut batch) = (
            Mat::zeros(table.rows, residual.cols)?,
            Mat::zeros(size.clamp(1, support.len().max(1)), residual.cols)?,
        );
        let (mut indices, mut left) = (Buffer::new(), support.len());
        self.visit(context, residual, start, support, |index, row| {
            batch.row_mut(indices.len()).copy_from_slice(row);
            indices.push(index)?;
            left -= 1;
            if indices.len() == batch.rows() || left == 0 {
                let (weights, rows) =
                    (table.select_cols(&indices)?, batch.view().row_range(0..indices.len()));
                multiply(context, out.view_mut(), Update::Add, weights.view(), rows)?;
                indices.clear();
            }
            Ok(())
        })?;
        Ok(out)
    }
}
