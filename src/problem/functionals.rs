//! A submodule given by the caller's linear functionals, turned into multiplication matrices.

use super::operator::Operator;
use super::{Problem, SparseMatrix};
use crate::dense::{Echelon, Mat, product};
use crate::field::{Context, Word, with_word};
use crate::poly::{MOST_POSITIONS, Matrix, MonomialSet, Monomials, Numbers, position};
use crate::runtime::{
    Buffer, Collect, ErrorKind, Options, Result, Run, ensure, error, require_memory, unwatched,
};

type Evaluate<'a> = dyn FnMut(usize, &[u32], &mut [u64]) -> Result<()> + 'a;

impl Problem {
    /// The problem for F, where N is the common kernel of `count` linear functionals, modulo a prime.
    ///
    /// `evaluate(column, exponents, values)` writes their values on one monomial. It runs on the
    /// calling thread, during this call only, about `count` times for each variable and once for each
    /// term of F.
    ///
    /// The kernel is *assumed* to be a submodule. What is *checked* is that the values on a basis of
    /// monomials and on its border define commuting multiplication matrices. If the kernel of each
    /// first few functionals is a submodule too, `iterative` and `divide` apply.
    pub fn from_functionals(
        matrix: &Matrix,
        count: usize,
        mut evaluate: impl FnMut(usize, &[u32], &mut [u64]) -> Result<()>,
        options: &Options,
    ) -> Result<Self> {
        let prime = matrix.ring().prime();
        ensure!(
            prime != 0,
            Unsupported,
            "functionals need a prime field; over Q, give multiplication matrices"
        );
        ensure!(count <= MOST_POSITIONS, Limit, "{count} functionals pass the limit of 2^24");
        Run::on_this_thread(options, |run| {
            require_memory(4.0 * (count as f64).powi(2))?;
            let mut oracle = Oracle {
                context: &Context::new(prime, run),
                evaluate: &mut evaluate,
                values: Buffer::zeroed(count)?,
            };
            with_word!(prime, W => oracle.problem::<W>(matrix))
        })
    }
}

struct Oracle<'a> {
    context: &'a Context<'a>,
    evaluate: &'a mut Evaluate<'a>,
    values: Buffer<u64>,
}

impl Oracle<'_> {
    fn row<W: Word>(&mut self, column: usize, exponents: &[u32], out: &mut [W]) -> Result<()> {
        self.values.fill(0);
        unwatched(|| (self.evaluate)(column, exponents, &mut self.values))?;
        out.iter_mut()
            .zip(&self.values)
            .for_each(|(out, &value)| *out = W::new(self.context.field.reduce(value)));
        self.context.run.check()
    }

    /// Monomials with independent values whose border adds no rank: the monomials that were asked
    /// about, their values, and which of them are independent.
    fn span<W: Word>(
        &mut self,
        variables: usize,
        cols: usize,
    ) -> Result<(MonomialSet, Mat<W>, Buffer<usize>)> {
        let count = self.values.len();
        let (mut asked, mut values) =
            (MonomialSet::of(Monomials::units(variables, cols)?)?, Mat::zeros(0, count)?);
        let (mut echelon, mut independent) = (Echelon::new(count, count)?, Buffer::new());
        while values.rows() < asked.len() {
            let layer = values.rows()..asked.len();
            values.resize_rows(layer.end)?;
            for index in layer.clone() {
                self.row(
                    position(asked.list.get(index)),
                    &asked.list.get(index)[..variables],
                    values.row_mut(index),
                )?;
            }
            let profile =
                echelon.push(self.context, values.view().row_range(layer.clone()).to_mat()?.view_mut())?;
            for (index, _) in layer.zip(profile).filter(|entry| entry.1) {
                independent.push(index)?;
                (0..variables)
                    .try_for_each(|variable| asked.insert(&asked.list.multiple(index, variable)).map(drop))?;
            }
        }
        Ok((asked, values, independent))
    }

    fn problem<W: Word>(&mut self, matrix: &Matrix) -> Result<Problem> {
        let (context, ring, (rows, cols), count) =
            (self.context, matrix.ring(), matrix.shape(), self.values.len());
        let (asked, values, independent) = self.span::<W>(ring.variables(), cols)?;
        let (dimension, field) = (independent.len(), &context.field);
        // Functionals that depend on earlier ones are dropped, which keeps a chain a chain.
        let basis = values.view().select_rows(independent.iter().copied())?;
        let profile =
            Echelon::new(dimension, dimension)?.push(context, basis.view().transposed()?.view_mut())?;
        let kept = (0..count).filter(|&j| profile[j]).buffer()?;
        let inverse = Echelon::divide(context, Mat::identity(dimension)?, basis.view().select_cols(&kept)?)?;
        let numbers = |mat: &Mat<W>| Numbers::of_mat(field, mat.view());
        let multiplication = |variable| {
            let images = independent.iter().map(|&index| {
                asked.find(&asked.list.multiple(index, variable)).expect("the border was asked")
            });
            let images = values.view().select_rows(images)?.view().select_cols(&kept)?;
            SparseMatrix::from_dense(dimension, &numbers(&product(context, inverse.view(), images.view())?)?)
        };
        let matrices = (0..ring.variables()).map(multiplication).collect::<Result<Vec<_>>>()?;
        let operators = matrices
            .iter()
            .map(|matrix| Operator::<W>::from_entries(context, dimension, matrix, false))
            .try_buffer()?;
        Operator::require_commuting(context, ring, &operators).map_err(|error| match error.kind() {
            ErrorKind::NotModule => {
                error!(NotModule, "the kernel of the functionals is not a submodule: {error}")
            }
            _ => error,
        })?;
        let (mut residual, mut row) = (Mat::zeros(rows, count)?, Buffer::zeroed(count)?);
        for (i, (column, term)) in (0..rows).flat_map(|i| matrix.row_terms(i).map(move |term| (i, term))) {
            self.row(column, matrix.monomial(term), &mut row)?;
            field.add_multiple(residual.row_mut(i), W::new(matrix.coefficients().words[term]), &row);
        }
        Problem::from_matrices(
            ring,
            dimension,
            matrices,
            rows,
            &numbers(&residual.view().select_cols(&kept)?)?,
        )
    }
}
