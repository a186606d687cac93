//! Every choice of algorithm, slicing variable and block size.

use super::costs::{Costs, Estimate};
use super::outlook::Outlook;
use crate::field::{Context, Word};
use crate::poly::partition_point;
use crate::problem::System;
use crate::runtime::{Algorithm, memory_left};

/// The least block of `iterative`, and the least leaf of `divide` and `pade`.
const LEAST_BLOCK: usize = 32;
/// The conditions in a univariate leaf that runs one condition at a time.
const SCALAR_LEAF: usize = 48;

/// Up to this many conditions, looking ahead costs `auto` more than it can save: narrow, and wide words.
const SMALL: [usize; 2] = [128, 64];
/// Past this many conditions `linear` and `iterative` take days, so `auto` does not fall back on them.
pub const HUGE: usize = 1 << 22;
/// On generic input, peak memory is above its estimate by up to about this factor.
const MEMORY_MARGIN: f64 = 1.5;

/// Whether `auto` takes `linear` without looking further.
pub fn is_small<W: Word>(context: &Context, system: &System<W>) -> bool {
    system.conditions() <= SMALL[usize::from(W::WIDE)] && context.run.options.block_size == 0
}

fn block_or(context: &Context, default: usize) -> usize {
    if context.run.options.block_size > 0 { context.run.options.block_size } else { default }
}

/// The conditions in the next block of `iterative`, for a basis with this many elements of about
/// `row_bytes` each. Each block copies the basis, so a long one is faster, if there is memory for it.
pub fn iterative_block(context: &Context, elements: usize, row_bytes: usize) -> usize {
    let long = (3 * elements / 2).min(256);
    let has_room = (8 * long).saturating_mul(row_bytes) < memory_left();
    block_or(
        context,
        (elements / 2).max(if has_room { long } else { 0 }).clamp(LEAST_BLOCK, 512).next_multiple_of(16),
    )
}

/// The most conditions in a leaf of `divide` or `pade`.
pub fn divide_block(context: &Context, elements: usize) -> usize {
    block_or(context, (2 * elements).max(2 * LEAST_BLOCK))
}

/// The most conditions in a leaf of a univariate problem with this many rows.
pub fn univariate_block(context: &Context, rows: usize) -> usize {
    block_or(
        context,
        if rows <= context.tuning().scalar_leaf_rows { SCALAR_LEAF } else { (5 * rows / 2).max(64) },
    )
}

/// Into how many columns to pack conditions at points, for a univariate problem with this many rows.
/// More columns make the moduli cheap, fewer make the residual update cheap.
pub fn packed_columns(rows: usize) -> usize {
    (rows / 3).max(1)
}

/// The variable along which `sliced` is cheapest, and its rows.
pub fn slicing_variable(costs: Costs, outlook: &Outlook, bounds: &[u32]) -> (usize, usize) {
    let options = outlook.rows().into_iter().enumerate().rev();
    let cost = |&(variable, rows): &(usize, usize)| costs.sliced(rows, bounds[variable]).cycles;
    options.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("a ring has a variable")
}

/// How many elements `pade` may reach before `auto` gives it up for `sliced`, which costs this much.
pub fn most_pade_elements(costs: Costs, sliced: Estimate) -> usize {
    let is_bearable = |elements| {
        costs.with_elements(elements).pade().is_some_and(|pade| pade.cycles <= 3.0 * sliced.cycles)
    };
    partition_point(1 << 20, is_bearable)
}

/// What `auto` runs: the fastest algorithm that fits the memory, or else the leanest.
///
/// `sliced` would have `rows`, along a variable with the degree `bound`. In several variables `divide`
/// never wins by much. `iterative` competes while its tails are not expected to swell, and is the
/// last resort otherwise.
pub fn algorithm<W: Word>(
    system: &System<W>,
    costs: Costs,
    (rows, bound): (usize, u32),
    given_up: &[Algorithm],
) -> (Algorithm, Estimate) {
    let has_sites = system.sites.is_some();
    let (is_tame, is_moderate) = (
        costs.is_tame(rows) && !given_up.contains(&Algorithm::Iterative),
        !has_sites || system.conditions() <= HUGE,
    );
    let iterative =
        if is_tame { costs.iterative() } else { Estimate { cycles: f64::MAX, ..costs.iterative() } };
    let options = [
        is_moderate.then(|| (Algorithm::Linear, costs.linear())),
        has_sites.then(|| (Algorithm::Sliced, costs.sliced(rows, bound))),
        (is_moderate && system.action.is_triangular()).then_some((Algorithm::Iterative, iterative)),
        costs.pade().filter(|_| !given_up.contains(&Algorithm::Pade)).map(|pade| (Algorithm::Pade, pade)),
    ];
    let left = memory_left() as f64;
    let rank = |Estimate { cycles, bytes }| match bytes {
        _ if MEMORY_MARGIN * bytes <= left && cycles < f64::MAX => (0, cycles),
        _ if bytes <= left => (1, cycles),
        _ => (2, bytes),
    };
    let best = options
        .into_iter()
        .flatten()
        .min_by(|a, b| rank(a.1).partial_cmp(&rank(b.1)).expect("estimates are numbers"));
    best.expect("`sliced` or `linear` is there")
}
