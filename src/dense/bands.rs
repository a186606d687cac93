//! Shares a step between threads, by rows.

use super::MatMut;
use super::kernels::TILE_ROWS;
use crate::field::{Context, Word};
use crate::runtime::Result;
use std::ops::Range;

/// Runs `work` on a band of `out` for each thread, if `cycles`, the cost of them all, is worth that.
/// It gets the context of its task, and the range of its rows.
pub fn in_bands<W: Word>(
    context: &Context,
    cycles: f64,
    out: MatMut<W>,
    work: impl Fn(&Context, Range<usize>, MatMut<W>) -> Result<()> + Sync,
) -> Result<()> {
    in_bands_of(context, cycles, usize::MAX, out, work)
}

/// As [`in_bands`], with as many more bands as it takes to keep them to about `height` rows.
pub fn in_bands_of<W: Word>(
    context: &Context,
    cycles: f64,
    height: usize,
    out: MatMut<W>,
    work: impl Fn(&Context, Range<usize>, MatMut<W>) -> Result<()> + Sync,
) -> Result<()> {
    let rows = out.rows;
    let count = rows.div_ceil(height).next_multiple_of(context.run.tasks(cycles)).min(rows);
    if count <= 1 {
        return work(context, 0..rows, out);
    }
    // Tall bands end on whole tiles of the product kernel.
    let step = if rows / count >= 4 * TILE_ROWS { TILE_ROWS } else { 1 };
    let end =
        |index: usize| if index == count { rows } else { (index * rows / count + step / 2) / step * step };
    let mut rest = Some(out);
    let bands = (0..count).filter_map(|index| {
        let (band, below) = rest.take()?.split_rows(end(index + 1) - end(index));
        rest = Some(below);
        Some((end(index)..end(index + 1), band))
    });
    let alone = context.for_tasks(cycles, count);
    context.run.for_each(cycles, bands, |(rows, band)| work(&alone, rows, band))
}
