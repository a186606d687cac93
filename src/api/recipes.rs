//! The recipes, as single calls.

use super::{solve_task, start};
use crate::basis::Basis;
use crate::poly::{Matrix, MonomialIdeal, Numbers, Ring};
use crate::recipes::{self, Approximant, RationalInterpolant};
use crate::runtime::{Algorithm, Options, Result};

/// The smallest (q, p) with q ≠ 0 and q·f = p modulo `ideal`, for the 1 × 1 matrix f.
///
/// `degrees` are those wanted of p and of q. Only their difference matters: pairs are compared by the
/// largest excess of a monomial over them, in the ring's order if that is a degree order and in
/// degrevlex if not. In a tie, the pair that is led by q is smaller.
pub fn pade_approximant(
    series: &Matrix,
    ideal: &MonomialIdeal,
    degrees: [u32; 2],
    options: &Options,
) -> Result<Approximant> {
    ideal.require_ring(series.ring())?;
    let conditions = ideal.estimate(series.ring().variables())?;
    start(options, series.ring().prime(), conditions, |run| {
        recipes::pade(&|task| solve_task(run, task, true), series, ideal, degrees)
    })
}

/// The smallest (q, p) with q ≠ 0 and q(α)·value = p(α) at each point α. Pairs are compared as in
/// [`pade_approximant`].
pub fn rational_interpolant(
    ring: &Ring,
    points: &Numbers,
    values: &Numbers,
    degrees: [u32; 2],
    options: &Options,
) -> Result<RationalInterpolant> {
    start(options, ring.prime(), values.len() as f64, |run| {
        recipes::rational_interpolant(
            run,
            &|task| solve_task(run, task, true),
            ring,
            (points, values),
            degrees,
        )
    })
}

/// The reduced basis of the recurrence relations of a sequence, from its `table`: the entries at the
/// exponents outside `shape`, in increasing lex order. `shape` is [`MonomialIdeal::powers`] for a box
/// or [`MonomialIdeal::degree`] for a simplex.
///
/// The relations hold on the whole table. If it is too short to decide them, the call fails with
/// [`Undecided`](crate::ErrorKind::Undecided). The algorithm in the options is not used.
pub fn recurrences(ring: &Ring, shape: &MonomialIdeal, table: &Numbers, options: &Options) -> Result<Basis> {
    start(&options.clone().algorithm(Algorithm::Auto), ring.prime(), table.len() as f64, |run| {
        recipes::recurrences(run, &|task| solve_task(run.part(0.0, 0.0), task, true), ring, shape, table)
    })
}
