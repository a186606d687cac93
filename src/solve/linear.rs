//! `linear`: one base case for all conditions, as in Buchberger–Möller and FGLM. It needs no chain
//! of submodules, and its relations are the reduced basis.

use super::base_case::{Frontier, base_case};
use super::costs::linear_bytes;
use super::solution::Solution;
use crate::field::{Context, Word};
use crate::poly::MonomialSet;
use crate::problem::System;
use crate::runtime::{Result, require_memory};

/// `bounds` are the system's degree bounds, and `staircase` is the answer's if it is known. Both
/// only spare the elimination wrong guesses.
pub fn solve<W: Word>(
    context: &Context,
    system: &System<W>,
    bounds: &[u32],
    staircase: Option<&MonomialSet>,
) -> Result<Solution<W>> {
    require_memory(linear_bytes(size_of::<W>(), system.conditions() as f64, 0.0))?;
    let excluded = |monomial: &[u32]| match staircase {
        Some(staircase) => staircase.find(monomial).is_none(),
        None => monomial.iter().zip(bounds).any(|(exponent, bound)| exponent >= bound),
    };
    let mut frontier =
        Frontier { excluded: &excluded, ..Frontier::new(system.order, system.residual.rows())? };
    let mut tails = base_case(context, &system.action, &mut frontier, (0, system.residual.view()))?.relations;
    tails.rows_mut().for_each(|row| context.field.negate(row));
    Ok(Solution { staircase: frontier.staircase.list, leading: frontier.leading, support: None, tails })
}
