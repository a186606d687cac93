//! `syz_ideal`.

use super::guard::*;
use super::status::Status;
use crate::{MonomialIdeal, Ring};

/// The ideal of all monomials of this total degree. At a point it is a multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ideal_from_degree(degree: u32, out: *mut *mut MonomialIdeal) -> Status {
    create(out, || Ok(MonomialIdeal::degree(degree)))
}

/// The ideal of the given power of each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ideal_from_powers(
    ring: *const Ring,
    powers: *const u32,
    len: usize,
    out: *mut *mut MonomialIdeal,
) -> Status {
    create(out, || MonomialIdeal::powers(handle(ring, "ring")?, array(powers, len, "powers")?))
}

/// The ideal of some monomials, given by their `len` exponents in a row.
/// Errors: INFINITE_CODIMENSION unless it holds a power of each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ideal_from_generators(
    ring: *const Ring,
    exponents: *const u32,
    len: usize,
    out: *mut *mut MonomialIdeal,
) -> Status {
    create(out, || MonomialIdeal::generated(handle(ring, "ring")?, array(exponents, len, "exponents")?))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ideal_free(ideal: *mut MonomialIdeal) {
    destroy(ideal);
}
