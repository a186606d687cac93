//! `divide`: the paper's Algorithm 3, with blocks at the leaves.

use super::Goal;
use super::base_case::{Frontier, base_case};
use super::choice::divide_block;
use super::solution::Solution;
use crate::dense::MatRef;
use crate::field::{Context, Word};
use crate::poly::Rows;
use crate::problem::{Action, System};
use crate::runtime::Result;

pub fn solve<W: Word>(context: &Context, system: &System<W>, goal: Goal) -> Result<Solution<W>> {
    system.require_chain("`divide`")?;
    let mut frontier = Frontier::new(system.order, system.residual.rows())?;
    let basis = divide(context, &system.action, &mut frontier, 0, system.residual.view())?;
    Solution::from_rows(context, &frontier, basis, goal)
}

/// The matrix that takes the present basis, with this residual on the conditions from `start` on,
/// to a basis that meets them too.
fn divide<W: Word>(
    context: &Context,
    action: &Action<W>,
    frontier: &mut Frontier,
    start: usize,
    residual: MatRef<W>,
) -> Result<Rows<W>> {
    if residual.cols <= divide_block(context, residual.rows) {
        return base_case(context, action, frontier, (start, residual))?.into_rows(context);
    }
    let half = residual.cols / 2;
    let first = divide(&context.part(0.0, 0.3), action, frontier, start, residual.col_range(0..half))?;
    let updated = action.evaluate(context, (&first.support, first.table.view()), residual, start)?;
    let remaining = updated.view().col_range(half..residual.cols);
    let second = divide(&context.part(0.4, 0.8), action, frontier, start + half, remaining)?;
    second.times(context, &first, None)
}
