//! The loop over primes.

use super::Lift;
use crate::basis::{Basis, is_in_module_exactly};
use crate::field::Context;
use crate::problem::{Problem, Task};
use crate::runtime::{Collect, ErrorKind, Result, Run, ensure, error};
use crate::solve;

/// Primes are taken downwards from here, where a solve gives the most bits a second.
const LARGEST_PRIME: u64 = 1 << 30;
/// A round adds at least this share of the primes so far, so few are solved in vain.
const ROUND_SHARE: usize = 20;

/// The reduced basis of a task over Q.
pub fn solve(run: Run, task: Task) -> Result<Basis> {
    let mut primes = (2..LARGEST_PRIME).rev().filter(|&p| primal_check::miller_rabin(p));
    let (mut lift, mut refuted) = (Lift::new(), None);
    loop {
        let count = (lift.primes() / ROUND_SHARE).max(3).next_multiple_of(run.threads);
        let mut round = primes.by_ref().take(count).map(|prime| (prime, None)).buffer()?;
        ensure!(!round.is_empty(), Limit, "the answer needs more than all the primes below 2^30");
        run.for_each(f64::INFINITY, round.iter_mut(), |(prime, image)| {
            let context = Context::new(*prime, run.part(0.0, 0.0)).for_tasks(f64::INFINITY, count);
            match solve::basis(&context, task, true) {
                Err(error) if error.kind() == ErrorKind::BadPrime => {}
                result => *image = Some(result?),
            }
            Ok(())
        })?;
        round.iter().filter_map(|entry| entry.1.as_ref()).try_for_each(|image| lift.add(image).map(drop))?;
        // The size of the answer is not known beforehand. Generic ones need a few primes for each condition.
        let expected = 4 * lift.model.as_ref().map_or(0, Basis::dimension) + 8;
        run.advance(0.9 * (1.0 - (-2.0 * lift.primes() as f64 / expected as f64).exp()))?;
        if let Some(candidate) = lift.candidate(run)?.filter(|candidate| refuted.as_ref() != Some(candidate))
        {
            if is_accepted(run, task, &candidate)? {
                return Ok(candidate);
            }
            refuted = Some(candidate);
        }
    }
}

fn is_accepted(run: Run, task: Task, candidate: &Basis) -> Result<bool> {
    Ok(!run.options.proof || is_in_module_exactly(run, task, candidate)?.is_ok())
}

/// The basis over Q from images that the caller made, or `None` if more are needed.
pub fn finish(run: Run, lift: &Lift, problem: &Problem) -> Result<Option<Basis>> {
    ensure!(problem.ring().prime() == 0, Unsupported, "a lift finishes a problem over Q");
    let (Some(model), task) = (&lift.model, Task::new(problem)) else { return Ok(None) };
    let prime = model.ring().prime();
    ensure!(
        problem.order.with_prime(prime) == *model.order(),
        RingMismatch,
        "the images have other variables or another order than the problem"
    );
    let Some(candidate) = lift.candidate(run)? else { return Ok(None) };
    // The proof rests on a modular rank, which cannot be taken on trust.
    if run.options.proof && solve::basis(&Context::new(prime, run), task, true)? != *model {
        return Err(error!(WrongBasis, "the image modulo {prime} is not an image of this problem"));
    }
    Ok(is_accepted(run, task, &candidate)?.then_some(candidate))
}
