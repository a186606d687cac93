//! What a solver returns, and the step from a minimal basis to the reduced one.

use super::Goal;
use super::base_case::Frontier;
use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Monomials, NormalForms, Rows, Tails};
use crate::runtime::Result;

/// Element i is `leading[i]` plus row i of `tails` on `support`, or on the staircase if there is no
/// support. Both lists of monomials increase. For [`Goal::Staircase`] the tails are empty.
pub struct Solution<W> {
    pub staircase: Monomials,
    pub leading: Monomials,
    pub support: Option<Monomials>,
    pub tails: Mat<W>,
}

impl<W: Word> Solution<W> {
    /// From the rows of a minimal basis, whose leading monomials are the frontier's.
    pub fn from_rows(context: &Context, frontier: &Frontier, mut rows: Rows<W>, goal: Goal) -> Result<Self> {
        let (order, ascending) = (frontier.order, frontier.leading.ascending(frontier.order)?);
        let (staircase, leading) =
            (frontier.staircase.list.sorted(order)?, frontier.leading.select(ascending.iter().copied())?);
        if goal == Goal::Staircase {
            return Ok(Self { staircase, leading, support: None, tails: Mat::zeros(0, 0)? });
        }
        if !ascending.is_sorted() {
            rows.table = rows.table.view().select_rows(ascending.iter().copied())?;
        }
        let elements = MonomialSet::of(leading.copy()?)?;
        for (s, monomial) in rows.support.iter().enumerate() {
            if let Some(i) = elements.find(monomial) {
                debug_assert_eq!(rows.table.row(i)[s], W::ONE);
                rows.table.row_mut(i)[s] = W::ZERO;
            }
        }
        if goal == Goal::Minimal {
            let rows = rows.truncated(None)?;
            let columns = rows.support.ascending(order)?;
            let (support, tails) =
                (rows.support.select(columns.iter().copied())?, rows.table.view().select_cols(&columns)?);
            return Ok(Self { staircase, leading, support: Some(support), tails });
        }
        let minimal = Tails {
            order,
            staircase: &staircase,
            leading: &leading,
            support: &rows.support,
            table: rows.table.view(),
        };
        let tails = NormalForms::new(minimal)?.reduced_tails(context)?;
        Ok(Self { staircase, leading, support: None, tails })
    }
}
