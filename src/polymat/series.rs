//! Expansions at infinity of fractions with a monic denominator.
//!
//! An *expansion* of N/M is its coefficients of Y^-len, …, Y^-1, in this order, so that it multiplies
//! like a polynomial. With `len = deg M` it determines N modulo M. For M = Y^len it is N itself.

use super::{add_product_by, product_of};
use crate::dense::{Mat, MatMut, MatRef};
use crate::field::{Context, Field, Word};
use crate::runtime::{Buffer, Result};

/// Fills `out`, which has room for one more than `roots`, with the product of the Y - root.
pub fn expand_roots<W: Word>(field: &Field, out: &mut [W], roots: impl Iterator<Item = W>) {
    let end = out.len() - 1;
    out.fill(W::ZERO);
    out[end] = W::ONE;
    for (degree, root) in roots.enumerate().filter(|&(_, root)| root != W::ZERO) {
        let companion = field.companion(root);
        for i in end - degree - 1..end {
            out[i] = field.sub(out[i], field.mul_prepared(out[i + 1], root, companion));
        }
    }
}

/// The product of the Y - root.
pub fn from_roots<W: Word>(context: &Context, roots: &[W]) -> Result<Buffer<W>> {
    if roots.len() <= context.tuning().quadratic_degree || roots.iter().all(|&root| root == W::ZERO) {
        let mut out = Buffer::zeroed(roots.len() + 1)?;
        expand_roots(&context.field, &mut out, roots.iter().copied());
        return Ok(out);
    }
    let (first, second) = roots.split_at(roots.len() / 2);
    product_of(context, &from_roots(context, first)?, &from_roots(context, second)?, 0..roots.len() + 1)
}

/// The `len` highest coefficients of 1/M, ascending, by Newton's iteration. The last one is 1.
fn reciprocal<W: Word>(context: &Context, modulus: &[W], len: usize) -> Result<Buffer<W>> {
    let (field, mut out) = (&context.field, Buffer::zeroed(len)?);
    if len <= context.tuning().quadratic_degree.max(1) {
        for i in (0..len).rev() {
            let terms = out[i + 1..].iter().zip(modulus.iter().rev().skip(1));
            let first = if i + 1 == len { W::ONE } else { W::ZERO };
            out[i] = terms.fold(first, |sum, (&a, &b)| field.sub(sum, field.mul(a, b)));
        }
        return Ok(out);
    }
    let (known, more) = (reciprocal(context, modulus, len.div_ceil(2))?, len / 2);
    out[more..].copy_from_slice(&known);
    let (new, known_row) = (MatMut::new(&mut out, 1, more, more), MatRef::new(&known, 1, known.len(), 0));
    add_continuation(context, new, known_row, modulus, &known[known.len() - more..])?;
    Ok(out)
}

/// Adds to `out` the coefficients that come below `known`, given as many of 1/M.
fn add_continuation<W: Word>(
    context: &Context,
    out: MatMut<W>,
    known: MatRef<W>,
    modulus: &[W],
    reciprocal: &[W],
) -> Result<()> {
    // What the cut series times M leaves below its polynomial part must be cancelled.
    let (degree, more) = (modulus.len() - 1, out.cols);
    let width = degree.min(more);
    let modulus = &modulus[degree.saturating_sub(known.cols + width)..];
    let mut error = Mat::zeros(known.rows, width)?;
    let known = known.col_range(0..known.cols.min(degree));
    add_product_by(context, error.view_mut(), known, modulus, modulus.len() - 1 - width)?;
    error.rows_mut().for_each(|row| context.field.negate(row));
    add_product_by(context, out, error.view(), reciprocal, width.saturating_sub(1))
}

/// Adds to `out` the next coefficients, below `expansions`, of fractions with this denominator.
pub fn add_extension<W: Word>(
    context: &Context,
    out: MatMut<W>,
    expansions: MatRef<W>,
    modulus: &[W],
) -> Result<()> {
    let reciprocal = reciprocal(context, modulus, out.cols)?;
    add_continuation(context, out, expansions, modulus, &reciprocal)
}

/// Adds to `out` the expansions of the rows of `numerators`, of any degree, over `modulus`.
pub fn add_expansion<W: Word>(
    context: &Context,
    out: MatMut<W>,
    numerators: MatRef<W>,
    modulus: &[W],
) -> Result<()> {
    debug_assert_eq!(out.cols + 1, modulus.len());
    let reciprocal = reciprocal(context, modulus, numerators.cols)?;
    add_product_by(context, out, numerators, &reciprocal, numerators.cols.saturating_sub(1))
}
