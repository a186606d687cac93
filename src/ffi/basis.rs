//! `syz_basis`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::{Basis, Format, Matrix, Numbers, Options, Problem, Staircase};
use libc::c_void;

/// An element a line.
pub const SYZ_FORMAT_TEXT: i32 = 0;
/// One JSON object.
pub const SYZ_FORMAT_JSON: i32 = 1;
/// A Singular script.
pub const SYZ_FORMAT_SINGULAR: i32 = 2;
/// A Macaulay2 script.
pub const SYZ_FORMAT_MACAULAY2: i32 = 3;
/// A Sage script.
pub const SYZ_FORMAT_SAGE: i32 = 4;
/// A Magma script.
pub const SYZ_FORMAT_MAGMA: i32 = 5;

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_free(basis: *mut Basis) {
    destroy(basis);
}

/// The number of elements, and the dimension of the quotient. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_get_size(
    basis: *const Basis,
    elements: *mut usize,
    dimension: *mut usize,
) -> Status {
    guard(|| {
        let basis = handle(basis, "basis")?;
        offer(elements, basis.len());
        offer(dimension, basis.dimension());
        Ok(())
    })
}

/// How the basis was computed: the algorithm, the variable that `sliced` kept or -1, and
/// whether the tails were reduced. Any output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_get_method(
    basis: *const Basis,
    algorithm: *mut i32,
    variable: *mut i32,
    reduced: *mut i32,
) -> Status {
    guard(|| {
        let basis = handle(basis, "basis")?;
        offer(algorithm, basis.algorithm() as i32);
        offer(variable, basis.sliced_variable().map_or(-1, |variable| variable as i32));
        offer(reduced, basis.is_reduced().into());
        Ok(())
    })
}

/// The staircase and the leading monomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_get_staircase(basis: *const Basis, out: *mut *mut Staircase) -> Status {
    create(out, || Ok(handle(basis, "basis")?.staircase().clone()))
}

/// `count` elements from number `first` on, as the rows of a matrix. They are monic, by
/// increasing leading monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_get_elements(
    basis: *const Basis,
    first: usize,
    count: usize,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || handle(basis, "basis")?.elements(first..first.saturating_add(count)))
}

/// The dense table of a reduced basis: for each element, a coefficient for each standard
/// monomial.
/// Errors: UNSUPPORTED if the basis is not reduced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_get_coefficients(basis: *const Basis, out: *mut *mut Numbers) -> Status {
    create(out, || handle(basis, "basis")?.coefficients())
}

/// The basis in one of the `SYZ_FORMAT_` formats.
/// Errors: UNSUPPORTED if that system lacks the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_to_text(basis: *const Basis, format: i32, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(basis, "basis")?.to_text(numbered(&Format::ALL, format, "format")?)?))
}

/// The basis as bytes that every later release can read, on any machine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_to_bytes(basis: *const Basis, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(basis, "basis")?.to_bytes()?))
}

/// Reads what `syz_basis_to_bytes` wrote.
/// Errors: CORRUPT, UNSUPPORTED if the bytes come from a later release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_from_bytes(
    bytes: *const c_void,
    len: usize,
    out: *mut *mut Basis,
) -> Status {
    create(out, || Basis::from_bytes(array(bytes.cast(), len, "bytes")?))
}

/// The basis of the vectors in this module that also solve `more`, without starting again.
/// `more` has the same ring, number of rows and order, and only the new conditions.
/// Errors: RING_MISMATCH, UNSUPPORTED over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_extend(
    basis: *const Basis,
    more: *const Problem,
    options: *const Options,
    out: *mut *mut Basis,
) -> Status {
    create(out, || handle(basis, "basis")?.extend(handle(more, "more")?, &options_or_default(options)))
}

/// The normal form of each row.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_normal_forms(
    basis: *const Basis,
    rows: *const Matrix,
    options: *const Options,
    out: *mut *mut Matrix,
) -> Status {
    create(out, || handle(basis, "basis")?.normal_forms(handle(rows, "rows")?, &options_or_default(options)))
}

/// Writes, for each row, 1 if it is in the module and 0 if not.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_contains(
    basis: *const Basis,
    rows: *const Matrix,
    options: *const Options,
    answers: *mut u8,
    capacity: usize,
) -> Status {
    guard(|| {
        let (basis, rows) = (handle(basis, "basis")?, handle(rows, "rows")?);
        let answers = Output::new(answers, capacity, rows.shape().0, "answers")?;
        answers.fill(basis.contains(rows, &options_or_default(options))?.into_iter().map(u8::from));
        Ok(())
    })
}

/// The matrix of multiplication by a variable, row by row: row s is the normal form of the
/// variable times standard monomial s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_multiplication_matrix(
    basis: *const Basis,
    variable: usize,
    options: *const Options,
    out: *mut *mut Numbers,
) -> Status {
    create(out, || handle(basis, "basis")?.multiplication_matrix(variable, &options_or_default(options)))
}

/// Writes the affine Hilbert function at the degrees 0 to `count - 1`: the dimension of the
/// vectors of at most that total degree, modulo the module.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_hilbert_function(
    basis: *const Basis,
    options: *const Options,
    values: *mut usize,
    count: usize,
) -> Status {
    guard(|| {
        let basis = handle(basis, "basis")?;
        let values = Output::new(values, count, count, "values")?;
        values.fill(
            basis
                .hilbert_function(&options_or_default(options))?
                .into_iter()
                .chain(std::iter::repeat(basis.dimension())),
        );
        Ok(())
    })
}
