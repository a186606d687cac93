//! The recipes.

use super::guard::*;
use super::status::Status;
use crate::{Basis, Matrix, MonomialIdeal, Numbers, Options, Ring};

/// The Pade approximant p/q of a 1 x 1 matrix f: the smallest (q, p) with q != 0 and q*f = p
/// modulo `ideal`. Pairs are compared by their excess over the wanted degrees, of which only the
/// difference matters; in degrevlex, unless the ring has a degree order. `normalized`, which may be
/// NULL, gets 1 if q(0) = 1. It gets 0 if q(0) = 0: then q is monic, and p/q need not agree with f
/// to the given order.
/// Errors: RING_MISMATCH, and those of `syz_problem_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_recipe_pade(
    series: *const Matrix,
    ideal: *const MonomialIdeal,
    numerator_degree: u32,
    denominator_degree: u32,
    options: *const Options,
    numerator: *mut *mut Matrix,
    denominator: *mut *mut Matrix,
    normalized: *mut i32,
) -> Status {
    guard(|| {
        require(numerator, "numerator").and(require(denominator, "denominator"))?;
        let (series, ideal) = (handle(series, "series")?, handle(ideal, "ideal")?);
        let found = crate::pade_approximant(
            series,
            ideal,
            [numerator_degree, denominator_degree],
            &options_or_default(options),
        )?;
        offer(normalized, found.is_normalized.into());
        numerator.write(into_handle(found.numerator));
        denominator.write(into_handle(found.denominator));
        Ok(())
    })
}

/// The smallest (q, p), with q monic, such that q*value = p at each point. The degrees are as
/// for `syz_recipe_pade`. `unattainable`, which may be NULL, gets for each point 1 if q
/// vanishes there and 0 if not.
/// Errors: RING_MISMATCH, and those of `syz_problem_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_recipe_rational_interpolant(
    ring: *const Ring,
    points: *const Numbers,
    values: *const Numbers,
    numerator_degree: u32,
    denominator_degree: u32,
    options: *const Options,
    numerator: *mut *mut Matrix,
    denominator: *mut *mut Matrix,
    unattainable: *mut u8,
    capacity: usize,
) -> Status {
    guard(|| {
        require(numerator, "numerator").and(require(denominator, "denominator"))?;
        let (ring, points, values) =
            (handle(ring, "ring")?, handle(points, "points")?, handle(values, "values")?);
        let flags = Output::new(
            unattainable,
            capacity,
            if unattainable.is_null() { 0 } else { values.len() },
            "unattainable",
        )?;
        let found = crate::rational_interpolant(
            ring,
            points,
            values,
            [numerator_degree, denominator_degree],
            &options_or_default(options),
        )?;
        flags.fill((0..).map(|point| found.unattainable.binary_search(&point).is_ok().into()));
        numerator.write(into_handle(found.numerator));
        denominator.write(into_handle(found.denominator));
        Ok(())
    })
}

/// The reduced basis of the recurrence relations of a sequence. `table` holds its entries at
/// the exponents outside `shape`, a box or a simplex, in increasing lex order. The relations
/// hold on the whole table.
/// Errors: UNDECIDED if the table is too short, RING_MISMATCH, UNSUPPORTED for another shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_recipe_recurrences(
    ring: *const Ring,
    shape: *const MonomialIdeal,
    table: *const Numbers,
    options: *const Options,
    out: *mut *mut Basis,
) -> Status {
    create(out, || {
        let (ring, shape, table) = (handle(ring, "ring")?, handle(shape, "shape")?, handle(table, "table")?);
        crate::recurrences(ring, shape, table, &options_or_default(options))
    })
}
