//! Every choice of algorithm, slicing variable and block size. Costs are cycles, fitted to
//! the `auto` table of `benches/compare.py`.

use super::linear;
use super::outlook::Outlook;
use crate::dense::step_cycles;
use crate::field::{Context, Word};
use crate::problem::System;
use crate::runtime::{Algorithm, memory_left};

/// The least block of `iterative`, and the least leaf of `divide` and `pade`.
const LEAST_BLOCK: usize = 32;
/// The conditions in a univariate leaf that runs one condition at a time.
const SCALAR_LEAF: usize = 48;

/// Whether `auto` takes `linear` without looking further. Where `sliced` has many rows and products
/// are cheap, that holds for longer.
pub fn is_small<W: Word>(system: &System<W>) -> bool {
    let has_many_rows = system.order.is_graded() && system.order.variables() > 1;
    system.conditions() <= if has_many_rows && !W::WIDE { 320 } else { 150 }
}

fn block_or(context: &Context, default: usize) -> usize {
    if context.run.options.block_size > 0 { context.run.options.block_size } else { default }
}

/// The conditions in the next block of `iterative`, for a basis with this many elements.
pub fn iterative_block(context: &Context, elements: usize) -> usize {
    block_or(context, (elements / 2).clamp(LEAST_BLOCK, 512).next_multiple_of(16))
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

/// A problem as the estimates see it.
#[derive(Clone, Copy)]
pub struct Costs {
    conditions: f64,
    dimension: f64,
    elements: f64,
    /// Of a step in a matrix product.
    step: f64,
    /// Of one element in a pass over a row, relative to narrow words.
    width: f64,
    /// The transform primes that a product needs.
    primes: f64,
}

impl Costs {
    pub fn new<W: Word>(context: &Context, system: &System<W>, outlook: &Outlook) -> Self {
        Self {
            conditions: system.conditions() as f64,
            dimension: outlook.dimension as f64,
            elements: outlook.corners.len() as f64,
            step: step_cycles(&context.field),
            width: if W::WIDE { 3.6 } else { 1.0 },
            primes: ((2.0 * (context.field.p as f64).log2() + 14.0) / 29.5).ceil(),
        }
    }

    fn linear_fits<W: Word>(self) -> bool {
        linear::memory::<W>(self.conditions, self.elements) <= memory_left() as f64
    }

    fn linear<W: Word>(self) -> f64 {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        let products = 1.6 * step * dimension * conditions * (dimension / 3.0 + 0.9 * elements);
        let passes = (dimension + elements) * (12.0 * width * conditions + 1600.0);
        if self.linear_fits::<W>() { products + passes } else { f64::INFINITY }
    }

    fn iterative(self) -> f64 {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        dimension * (conditions * (13.0 * width + elements * (1.5 * step + 0.07)) + 4500.0 + 40.0 * elements)
    }

    pub fn sliced<W: Word>(self, rows: usize, bound: u32) -> f64 {
        let (Self { conditions, step, width, primes, .. }, rows) = (self, rows as f64);
        if 6.0 * rows * conditions * size_of::<W>() as f64 > memory_left() as f64 {
            return f64::MAX;
        }
        let levels = 1.0 + (conditions / (2.0 * rows)).log2().max(0.0);
        // Many conditions with one root need as many columns.
        let crowding = (conditions / f64::from(bound.max(1)) / rows).max(1.0);
        let products = rows * rows.min(self.dimension) * (3.5 * step + 0.1).min(0.8 * primes);
        conditions * (levels * crowding * (110.0 * width * rows + products) + 2500.0) + 600_000.0
    }
}

/// The variable along which `sliced` is cheapest, and its rows.
pub fn slicing_variable<W: Word>(costs: Costs, outlook: &Outlook, bounds: &[u32]) -> (usize, usize) {
    let options = (0..bounds.len()).rev().map(|variable| (variable, outlook.rows(variable)));
    let cost = |&(variable, rows): &(usize, usize)| costs.sliced::<W>(rows, bounds[variable]);
    options.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("a ring has a variable")
}

/// What `auto` runs, given the cost of `sliced`. In several variables `divide` and `pade` never win.
/// `iterative` is a candidate while its tails are not expected to swell, as they do outside degree orders.
pub fn algorithm<W: Word>(system: &System<W>, costs: Costs, sliced: f64, has_swollen: bool) -> Algorithm {
    let is_tame = system.order.is_graded() && !has_swollen;
    let iterative = if is_tame { costs.iterative() } else { f64::MAX / 2.0 };
    let options = [
        Some((Algorithm::Linear, costs.linear::<W>())),
        system.sites.is_some().then_some((Algorithm::Sliced, sliced)),
        system.action.is_triangular().then_some((Algorithm::Iterative, iterative)),
    ];
    options.into_iter().flatten().min_by(|a, b| a.1.total_cmp(&b.1)).expect("`linear` fits any problem").0
}
