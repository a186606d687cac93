//! From a task to its answer: builds the system and runs the chosen algorithm.

use super::slices::Slices;
use super::solution::Solution;
use super::univariate::Approximation;
use super::{Goal, admission, divide, iterative, lookahead, pade};
use crate::basis::{Basis, Origin, Staircase, Table};
use crate::field::{Context, Word, with_word};
use crate::poly::{MonomialSet, Monomials};
use crate::problem::{Problem, System, Task};
use crate::runtime::{Algorithm, Result};

/// The basis, modulo the context's prime.
pub fn basis(context: &Context, task: Task, reduced: bool) -> Result<Basis> {
    let goal = if reduced { Goal::Reduced } else { Goal::Minimal };
    with_word!(context.field.p, W => {
        let (solution, origin) = solve::<W>(context, task, goal)?;
        Ok(into_basis(context, task, solution, origin))
    })
}

/// The staircase, modulo the context's prime.
pub fn staircase(context: &Context, task: Task) -> Result<Staircase> {
    with_word!(context.field.p, W => {
        let (solution, _) = solve::<W>(context, task, Goal::Staircase)?;
        Ok(Staircase::new(task.order.with_prime(context.field.p), solution.staircase, solution.leading))
    })
}

/// The basis of the vectors in the module of `start` that solve `problem` too.
pub fn extend(context: &Context, start: &Basis, problem: &Problem) -> Result<Basis> {
    let (task, goal) =
        (Task::new(problem), if context.run.options.reduced { Goal::Reduced } else { Goal::Minimal });
    with_word!(context.field.p, W => {
        let solution = iterative::extend(context, &System::<W>::new(context, task)?, start.tails(), goal)?;
        Ok(into_basis(context, task, solution, Origin::of(Algorithm::Iterative)))
    })
}

fn into_basis<W: Word>(context: &Context, task: Task, solution: Solution<W>, origin: Origin) -> Basis {
    let staircase =
        Staircase::new(task.order.with_prime(context.field.p), solution.staircase, solution.leading);
    Basis::new(staircase, solution.support, Table::modular(solution.tails), origin)
}

fn solve<W: Word>(context: &Context, task: Task, goal: Goal) -> Result<(Solution<W>, Origin)> {
    let forced = context.run.options.algorithm;
    // The univariate `divide` normalises as it goes, so the paper's minimal basis needs the general one.
    let is_divide = forced == Algorithm::Divide && goal != Goal::Minimal;
    let is_univariate =
        task.order.variables() == 1 && (is_divide || matches!(forced, Algorithm::Auto | Algorithm::Sliced));
    let univariate =
        Origin::of(if forced == Algorithm::Sliced { forced } else { Algorithm::Divide }).along(0);
    admission::check::<W>(context, task)?;
    if is_univariate && let Some(solution) = solve_from_coefficients(context, task, goal)? {
        return Ok((solution, univariate));
    }
    let system = System::<W>::new(&context.part(0.0, 0.0), task)?;
    let solution = match forced {
        _ if is_univariate && system.sites.is_some() => {
            return Ok((lookahead::solve(context, task, &system, Algorithm::Sliced, goal)?.0, univariate));
        }
        Algorithm::Iterative => iterative::solve(context, &system, goal)?,
        Algorithm::Divide => divide::solve(context, &system, goal)?,
        Algorithm::Pade => pade::solve(context, &system, goal, usize::MAX)?,
        Algorithm::Auto | Algorithm::Sliced | Algorithm::Linear => {
            return lookahead::solve(context, task, &system, forced, goal);
        }
    };
    Ok((solution, Origin::of(forced)))
}

/// One variable, straight from the coefficients of F, if they are dense enough.
fn solve_from_coefficients<W: Word>(
    context: &Context,
    task: Task,
    goal: Goal,
) -> Result<Option<Solution<W>>> {
    let (order, units) = (task.order, Monomials::units(1, task.rows())?);
    let (sequence, shifts) =
        order.slice(&units, 0, task.problem.estimate()?.min(f64::from(i32::MAX)) as usize)?;
    let Some(problem) = Approximation::from_coefficients(&context.part(0.0, 0.05), task, &sequence)? else {
        return Ok(None);
    };
    let popov = problem.solve(&context.part(0.05, 1.0), &shifts, &|_| goal != Goal::Staircase)?;
    let slices = Slices {
        order,
        variable: 0,
        rows: MonomialSet::of(units.select(sequence.iter().copied())?)?,
        shifts: &shifts,
    };
    slices.solution(context, popov, goal).map(Some)
}
