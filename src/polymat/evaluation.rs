//! The product by evaluation at 0, 1, 2, … and interpolation, all three steps as scalar products.
//!
//! With V the Vandermonde matrix, a product is `V⁻¹(Va ⊙ Vb)`. A middle product is its transpose,
//! `Vᵀ(V·reversed(a) ⊙ V⁻ᵀb)`, and needs no more points.

use super::layout::Layout;
use crate::dense::{
    Mat, MatMut, MatRef, Update, in_bands_of, multiply, multiply_cycles, stride_for, transpose,
};
use crate::field::{Context, Field, Word};
use crate::runtime::{Buffer, Collect, Result, checked_size};

/// Entries that are evaluated or interpolated at once, so that their coefficients stay in cache.
const TILE: usize = 256;

struct Vandermonde<W> {
    left: Mat<W>,
    /// V⁻ᵀ, for middle products.
    right: Option<Mat<W>>,
    back: Mat<W>,
}

impl<W: Word> Vandermonde<W> {
    fn new(field: &Field, size: usize, middle: bool) -> Result<Self> {
        let point = |i: usize| W::new(i as u64);
        let mut vanishing = Buffer::zeroed(size + 1)?;
        super::series::expand_roots(field, &mut vanishing, (0..size).map(point));
        let (mut powers, mut lagrange) = (Mat::zeros(size, size)?, Mat::zeros(size, size)?);
        let mut weights = Buffer::zeroed(size)?;
        for i in 0..size {
            let companion = field.companion(point(i));
            let times = |value: W| field.mul_prepared(value, point(i), companion);
            let (mut power, mut quotient) = (W::ONE, W::ZERO);
            for degree in 0..size {
                (powers.row_mut(i)[degree], power) = (power, times(power));
                quotient = field.add(times(quotient), vanishing[size - degree]);
                lagrange.row_mut(i)[size - 1 - degree] = quotient;
                weights[i] = field.add(times(weights[i]), quotient);
            }
        }
        field.invert_all(&mut weights)?;
        (0..size).for_each(|i| field.scale(lagrange.row_mut(i), weights[i]));
        let back = if middle { &powers } else { &lagrange }.view().transposed()?;
        Ok(Self { left: powers, right: middle.then_some(lagrange), back })
    }
}

pub fn add_product<W: Word>(context: &Context, out: MatMut<W>, layout: &Layout<W>) -> Result<()> {
    let (rows, inner, cols, size) = (out.rows, layout.inner.len(), layout.outer.len(), layout.size);
    if cols == 0 {
        return Ok(());
    }
    let key = [size, layout.middle.into(), 0];
    let tables = context.table(key, || Vandermonde::<W>::new(&context.field, size, layout.middle))?;

    // Reversing the entries is reversing the powers.
    let left = if layout.middle {
        tables.left.view().select_cols(&(0..layout.a_len).rev().buffer()?)?
    } else {
        tables.left.view().col_range(0..layout.a_len).to_mat()?
    };
    let right = tables.right.as_ref().unwrap_or(&tables.left).view().col_range(0..layout.b_len);
    with_values(context, size, inner * cols, |mut right_values| {
        let entry = |k, j| layout.right(&layout.inner[k], &layout.outer[j]);
        evaluate(context, right_values.reborrow(), right, cols, entry)?;
        // A thread takes a band of rows through all three steps, so that they stay in its cache.
        let multiply_band = |context: &Context, band: std::ops::Range<usize>, out: MatMut<W>| {
            let height = out.rows;
            with_values(context, size, height * (inner + cols), |mut values| {
                let entry = |i, k| (0, layout.left(band.start + i, &layout.inner[k]));
                evaluate(context, values.reborrow().col_range(0..height * inner), left.view(), inner, entry)?;
                for point in 0..size {
                    let (a, value) = values.row_mut(point).split_at_mut(height * inner);
                    let b = MatRef::new(right_values.view().row(point), inner, cols, cols);
                    let (a, value) =
                        (MatRef::new(a, height, inner, inner), MatMut::new(value, height, cols, cols));
                    multiply(context, value, Update::Set, a, b)?;
                }
                interpolate(
                    context,
                    out,
                    layout,
                    tables.back.view(),
                    values.view().col_range(height * inner..values.cols),
                )
            })
        };
        let cycles = size as f64 * multiply_cycles(&context.field, rows, inner, cols);
        in_bands_of(context, cycles, context.tuning().band_rows, out, multiply_band)
    })
}

/// Lends `work` a matrix with arbitrary contents. Clearing it would cost a tenth of a product.
fn with_values<W: Word>(
    context: &Context,
    rows: usize,
    cols: usize,
    work: impl FnOnce(MatMut<W>) -> Result<()>,
) -> Result<()> {
    let stride = stride_for(rows, cols);
    let vectors = checked_size(&[rows, stride, size_of::<W>()])?.div_ceil(32);
    context
        .with_scratch(vectors, |block| work(MatMut::new(bytemuck::cast_slice_mut(block), rows, cols, stride)))
}

