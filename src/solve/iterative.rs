//! `iterative`: the paper's Algorithm 2, a block of conditions at a time.

use super::Goal;
use super::base_case::{Frontier, base_case};
use super::choice::iterative_block;
use super::solution::Solution;
use crate::dense::{Mat, MatRef, Update, multiply};
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Rows, Tails};
use crate::problem::{Action, System};
use crate::runtime::Result;

pub fn solve<W: Word>(context: &Context, system: &System<W>, goal: Goal) -> Result<Solution<W>> {
    Ok(from_identity(context, system, goal, true)?.expect("it is patient"))
}

/// As [`solve`], but gives up if the tails swell.
pub fn attempt<W: Word>(context: &Context, system: &System<W>, goal: Goal) -> Result<Option<Solution<W>>> {
    from_identity(context, system, goal, false)
}

/// Adds the system's conditions to those that `start` meets.
pub fn extend<W: Word>(
    context: &Context,
    system: &System<W>,
    start: Tails<W>,
    goal: Goal,
) -> Result<Solution<W>> {
    system.require_chain("adding conditions")?;
    let (staircase, leading) = (MonomialSet::of(start.staircase.copy()?)?, start.leading.copy()?);
    let frontier = Frontier { staircase, leading, ..Frontier::new(system.order, 0)? };
    let basis = Rows::monic(start.leading, start.support, start.table)?;
    Ok(iterate(context, (&system.action, system.residual.view()), frontier, basis, goal, true)?
        .expect("it is patient"))
}

/// How many elements the basis for the first `conditions` has. Fails as unsupported past `most_elements`.
pub fn count_elements<W: Word>(
    context: &Context,
    system: &System<W>,
    conditions: usize,
    most_elements: usize,
) -> Result<usize> {
    let (order, residual) = (system.order, system.residual.view().col_range(0..conditions));
    let frontier = Frontier { most_elements, ..Frontier::new(order, residual.rows)? };
    let basis = Rows::identity(order.variables(), residual.rows)?;
    let found =
        iterate(&context.part(0.0, 0.0), (&system.action, residual), frontier, basis, Goal::Staircase, true)?;
    Ok(found.expect("it is patient").leading.len())
}

fn from_identity<W: Word>(
    context: &Context,
    system: &System<W>,
    goal: Goal,
    patient: bool,
) -> Result<Option<Solution<W>>> {
    system.require_chain("`iterative`")?;
    let (order, residual) = (system.order, system.residual.view());
    let (frontier, basis) =
        (Frontier::new(order, residual.rows)?, Rows::identity(order.variables(), residual.rows)?);
    iterate(context, (&system.action, residual), frontier, basis, goal, patient)
}

/// Adds the conditions on which F has the residual `of_matrix` to a minimal `basis` with this frontier.
/// If the tails swell it reduces them, or gives up if it is not `patient`.
fn iterate<W: Word>(
    context: &Context,
    (action, of_matrix): (&Action<W>, MatRef<W>),
    mut frontier: Frontier,
    mut basis: Rows<W>,
    goal: Goal,
    patient: bool,
) -> Result<Option<Solution<W>>> {
    let total = of_matrix.cols;
    let residual_of =
        |basis: &Rows<W>| action.evaluate(context, (&basis.support, basis.table.view()), of_matrix, 0);
    let (mut residual, mut done, quiet) = (residual_of(&basis)?, 0, context.part(0.0, 0.0));
    while done < total {
        // The residual ends with the conditions that are left.
        let left = residual.view().col_range(residual.cols() + done - total..residual.cols());
        let block =
            iterative_block(context, frontier.leading.len(), total.max(basis.support.len()) * size_of::<W>())
                .min(left.cols);
        let step = base_case(&quiet, action, &mut frontier, (done, left.col_range(0..block)))?;

        let (rank, count) = (step.relations.cols(), step.multiples.len());
        let factors = step.multiples.select((rank..count).chain(0..rank))?;
        residual = action.multiples(context, left, done, &factors)?;
        combine(context, &mut residual, block, &step.relations)?;
        done += block;
        if goal != Goal::Staircase {
            basis = basis.multiples(context, &factors, None)?;
            combine(context, &mut basis.table, 0, &step.relations)?;
        }

        // Unreduced tails can grow far beyond the staircase: in lex, in many variables, in tiny fields.
        let roomy = context.tuning().growth * (frontier.staircase.len() + frontier.leading.len());
        if basis.support.len() > roomy && goal != Goal::Staircase && done < total {
            basis = basis.truncated(None)?;
            if 4 * basis.support.len() > 3 * roomy && goal == Goal::Reduced {
                if !patient && basis.support.len() > 2 * roomy {
                    return Ok(None);
                }
                let reduced = Solution::from_rows(context, &frontier, basis, goal)?;
                basis = Rows::monic(&reduced.leading, &reduced.staircase, reduced.tails.view())?;
                residual = residual_of(&basis)?;
            }
        }
        context.run.advance((done as f64 / total as f64).powf(1.5))?;
    }
    Solution::from_rows(context, &frontier, basis, goal).map(Some)
}

/// Turns the multiples of a step, the dependent ones first, into the new elements or their residuals.
/// The columns before `start` are left undone.
fn combine<W: Word>(
    context: &Context,
    multiples: &mut Mat<W>,
    start: usize,
    relations: &Mat<W>,
) -> Result<()> {
    let cols = start..multiples.cols();
    let (dependent, independent) = multiples.view_mut().col_range(cols).split_rows(relations.rows());
    multiply(context, dependent, Update::Sub, relations.view(), independent.view())?;
    multiples.resize_rows(relations.rows())
}
