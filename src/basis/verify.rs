//! Verification, by evaluation and one rank. No solver takes part.
//!
//! If every element solves the problem, their staircase spans the true quotient. If its residuals
//! are independent too, it is the true staircase, so the elements generate the module.

use super::{Basis, Table};
use crate::dense::{Echelon, Mat};
use crate::field::{Context, Word, with_word};
use crate::poly::{Fraction, Rows, add_product, common_denominator};
use crate::problem::{Exact, Problem, System, Task};
use crate::runtime::{Buffer, Collect, ErrorKind, Result, Run, claim_for_integers, ensure, error};
use num_bigint::{BigInt, Sign};
use num_traits::Zero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Over Q, the rank is taken modulo this many good primes before it is believed to fall short.
const RANK_PRIMES: usize = 8;

pub fn verify(run: Run, problem: &Problem, basis: &Basis) -> Result<()> {
    problem.ring().require_same(basis.ring(), "the basis")?;
    ensure!(
        *basis.order() == problem.order,
        WrongBasis,
        "the basis is for vectors of another length, or for another order on them"
    );
    let (task, prime) = (Task::new(problem), problem.ring().prime());
    let stranger =
        |element: usize| error!(WrongBasis, "element {} does not meet the conditions", element + 1);
    let generates = if prime == 0 {
        if let Err(element) = is_in_module_exactly(run, task, basis)? {
            return Err(stranger(element));
        }
        let primes =
            (0..1u64 << 61).rev().filter(|&p| primal_check::miller_rabin(p)).map(|p| Context::new(p, run));
        let ranks =
            primes.map(|context| has_full_rank(&context, &System::<u64>::new(&context, task)?, basis));
        let mut ranks = ranks
            .filter(|rank| !rank.as_ref().is_err_and(|error| error.kind() == ErrorKind::BadPrime))
            .take(RANK_PRIMES);
        ranks.find(|rank| *rank != Ok(false)).unwrap_or(Ok(false))?
    } else {
        with_word!(prime, W => {
            let (context, tails) = (Context::new(prime, run), basis.tails::<W>());
            let (system, rows) = (System::<W>::new(&context, task)?, Rows::monic(tails.leading, tails.support, tails.table)?);
            let values = system.action.evaluate(&context, (&rows.support, rows.table.view()), system.residual.view(), 0)?;
            if let Some(element) = (0..values.rows()).find(|&i| values.row(i).iter().any(|&value| value != 0)) {
                return Err(stranger(element));
            }
            has_full_rank(&context, &system, basis)?
        })
    };
    ensure!(generates, WrongBasis, "the elements do not generate the module: their staircase is too large");
    Ok(())
}

fn has_full_rank<W: Word>(context: &Context, system: &System<W>, basis: &Basis) -> Result<bool> {
    let (standard, conditions) = (&basis.staircase().0.standard, system.conditions());
    if standard.len() > conditions || (standard.len() == conditions && is_onto(context, system)?) {
        return Ok(standard.len() == conditions);
    }
    let mut residuals = system.action.multiples(context, system.residual.view(), 0, standard)?;
    Ok(Echelon::new(conditions, standard.len())?
        .push(context, residuals.view_mut())?
        .iter()
        .all(|&independent| independent))
}

/// Whether F generates the whole quotient. At points, by Nakayama's lemma, it does if its values at
/// each point have full column rank.
fn is_onto<W: Word>(context: &Context, system: &System<W>) -> Result<bool> {
    let Some((conditions, coordinates)) = &system.sites else { return Ok(false) };
    let mut sites = conditions
        .sites
        .iter()
        .map(|site| (conditions.point(coordinates, site), conditions.range(site).start))
        .buffer()?;
    context.run.sort(&mut sites, Ord::cmp)?;
    for same in sites.chunk_by(|a, b| a.0 == b.0) {
        let rows = system.residual.rows();
        let mut values = Mat::from_fn(same.len(), rows, |site, i| system.residual.row(i)[same[site].1])?;
        if Echelon::new(rows, same.len())?.push(context, values.view_mut())?.contains(&false) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// An integer as its sign and limbs.
fn limbs(value: &BigInt) -> Result<(bool, Buffer<u64>)> {
    Ok((value.sign() == Sign::Minus, value.iter_u64_digits().buffer()?))
}

/// Whether every element of a basis over Q solves the task; if not, the first that does not.
pub fn is_in_module_exactly(run: Run, task: Task, basis: &Basis) -> Result<Result<(), usize>> {
    let Table::Rational(elements) = &*basis.table else { unreachable!("the basis is rational") };
    let (exact, residual) = Exact::of_task(run, task)?;
    let (mut monomials, dimension) = (basis.support().copy()?, basis.support().len());
    monomials.append(&basis.staircase().0.leading)?;
    // For each condition, the monomials on which it is not zero, and its values there.
    let mut conditions = (0..exact.dimension).map(|_| (Buffer::new(), Buffer::<Fraction>::new())).buffer()?;
    let mut claims = Buffer::new();
    exact.visit(&monomials, &residual, |index, image| {
        claims.push(claim_for_integers(
            image.iter().map(|term| (term.1.numer().bits() + term.1.denom().bits()) as usize / 8 + 64).sum(),
        )?)?;
        image
            .iter()
            .try_for_each(|(c, value)| conditions[*c].0.push(index).and(conditions[*c].1.push(value.clone())))
    })?;
    let cleared = |(indices, values): (Buffer<usize>, Buffer<Fraction>)| {
        run.check()?;
        Ok((indices, common_denominator(&values)?.0.iter().map(limbs).try_buffer()?))
    };
    let conditions = conditions.into_iter().map(cleared).try_buffer()?;
    let stranger = AtomicUsize::new(usize::MAX);
    run.for_each(f64::INFINITY, elements.iter().enumerate(), |(element, (numerators, denominator))| {
        let (tail, leading) = (numerators.iter().map(limbs).try_buffer()?, limbs(denominator)?);
        let mut sums = [Buffer::new(), Buffer::new()];
        for (indices, values) in conditions.iter().take_while(|_| stranger.load(Relaxed) > element) {
            sums.iter_mut().for_each(Buffer::clear);
            for (&index, value) in indices
                .iter()
                .zip(values)
                .filter(|term| *term.0 < dimension || *term.0 == dimension + element)
            {
                let coefficient = tail.get(index).unwrap_or(&leading);
                add_product(&mut sums[usize::from(coefficient.0 != value.0)], &coefficient.1, &value.1)?;
            }
            let [positive, negative] = sums
                .each_ref()
                .map(|sum| &sum[..sum.iter().rposition(|limb| !limb.is_zero()).map_or(0, |last| last + 1)]);
            if positive != negative {
                stranger.fetch_min(element, Relaxed);
            }
            run.check()?;
        }
        Ok(())
    })?;
    Ok(Some(stranger.into_inner()).filter(|&element| element != usize::MAX).map_or(Ok(()), Err))
}
