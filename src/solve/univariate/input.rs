//! The two ways into a univariate problem: from the coefficients of F, or from values at points.

use super::Approximation;
use super::tree::Node;
use crate::dense::{Mat, MatMut, MatRef, Update, multiply};
use crate::field::{Context, Word};
use crate::polymat::{add_product_by, product_of, series};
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
        Ok(Self { residual: Mat::zeros(rows, tree.conditions())?, tree })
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
        let (mut problem, residues) = (
            Self::with_roots(context, sequence.len(), &roots)?,
            matrix.coefficients().residues(&context.field)?,
        );
        let write = |mut out: MatMut<W>, column| {
            for (row, &i) in sequence.iter().enumerate() {
                let out = out.row_mut(row);
                for term in matrix.terms(i, column) {
                    if let Some(out) = out.get_mut(matrix.monomial(term)[0] as usize) {
                        *out = W::new(residues[term]);
                    }
                }
            }
        };
        for (j, modulus) in problem.tree.moduli.iter().enumerate() {
            let out =
                problem.residual.view_mut().col_range(problem.tree.starts[j]..problem.tree.starts[j + 1]);
            let Some(modulus) = modulus else {
                write(out, columns[j][0].column);
                continue;
            };
            let mut numerators = Mat::zeros(sequence.len(), lens[j])?;
            write(numerators.view_mut(), columns[j][0].column);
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
        let cycles = (values.rows() * values.cols()) as f64 * 20.0;
        let (alone, out) = (context.for_tasks(cycles, count), std::sync::Mutex::new(&mut problem.residual));
        context.run.for_each(cycles, 0..count, |j| {
            let values = values.view().select_cols(
                &column(j).flat_map(|chain| members[chain.members.clone()].iter().copied()).buffer()?,
            )?;
            let expansions = match &problem.tree.moduli[j] {
                Some(modulus) => expansions(&alone, values.view(), &roots[j], modulus)?,
                None => values,
            };
            let mut out = out.lock().expect("copying does not panic");
            out.view_mut()
                .col_range(problem.tree.starts[j]..problem.tree.starts[j + 1])
                .copy_from(expansions.view());
            Ok(())
        })?;
        Ok(problem)
    }
}

/// Whether a table of all the partial fractions costs less than splitting them.
fn is_small<W>(context: &Context, values: MatRef<W>) -> bool {
    values.cols <= context.tuning().quadratic_degree.max(values.rows * context.tuning().quadratic_degree / 16)
}

/// The expansion of each row's sum of fractions. A chain is a run of equal roots.
fn expansions<W: Word>(context: &Context, values: MatRef<W>, roots: &[W], modulus: &[W]) -> Result<Mat<W>> {
    if is_small(context, values) {
        let mut power = Buffer::zeroed(roots.len() + 1)?;
        power[roots.len()] = W::ONE;
        return sum_of_quotients(context, values, roots, &power);
    }
    let mut out = Mat::zeros(values.rows, values.cols)?;
    series::add_expansion(
        context,
        out.view_mut(),
        sum_of_fractions(context, values, roots)?.0.view(),
        modulus,
    )?;
    Ok(out)
}

/// The numerators of the sums, and their common denominator.
fn sum_of_fractions<W: Word>(
    context: &Context,
    values: MatRef<W>,
    roots: &[W],
) -> Result<(Mat<W>, Buffer<W>)> {
    if is_small(context, values) {
        let modulus = series::from_roots(context, roots)?;
        return Ok((sum_of_quotients(context, values, roots, &modulus)?, modulus));
    }
    // Split between chains if there are several, and within the chain if not.
    let (len, middle) = (roots.len(), roots[roots.len() / 2]);
    let ends = [roots.partition_point(|&root| root < middle), roots.partition_point(|&root| root <= middle)];
    let between =
        ends.into_iter().filter(|&end| end > 0 && end < len).min_by_key(|end| end.abs_diff(len / 2));
    let half = between.unwrap_or(len / 2);
    let (low, low_modulus) = sum_of_fractions(context, values.col_range(0..half), &roots[..half])?;
    let (high, high_modulus) = sum_of_fractions(context, values.col_range(half..len), &roots[half..])?;
    let mut numerators = Mat::zeros(values.rows, len)?;
    match between {
        Some(_) => add_product_by(context, numerators.view_mut(), low.view(), &high_modulus, 0)?,
        None => numerators.view_mut().col_range(0..half).copy_from(low.view()),
    }
    add_product_by(context, numerators.view_mut(), high.view(), &low_modulus, 0)?;
    Ok((numerators, product_of(context, &low_modulus, &high_modulus, 0..len + 1)?))
}

/// The polynomial part of `dividend` times each row's sum of fractions.
fn sum_of_quotients<W: Word>(
    context: &Context,
    values: MatRef<W>,
    roots: &[W],
    dividend: &[W],
) -> Result<Mat<W>> {
    let (field, len) = (context.field, roots.len());
    let mut quotients = Mat::zeros(len, len + 1)?;
    for c in (0..len).rev() {
        let (root, companion) = (roots[c], field.companion(roots[c]));
        let (out, source) = if roots.get(c + 1) == Some(&root) {
            quotients.row_pair(c, c + 1)
        } else {
            (quotients.row_mut(c), dividend)
        };
        let mut carry = W::ZERO;
        for (out, &coefficient) in out.iter_mut().zip(&source[1..]).rev() {
            carry = field.add(field.mul_prepared(carry, root, companion), coefficient);
            *out = carry;
        }
    }
    let mut out = Mat::zeros(values.rows, len)?;
    multiply(context, out.view_mut(), Update::Set, values, quotients.view().col_range(0..len))?;
    Ok(out)
}
