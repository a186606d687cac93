//! A vector times a matrix, without packing.

use super::kernels::Words;
use super::{MatRef, Update};
use crate::field::lanes::{Lanes, Vector, dispatch, padded};
use crate::field::{Field, Word};
use bytemuck::cast_slice;

/// Rows that are read side by side, few enough for the hardware to prefetch them all.
const STREAMS: usize = 64;

/// Updates `out` with the combination of `rows` that has these coefficients.
pub fn combine<W: Word>(field: &Field, out: &mut [W], update: Update, coefficients: &[W], rows: MatRef<W>) {
    debug_assert!(coefficients.len() == rows.rows && out.len() == rows.cols);
    for start in (0..rows.rows.max(1)).step_by(STREAMS) {
        let range = start..rows.rows.min(start + STREAMS);
        let (coefficients, rows) = (&coefficients[range.clone()], rows.row_range(range));
        let update = if start == 0 { update } else { update.continued() };
        dispatch!(field.cpu, |lanes| if W::WIDE {
            combine_wide(field, out, update, coefficients, rows);
        } else {
            let (words, mut done) = (Words::new(field), 0);
            while done < out.len() {
                if out.len() - done >= 32 {
                    let sums = narrow_sums::<W, 4>(lanes, &words, coefficients, rows, done);
                    update.apply::<W, 4>(lanes, field, &mut out[done..], &bytemuck::cast(sums));
                    done += 32;
                } else {
                    let sums = narrow_sums::<W, 1>(lanes, &words, coefficients, rows, done);
                    update.apply::<W, 1>(lanes, field, &mut out[done..], &bytemuck::cast(sums));
                    done += 8;
                }
            }
        });
    }
}

#[inline(always)]
fn narrow_sums<W: Word, const VECTORS: usize>(
    lanes: impl Lanes,
    words: &Words,
    coefficients: &[W],
    rows: MatRef<W>,
    start: usize,
) -> [Vector; VECTORS] {
    let mut sums = [[[0; 8]; 2]; VECTORS];
    let mut until_fold = 2 * words.interval;
    for (i, coefficient) in coefficients.iter().enumerate() {
        let (coefficient, row) = ([coefficient.get() as u32; 8], cast_slice(&rows.row(i)[start..]));
        let row = if VECTORS > 1 { &row[..8 * VECTORS] } else { row };
        for (vector, [even, odd]) in sums.iter_mut().enumerate() {
            let entries = padded(&row[8 * vector..]);
            *even = lanes.add_wide(*even, lanes.mul_even(coefficient, entries));
            *odd = lanes.add_wide(*odd, lanes.mul_even(coefficient, lanes.odd(entries)));
        }
        until_fold -= 1;
        if until_fold == 0 {
            until_fold = words.interval;
            for sum in sums.as_flattened_mut() {
                *sum = words.fold(lanes, *sum);
            }
        }
    }
    let mut reduced = [[0; 8]; VECTORS];
    for (out, sums) in reduced.iter_mut().zip(sums) {
        *out = words.reduce(lanes, sums);
    }
    reduced
}

/// Sums in three words, two columns at a time. The coefficients carry the factor 2^128 that two
/// Montgomery steps take out again.
#[inline(always)]
fn combine_wide<W: Word>(field: &Field, out: &mut [W], update: Update, coefficients: &[W], rows: MatRef<W>) {
    let mut scaled = [0; STREAMS];
    for (scaled, coefficient) in scaled.iter_mut().zip(coefficients) {
        *scaled = field.times_radix(field.times_radix(coefficient.get()));
    }
    let scaled = &scaled[..coefficients.len()];
    for first in (0..out.len()).step_by(2) {
        let cols = [first, (first + 1).min(out.len() - 1)];
        let mut sums = [(0u128, 0u64); 2];
        for (i, &coefficient) in scaled.iter().enumerate() {
            let row = rows.row(i);
            for ((sum, carries), j) in sums.iter_mut().zip(cols) {
                let carry;
                (*sum, carry) = sum.overflowing_add(u128::from(coefficient) * u128::from(row[j].get()));
                *carries += u64::from(carry);
            }
        }
        for (out, (sum, carries)) in out[first..].iter_mut().zip(sums) {
            let upper = (u128::from(carries) << 64 | sum >> 64)
                + u128::from(field.montgomery(u128::from(sum as u64)));
            *out = update.scalar(field, *out, W::new(field.montgomery(upper)));
        }
    }
}
