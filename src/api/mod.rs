//! The calls that take [`Options`]. Each starts a run, picks the field, and hands over.

mod basis;
mod problem;
mod recipes;
#[cfg(test)]
mod tests;

pub use recipes::{pade_approximant, rational_interpolant, recurrences};

use crate::basis::Basis;
use crate::field::Context;
use crate::problem::Task;
use crate::runtime::{Options, Result, Run};
use crate::{rational, solve};

/// Runs work on about this many conditions in the ring of this characteristic.
fn start<R: Send>(
    options: &Options,
    prime: u64,
    conditions: f64,
    work: impl FnOnce(Run) -> Result<R> + Send,
) -> Result<R> {
    Run::start(options, conditions * conditions * if prime == 0 { 1e4 } else { 10.0 }, work)
}

/// Over Q the basis is reduced in any case: only that one can be lifted.
fn solve_task(run: Run, task: Task, reduced: bool) -> Result<Basis> {
    match task.problem.ring().prime() {
        0 => rational::solve(run, task),
        prime => solve::basis(&Context::new(prime, run), task, reduced),
    }
}
