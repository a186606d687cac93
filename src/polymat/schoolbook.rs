//! The product as one scalar product: the coefficients of `a` times a block Toeplitz matrix of `b`.

use super::Product;
use super::layout::window_of;
use crate::dense::{Mat, MatMut, Update, multiply};
use crate::field::{Context, Word};
use crate::runtime::Result;

/// Rows of the Toeplitz matrix that exist at once.
const BLOCK_ROWS: usize = 256;

pub fn add_product<W: Word>(context: &Context, mut out: MatMut<W>, product: Product<W>) -> Result<()> {
    let Product { a, b, b_rows, windows } = product;
    let mut multiples =
        a.lens().zip(b_rows).flat_map(|(len, &row)| (0..len).map(move |degree| (row, degree)));
    let (first, end) = (a.starts[0], a.starts[a.cols()]);
    for start in (first..end).step_by(BLOCK_ROWS) {
        let mut toeplitz = Mat::zeros(BLOCK_ROWS.min(end - start), out.cols)?;
        for (i, (b_row, degree)) in multiples.by_ref().take(toeplitz.rows()).enumerate() {
            let (row, mut at) = (toeplitz.row_mut(i), 0);
            for (j, window) in windows.iter().enumerate() {
                let origin = window.start as isize - degree as isize;
                let (zeros, coefficients) = window_of(b.entry(b_row, j), origin, window.len());
                row[at + zeros..][..coefficients.len()].copy_from_slice(coefficients);
                at += window.len();
            }
        }
        let left = a.coefficients.col_range(start..start + toeplitz.rows());
        multiply(context, out.reborrow(), Update::Add, left, toeplitz.view())?;
    }
    Ok(())
}
