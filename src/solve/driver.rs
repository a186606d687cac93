//! From a task to its answer: builds the system and runs the chosen algorithm.

use super::base_case::Frontier;
use super::choice::{self, Costs};
use super::outlook::{Outlook, suspected_leading};
use super::sliced::{Attempt, Slices, Slicing};
use super::solution::Solution;
use super::univariate::Approximation;
use super::{Goal, divide, iterative, linear, pade, staircase_of_points};
use crate::basis::{Basis, Origin, Staircase, Table};
use crate::field::{Context, Word, with_word};
use crate::poly::{MonomialSet, Monomials, Rows};
use crate::problem::{Problem, System, Task};
use crate::runtime::{Algorithm, Result, ensure, require_memory};

/// How often a failed rim test may lead to a new guess, before the slices are simply doubled.
const FRESH_GUESSES: usize = 2;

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
        let (system, tails) = (System::<W>::new(context, task)?, start.tails::<W>());
        require_chain(&system, "adding conditions")?;
        let (staircase, leading) = (MonomialSet::of(tails.staircase.copy()?)?, tails.leading.copy()?);
        let frontier = Frontier { staircase, leading, ..Frontier::new(task.order, 0)? };
        let solution = iterative::solve(context, &system, frontier, Rows::monic(tails.leading, tails.support, tails.table)?, goal, true)?.expect("it is patient");
        Ok(into_basis(context, task, solution, Origin::of(Algorithm::Iterative)))
    })
}

fn into_basis<W: Word>(context: &Context, task: Task, solution: Solution<W>, origin: Origin) -> Basis {
    let staircase =
        Staircase::new(task.order.with_prime(context.field.p), solution.staircase, solution.leading);
    Basis::new(staircase, solution.support, Table::modular(solution.tails), origin)
}

fn require_chain<W: Word>(system: &System<W>, what: &str) -> Result<()> {
    let why = "a chain of submodules: points, `modulo`, or multiplication matrices that are all triangular";
    ensure!(system.action.is_triangular(), Unsupported, "{what} needs {why}");
    Ok(())
}

fn solve<W: Word>(context: &Context, task: Task, goal: Goal) -> Result<(Solution<W>, Origin)> {
    let forced = context.run.options.algorithm;
    // The univariate `divide` normalises as it goes, so the paper's minimal basis needs the general one.
    let is_divide = forced == Algorithm::Divide && goal != Goal::Minimal;
    let is_univariate =
        task.order.variables() == 1 && (is_divide || matches!(forced, Algorithm::Auto | Algorithm::Sliced));
    let univariate =
        Origin::of(if forced == Algorithm::Sliced { forced } else { Algorithm::Divide }).along(0);
    require_memory(least_memory::<W>(task)?)?;
    if is_univariate && let Some(solution) = solve_from_coefficients(context, task, goal)? {
        return Ok((solution, univariate));
    }
    let system = System::<W>::new(&context.part(0.0, 0.0), task)?;
    let solution = match forced {
        _ if is_univariate && system.sites.is_some() => {
            return Ok((by_estimate(context, task, &system, Algorithm::Sliced, goal)?.0, univariate));
        }
        Algorithm::Iterative => run_iterative(context, &system, goal, true)?.expect("it is patient"),
        Algorithm::Divide => {
            require_chain(&system, "`divide`").and_then(|()| divide::solve(context, &system, goal))?
        }
        Algorithm::Pade => pade::solve(context, &system, goal)?,
        Algorithm::Auto if choice::is_small(&system) && context.run.options.block_size == 0 => {
            let bounds = if system.order.is_graded() { Vec::new() } else { system.degree_bounds(context)? };
            return Ok((linear::solve(context, &system, &bounds, None)?, Origin::of(Algorithm::Linear)));
        }
        Algorithm::Auto | Algorithm::Sliced | Algorithm::Linear => {
            return by_estimate(context, task, &system, forced, goal);
        }
    };
    Ok((solution, Origin::of(forced)))
}

/// Bytes that any algorithm needs: the residual, and the staircase.
fn least_memory<W: Word>(task: Task) -> Result<f64> {
    Ok(task.problem.estimate()? * (task.rows() * size_of::<W>() + 8 * (task.order.variables() + 1)) as f64)
}

fn run_iterative<W: Word>(
    context: &Context,
    system: &System<W>,
    goal: Goal,
    patient: bool,
) -> Result<Option<Solution<W>>> {
    require_chain(system, "`iterative`")?;
    let (order, rows) = (system.order, system.residual.rows());
    iterative::solve(
        context,
        system,
        Frontier::new(order, rows)?,
        Rows::identity(order.variables(), rows)?,
        goal,
        patient,
    )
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

/// The algorithms that look ahead at the staircase. Each failed rim test improves the outlook, and
/// `auto` chooses again.
fn by_estimate<W: Word>(
    context: &Context,
    task: Task,
    system: &System<W>,
    forced: Algorithm,
    goal: Goal,
) -> Result<(Solution<W>, Origin)> {
    let (rows, bounds) = (system.residual.rows(), system.degree_bounds(context)?);
    // With distinct last coordinates the generic guess is right already.
    let is_plain = task.values.is_none()
        && task.problem.ring().prime() != 0
        && (bounds[bounds.len() - 1] as usize) < system.conditions();
    let exact = if is_plain { staircase_of_points(context.run, task.problem)? } else { None }
        .map(MonomialSet::of)
        .transpose()?;
    let run_linear =
        || Ok((linear::solve(context, system, &bounds, exact.as_ref())?, Origin::of(Algorithm::Linear)));
    if forced == Algorithm::Linear {
        return run_linear();
    }
    let guess = |known: &Monomials| Outlook::generic(context, system, &bounds, known);
    let mut outlook = match &exact {
        Some(exact) => Outlook {
            monomials: exact.list.copy()?,
            dimension: exact.len(),
            corners: exact.corners(rows, None)?,
        },
        None => guess(&suspected_leading(context, system)?)?,
    };
    let (mut slicing, mut guesses, mut has_swollen) = (None::<Slicing>, 0, false);
    loop {
        let costs = Costs::new(context, system, &outlook);
        let (variable, size) = slicing.as_ref().map_or_else(
            || choice::slicing_variable::<W>(costs, &outlook, &bounds),
            |s| (s.variable, s.rows()),
        );
        match if forced == Algorithm::Auto {
            choice::algorithm(system, costs, costs.sliced::<W>(size, bounds[variable]), has_swollen)
        } else {
            forced
        } {
            Algorithm::Linear => return run_linear(),
            // It is chosen again after it has swollen only if nothing else fits the memory.
            Algorithm::Iterative => match run_iterative(context, system, goal, has_swollen)? {
                Some(solution) => return Ok((solution, Origin::of(Algorithm::Iterative))),
                None => {
                    has_swollen = true;
                    continue;
                }
            },
            _ => {}
        }
        let mut current = slicing.take().map_or_else(|| Slicing::new(&outlook, variable, rows), Ok)?;
        require_memory(3.0 * current.rows() as f64 * (system.conditions() * size_of::<W>()) as f64)?;
        let leading = match current.attempt(context, system, goal)? {
            Attempt::Solved(solution) => {
                return Ok((solution, Origin::of(Algorithm::Sliced).along(variable)));
            }
            Attempt::TooThin(leading) => leading,
        };
        outlook = guess(&leading)?;
        guesses += 1;
        if guesses > FRESH_GUESSES || current.covers(&outlook) {
            current.enlarge(context, rows, &bounds, &leading)?;
            slicing = Some(current);
        }
    }
}
