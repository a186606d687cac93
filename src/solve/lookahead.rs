//! Runs the algorithms that look ahead at the staircase: `linear`, `sliced` and `auto`.
//!
//! Each failed rim test improves the outlook, and `auto` chooses again.

use super::choice;
use super::costs::Costs;
use super::outlook::{Outlook, suspected_leading};
use super::sliced::{Attempt, Slicing};
use super::solution::Solution;
use super::{Goal, iterative, linear, pade, staircase_of_points};
use crate::basis::Origin;
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Monomials};
use crate::problem::{System, Task};
use crate::runtime::{Algorithm, ErrorKind, Result, require_memory};

/// How often a failed rim test may lead to a new guess, before the slices are simply doubled.
const FRESH_GUESSES: usize = 2;

pub fn solve<W: Word>(
    context: &Context,
    task: Task,
    system: &System<W>,
    forced: Algorithm,
    goal: Goal,
) -> Result<(Solution<W>, Origin)> {
    let (rows, bounds) = (system.residual.rows(), system.degree_bounds(context)?);
    let exact = exact_staircase(context, task, system, &bounds)?;
    let run_linear =
        || Ok((linear::solve(context, system, &bounds, exact.as_ref())?, Origin::of(Algorithm::Linear)));
    if forced == Algorithm::Linear || (forced == Algorithm::Auto && choice::is_small(context, system)) {
        return run_linear();
    }
    let guess = |known: &Monomials| {
        Outlook::generic(context, system.order, (rows, system.conditions()), &bounds, known)
    };
    let mut outlook = match &exact {
        Some(exact) => Outlook::exact(exact, rows)?,
        None => guess(&suspected_leading(context, system, &bounds)?)?,
    };
    let (mut slicing, mut guesses, mut given_up) = (None::<Slicing>, 0, Vec::new());
    loop {
        let costs = Costs::new(context, system, &outlook);
        let (variable, size) = match &slicing {
            Some(slicing) => (slicing.variable, slicing.rows()),
            None => choice::slicing_variable(costs, &outlook, &bounds),
        };
        let algorithm = match forced {
            Algorithm::Auto => choice::algorithm(system, costs, (size, bounds[variable]), &given_up)?,
            _ => forced,
        };
        let solution = match algorithm {
            Algorithm::Linear => return run_linear(),
            // It is chosen again after it has swollen only if nothing else fits the memory.
            Algorithm::Iterative if given_up.contains(&algorithm) => {
                Some(iterative::solve(context, system, goal)?)
            }
            Algorithm::Iterative => iterative::attempt(context, system, goal)?,
            Algorithm::Pade => match pade::solve(
                context,
                system,
                goal,
                choice::most_pade_elements(costs, costs.sliced(size, bounds[variable])),
            ) {
                Err(error) if error.kind() == ErrorKind::Unsupported => None,
                result => Some(result?),
            },
            _ => {
                let mut current =
                    slicing.take().map_or_else(|| Slicing::new(&outlook, variable, rows), Ok)?;
                require_memory(costs.sliced(current.rows(), bounds[variable]).bytes)?;
                let leading = match current.attempt(context, system, goal)? {
                    Attempt::Solved(solution) => {
                        return Ok((solution, Origin::of(algorithm).along(variable)));
                    }
                    Attempt::TooThin(leading) => leading,
                };
                (outlook, guesses) = (guess(&leading)?, guesses + 1);
                if guesses > FRESH_GUESSES || current.covers(&outlook) {
                    current.enlarge(context, rows, &bounds, &leading)?;
                    slicing = Some(current);
                }
                continue;
            }
        };
        match solution {
            Some(solution) => return Ok((solution, Origin::of(algorithm))),
            None => given_up.push(algorithm),
        }
    }
}

/// The staircase, where it takes no arithmetic and the generic guess may miss it.
fn exact_staircase<W: Word>(
    context: &Context,
    task: Task,
    system: &System<W>,
    bounds: &[u32],
) -> Result<Option<MonomialSet>> {
    let has_repeats = (bounds[bounds.len() - 1] as usize) < system.conditions();
    if task.values.is_some() || task.problem.ring().prime() == 0 || !has_repeats {
        return Ok(None);
    }
    staircase_of_points(context.run, task.problem)?.map(MonomialSet::of).transpose()
}
