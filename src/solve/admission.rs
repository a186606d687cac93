//! Refuses a problem that is too large for the memory, before much time or memory is spent on it.

use super::choice::HUGE;
use super::costs::{least_sliced_bytes, linear_bytes, pade_bytes, sliced_bytes};
use super::iterative;
use super::outlook::Outlook;
use crate::field::{Context, Word};
use crate::poly::Monomials;
use crate::problem::{Sites, Submodule, System, Task};
use crate::runtime::{Algorithm, Buffer, Collect, ErrorKind, Result, memory_left, require_memory};

/// How many exponents of the generic staircase [`check`] looks at.
const FIRST_EXPONENTS: usize = 1 << 19;
/// The conditions on which [`confirm`] tries whether the basis grows.
const TRIAL_CONDITIONS: usize = 4096;
/// A basis that gains this many elements on them does.
const TRIAL_ELEMENTS: usize = 128;

/// Whether the `estimate` in bytes fits. It is for generic F, so if it does not, the call is refused
/// only if the basis does grow with the conditions.
pub fn confirm<W: Word>(context: &Context, system: &System<W>, estimate: f64) -> Result<bool> {
    if estimate <= memory_left() as f64 {
        return Ok(true);
    }
    if system.conditions() >= TRIAL_CONDITIONS && system.action.is_triangular() {
        let most = system.residual.rows() + system.order.variables() + TRIAL_ELEMENTS;
        let count = |conditions| iterative::count_elements(context, system, conditions, most);
        let grows = match count(TRIAL_CONDITIONS / 4)
            .and_then(|early| Ok(2 * count(TRIAL_CONDITIONS)? > 3 * early))
        {
            Err(error) if error.kind() == ErrorKind::Unsupported => true,
            result => result?,
        };
        if grows {
            require_memory(estimate)?;
        }
    }
    Ok(false)
}

/// The refusals that come before the conditions are spelt out. A line of a file can ask for a billion
/// of them, so this takes no time that grows with their number.
pub fn check<W: Word>(context: &Context, task: Task) -> Result<()> {
    let (listed, word, variables) = (task.problem.estimate()?, size_of::<W>(), task.order.variables());
    // Any algorithm holds the residual and the staircase.
    require_memory(listed * (task.rows() * word + 8 * (variables + 1)) as f64)?;
    let (algorithm, cols) = (context.run.options.algorithm, task.problem.matrix.shape().1);
    let Submodule::Sites(sites) = &task.problem.submodule else { return Ok(()) };
    // Simple points are no more than their file, and may lie on a curve.
    let is_huge = listed > HUGE.max(2 * sites.places.len() * cols) as f64 && variables > 1;
    if !is_huge || !matches!(algorithm, Algorithm::Auto | Algorithm::Sliced | Algorithm::Linear) {
        return Ok(());
    }
    let coordinates = sites.coordinates.residues(&context.field)?;
    let repeated = task.repeated(context, sites, &coordinates)?;
    let conditions = task.problem.estimate_at(sites, |place| !repeated[place])?;
    if algorithm == Algorithm::Linear {
        return require_memory(linear_bytes(word, conditions, 0.0));
    }
    if conditions <= HUGE as f64 {
        return Ok(());
    }
    let bounds =
        (0..variables).map(|variable| degree_bound(context, sites, &coordinates, variable)).try_buffer()?;
    let size = (task.rows(), FIRST_EXPONENTS / variables);
    let first = Outlook::generic(context, task.order, size, &bounds, &Monomials::new(variables))?;
    // With more columns than rows, the staircase may be smaller than the conditions.
    let dimension = conditions / cols.div_ceil(task.rows().max(1)) as f64;
    let slices = first
        .rows()
        .into_iter()
        .zip(bounds)
        .map(|(rows, bound)| (rows as f64).max(dimension / f64::from(bound)));
    let (slices, pade) =
        (slices.fold(f64::MAX, f64::min), pade_bytes(word, dimension, first.corners.len() as f64, variables));
    require_memory(match algorithm {
        Algorithm::Sliced => least_sliced_bytes(word, conditions, slices),
        _ if coordinates.iter().all(|&coordinate| coordinate == 0) => {
            sliced_bytes(word, conditions, slices).min(pade)
        }
        _ => sliced_bytes(word, conditions, slices),
    })
}

/// At least the degree of the least polynomial in `variable` that meets all conditions.
fn degree_bound(context: &Context, sites: &Sites, coordinates: &[u64], variable: usize) -> Result<u32> {
    let points = coordinates.chunks(coordinates.len() / sites.places.len()).zip(&sites.places);
    let mut roots: Buffer<(u64, u32)> =
        points.map(|(point, place)| (point[variable], sites.ideals[place.ideal].power(variable))).buffer()?;
    context.run.sort(&mut roots, Ord::cmp)?;
    Ok(roots.chunk_by(|a, b| a.0 == b.0).map(|same| same[same.len() - 1].1).fold(0, u32::saturating_add))
}
