//! `syz_matrix`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::{Matrix, Numbers, Ring};
use libc::c_char;

/// A polynomial matrix from flat arrays: the number of terms of each entry, row by row, then
/// the exponents and the coefficient of each term. Terms may be unsorted, repeated, unreduced
/// or zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_new(
    ring: *const Ring,
    rows: usize,
    cols: usize,
    counts: *const usize,
    counts_len: usize,
    exponents: *const u32,
    exponents_len: usize,
    coefficients: *const u64,
    coefficients_len: usize,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || {
        let ring = handle(ring, "ring")?;
        let coefficients = Numbers::from_u64(ring, array(coefficients, coefficients_len, "coefficients")?)?;
        Matrix::from_terms(
            ring,
            (rows, cols),
            array(counts, counts_len, "counts")?,
            array(exponents, exponents_len, "exponents")?,
            &coefficients,
        )
    })
}

/// As `syz_matrix_new`, with coefficients of any size.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_from_numbers(
    ring: *const Ring,
    rows: usize,
    cols: usize,
    counts: *const usize,
    counts_len: usize,
    exponents: *const u32,
    exponents_len: usize,
    coefficients: *const Numbers,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || {
        let (ring, coefficients) = (handle(ring, "ring")?, handle(coefficients, "coefficients")?);
        Matrix::from_terms(
            ring,
            (rows, cols),
            array(counts, counts_len, "counts")?,
            array(exponents, exponents_len, "exponents")?,
            coefficients,
        )
    })
}

/// A matrix from all coefficients of exponents below `extents`: entry by entry, and within an
/// entry with the exponent of the last variable running fastest.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_from_dense(
    ring: *const Ring,
    rows: usize,
    cols: usize,
    extents: *const u32,
    extents_len: usize,
    coefficients: *const Numbers,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || {
        let (ring, coefficients) = (handle(ring, "ring")?, handle(coefficients, "coefficients")?);
        Matrix::from_dense(ring, (rows, cols), array(extents, extents_len, "extents")?, coefficients)
    })
}

/// Reads a matrix as a problem file has it: a row a line, or rows in brackets.
/// Errors: PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_parse(
    ring: *const Ring,
    text: *const c_char,
    len: usize,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || Matrix::parse(handle(ring, "ring")?, super::guard::text(text, len)?))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_free(matrix: *mut Matrix) {
    destroy(matrix);
}

/// The ring of the entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_get_ring(matrix: *const Matrix, out: *mut *mut Ring) -> Status {
    create(out, || Ok(handle(matrix, "matrix")?.ring().clone()))
}

/// The numbers of rows, of columns and of terms. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_get_size(
    matrix: *const Matrix,
    rows: *mut usize,
    cols: *mut usize,
    terms: *mut usize,
) -> Status {
    guard(|| {
        let matrix = handle(matrix, "matrix")?;
        offer(rows, matrix.shape().0);
        offer(cols, matrix.shape().1);
        offer(terms, matrix.coefficients().len());
        Ok(())
    })
}

/// Copies the arrays that `syz_matrix_new` takes. Each entry has distinct nonzero terms, in
/// decreasing order. `coefficients` may be NULL, to leave them out.
/// Errors: UNSUPPORTED for coefficients over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_get_terms(
    matrix: *const Matrix,
    counts: *mut usize,
    counts_capacity: usize,
    exponents: *mut u32,
    exponents_capacity: usize,
    coefficients: *mut u64,
    coefficients_capacity: usize,
) -> Status {
    guard(|| {
        let matrix = handle(matrix, "matrix")?;
        let (rows, cols) = matrix.shape();
        let words = if coefficients.is_null() { &[] } else { matrix.coefficients().as_u64()? };
        let counts = Output::new(counts, counts_capacity, rows * cols, "counts")?;
        let exponents = Output::new(exponents, exponents_capacity, matrix.exponents().len(), "exponents")?;
        Output::new(coefficients, coefficients_capacity, words.len(), "coefficients")?
            .fill(words.iter().copied());
        exponents.fill(matrix.exponents().iter().copied());
        counts.fill((0..rows * cols).map(|entry| matrix.terms(entry / cols, entry % cols).len()));
        Ok(())
    })
}

/// The coefficients of all terms, in either kind of field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_get_coefficients(
    matrix: *const Matrix,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || handle(matrix, "matrix")?.coefficients().copy())
}

/// Copies, for each variable, one more than its largest exponent; 0 for the zero matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_get_extents(
    matrix: *const Matrix,
    extents: *mut u32,
    capacity: usize,
) -> Status {
    guard(|| {
        let all = handle(matrix, "matrix")?.extents();
        Output::new(extents, capacity, all.len(), "extents")?.fill(all);
        Ok(())
    })
}

/// The coefficients as `syz_matrix_from_dense` takes them. The extents must hold every term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_to_dense(
    matrix: *const Matrix,
    extents: *const u32,
    extents_len: usize,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || handle(matrix, "matrix")?.to_dense(array(extents, extents_len, "extents")?))
}

/// The rows, one to a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_to_text(matrix: *const Matrix, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(matrix, "matrix")?.to_text()?))
}
