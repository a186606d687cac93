//! Padé approximation and rational interpolation: the smallest (q, p) with q ≠ 0 and q·f = p.

use super::Solver;
use crate::basis::Basis;
use crate::field::{Context, with_word};
use crate::poly::{
    Arithmetic, Matrix, MatrixBuilder, ModuleOrder, MonomialIdeal, Numbers, Order, Position, Ring,
    with_arithmetic,
};
use crate::problem::{Exact, Problem, System, Task};
use crate::runtime::{Collect, Result, Run, ensure};

/// A Padé approximant p/q of a series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Approximant {
    /// p, as a 1 × 1 matrix.
    pub numerator: Matrix,
    /// q, as a 1 × 1 matrix.
    pub denominator: Matrix,
    /// Whether q(0) = 1. If not, then q(0) = 0 and q is monic: q·f = p holds to the given order, but
    /// p/q need not agree with f that far.
    pub is_normalized: bool,
}

/// A rational function p/q through given values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RationalInterpolant {
    /// p, as a 1 × 1 matrix.
    pub numerator: Matrix,
    /// q, which is monic, as a 1 × 1 matrix.
    pub denominator: Matrix,
    /// The indices of the points where q, and so p, vanishes. There p/q need not take the value.
    pub unattainable: Vec<usize>,
}

/// The ring in which pairs are compared. Outside degree orders the smallest pair is rarely the simplest.
fn graded(ring: &Ring) -> Result<Ring> {
    if ring.order.rows[0].len() == ring.variables() {
        Ok(ring.clone())
    } else {
        Ring::new(ring.prime(), ring.names(), "degrevlex")
    }
}

/// The smallest element whose entry in this position is not zero, in the caller's ring.
fn smallest(basis: &Basis, position: usize, ring: &Ring) -> Result<Matrix> {
    let is_wanted = |element: &Result<Matrix>| {
        element.as_ref().map_or(true, |element| !element.terms(0, position).is_empty())
    };
    basis.each_element()?.find(is_wanted).expect("the module holds (1, f)")?.in_ring(ring)
}

/// An entry of a row, divided by the coefficient of `term`.
fn scaled_entry(row: &Matrix, column: usize, term: usize) -> Result<Matrix> {
    with_arithmetic!(row.ring().prime(), |field| {
        let (scalars, mut builder) =
            (field.scalars(row.coefficients()), MatrixBuilder::new(row.ring(), field)?);
        let scale = field.reciprocal(&scalars[term]).expect("terms are not zero");
        row.terms(0, column)
            .try_for_each(|term| builder.term(row.monomial(term), field.times(&scalars[term], &scale)))?;
        builder.end_entry()?;
        builder.finish(1, 1)
    })
}

pub fn pade(solve: Solver, series: &Matrix, ideal: &MonomialIdeal, degrees: [u32; 2]) -> Result<Approximant> {
    let (ring, (rows, cols)) = (&graded(series.ring())?, series.shape());
    ensure!(
        (rows, cols) == (1, 1),
        InvalidArgument,
        "the series must be a 1 × 1 matrix, not {rows} × {cols}"
    );
    let mut coefficients = series.coefficients().copy()?;
    coefficients.append(&Numbers::from_i64(ring, &[-1])?, 0..1)?;
    let exponents =
        series.exponents().iter().copied().chain(std::iter::repeat_n(0, ring.variables())).buffer()?;
    let mut problem = Problem::new(&Matrix::from_terms(
        ring,
        (2, 1),
        &[series.coefficients().len(), 1],
        &exponents,
        &coefficients,
    )?);
    problem.set_order(&ModuleOrder::shifted(
        Position::Top,
        &[degrees[1], degrees[0]].map(|degree| -i64::from(degree)),
    )?)?;
    problem.add_modulo(None, ideal)?;
    let pair = smallest(&solve(Task::new(&problem))?, 0, series.ring())?;
    let constant = pair.terms(0, 0).last().filter(|&term| pair.monomial(term).iter().all(|&e| e == 0));
    let term = constant.unwrap_or(0);
    Ok(Approximant {
        numerator: scaled_entry(&pair, 1, term)?,
        denominator: scaled_entry(&pair, 0, term)?,
        is_normalized: constant.is_some(),
    })
}

pub fn rational_interpolant(
    run: Run,
    solve: Solver,
    ring: &Ring,
    (points, values): (&Numbers, &Numbers),
    degrees: [u32; 2],
) -> Result<RationalInterpolant> {
    ring.require_prime(values.prime, "the values")?;
    let (own, ring) = (ring, &graded(ring)?);
    let at_points = |matrix: &Matrix| {
        let mut problem = Problem::new(matrix);
        problem.add_points(None, points, &MonomialIdeal::degree(1)).map(|()| problem)
    };
    // The row of p is -1, and the row of q, known by its values, comes second.
    let problem = at_points(&Matrix::from_dense(
        ring,
        (1, 1),
        &vec![1; ring.variables()],
        &Numbers::from_i64(ring, &[-1])?,
    )?)?;
    let count = points.len() / ring.variables();
    ensure!(values.len() == count, InvalidArgument, "there are {} values for {count} points", values.len());
    let order = Order::new(
        ring,
        &ModuleOrder::shifted(Position::TopDescending, &degrees.map(|degree| -i64::from(degree)))?,
        2,
    )?;
    let pair =
        smallest(&solve(Task { problem: &problem, values: Some((1, values)), order: &order })?, 1, own)?;
    let leading = pair.terms(0, 1).start;
    let (numerator, denominator) = (scaled_entry(&pair, 0, leading)?, scaled_entry(&pair, 1, leading)?);
    let at_denominator = residual(run, &at_points(&denominator)?)?;
    let unattainable = (0..count).filter(|&point| at_denominator.is_zero(point)).buffer()?.into_vec();
    Ok(RationalInterpolant { numerator, denominator, unattainable })
}

/// The values of F on all conditions, repeated ones too.
fn residual(run: Run, problem: &Problem) -> Result<Numbers> {
    let (prime, none) = (problem.ring().prime(), Numbers::empty(problem.ring().prime()));
    let task = Task { values: Some((0, &none)), ..Task::new(problem) };
    if prime == 0 {
        let (exact, rows) = Exact::of_task(run, task)?;
        return exact.dense(&rows);
    }
    let context = Context::new(prime, run);
    with_word!(prime, W => Numbers::of_mat(&context.field, System::<W>::new(&context, task)?.residual.view()))
}
