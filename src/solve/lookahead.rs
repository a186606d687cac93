//! Runs the algorithms that look ahead at the staircase: `linear`, `sliced` and `auto`.
//!
//! Each failed rim test improves the outlook, and `auto` chooses again.

use super::choice;
use super::costs::{Costs, least_sliced_bytes};
use super::outlook::{Outlook, suspected_leading};
use super::sliced::{Attempt, Slicing};
use super::solution::Solution;
use super::{Goal, admission, iterative, linear, pade, staircase_of_points};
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
        let sliced = costs.sliced(size, bounds[variable]);
        let (mut algorithm, estimate) = match forced {
            Algorithm::Auto => choice::algorithm(system, costs, (size, bounds[variable]), &given_up),
            _ => (forced, sliced),
        };
        if !admission::confirm(context, system, estimate.bytes)? && forced == Algorithm::Auto {
            // The basis may be far smaller than guessed. Then this needs the least memory.
            algorithm = if system.action.is_triangular() { Algorithm::Iterative } else { Algorithm::Linear };
        }
        let solution = match algorithm {
            Algorithm::Linear => return run_linear(),
            // It is chosen again after it has swollen only if nothing else fits the memory.
            Algorithm::Iterative if given_up.contains(&algorithm) => {
                Some(iterative::solve(context, system, goal)?)
            }
            Algorithm::Iterative => iterative::attempt(context, system, goal)?,
            Algorithm::Pade => {
                match pade::solve(context, system, goal, choice::most_pade_elements(costs, sliced)) {
                    Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Memory) => None,
                    result => Some(result?),
                }
            }
            _ => {
                let mut current =
                    slicing.take().map_or_else(|| Slicing::new(&outlook, variable, rows), Ok)?;
                require_memory(least_sliced_bytes(
                    size_of::<W>(),
                    system.conditions() as f64,
                    current.rows() as f64,
                ))?;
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
