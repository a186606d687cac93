//! The product by transforms, modulo Y^size - 1.
//!
//! The right factor is transformed once. The left one follows a band of rows at a time, and each
//! band goes all the way to the result. Values are stored as `[line][vector of points][inner index]`,
//! so the products at eight points are sums over consecutive vectors.

use super::crt::Residues;
use super::layout::Layout;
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

/// The matrix products at all points, modulo q < 2^30 and divided by 2^32.
///
/// The high half of a sum is below 2q after a fold, and eight products add less than 2q to it.
#[derive(Clone, Copy)]
struct Pointwise {
    q: u32,
    /// -1 / q modulo 2^32.
    inverse: u32,
    inner: usize,
    vectors: usize,
    stride: usize,
}

impl Pointwise {
    fn new(q: u32, inner: usize, vectors: usize, stride: usize) -> Self {
        let inverse = (0..4).fold(q, |x, _| x.wrapping_mul(2u32.wrapping_sub(q.wrapping_mul(x))));
        Self { q, inverse: inverse.wrapping_neg(), inner, vectors, stride }
    }

    #[inline(always)]
    fn multiply(self, lanes: impl Lanes, results: &mut [Vector], left: &[Vector], right: &[Vector]) {
        let cols = right.len() / (self.vectors * self.inner);
        // Short sums take many points at a time, to spread the cost of setting up a tile.
        let group = (64 / self.inner).max(1);
        for first in (0..self.vectors).step_by(group) {
            let (points, mut j) = (first..self.vectors.min(first + group), 0);
            while j < cols {
                j += match cols - j {
                    1 => self.tile::<1>(lanes, results, left, right, points.clone(), (j, cols)),
                    2 | 3 => self.tile::<2>(lanes, results, left, right, points.clone(), (j, cols)),
                    _ => self.tile::<4>(lanes, results, left, right, points.clone(), (j, cols)),
                };
            }
        }
    }

    /// Computes `WIDTH` columns from column `j` on, and returns that width.
    #[inline(always)]
    fn tile<const WIDTH: usize>(
        self,
        lanes: impl Lanes,
        results: &mut [Vector],
        left: &[Vector],
        right: &[Vector],
        points: std::ops::Range<usize>,
        (j, cols): (usize, usize),
    ) -> usize {
        let Self { q, inverse, inner, vectors, stride } = self;
        let (line, ceiling) = (vectors * inner, [0, 2 * q, 0, 2 * q, 0, 2 * q, 0, 2 * q]);
        for (i, row) in left.chunks_exact(line).enumerate() {
            for point in points.clone() {
                let row = &row[point * inner..][..inner];
                let mut columns = [row; WIDTH];
                for (offset, column) in columns.iter_mut().enumerate() {
                    *column = &right[(j + offset) * line + point * inner..][..inner];
                }
                let mut sums = [[[0; 8]; 2]; WIDTH];
                for (k, &a) in row.iter().enumerate() {
                    for ([even, odd], column) in sums.iter_mut().zip(columns) {
                        *even = lanes.add_wide(*even, lanes.mul_even(a, column[k]));
                        *odd = lanes.add_wide(*odd, lanes.mul_even(lanes.odd(a), lanes.odd(column[k])));
                    }
                    if k % 8 == 7 {
                        for sum in sums.as_flattened_mut() {
                            *sum = lanes.trim(*sum, ceiling);
                        }
                    }
                }
                for (offset, mut sums) in sums.into_iter().enumerate() {
                    for sum in &mut sums {
                        let folded = lanes.trim(*sum, ceiling);
                        *sum = lanes
                            .add_wide(folded, lanes.mul_even(lanes.mul_even(folded, [inverse; 8]), [q; 8]));
                    }
                    let high = lanes.transpose::<1>(sums[0], sums[1]).1;
                    results[(i * cols + j + offset) * stride + point] = lanes.trim(high, [2 * q; 8]);
                }
            }
        }
        WIDTH
    }
}
