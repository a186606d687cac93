//! The staircase of points in lex, by comparing coordinates alone (Cerlienco and Mureddu).
//!
//! Points that differ only in the largest variable take the exponents 0, 1, 2, … of it. The points
//! with one exponent then form a set in the other variables, which is treated likewise.

use crate::poly::{Monomials, Order};
use crate::problem::{Problem, Submodule};
use crate::runtime::{Collect, Result, Run};

/// The increasing staircase, if the problem asks for the ideal of simple points in lex.
pub fn staircase_of_points(run: Run, problem: &Problem) -> Result<Option<Monomials>> {
    let Submodule::Sites(sites) = &problem.submodule else { return Ok(None) };
    let (order, numbers) = (&problem.order, &sites.coordinates);
    let is_constant =
        problem.matrix.shape() == (1, 1) && problem.matrix.extents().iter().all(|&extent| extent == 1);
    let is_simple =
        sites.ideals.iter().all(|ideal| (0..order.variables()).all(|variable| ideal.power(variable) == 1));
    if !(order.ring.order.is_lex() && is_constant && is_simple) {
        return Ok(None);
    }
    if numbers.prime != 0 {
        return staircase(run, order, &numbers.words).map(Some);
    }
    staircase(run, order, &numbers.fractions.iter().map(|x| (x.numer(), x.denom())).buffer()?).map(Some)
}

fn staircase<T: Ord>(run: Run, order: &Order, coordinates: &[T]) -> Result<Monomials> {
    let variables = order.variables();
    let mut points = coordinates.chunks(variables).buffer()?;
    run.sort(&mut points, Ord::cmp)?;
    points.dedup_by(|a, b| a == b);
    let (mut exponents, mut indices) =
        (Monomials::ones(variables, points.len())?, (0..points.len()).buffer()?);
    for variable in 0..variables {
        let key = |exponents: &Monomials, a: usize, b: usize| {
            let earlier = exponents.get(a)[..variable].cmp(&exponents.get(b)[..variable]);
            earlier.then_with(|| points[a][variable + 1..].cmp(&points[b][variable + 1..]))
        };
        run.sort(&mut indices, |&a, &b| key(&exponents, a, b))?;
        for (step, pair) in indices.windows(2).enumerate() {
            run.check_at(step)?;
            if key(&exponents, pair[0], pair[1]).is_eq() {
                exponents.get_mut(pair[1])[variable] = exponents.get(pair[0])[variable] + 1;
            }
        }
    }
    // The last sort went by all exponents but the last, and that one counts upwards.
    exponents.select(indices.iter().copied())
}
