//! `pade`: the paper's Algorithm 4, for conditions modulo powers of the variables.

use super::Goal;
use super::base_case::{Frontier, base_case};
use super::choice::divide_block;
use super::solution::Solution;
use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::poly::{Monomials, Rows};
use crate::problem::{Action, System};
use crate::runtime::{Collect, Result, ensure, error};

/// Fails as unsupported if the conditions are no boxes, or if the basis passes `most_elements`.
pub fn solve<W: Word>(
    context: &Context,
    system: &System<W>,
    goal: Goal,
    most_elements: usize,
) -> Result<Solution<W>> {
    let (extents, residual) = common_box(system)?;
    let mut frontier = Frontier { most_elements, ..Frontier::new(system.order, system.residual.rows())? };
    let basis = pade(context, &mut frontier, &extents, residual)?;
    Solution::from_rows(context, &frontier, basis, goal)
}

/// The matrix that takes the present basis to one whose `residual` is zero in the box. `extents`
/// holds the power of each variable and then the number of columns, which is split last.
fn pade<W: Word>(
    context: &Context,
    frontier: &mut Frontier,
    extents: &[u32],
    residual: Rows<W>,
) -> Result<Rows<W>> {
    let (variables, volume) =
        (extents.len() - 1, extents.iter().map(|&extent| extent as usize).product::<usize>());
    if volume <= divide_block(context, residual.table.rows()) {
        return leaf(context, frontier, extents, &residual);
    }
    let split = extents[..variables].iter().rposition(|&extent| extent > 1).unwrap_or(variables);
    let (half, mut part) = (extents[split] / 2, extents.to_vec());

    part[split] = half;
    let first = pade(&context.part(0.0, 0.3), frontier, &part, residual.truncated(Some(&part))?)?;
    let mut updated = first.times(context, &residual, Some(extents))?;
    (0..updated.support.len()).for_each(|s| updated.support.get_mut(s)[split] -= half);
    part[split] = extents[split] - half;
    let second = pade(&context.part(0.4, 0.8), frontier, &part, updated)?;

    let kept: Vec<u32> = extents[..variables].iter().map(|extent| extent + 1).collect();
    second.times(context, &first, Some(&kept))
}

/// The base case on a box, with its conditions in the paper's term-over-position order.
fn leaf<W: Word>(
    context: &Context,
    frontier: &mut Frontier,
    extents: &[u32],
    residual: &Rows<W>,
) -> Result<Rows<W>> {
    let index = |monomial: &[u32]| {
        monomial.iter().zip(extents).fold(0, |sum, (&e, &extent)| sum * extent as usize + e as usize)
    };
    let places = residual.support.iter().map(index).buffer()?;
    let mut values =
        Mat::zeros(residual.table.rows(), extents.iter().map(|&extent| extent as usize).product())?;
    for (i, row) in values.rows_mut().enumerate() {
        places.iter().zip(residual.table.row(i)).for_each(|(&place, &value)| row[place] = value);
    }
    base_case(context, &Action::on_box(extents)?, frontier, (0, values.view()))?.into_rows(context)
}

/// One box for all columns, and F in it. A column with a smaller box is multiplied by the monomial
/// that makes up the difference.
fn common_box<W: Word>(system: &System<W>) -> Result<(Vec<u32>, Rows<W>)> {
    let unfit = |why| {
        error!(
            Unsupported,
            "`pade` needs conditions modulo powers of the variables, such as x^4, y^4, but {why}"
        )
    };
    let (conditions, coordinates) =
        system.sites.as_ref().ok_or_else(|| unfit("this problem is given by a basis or matrices"))?;
    let mut extents: Vec<u32> =
        (0..conditions.variables).map(|variable| conditions.depth(variable).max(1)).collect();
    let mut support = Monomials::new(conditions.variables);
    for (column, site) in conditions.sites.iter().enumerate() {
        let shape = conditions.shape(site);
        if conditions.point(coordinates, site).iter().any(|&x| x != 0) {
            return Err(unfit("this problem has a point away from the origin"));
        }
        if !shape.is_box {
            return Err(unfit("this problem has a monomial ideal that is not a box"));
        }
        for index in 0..shape.len() {
            support.push_parts(shape.exponent(index), column)?;
            let monomial = support.get_mut(support.len() - 1);
            (0..conditions.variables).for_each(|j| monomial[j] += extents[j] - shape.extents[j]);
        }
    }
    extents.push(conditions.sites.len() as u32);
    let volume: f64 = extents.iter().map(|&extent| f64::from(extent)).product();
    ensure!(
        volume <= 64.0 * conditions.count as f64 + 1e5,
        Unsupported,
        "`pade` needs boxes of similar shape in all columns"
    );
    Ok((extents, Rows { support, table: system.residual.view().to_mat()? }))
}
