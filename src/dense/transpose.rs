//! Transposition in blocks of 8 × 8.

use super::{MatMut, MatRef};
use crate::field::lanes::{Lanes, dispatch, padded};
use crate::field::{Field, Word};
use bytemuck::cast;

/// Sets `out` to the transpose of `input`. Both dimensions are multiples of eight.
pub fn transpose<W: Word>(field: &Field, mut out: MatMut<W>, input: MatRef<W>) {
    dispatch!(field.cpu, |lanes| for i in (0..input.rows).step_by(8) {
        for j in (0..input.cols).step_by(8) {
            let mut block = [[W::ZERO; 8]; 8];
            for (offset, row) in block.iter_mut().enumerate() {
                *row = padded(&input.row(i + offset)[j..j + 8]);
            }
            macro_rules! exchange {
                ($width:literal: $($row:literal)*) => {$(
                    let (x, y) = lanes.transpose::<$width>(cast(block[$row]), cast(block[$row + $width]));
                    (block[$row], block[$row + $width]) = (cast(x), cast(y));
                )*};
            }
            if !W::WIDE {
                exchange!(1: 0 2 4 6);
                exchange!(2: 0 1 4 5);
                exchange!(4: 0 1 2 3);
            }
            for (offset, &own) in block.iter().enumerate() {
                let row = if W::WIDE { std::array::from_fn(|k| block[k][offset]) } else { own };
                out.row_mut(j + offset)[i..i + 8].copy_from_slice(&row);
            }
        }
    });
}