/// Fills each row of `values` with the matrix of values at one point, which has `cols` columns.
/// `entry(i, j)` gives leading zeros and coefficients.
fn evaluate<'a, W: Word>(
    context: &Context,
    mut values: MatMut<W>,
    table: MatRef<W>,
    cols: usize,
    entry: impl Fn(usize, usize) -> (usize, &'a [W]) + Sync,
) -> Result<()> {
    let (size, len, entries) = (table.rows, table.cols, values.cols);
    let cycles = multiply_cycles(&context.field, size, len, entries) + 2.0 * (len * entries) as f64;
    let tasks = context.run.tasks(cycles);
    let (alone, padded_len) = (context.for_tasks(cycles, tasks), len.next_multiple_of(8));
    let buffers = || {
        Ok((
            Mat::zeros(entries.min(TILE).next_multiple_of(8), padded_len)?,
            Mat::zeros(padded_len, entries.min(TILE).next_multiple_of(8))?,
        ))
    };
    let evaluate_tile = |(by_entry, by_degree): &mut (Mat<W>, Mat<W>), start: usize, out: MatMut<W>| {
        let (mut i, mut j, mut longest) = (start / cols, start % cols, 0);
        for row in by_entry.rows_mut().take(out.cols) {
            let (zeros, coefficients) = entry(i, j);
            copy_padded(row, zeros, coefficients);
            longest = longest.max(zeros + coefficients.len());
            (i, j) = if j + 1 == cols { (i + 1, 0) } else { (i, j + 1) };
        }
        transpose(&context.field, by_degree.view_mut(), by_entry.view());
        let coefficients = by_degree.view().block(0..longest, 0..out.cols);
        multiply(&alone, out, Update::Set, table.col_range(0..longest), coefficients)
    };
    if tasks == 1 {
        let mut buffers = buffers()?;
        for start in (0..entries).step_by(TILE) {
            evaluate_tile(
                &mut buffers,
                start,
                values.reborrow().col_range(start..entries.min(start + TILE)),
            )?;
        }
        return Ok(());
    }
    // Each task owns a part of every row.
    let share = entries.div_ceil(tasks);
    let mut shares = (0..entries).step_by(share).map(|_| Buffer::with_capacity(size)).try_buffer()?;
    for row in values.into_rows() {
        shares.iter_mut().zip(row.chunks_mut(share)).try_for_each(|(share, part)| share.push(part))?;
    }
    context.run.for_each(cycles, shares.into_iter().enumerate(), |(index, mut parts)| {
        let (total, mut buffers, mut tile) = (parts[0].len(), buffers()?, Mat::zeros(size, share.min(TILE))?);
        for start in (0..total).step_by(TILE) {
            let width = TILE.min(total - start);
            evaluate_tile(&mut buffers, index * share + start, tile.view_mut().col_range(0..width))?;
            parts.iter_mut().enumerate().for_each(|(point, part)| {
                part[start..start + width].copy_from_slice(&tile.row(point)[..width])
            });
        }
        Ok(())
    })
}

/// Fills `row`, whose length is a multiple of eight, with zeros, `coefficients` and zeros.
#[inline(always)]
fn copy_padded<W: Word>(row: &mut [W], zeros: usize, coefficients: &[W]) {
    // Entries are often too short to be worth a call to `memcpy`.
    if let Ok(short) = <&mut [W; 8]>::try_from(&mut *row) {
        *short = std::array::from_fn(|i| coefficients.get(i.wrapping_sub(zeros)).copied().unwrap_or(W::ZERO));
        return;
    }
    let end = zeros + coefficients.len();
    row[..zeros].fill(W::ZERO);
    match row.split_last_chunk_mut::<8>() {
        Some((head, last)) if head.len() <= end => *last = [W::ZERO; 8],
        _ => row[end..].fill(W::ZERO),
    }
    row[zeros..end].copy_from_slice(coefficients);
}

fn interpolate<W: Word>(
    context: &Context,
    mut out: MatMut<W>,
    layout: &Layout<W>,
    back: MatRef<W>,
    values: MatRef<W>,
) -> Result<()> {
    let (field, cols) = (context.field, layout.outer.len());
    let skip = |j: usize| if layout.middle { 0 } else { layout.outer[j].skip };
    let first = (0..cols).map(skip).min().unwrap_or(0);
    let back =
        back.row_range(first..(0..cols).map(|j| skip(j) + layout.outer[j].out.len()).max().unwrap_or(0));
    let (padded_len, most) = (back.rows.next_multiple_of(8), values.cols.min(TILE).next_multiple_of(8));
    let (mut by_degree, mut by_entry) = (Mat::zeros(padded_len, most)?, Mat::zeros(most, padded_len)?);
    let (mut i, mut j) = (0, 0);
    for start in (0..values.cols).step_by(TILE) {
        let width = TILE.min(values.cols - start);
        let coefficients = by_degree.view_mut().block(0..back.rows, 0..width);
        multiply(context, coefficients, Update::Set, back, values.col_range(start..start + width))?;
        transpose(&field, by_entry.view_mut(), by_degree.view());
        for at in 0..width {
            let out = &mut out.row_mut(i)[layout.outer[j].out.clone()];
            let entry = &by_entry.row(at)[skip(j) - first..][..out.len()];
            if out.len() < 8 {
                out.iter_mut().zip(entry).for_each(|(out, &c)| *out = field.add(*out, c));
            } else {
                field.add_slice(out, entry);
            }
            (i, j) = if j + 1 == cols { (i + 1, 0) } else { (i, j + 1) };
        }
    }
    Ok(())
}
