//! Polynomials with given values. Each list of values is one more row of F, larger than all others,
//! so it comes out as a leading monomial whose tail is the interpolant.

use super::Solver;
use crate::poly::{Arithmetic, Matrix, Numbers, with_arithmetic};
use crate::problem::{Problem, Task};
use crate::runtime::{Buffer, Collect, Result, checked_size, ensure, error};

pub fn interpolate(solve: Solver, problem: &Problem, count: usize, values: &Numbers) -> Result<Matrix> {
    problem.ring().require_prime(values.prime, "the values")?;
    Matrix::entries(count, problem.order.rank)?;
    let negated = with_arithmetic!(values.prime, |field| field
        .numbers(field.scalars(values).iter().map(|x| field.opposite(x)).buffer()?));
    let (basis, rank) =
        (solve(Task { values: Some((count, &negated)), ..Task::new(problem) })?, problem.order.rank);
    if let Some((_, position)) = basis.staircase().monomials().find(|monomial| monomial.1 >= rank) {
        let why = "the conditions are dependent (a repeated point, or a zero of F), and the values contradict each other";
        return Err(error!(
            NoSolution,
            "no polynomial takes the values of list {}: {why}",
            position - rank + 1
        ));
    }
    basis.export(basis.len() - count..basis.len(), 0..rank)
}

pub fn separators(solve: Solver, problem: &Problem, conditions: usize) -> Result<Matrix> {
    ensure!(conditions <= 1 << 16, Limit, "the separators of {conditions} conditions pass the limit of 2^16");
    let identity = with_arithmetic!(problem.ring().prime(), |field| {
        let mut entries = Buffer::filled(checked_size(&[conditions, conditions])?, field.word(0))?;
        entries.iter_mut().step_by(conditions + 1).for_each(|entry| *entry = field.word(1));
        field.numbers(entries)
    });
    interpolate(solve, problem, conditions, &identity)
}
