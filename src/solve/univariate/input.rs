//! The two ways into a univariate problem: from the coefficients of F, or from values at points.

use super::Approximation;
use super::fractions::expansions;
use super::tree::Node;
use crate::dense::{Mat, MatMut, in_bands};
use crate::field::{Context, Word};
use crate::polymat::series;
use crate::problem::{Chain, Submodule, Task};
use crate::runtime::{Buffer, Collect, Result};
use crate::solve::choice::{packed_columns, univariate_block};

impl<W: Word> Approximation<W> {
    fn with_roots(context: &Context, rows: usize, roots: &[Buffer<W>]) -> Result<Self> {
        let tree = Node::new(
            context,
            &roots.iter().map(|roots| &roots[..]).buffer()?,
            univariate_block(context, rows),
        )?;
        Ok(Self { residual: Mat::shared_zeros(context.run, rows, tree.conditions())?, tree })
    }

    /// The problem with the rows of F in this sequence, one modulus for each column. `None` if F is
    /// too sparse or too wide for that, or is not given by coefficients.
    pub fn from_coefficients(context: &Context, task: Task, sequence: &[usize]) -> Result<Option<Self>> {
        let (Submodule::Sites(sites), None) = (&task.problem.submodule, task.values) else { return Ok(None) };
        let (matrix, (conditions, coordinates)) = (&task.problem.matrix, task.conditions(context, sites)?);
        let columns = conditions.sites.chunk_by(|a, b| a.column == b.column).buffer()?;
        let roots_of = |sites| {
            let roots = conditions.minimal_roots(context.run, sites, &coordinates, 0)?;
            roots.iter().flat_map(|&(root, count)| std::iter::repeat_n(W::new(root), count as usize)).buffer()
        };
        let roots = columns.iter().map(|&sites| roots_of(sites)).try_buffer()?;
        // The terms of an entry decrease.
        let len = |column| {
            sequence
                .iter()
                .filter_map(|&i| matrix.terms(i, column).next())
                .map(|term| matrix.monomial(term)[0] as usize + 1)
                .max()
        };
        let lens = columns.iter().map(|sites| len(sites[0].column).unwrap_or(0)).buffer()?;
        let at_points = (0..roots.len()).filter(|&j| roots[j].last() != Some(&W::ZERO));
        if at_points.clone().count() > 4 * (sequence.len() + 1)
            || at_points.clone().any(|j| lens[j] > 8 * roots[j].len() + 1024)
        {
            return Ok(None);
        }
        let mut problem = Self::with_roots(context, sequence.len(), &roots)?;
        let residues = matrix.coefficients().residues(&context.field)?;
        let write = |out: MatMut<W>, column| {
            in_bands(context, 4.0 * (out.rows * out.cols) as f64, out, |context, rows, band| {
                for (&i, row) in sequence[rows].iter().zip(band.into_rows()) {
                    let terms = matrix.terms(i, column);
                    for (&degree, &residue) in matrix.exponents()[terms.clone()].iter().zip(&residues[terms])
                    {
                        if let Some(out) = row.get_mut(degree as usize) {
                            *out = W::new(residue);
                        }
                    }
                }
                context.run.check()
            })
        };
        for (j, modulus) in problem.tree.moduli.iter().enumerate() {
            let out =
                problem.residual.view_mut().col_range(problem.tree.starts[j]..problem.tree.starts[j + 1]);
            let Some(modulus) = modulus else {
                write(out, columns[j][0].column)?;
                continue;
            };
            let mut numerators = Mat::zeros(sequence.len(), lens[j])?;
            write(numerators.view_mut(), columns[j][0].column)?;
            series::add_expansion(context, out, numerators.view(), modulus)?;
        }
        Ok(Some(problem))
    }

    /// The problem whose rows have these values on the conditions of these chains.
    ///
    /// The chains are dealt out to a few columns, those with one root to different ones. A chain
    /// stands for the fraction Σ value(e)/(Y - root)^(len - e), and a column for the sum of its chains.
    pub fn from_values(
        context: &Context,
        values: Mat<W>,
        (mut chains, members): (Buffer<Chain>, Buffer<usize>),
    ) -> Result<Self> {
        context.run.sort(&mut chains, |a, b| (a.root, a.members.start).cmp(&(b.root, b.members.start)))?;
        let crowd = chains.chunk_by(|a, b| a.root == b.root).map(<[Chain]>::len).max().unwrap_or(0);
        let count = crowd.max(packed_columns(values.rows())).min(chains.len());
        let column = |j: usize| chains[j..].iter().step_by(count);
        let roots = (0..count)
            .map(|j| column(j).flat_map(|chain| chain.members.clone().map(|_| W::new(chain.root))).buffer())
            .try_buffer()?;
        let mut problem = Self::with_roots(context, values.rows(), &roots)?;
        let sequence = (0..count)
            .flat_map(column)
            .flat_map(|chain| members[chain.members.clone()].iter().copied())
            .buffer()?;
        let (Self { tree, residual }, size) = (&mut problem, (values.rows() * values.cols()) as f64);
        in_bands(context, 2.0 * size, residual.view_mut(), |context, rows, band| {
            rows.zip(band.into_rows()).try_for_each(|(i, out)| {
                let row = values.row(i);
                out.iter_mut().zip(&sequence).for_each(|(out, &condition)| *out = row[condition]);
                context.run.check()
            })
        })?;
        drop(values);
        let (alone, residual) = (context.for_tasks(20.0 * size, count), std::sync::Mutex::new(residual));
        let residual = || residual.lock().expect("copying does not panic");
        context.run.for_each(20.0 * size, 0..count, |j| {
            let (Some(modulus), range) = (&tree.moduli[j], tree.starts[j]..tree.starts[j + 1]) else {
                return Ok(());
            };
            let values = residual().view().col_range(range.clone()).to_mat()?;
            let expansions = expansions(&alone, values.view(), &roots[j], modulus)?;
            residual().view_mut().col_range(range).copy_from(expansions.view());
            Ok(())
        })?;
        Ok(problem)
    }
}
