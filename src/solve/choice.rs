//! Every choice of algorithm, slicing variable and block size. Costs are cycles, fitted to
//! `benches/families.rs`.

use super::linear;
use super::outlook::Outlook;
use crate::dense::step_cycles;
use crate::field::{Context, Word};
use crate::problem::System;
use crate::runtime::{Algorithm, memory_left};

/// Up to this many conditions `auto` takes `linear` without looking further.
pub const FEW_CONDITIONS: usize = 48;
/// The least block of `iterative`, and the least leaf of `divide` and `pade`.
const LEAST_BLOCK: usize = 32;
/// The conditions in a univariate leaf that runs one condition at a time.
const SCALAR_LEAF: usize = 48;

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
            width: if W::WIDE { 4.0 } else { 1.0 },
            primes: ((2.0 * (context.field.p as f64).log2() + 14.0) / 29.5).ceil(),
        }
    }

    fn linear<W: Word>(self) -> f64 {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        if linear::memory::<W>(conditions, elements) > memory_left() as f64 {
            return f64::INFINITY;
        }
        step * dimension * conditions * (dimension / 3.0 + elements)
            + (dimension + elements) * (6.0 * width * conditions + 1500.0)
    }

    fn iterative(self, graded: bool) -> f64 {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        let per_entry = step * elements * 0.9
            + 1.5 * (1.0 + width) * (1.0 + elements / (elements / 2.0).clamp(32.0, 512.0));
        // Outside degree orders the tails swell and are reduced again and again.
        (dimension * conditions * per_entry + dimension * 5000.0 + step * elements * elements * dimension)
            * if graded { 1.0 } else { 2.0 }
    }

    pub fn sliced<W: Word>(self, rows: usize, bound: u32) -> f64 {
        let Self { conditions, step, width, primes, .. } = self;
        let rows = rows as f64;
        if 6.0 * rows * conditions * size_of::<W>() as f64 > memory_left() as f64 {
            return f64::MAX;
        }
        let active = rows.min(self.dimension);
        let leaf = (2.0 * rows).max(40.0).min(conditions);
        let levels = (conditions / leaf).log2();
        let by_evaluation = 1.5 * step * rows * active + 30.0 * width * rows;
        let by_transform = primes * (0.5 * rows * active + 25.0 * rows);
        // Many conditions with one root need as many columns.
        let crowding = (conditions / f64::from(bound.max(1)) / rows).max(1.0);
        let leaves = step * leaf * (leaf / 3.0 + rows) + 25.0 * width * (rows + leaf) + 400.0;
        conditions * (levels * by_evaluation.min(by_transform) * crowding + leaves) + 30_000.0
    }
}

/// The variable along which `sliced` is cheapest, and its rows.
pub fn slicing_variable<W: Word>(costs: Costs, outlook: &Outlook, bounds: &[u32]) -> (usize, usize) {
    let options = (0..bounds.len()).rev().map(|variable| (variable, outlook.rows(variable)));
    let cost = |&(variable, rows): &(usize, usize)| costs.sliced::<W>(rows, bounds[variable]);
    options.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("a ring has a variable")
}

/// What `auto` runs, given the cost of `sliced`. In several variables `divide` and `pade` never win.
pub fn algorithm<W: Word>(system: &System<W>, costs: Costs, sliced: f64) -> Algorithm {
    let iterative =
        if system.action.is_triangular() { costs.iterative(system.order.is_graded()) } else { f64::INFINITY };
    let sliced = if system.sites.is_some() { sliced } else { f64::INFINITY };
    let options = [
        (Algorithm::Linear, costs.linear::<W>()),
        (Algorithm::Sliced, sliced),
        (Algorithm::Iterative, iterative),
    ];
    options.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are three").0
}
