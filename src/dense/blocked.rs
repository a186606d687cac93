//! The cache-blocked product: packs both factors and runs a [`Kernel`] over the tiles.

use super::kernels::{DEPTH, Kernel, Panel, TILE_ROWS};
use super::{MatMut, MatRef, Update};
use crate::field::lanes::{Lanes, Vector, dispatch, padded};
use crate::field::{Context, Field, Word};
use crate::runtime::Result;
use bytemuck::cast_slice_mut;

/// Columns of the right factor that are packed at once: one plane of them fills half of an L2 cache.
const BLOCK_COLS: usize = 256;

pub fn multiply<const PLANES: usize, const VECTORS: usize, K: Kernel<PLANES, VECTORS>>(
    context: &Context,
    kernel: &K,
    mut out: MatMut<K::Word>,
    update: Update,
    (a, b): (MatRef<K::Word>, MatRef<K::Word>),
) -> Result<()> {
    let (width, per_step) = (8 * VECTORS, if kernel.paired() { 2 } else { 1 });
    let depth = a.cols.div_ceil(a.cols.div_ceil(DEPTH * per_step));
    let block_cols = b.cols.div_ceil(b.cols.div_ceil(BLOCK_COLS)).next_multiple_of(width);
    let field = context.field;
    let panel_vectors = PLANES * TILE_ROWS * DEPTH / 8;
    context.with_scratch(panel_vectors + PLANES * depth.div_ceil(per_step) * block_cols / 8, |scratch| {
        let (panels, strips) = scratch.split_at_mut(panel_vectors);
        let panels: &mut [Panel; PLANES] =
            cast_slice_mut(panels).try_into().expect("one panel for each plane");
        for first_col in (0..b.cols).step_by(block_cols) {
            let cols = first_col..b.cols.min(first_col + block_cols);
            for start in (0..a.cols).step_by(depth) {
                let inner = start..a.cols.min(start + depth);
                let steps = inner.len().div_ceil(per_step);
                let strips = &mut strips.as_chunks_mut().0[..PLANES * steps * cols.len().div_ceil(width)];
                let right = b.block(inner.clone(), cols.clone());
                dispatch!(context.field.cpu, |lanes| pack_right(lanes, kernel, strips, right, steps));
                let update = if start == 0 { update } else { update.continued() };
                for (rows, mut band) in out.reborrow().col_range(cols.clone()).bands(TILE_ROWS) {
                    if rows.start.is_multiple_of(64 * TILE_ROWS) {
                        context.run.check()?;
                    }
                    let left = a.block(rows, inner.clone());
                    dispatch!(context.field.cpu, |lanes| {
                        pack_left(lanes, kernel, panels, left, steps);
                        for (index, strip) in strips.chunks_exact(PLANES * steps).enumerate() {
                            let tile = kernel.tile(lanes, panels, strip);
                            write_tile(lanes, &field, &mut band, index * width, update, &tile);
                        }
                    });
                }
            }
        }
        Ok(())
    })
}

/// Whole tiles get loops of fixed length with the update known, which matters for short sums.
#[inline(always)]
fn write_tile<W: Word, const VECTORS: usize>(
    lanes: impl Lanes,
    field: &Field,
    band: &mut MatMut<W>,
    start: usize,
    update: Update,
    tile: &[[[W; 8]; VECTORS]; TILE_ROWS],
) {
    macro_rules! rows {
        ($update:expr, $len:expr) => {
            for (i, sums) in tile.iter().enumerate().take(band.rows) {
                let len = $len;
                $update.apply(lanes, field, &mut band.row_mut(i)[start..][..len], sums);
            }
        };
    }
    match update {
        _ if start + 8 * VECTORS > band.cols => rows!(update, band.cols - start),
        Update::Set => rows!(Update::Set, 8 * VECTORS),
        Update::Add => rows!(Update::Add, 8 * VECTORS),
        Update::Sub => rows!(Update::Sub, 8 * VECTORS),
    }
}

/// Eight entries from `start` on, or zeros past the end.
#[inline(always)]
fn entries<W: Word>(row: &[W], start: usize) -> [W; 8] {
    if start < row.len() { padded(&row[start..]) } else { [W::ZERO; 8] }
}

/// The partner of entry `i` in a paired step is entry `i + steps`.
#[inline(always)]
fn pack_left<const PLANES: usize, const VECTORS: usize, K: Kernel<PLANES, VECTORS>>(
    lanes: impl Lanes,
    kernel: &K,
    panels: &mut [Panel; PLANES],
    a: MatRef<K::Word>,
    steps: usize,
) {
    for i in 0..a.rows {
        let row = a.row(i);
        for start in (0..steps).step_by(8) {
            let partners = if kernel.paired() { entries(row, steps + start) } else { [K::Word::ZERO; 8] };
            let planes = kernel.encode::<true>(lanes, entries(row, start), partners);
            for (panel, plane) in panels.iter_mut().zip(planes) {
                panel[i].as_chunks_mut().0[start / 8] = plane;
            }
        }
    }
}

#[inline(always)]
fn pack_right<const PLANES: usize, const VECTORS: usize, K: Kernel<PLANES, VECTORS>>(
    lanes: impl Lanes,
    kernel: &K,
    strips: &mut [[Vector; VECTORS]],
    b: MatRef<K::Word>,
    steps: usize,
) {
    // A few rows at a time: reads stay sequential, and writes fill whole cache lines.
    for first in (0..steps).step_by(8) {
        for (index, strip) in strips.chunks_exact_mut(PLANES * steps).enumerate() {
            for step in first..steps.min(first + 8) {
                let row = b.row(step);
                let partner =
                    if kernel.paired() && steps + step < b.rows { b.row(steps + step) } else { &[] };
                #[allow(clippy::needless_range_loop, reason = "it indexes one strip for each plane")]
                for vector in 0..VECTORS {
                    let start = 8 * (index * VECTORS + vector);
                    let planes = kernel.encode::<false>(lanes, entries(row, start), entries(partner, start));
                    for (index, plane) in planes.into_iter().enumerate() {
                        strip[index * steps + step][vector] = plane;
                    }
                }
            }
        }
    }
}
