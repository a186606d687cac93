//! The product by evaluation at 0, 1, 2, … and interpolation, all three steps as scalar products.
//!
//! With V the Vandermonde matrix, a product is `V⁻¹(Va ⊙ Vb)`. A middle product is its transpose,
//! `Vᵀ(V·reversed(a) ⊙ V⁻ᵀb)`, and needs no more points.

use super::layout::Layout;
use crate::dense::{Mat, MatMut, MatRef, Update, multiply, multiply_cycles};
use crate::field::{Context, Field, Word};
use crate::runtime::{Buffer, Collect, Result};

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

    let left = tables.left.view().col_range(0..layout.a_len);
    let left = evaluate(context, left, (rows, inner), |i, k, tile, stride| {
        let entry = layout.left(i, &layout.inner[k]);
        if layout.middle {
            tile.chunks_mut(stride).rev().zip(entry).for_each(|(row, &c)| row[0] = c);
        } else {
            tile.chunks_mut(stride).zip(entry).for_each(|(row, &c)| row[0] = c);
        }
    })?;
    let right = tables.right.as_ref().unwrap_or(&tables.left).view().col_range(0..layout.b_len);
    let right = evaluate(context, right, (inner, cols), |k, j, tile, stride| {
        let (zeros, entry) = layout.right(&layout.inner[k], &layout.outer[j]);
        tile.chunks_mut(stride).skip(zeros).zip(entry).for_each(|(row, &c)| row[0] = c);
    })?;

    let mut values = Mat::zeros(size, rows * cols)?;
    let cycles = size as f64 * multiply_cycles(&context.field, rows, inner, cols);
    let alone = context.for_tasks(cycles, size);
    context.run.for_each(cycles, values.view_mut().bands(1), |(point, mut value)| {
        let a = MatRef::new(left.row(point.start), rows, inner, inner);
        let b = MatRef::new(right.row(point.start), inner, cols, cols);
        multiply(&alone, MatMut::new(value.row_mut(0), rows, cols, cols), Update::Set, a, b)
    })?;
    drop((left, right));
    interpolate(context, out, layout, tables.back.view(), values.view())
}

/// One row for each point, holding the matrix of values there. `write(i, j, tile, stride)` puts
/// coefficient d of an entry at `tile[d·stride]`.
fn evaluate<W: Word>(
    context: &Context,
    table: MatRef<W>,
    (rows, cols): (usize, usize),
    write: impl Fn(usize, usize, &mut [W], usize) + Sync,
) -> Result<Mat<W>> {
    let (size, len, entries) = (table.rows, table.cols, rows * cols);
    let mut values = Mat::zeros(size, entries)?;
    let cycles = multiply_cycles(&context.field, size, len, entries) + 2.0 * (len * entries) as f64;
    let share = entries.div_ceil(context.run.tasks(cycles));
    let mut shares = (0..entries).step_by(share).map(|_| Buffer::with_capacity(size)).try_buffer()?;
    for row in values.rows_mut() {
        shares.iter_mut().zip(row.chunks_mut(share)).try_for_each(|(share, part)| share.push(part))?;
    }
    let alone = context.for_tasks(cycles, shares.len());
    context.run.for_each(cycles, shares.into_iter().enumerate(), |(index, mut parts)| {
        let (total, stride) = (parts[0].len(), parts[0].len().min(TILE) + 8);
        let (mut tile, mut evaluated) = (Buffer::zeroed(len * stride)?, Mat::zeros(size, total.min(TILE))?);
        let (mut i, mut j) = (index * share / cols, index * share % cols);
        for start in (0..total).step_by(TILE) {
            let width = TILE.min(total - start);
            tile.fill(W::ZERO);
            for at in 0..width {
                write(i, j, &mut tile[at..], stride);
                (i, j) = if j + 1 == cols { (i + 1, 0) } else { (i, j + 1) };
            }
            let out = evaluated.view_mut().col_range(0..width);
            multiply(&alone, out, Update::Set, table, MatRef::new(&tile, len, width, stride))?;
            for (point, part) in parts.iter_mut().enumerate() {
                part[start..start + width].copy_from_slice(&evaluated.row(point)[..width]);
            }
        }
        Ok(())
    })?;
    Ok(values)
}

fn interpolate<W: Word>(
    context: &Context,
    out: MatMut<W>,
    layout: &Layout<W>,
    back: MatRef<W>,
    values: MatRef<W>,
) -> Result<()> {
    let (field, cols) = (context.field, layout.outer.len());
    let skip = |j: usize| if layout.middle { 0 } else { layout.outer[j].skip };
    let first = (0..cols).map(skip).min().unwrap_or(0);
    let back =
        back.row_range(first..(0..cols).map(|j| skip(j) + layout.outer[j].out.len()).max().unwrap_or(0));
    let cycles =
        multiply_cycles(&field, back.rows, back.cols, values.cols) + 2.0 * (back.rows * values.cols) as f64;
    let height = out.rows.div_ceil(context.run.tasks(cycles));
    let alone = context.for_tasks(cycles, out.rows);
    context.run.for_each(cycles, out.bands(height), |(rows, mut out)| {
        let stride = (rows.len() * cols).min(TILE) + 8;
        let (mut tile, mut entry) = (Buffer::zeroed(back.rows * stride)?, Buffer::zeroed(back.rows)?);
        let (mut i, mut j) = (0, 0);
        for start in (rows.start * cols..rows.end * cols).step_by(TILE) {
            let width = TILE.min(rows.end * cols - start);
            let coefficients = MatMut::new(&mut tile, back.rows, width, stride);
            multiply(&alone, coefficients, Update::Set, back, values.col_range(start..start + width))?;
            for at in 0..width {
                let out = &mut out.row_mut(i)[layout.outer[j].out.clone()];
                let column = tile[(skip(j) - first) * stride + at..].chunks(stride).map(|row| row[0]);
                if out.len() < 16 {
                    out.iter_mut().zip(column).for_each(|(out, c)| *out = field.add(*out, c));
                } else {
                    entry.iter_mut().zip(column).take(out.len()).for_each(|(entry, c)| *entry = c);
                    field.add_slice(out, &entry[..out.len()]);
                }
                (i, j) = if j + 1 == cols { (i + 1, 0) } else { (i, j + 1) };
            }
        }
        Ok(())
    })
}
