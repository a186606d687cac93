//! A guess at the staircase, from which costs are estimated and `sliced` starts.

use super::linear;
use crate::field::{Context, Word};
use crate::poly::{MonomialHeap, Monomials, divides, position};
use crate::problem::System;
use crate::runtime::Result;

pub struct Outlook {
    /// The guessed staircase, increasing, and then a few monomials in reserve.
    pub monomials: Monomials,
    pub dimension: usize,
    /// About the leading monomials that go with it.
    pub corners: Monomials,
}

/// A sample takes one point in this many, up to [`LARGEST_SAMPLE`].
const SAMPLE_SHARE: usize = 8;
const LARGEST_SAMPLE: usize = 128;

/// The leading monomials that a sample of the points has far too early to be generic. They betray a
/// curve or a surface, and are probably leading monomials of the whole problem.
pub fn suspected_leading<W: Word>(context: &Context, system: &System<W>) -> Result<Monomials> {
    let (order, size) = (system.order, (system.conditions() / SAMPLE_SHARE).min(LARGEST_SAMPLE));
    let sample =
        if order.is_graded() && order.variables() > 1 { system.sample(context, size)? } else { None };
    let Some(sample) = sample else { return Ok(Monomials::new(order.variables())) };
    let found = linear::solve(&context.part(0.0, 0.0), &sample, &[], None)?;
    let early = |&index: &usize| {
        2 * found.staircase.count_below(order, found.leading.get(index)) < found.staircase.len()
    };
    found.leading.select((0..found.leading.len()).filter(early))
}

impl Outlook {
    /// The generic staircase: the smallest monomials, one for each condition, within the degree
    /// `bounds` and outside the module of the `known` leading monomials.
    pub fn generic<W: Word>(
        context: &Context,
        system: &System<W>,
        bounds: &[u32],
        known: &Monomials,
    ) -> Result<Self> {
        let (order, conditions, variables) = (system.order, system.conditions(), system.order.variables());
        let mut heap = MonomialHeap::new(order, Monomials::units(variables, system.residual.rows())?)?;
        let (mut monomials, mut corners) = (Monomials::new(variables), known.copy()?);
        let mut monomial = vec![0; variables + 1];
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
                }
                monomial[variable] -= 1;
            }
        }
        heap.waiting.iter().try_for_each(|&index| corners.push(heap.all.get(index)))?;
        Ok(Self { dimension: monomials.len().min(conditions), monomials, corners })
    }

    /// About how many rows `sliced` needs along `variable`.
    pub fn rows(&self, variable: usize) -> usize {
        self.monomials.iter().chain(self.corners.iter()).filter(|monomial| monomial[variable] == 0).count()
    }
}
