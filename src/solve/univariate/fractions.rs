//! From values at points to expansions, by adding up partial fractions.

use crate::dense::{Mat, MatRef, product, transpose};
use crate::field::{Context, Multipliers, Word};
use crate::polymat::{add_product_by, product_of, series};
use crate::runtime::{Buffer, Collect, Result};

/// Whether a table of all the partial fractions costs less than splitting them.
fn is_small<W>(context: &Context, values: MatRef<W>) -> bool {
    values.cols <= context.tuning().quadratic_degree.max(values.rows * context.tuning().quadratic_degree / 16)
}

/// The expansion of each row's sum of fractions. A chain is a run of equal roots.
pub fn expansions<W: Word>(
    context: &Context,
    values: MatRef<W>,
    roots: &[W],
    modulus: &[W],
) -> Result<Mat<W>> {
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
    let (field, len, padded) = (&context.field, roots.len(), roots.len().next_multiple_of(8));
    // Synthetic division by all roots side by side. Within a chain, the quotient for the next
    // condition takes the place of the dividend.
    let chained = (1..len).filter(|&c| roots[c - 1] == roots[c]).buffer()?;
    let (roots, mut by_degree) =
        (Multipliers::new(field, Buffer::copy_of(roots)?)?, Mat::zeros(padded + 1, padded)?);
    for degree in (0..len).rev() {
        let (out, above) = by_degree.row_pair(degree, degree + 1);
        out[..len].fill(dividend[degree + 1]);
        chained.iter().for_each(|&c| out[c - 1] = above[c]);
        field.add_products(&mut out[..len], &roots, 0, &above[..len]);
    }
    let mut quotients = Mat::zeros(padded, padded)?;
    transpose(field, quotients.view_mut(), by_degree.view().row_range(0..padded));
    drop(by_degree);
    product(context, values, quotients.view().block(0..len, 0..len))
}
