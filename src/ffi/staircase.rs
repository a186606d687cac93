//! `syz_staircase`.

use super::buffer::Bytes;
use super::guard::*;
use super::status::Status;
use crate::poly::{Monomials, position};
use crate::runtime::Result;
use crate::{Ring, Staircase};

unsafe fn copy(
    monomials: &Monomials,
    exponents: (*mut u32, usize),
    positions: (*mut u32, usize),
) -> Result<()> {
    let (count, variables) = (monomials.len(), monomials.variables());
    let exponents = Output::new(exponents.0, exponents.1, count * variables, "exponents")?;
    if !positions.0.is_null() {
        Output::new(positions.0, positions.1, count, "positions")?
            .fill(monomials.iter().map(|m| position(m) as u32));
    }
    exponents.fill(monomials.iter().flat_map(|monomial| &monomial[..variables]).copied());
    Ok(())
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_free(staircase: *mut Staircase) {
    destroy(staircase);
}

/// The ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_get_ring(staircase: *const Staircase, out: *mut *mut Ring) -> Status {
    create(out, || Ok(handle(staircase, "staircase")?.ring().clone()))
}

/// The length of the vectors, and the numbers of leading and of standard monomials. Any output
/// may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_get_size(
    staircase: *const Staircase,
    rank: *mut usize,
    leading: *mut usize,
    standard: *mut usize,
) -> Status {
    guard(|| {
        let staircase = handle(staircase, "staircase")?;
        offer(rank, staircase.rank());
        offer(leading, staircase.leading_monomials().len());
        offer(standard, staircase.dimension());
        Ok(())
    })
}

/// Copies the exponents and the positions of the leading monomials, increasing. `positions` may
/// be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_get_leading(
    staircase: *const Staircase,
    exponents: *mut u32,
    exponents_capacity: usize,
    positions: *mut u32,
    positions_capacity: usize,
) -> Status {
    guard(|| {
        copy(
            &handle(staircase, "staircase")?.0.leading,
            (exponents, exponents_capacity),
            (positions, positions_capacity),
        )
    })
}

/// Copies the exponents and the positions of the standard monomials, increasing. `positions`
/// may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_get_standard(
    staircase: *const Staircase,
    exponents: *mut u32,
    exponents_capacity: usize,
    positions: *mut u32,
    positions_capacity: usize,
) -> Status {
    guard(|| {
        copy(
            &handle(staircase, "staircase")?.0.standard,
            (exponents, exponents_capacity),
            (positions, positions_capacity),
        )
    })
}

/// The staircase as an SVG picture, with a panel for each position.
/// Errors: UNSUPPORTED for more than three variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_staircase_to_svg(staircase: *const Staircase, out: *mut *mut Bytes) -> Status {
    create(out, || Bytes::new(handle(staircase, "staircase")?.to_svg()?))
}
