//! A guess at the staircase, from which costs are estimated and `sliced` starts.

use super::linear;
use crate::field::{Context, Word};
use crate::poly::{MonomialHeap, MonomialSet, Monomials, Order, divides, position};
use crate::problem::System;
use crate::runtime::Result;

pub struct Outlook {
    /// The guessed staircase, increasing, and then a few monomials in reserve.
    pub monomials: Monomials,
    pub dimension: usize,
    /// About the leading monomials that go with it.
    pub corners: Monomials,
    /// How many of those are powers of a variable at its degree bound.
    pub powers: usize,
    /// Whether it avoids monomials that are known or suspected to lead.
    pub is_thin: bool,
}

/// A sample takes one point in this many, within [`SAMPLE_SIZES`].
const SAMPLE_SHARE: usize = 12;
const SAMPLE_SIZES: [usize; 2] = [16, 128];

/// The leading monomials that a sample of the points has far too early to be generic. They betray a
/// curve or a surface, and are probably leading monomials of the whole problem.
pub fn suspected_leading<W: Word>(
    context: &Context,
    system: &System<W>,
    bounds: &[u32],
) -> Result<Monomials> {
    let (order, [least, most]) = (system.order, SAMPLE_SIZES);
    let size = (system.conditions() / SAMPLE_SHARE).clamp(least, most).min(system.conditions() / 4);
    let sample =
        if order.is_graded() && order.variables() > 1 { system.sample(context, size)? } else { None };
    let Some(sample) = sample else { return Ok(Monomials::new(order.variables())) };
    let found = linear::solve(&context.part(0.0, 0.0), &sample, bounds, None)?;
    let early = |&index: &usize| {
        3 * found.staircase.count_below(order, found.leading.get(index)) < 2 * found.staircase.len()
    };
    found.leading.select((0..found.leading.len()).filter(early))
}

impl Outlook {
    /// From the true staircase of a module of this rank.
    pub fn exact(staircase: &MonomialSet, rank: usize) -> Result<Self> {
        Ok(Self {
            monomials: staircase.list.copy()?,
            dimension: staircase.len(),
            corners: staircase.corners(rank, None)?,
            powers: 0,
            is_thin: false,
        })
    }

    /// The generic staircase for F with this many rows: the smallest monomials, one for each
    /// condition, within the degree `bounds` and outside the module of the `known` leading monomials.
    pub fn generic(
        context: &Context,
        order: &Order,
        (rows, conditions): (usize, usize),
        bounds: &[u32],
        known: &Monomials,
    ) -> Result<Self> {
        let variables = order.variables();
        let mut heap = MonomialHeap::new(order, Monomials::units(variables, rows)?)?;
        let (mut monomials, mut corners) = (Monomials::new(variables), known.copy()?);
        let (mut monomial, mut powers) = (vec![0; variables + 1], 0);
        // Small fields fall a few conditions short of generic.
        let reserve = (16.0 / (context.field.p as f64).log2()) as usize;
        while monomials.len() < conditions + reserve {
            let Some(index) = heap.pop() else { break };
            context.run.check_at(index)?;
            monomial.copy_from_slice(heap.all.get(index));
            if known.iter().any(|leading| divides(leading, &monomial)) {
                continue;
            }
            // Rows that only carry values are expected to be leading monomials.
            if position(&monomial) >= order.rank {
                corners.push(&monomial)?;
                continue;
            }
            monomials.push(&monomial)?;
            // Each monomial is reached once, by its last variable.
            let last = monomial[..variables].iter().rposition(|&e| e > 0);
            let is_pure = monomial[..last.unwrap_or(0)].iter().all(|&e| e == 0);
            for variable in last.unwrap_or(0)..variables {
                monomial[variable] += 1;
                if monomial[variable] < bounds[variable] {
                    heap.push(&monomial)?;
                } else if is_pure && last.is_none_or(|last| last == variable) {
                    corners.push(&monomial)?;
                    powers += 1;
                }
                monomial[variable] -= 1;
            }
        }
        // What is left in the heap is a corner if its quotients come before the last monomial taken.
        for waiting in heap.waiting().map(|index| heap.all.get(index)) {
            monomial.copy_from_slice(waiting);
            let is_taken = |variable: usize| {
                monomial[variable] -= 1;
                let taken =
                    monomials.iter().last().is_some_and(|last| order.compare(&monomial, last).is_le());
                monomial[variable] += 1;
                taken
            };
            if (0..variables).filter(|&variable| waiting[variable] > 0).all(is_taken) {
                corners.push(waiting)?;
            }
        }
        Ok(Self {
            dimension: monomials.len().min(conditions),
            monomials,
            corners,
            powers,
            is_thin: known.len() > 0,
        })
    }

    /// About how many rows `sliced` needs along each variable.
    pub fn rows(&self) -> Vec<usize> {
        let mut rows = vec![0; self.monomials.variables()];
        for monomial in self.monomials.iter().chain(self.corners.iter()) {
            rows.iter_mut().zip(monomial).for_each(|(rows, &exponent)| *rows += usize::from(exponent == 0));
        }
        rows
    }
}
