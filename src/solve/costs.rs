//! What the algorithms are expected to cost.
//!
//! Cycles are a least-squares fit to the families of the `auto` table in `benches/compare.py`, good to
//! about 15%. Bytes are a little below the least limit under which those families are solved.

use super::outlook::Outlook;
use crate::dense::step_cycles;
use crate::field::{Context, Word};
use crate::problem::{Conditions, System};

/// Fewer points than this, if they are fat, are rarely in general position.
const FEW_POINTS: usize = 10;

#[derive(Clone, Copy)]
pub struct Estimate {
    pub cycles: f64,
    pub bytes: f64,
}

pub fn linear_bytes(word: usize, conditions: f64, elements: f64) -> f64 {
    (conditions + 2.0 * elements) * conditions * word as f64
}

/// Whatever F is.
pub fn least_sliced_bytes(word: usize, conditions: f64, rows: f64) -> f64 {
    3.0 * rows * conditions * word as f64
}

pub fn sliced_bytes(word: usize, conditions: f64, rows: f64) -> f64 {
    (5.0 * rows + 24.0) * conditions * word as f64
}

/// `pade` multiplies square matrices whose boxes are twice as long in each variable.
pub fn pade_bytes(word: usize, volume: f64, elements: f64, variables: usize) -> f64 {
    (0.1 * elements + 4.0) * elements * 2f64.powi(variables.min(64) as i32) * volume * word as f64
}

/// A problem as the estimates see it.
#[derive(Clone, Copy)]
pub struct Costs {
    conditions: f64,
    dimension: f64,
    elements: f64,
    /// The elements that are mere powers of a variable.
    powers: f64,
    variables: usize,
    /// How many sites there are, or 0 if all are at the origin.
    points: usize,
    /// If all sites are boxes at the origin: the volume of a box that holds them, and their number.
    boxes: Option<(f64, f64)>,
    is_graded: bool,
    /// Whether the staircase is known not to be generic, which misleads an elimination.
    is_thin: bool,
    word: usize,
    /// Of a step in a matrix product.
    step: f64,
    /// Of one element in a pass over a row, relative to narrow words.
    width: f64,
    /// The transform primes that a product needs.
    primes: f64,
}

impl Costs {
    pub fn new<W: Word>(context: &Context, system: &System<W>, outlook: &Outlook) -> Self {
        let moved = system.sites.as_ref().filter(|sites| sites.1.iter().any(|&coordinate| coordinate != 0));
        let boxes = system
            .sites
            .as_ref()
            .map(|sites| &sites.0)
            .filter(|all| moved.is_none() && all.sites.iter().all(|site| all.shape(site).is_box));
        let volume =
            |all: &Conditions| (0..all.variables).map(|variable| f64::from(all.depth(variable))).product();
        Self {
            boxes: boxes.map(|all| (volume(all), all.sites.len() as f64)),
            is_thin: outlook.is_thin,
            conditions: system.conditions() as f64,
            dimension: outlook.dimension as f64,
            elements: outlook.corners.len() as f64,
            powers: outlook.powers as f64,
            variables: system.order.variables(),
            points: moved.map_or(0, |sites| sites.0.sites.len()),
            is_graded: system.order.is_graded(),
            word: size_of::<W>(),
            step: step_cycles(&context.field),
            width: if W::WIDE { 5.0 } else { 1.0 },
            primes: ((2.0 * (context.field.p as f64).log2() + 14.0) / 29.5).ceil(),
        }
    }

    /// Whether unreduced tails stay near the staircase, which has this many slices. They do when it
    /// is about a line, and in a degree order unless it has several long arms, as for x·y = 1.
    pub fn is_tame(self, rows: usize) -> bool {
        let has_arms = self.is_thin && rows as f64 > 4.0 * self.elements;
        (self.is_graded && !has_arms) || (self.points > 0 && rows <= self.variables + 1)
    }

    pub fn linear(self) -> Estimate {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        let products = step * dimension * conditions * (0.46 * dimension + 1.5 * elements);
        let passes = (dimension + elements)
            * (14.0 * width * conditions + 1400.0)
            * if self.is_thin { 1.6 } else { 1.0 };
        Estimate { cycles: products + passes, bytes: linear_bytes(self.word, conditions, elements) }
    }

    pub fn iterative(self) -> Estimate {
        let Self { conditions, dimension, elements, step, width, .. } = self;
        // The faster kernel of tiny primes is made up for by their longer tails.
        let products = step.max(0.07) * elements * (0.84 * conditions + 2.35 * elements);
        // More elements allow longer blocks, and so fewer copies.
        let per_condition = if elements > 24.0 { 4.2 } else { 5.5 };
        let passes = width * (per_condition * conditions + 900.0 + 21.0 * elements) + 45.0 * elements;
        let monomials = if self.is_graded { 2700.0 } else { 5.0 * conditions };
        Estimate {
            cycles: dimension * (products + passes + monomials),
            bytes: (3.0 * elements + 32.0) * conditions * self.word as f64,
        }
    }

    /// `None` if the conditions are no boxes. It wins where the basis has few elements, as in lex.
    pub fn pade(self) -> Option<Estimate> {
        let (Self { elements, powers, variables, primes, .. }, (volume, columns)) = (self, self.boxes?);
        let (levels, doubling) =
            (2.3 + 0.7 * (volume * columns / 64.0).log2().max(0.0), 2f64.powi(variables.min(64) as i32));
        // In a degree order the elements spread over more of their boxes.
        let products = (elements - powers).powi(2) * if self.is_graded { 6.0 } else { 3.0 };
        let level = (270.0 + products) * doubling * primes.max(2.0) * (2.0 + columns) / 3.0;
        Some(Estimate {
            cycles: volume * columns * levels * level,
            bytes: pade_bytes(self.word, volume, elements, variables),
        })
    }

    /// The same problem, if its basis had this many elements.
    pub fn with_elements(self, elements: usize) -> Self {
        Self { elements: self.elements.max(elements as f64), ..self }
    }

    /// With this many rows, along a variable with this degree bound.
    pub fn sliced(self, slices: usize, bound: u32) -> Estimate {
        let (Self { conditions, step, width, primes, .. }, rows) = (self, slices as f64);
        // Even a single leaf is followed by the step to Popov form.
        let levels = 1.0 + (conditions / (2.0 * rows)).log2().max(0.5);
        // Many conditions with one root need as many columns.
        let crowding = (conditions / f64::from(bound.max(1)) / rows).max(1.0);
        let products = rows * rows.min(self.dimension) * (3.9 * step).min(0.8 * primes);
        // Moduli take products of their own, and lopsided shifts a second solve.
        let per_row = match self.points {
            0 => 50.0,
            _ if self.is_graded || self.is_tame(slices) => 80.0,
            _ => 128.0,
        };
        let setup = match self.points {
            0 => 700.0,
            2..FEW_POINTS => 3600.0,
            _ => 1600.0,
        };
        let level = width * (per_row * rows + 100.0) + products + 230.0;
        Estimate {
            cycles: conditions * (levels * crowding * level + setup),
            bytes: sliced_bytes(self.word, conditions, rows),
        }
    }
}
