//! Refuses a problem that is too large for the memory, before its conditions are spelt out.
//!
//! A line of a file can ask for a billion conditions, so this takes no time that grows with them.

use super::choice::HUGE;
use super::costs::{linear_bytes, pade_bytes, sliced_bytes};
use super::outlook::Outlook;
use crate::field::{Context, Word};
use crate::poly::Monomials;
use crate::problem::{Sites, Submodule, Task};
use crate::runtime::{Algorithm, Result, require_memory};

/// How much of the generic staircase is looked at.
const FIRST_MONOMIALS: usize = 1 << 19;

pub fn check<W: Word>(context: &Context, task: Task) -> Result<()> {
    let (conditions, word, variables) = (task.problem.estimate()?, size_of::<W>(), task.order.variables());
    // Any algorithm holds the residual and the staircase.
    require_memory(conditions * (task.rows() * word + 8 * (variables + 1)) as f64)?;
    let Submodule::Sites(sites) = &task.problem.submodule else { return Ok(()) };
    // Simple points are no more than their file, and may repeat or lie on a curve.
    if conditions <= HUGE.max(2 * sites.places.len() * task.problem.matrix.shape().1) as f64 || variables == 1
    {
        return Ok(());
    }
    let algorithm = context.run.options.algorithm;
    if algorithm == Algorithm::Linear {
        return require_memory(linear_bytes(word, conditions, 0.0));
    }
    // The staircase may be smaller than the conditions if F has more columns than rows.
    let dimension = conditions / task.problem.matrix.shape().1.div_ceil(task.rows().max(1)) as f64;
    let (slices, elements) = first_outlook(context, task, sites, dimension)?;
    let (sliced, pade) =
        (sliced_bytes(word, conditions, slices), pade_bytes(word, dimension, elements, variables));
    let is_at_origin = (0..sites.coordinates.len()).all(|index| sites.coordinates.is_zero(index));
    require_memory(match algorithm {
        Algorithm::Auto if is_at_origin => sliced.min(pade),
        Algorithm::Auto | Algorithm::Sliced => sliced,
        Algorithm::Pade => pade,
        _ => elements * conditions * word as f64,
    })
}

/// About the least rows of `sliced` and the least elements, from the start of the generic staircase.
fn first_outlook(context: &Context, task: Task, sites: &Sites, dimension: f64) -> Result<(f64, f64)> {
    let (order, variables) = (task.order, task.order.variables());
    let bound = |variable| {
        sites
            .places
            .iter()
            .map(|place| sites.ideals[place.ideal].power(variable))
            .fold(0, u32::saturating_add)
    };
    let bounds: Vec<u32> = (0..variables).map(bound).collect();
    let first = Outlook::generic(
        context,
        order,
        (task.rows(), FIRST_MONOMIALS / variables),
        &bounds,
        &Monomials::new(variables),
    )?;
    let slices = first
        .rows()
        .into_iter()
        .zip(bounds)
        .map(|(rows, bound)| (rows as f64).max(dimension / f64::from(bound)));
    Ok((slices.fold(f64::MAX, f64::min), first.corners.len() as f64))
}
