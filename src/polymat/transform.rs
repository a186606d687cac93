//! The product by transforms, modulo Y^size - 1.
//!
//! The right factor is transformed once. The left one follows a band of rows at a time, and each
//! band goes all the way to the result. Values are stored as `[line][vector of points][inner index]`,
//! so the products at eight points are sums over consecutive vectors.

use super::crt::Residues;
use super::layout::Layout;
use super::pointwise::Pointwise;
use crate::dense::MatMut;
use crate::field::lanes::{Lanes, Vector, dispatch};
use crate::field::{Context, Word};
use crate::runtime::{Buffer, Result, checked_size};

/// Rows in a band, when the right factor is large enough to be worth reusing from cache.
const BAND_ROWS: usize = 12;

pub fn add_product<W: Word>(context: &Context, out: MatMut<W>, layout: &Layout<W>) -> Result<()> {
    let (inner, cols, vectors) = (layout.inner.len(), layout.outer.len(), layout.size / 8);
    let residues = Residues::shared::<W>(context, layout.size, inner * layout.a_len.min(layout.b_len))?;
    let (primes, line) = (residues.transforms.len(), vectors * inner);
    let line_cycles = (primes * inner * layout.size) as f64 * 2.5;

    let mut right = Buffer::<Vector>::zeroed(checked_size(&[primes, cols, line])?)?;
    context.run.for_each(
        line_cycles * cols as f64,
        right.chunks_mut(line).enumerate(),
        |(index, values)| {
            let entry = |k| layout.right(&layout.inner[k], &layout.outer[index % cols]);
            context.with_scratch(vectors, |work| {
                transform_line(context, &residues, index / cols, values, work, entry)
            })
        },
    )?;

    let cycles = line_cycles * out.rows as f64 * (1.0 + cols as f64 / inner as f64 + 0.08 * cols as f64);
    let height =
        if inner * cols < 64 { 1 } else { BAND_ROWS.min(out.rows.div_ceil(context.run.tasks(cycles))) };
    // The padding keeps the entries of the result apart in the cache.
    let stride = vectors + 2;
    context.run.for_each(cycles, out.bands(height), |(rows, mut out)| {
        let (left_len, entries) = (rows.len() * line, rows.len() * cols);
        context.with_scratch(vectors + left_len + primes * entries * stride, |scratch| {
            let (work, scratch) = scratch.split_at_mut(vectors);
            let (left, results) = scratch.split_at_mut(left_len);
            for (prime, results) in results.chunks_mut((entries * stride).max(1)).enumerate() {
                for (i, values) in rows.clone().zip(left.chunks_mut(line)) {
                    transform_line(context, &residues, prime, values, work, |k| {
                        (0, layout.left(i, &layout.inner[k]))
                    })?;
                }
                let (transform, right) =
                    (&residues.transforms[prime], &right[prime * cols * line..][..cols * line]);
                let pointwise = Pointwise::new(transform.field.p as u32, inner, vectors, stride);
                dispatch!(context.field.cpu, |lanes| pointwise.multiply(lanes, results, left, right));
                for result in results.chunks_mut(stride) {
                    transform.inverse(&mut result[..vectors]);
                    check_after(context, vectors)?;
                }
            }
            for entry in 0..entries {
                let (outer, words) = (&layout.outer[entry % cols], results[entry * stride..].as_flattened());
                let out = &mut out.row_mut(entry / cols)[outer.out.clone()];
                residues.add_recombined(out, &words[outer.skip..], 8 * entries * stride);
                check_after(context, vectors)?;
            }
            context.run.check()
        })
    })
}

/// Looks for a cancellation if the transforms are long enough to need it.
fn check_after(context: &Context, vectors: usize) -> Result<()> {
    if vectors >= 1024 { context.run.check() } else { Ok(()) }
}

/// Transforms the entries of one row or column, each given as leading zeros and coefficients.
fn transform_line<'a, W: Word>(
    context: &Context,
    residues: &Residues,
    prime: usize,
    values: &mut [Vector],
    work: &mut [Vector],
    entry: impl Fn(usize) -> (usize, &'a [W]),
) -> Result<()> {
    let (transform, inner) = (&residues.transforms[prime], values.len() / work.len());
    let q = transform.field.p as u32;
    for k in 0..inner {
        let (zeros, coefficients) = entry(k);
        let coefficients = &coefficients[..super::significant_len(coefficients)];
        if coefficients.is_empty() {
            values[k..].iter_mut().step_by(inner).for_each(|value| *value = [0; 8]);
            continue;
        }
        let words = work.as_flattened_mut();
        words[..zeros].fill(0);
        residues.reduce(prime, &mut words[zeros..zeros + coefficients.len()], coefficients);
        transform.forward(work, zeros + coefficients.len());
        dispatch!(context.field.cpu, |lanes| for (out, &value) in
            values[k..].chunks_mut(inner).zip(work.iter())
        {
            out[0] = lanes.trim(lanes.trim(value, [2 * q; 8]), [q; 8]);
        });
        check_after(context, work.len())?;
    }
    context.run.check()
}
