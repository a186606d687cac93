//! The matrix product: the choice of kernel, of Strassen–Winograd and of threads.

use super::kernels::{Halves, Limbs, TILE_ROWS, TWO_LIMB_LIMIT, Words};
use super::{Mat, MatMut, MatRef, blocked, combine, in_bands, strassen};
use crate::field::lanes::{Lanes, padded, store};
use crate::field::{Context, Field, Word};
use crate::runtime::Result;
use bytemuck::cast;

/// What a product does to its destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Update {
    Set,
    Add,
    Sub,
}

impl Update {
    /// The update for the later terms of a sum.
    pub fn continued(self) -> Self {
        if self == Self::Set { Self::Add } else { self }
    }

    #[inline(always)]
    pub(super) fn scalar<W: Word>(self, field: &Field, old: W, value: W) -> W {
        match self {
            Self::Set => value,
            Self::Add => field.add(old, value),
            Self::Sub => field.sub(old, value),
        }
    }

    /// Updates as many of the first entries of `out` as there are values.
    #[inline(always)]
    pub(super) fn apply<W: Word, const VECTORS: usize>(
        self,
        lanes: impl Lanes,
        field: &Field,
        out: &mut [W],
        values: &[[W; 8]; VECTORS],
    ) {
        if W::WIDE {
            for (out, &value) in out.iter_mut().zip(values.as_flattened()) {
                *out = self.scalar(field, *out, value);
            }
            return;
        }
        let p = [field.p as u32; 8];
        for (index, &values) in values.iter().enumerate() {
            let Some(out) = out.get_mut(8 * index..).filter(|out| !out.is_empty()) else { break };
            let new = match self {
                Self::Set => values,
                Self::Add => cast(lanes.add_mod(cast(padded::<W, 8>(out)), cast(values), p)),
                Self::Sub => cast(lanes.sub_mod(cast(padded::<W, 8>(out)), cast(values), p)),
            };
            store(out, new);
        }
    }
}

/// Cycles for one multiplication and addition inside a large product.
pub fn step_cycles(field: &Field) -> f64 {
    match field.p {
        ..Halves::PAIRED_LIMIT => 0.036,
        Halves::PAIRED_LIMIT..Halves::LIMIT => 0.07,
        Halves::LIMIT..0x4000_0000 => 0.16,
        0x4000_0000..Field::NARROW_LIMIT => 0.2,
        Field::NARROW_LIMIT..TWO_LIMB_LIMIT => 0.44,
        _ => 0.72,
    }
}

/// Estimated cycles of the packed and of the thin product.
fn estimates(field: &Field, rows: usize, inner: usize, cols: usize) -> (f64, f64) {
    let (width, pack, finish, thin_step, thin_finish) = match field.p {
        ..Halves::LIMIT => (16, 0.6, 0.7, 0.25, 1.2),
        Halves::LIMIT..Field::NARROW_LIMIT => (8, 0.4, 1.2, 0.3, 1.2),
        _ => (8, 2.5, 11.0, 2.0, 12.0),
    };
    let tiled = rows.next_multiple_of(TILE_ROWS) as f64 * cols.next_multiple_of(width) as f64;
    let (rows, inner, cols) = (rows as f64, inner as f64, cols as f64);
    let packed = tiled * (inner * step_cycles(field) + finish) + pack * inner * (rows + cols) + 500.0;
    (packed, rows * (cols * (inner * thin_step + thin_finish) + 6.0 * inner + 80.0))
}

/// Estimated cycles of a product of these dimensions.
pub fn multiply_cycles(field: &Field, rows: usize, inner: usize, cols: usize) -> f64 {
    let (packed, thin) = estimates(field, rows, inner, cols);
    packed.min(thin)
}

/// Updates `out` with `a·b`.
pub fn multiply<W: Word>(
    context: &Context,
    out: MatMut<W>,
    update: Update,
    a: MatRef<W>,
    b: MatRef<W>,
) -> Result<()> {
    assert!(out.rows == a.rows && a.cols == b.rows && b.cols == out.cols);
    if out.rows == 0 || out.cols == 0 {
        return Ok(());
    }
    let smallest = a.rows.min(a.cols).min(b.cols);
    if smallest >= 2 && smallest as f64 * step_cycles(&context.field) >= context.tuning().strassen_cycles {
        return strassen::multiply(context, out, update, a, b);
    }
    let (packed, thin) = estimates(&context.field, a.rows, a.cols, b.cols);
    in_bands(context, packed.min(thin), out, |context, rows, mut out| {
        let a = a.row_range(rows);
        if thin >= packed && a.cols > 0 {
            return multiply_packed(context, out, update, a, b);
        }
        (0..a.rows).try_for_each(|i| {
            combine(&context.field, out.row_mut(i), update, a.row(i), b);
            if i % 64 == 0 { context.run.check() } else { Ok(()) }
        })
    })
}

fn multiply_packed<W: Word>(
    context: &Context,
    out: MatMut<W>,
    update: Update,
    a: MatRef<W>,
    b: MatRef<W>,
) -> Result<()> {
    let field = &context.field;
    match field.p {
        ..Halves::LIMIT => {
            blocked::multiply(context, &Halves::new(field), out.cast(), update, (a.cast(), b.cast()))
        }
        Halves::LIMIT..Field::NARROW_LIMIT => {
            blocked::multiply(context, &Words::new(field), out.cast(), update, (a.cast(), b.cast()))
        }
        Field::NARROW_LIMIT..TWO_LIMB_LIMIT => {
            blocked::multiply(context, &Limbs::<3>::new(field), out.cast(), update, (a.cast(), b.cast()))
        }
        _ => blocked::multiply(context, &Limbs::<5>::new(field), out.cast(), update, (a.cast(), b.cast())),
    }
}

/// `a·b`.
pub fn product<W: Word>(context: &Context, a: MatRef<W>, b: MatRef<W>) -> Result<Mat<W>> {
    let mut out = Mat::zeros(a.rows, b.cols)?;
    multiply(context, out.view_mut(), Update::Set, a, b)?;
    Ok(out)
}
