//! `sliced`: a problem in one variable Y, whose rows are the monomials without Y.
//!
//! The rows are a set that is closed under division, and its *rim*, the minimal monomials without Y
//! outside it. If every rim monomial comes out as a leading monomial, the staircase lies in the
//! multiples of the set by powers of Y, and the Popov basis holds the reduced Gröbner basis.

use super::Goal;
use super::outlook::Outlook;
use super::slices::Slices;
use super::solution::Solution;
use super::univariate::Approximation;
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Monomials, divides};
use crate::problem::System;
use crate::runtime::{Result, error};

pub struct Slicing {
    pub variable: usize,
    inner: MonomialSet,
    pub rim: Monomials,
}

pub enum Attempt<W> {
    Solved(Solution<W>),
    /// The rim test failed. These minimal monomials were found to be leading monomials.
    TooThin(Monomials),
}

impl Slicing {
    pub fn new(outlook: &Outlook, variable: usize, rows: usize) -> Result<Self> {
        let free = (0..outlook.monomials.len()).filter(|&index| outlook.monomials.get(index)[variable] == 0);
        let inner = MonomialSet::of(outlook.monomials.select(free)?)?;
        Ok(Self { variable, rim: inner.corners(rows, Some(variable))?, inner })
    }

    pub fn rows(&self) -> usize {
        self.inner.len() + self.rim.len()
    }

    /// Whether the guessed staircase lies in the slices.
    pub fn covers(&self, outlook: &Outlook) -> bool {
        let mut guessed = outlook.monomials.iter().take(outlook.dimension);
        guessed.all(|monomial| monomial[self.variable] > 0 || self.inner.find(monomial).is_some())
    }

    /// Drops the multiples of `leading`, and doubles what is left, a rim at a time.
    pub fn enlarge(
        &mut self,
        context: &Context,
        rows: usize,
        bounds: &[u32],
        leading: &Monomials,
    ) -> Result<()> {
        let is_open = |monomial: &[u32]| !leading.iter().any(|known| divides(known, monomial));
        let open = (0..self.inner.len()).filter(|&index| is_open(self.inner.list.get(index)));
        self.inner = MonomialSet::of(self.inner.list.select(open)?)?;
        let target = 2 * self.inner.len() + 1;
        for layer in 0.. {
            let size = self.inner.len();
            // The first layer holds the monomials that failed the test, and is taken whole.
            for monomial in self.rim.iter().filter(|monomial| {
                monomial.iter().zip(bounds).all(|(e, bound)| e < bound) && is_open(monomial)
            }) {
                if layer == 0 || self.inner.len() < target {
                    self.inner.insert(monomial)?;
                }
            }
            self.rim = self.inner.corners(rows, Some(self.variable))?;
            context.run.check()?;
            if self.inner.len() == size || self.inner.len() >= target {
                break;
            }
        }
        Ok(())
    }

    pub fn attempt<W: Word>(&self, context: &Context, system: &System<W>, goal: Goal) -> Result<Attempt<W>> {
        let (conditions, coordinates) = system.sites.as_ref().ok_or_else(|| {
            error!(Unsupported, "`sliced` needs conditions at points; a basis or matrices need `linear`")
        })?;
        let mut all = self.inner.list.copy()?;
        all.append(&self.rim)?;
        let (sequence, shifts) = system.order.slice(&all, self.variable, conditions.count)?;
        let rows = all.select(sequence.iter().copied())?;
        let values = system.action.multiples(context, system.residual.view(), 0, &rows)?;
        let problem = Approximation::from_values(
            &context.part(0.0, 0.1),
            values,
            conditions.chains(coordinates, self.variable)?,
        )?;
        let passes = |degrees: &[usize]| {
            sequence.iter().zip(degrees).all(|(&row, &degree)| row < self.inner.len() || degree == 0)
        };
        let popov = problem
            .solve(&context.part(0.1, 1.0), &shifts, &|degrees| goal != Goal::Staircase && passes(degrees))?;
        let slices = Slices {
            order: system.order,
            variable: self.variable,
            rows: MonomialSet::of(rows)?,
            shifts: &shifts,
        };
        if passes(popov.degrees()) {
            slices.solution(context, popov, goal).map(Attempt::Solved)
        } else {
            Ok(Attempt::TooThin(slices.leading(popov.degrees())?.1))
        }
    }
}
