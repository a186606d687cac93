//! Solving, verifying and interpolating.

use super::{solve_task, start};
use crate::basis::{Basis, Staircase, verify};
use crate::field::Context;
use crate::poly::{Matrix, Numbers};
use crate::problem::{Conditions, Divisors, Problem, Submodule, Task};
use crate::rational::{self, Lift};
use crate::runtime::{Options, Result, Run, ensure};
use crate::{recipes, solve};

impl Problem {
    pub(super) fn start<R: Send>(
        &self,
        options: &Options,
        work: impl FnOnce(Run) -> Result<R> + Send,
    ) -> Result<R> {
        let conditions = if options.threads == 1 { 0.0 } else { self.estimate()? };
        start(options, self.ring().prime(), conditions, work)
    }

    /// The reduced Gröbner basis, or a minimal one if the options ask for that.
    pub fn solve(&self, options: &Options) -> Result<Basis> {
        self.start(options, |run| solve_task(run, Task::new(self), options.reduced))
    }

    /// The staircase and the leading monomials, for less than the basis costs. For simple points in
    /// lex it takes no field arithmetic. Otherwise, over Q, it needs the basis for its proof.
    pub fn solve_staircase(&self, options: &Options) -> Result<Staircase> {
        self.start(options, |run| match (solve::staircase_of_points(run, self)?, self.ring().prime()) {
            (Some(standard), _) => Staircase::of_standard(self.order.clone(), standard),
            (None, 0) => Ok(rational::solve(run, Task::new(self))?.staircase().clone()),
            (None, prime) => solve::staircase(&Context::new(prime, run), Task::new(self)),
        })
    }

    /// Checks, without the solvers, that the elements meet the conditions and generate all that do.
    /// Fails with [`WrongBasis`](crate::ErrorKind::WrongBasis) and the reason if not.
    pub fn verify(&self, basis: &Basis, options: &Options) -> Result<()> {
        self.start(options, |run| verify(run, self, basis))
    }

    /// Checks that the rows of `elements`, in any sequence, are the reduced basis.
    pub fn verify_matrix(&self, elements: &Matrix, options: &Options) -> Result<()> {
        self.ring().require_same(elements.ring(), "the elements")?;
        let ((count, cols), rank) = (elements.shape(), self.order.rank);
        ensure!(
            cols == rank || count == 0,
            InvalidArgument,
            "the elements have {cols} entries, and F has {rank} rows"
        );
        self.start(options, |run| verify(run, self, &Basis::of_matrix(run, elements, &self.order)?))
    }

    /// The number of conditions, which is the length of a list of values.
    ///
    /// They are numbered by column, then by point as added, then by increasing exponent in lex. For
    /// a basis they are the increasing standard monomials; for matrices, the coordinates.
    pub fn condition_count(&self) -> Result<usize> {
        Run::on_this_thread(&Options::new(), |run| match &self.submodule {
            Submodule::Sites(sites) => Ok(Conditions::new(run, self, sites, |_| true)?.count),
            Submodule::Basis { elements, order } => Ok(Divisors::new(elements, order)?.staircase(run)?.len()),
            Submodule::Matrices { dimension, .. } => Ok(*dimension),
        })
    }

    /// For each of `count` lists of values, the row p on the staircase such that p·F takes them on
    /// the [conditions](Self::condition_count). At a fat point they are Hasse derivatives.
    pub fn interpolate(&self, count: usize, values: &Numbers, options: &Options) -> Result<Matrix> {
        self.start(options, |run| {
            recipes::interpolate(&|task| solve_task(run, task, true), self, count, values)
        })
    }

    /// For each condition, the row on the staircase that is 1 on it and 0 on all others.
    pub fn separators(&self, options: &Options) -> Result<Matrix> {
        let conditions = self.condition_count()?;
        self.start(options, |run| recipes::separators(&|task| solve_task(run, task, true), self, conditions))
    }
}

impl Lift {
    /// The basis of `problem` over Q, proved unless the options say otherwise, or `None` if more
    /// images are needed.
    pub fn finish(&self, problem: &Problem, options: &Options) -> Result<Option<Basis>> {
        problem.start(options, |run| rational::finish(run, self, problem))
    }
}
