//! `sliced`: a problem in one variable Y, whose rows are the monomials without Y.
//!
//! The rows are a set that is closed under division, and its *rim*, the minimal monomials without Y
//! outside it. If every rim monomial comes out as a leading monomial, the staircase lies in the
//! multiples of the set by powers of Y, and the Popov basis holds the reduced Gröbner basis.

use super::Goal;
use super::outlook::Outlook;
use super::solution::Solution;
use super::univariate::{Approximation, Popov};
use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Monomials, Order, divides};
use crate::problem::System;
use crate::runtime::{Buffer, Collect, Result, error};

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

/// The rows of a univariate problem, in the sequence and with the shifts that give the order.
pub struct Slices<'a> {
    pub order: &'a Order,
    pub variable: usize,
    pub rows: MonomialSet,
    pub shifts: &'a [i64],
}

impl Slices<'_> {
    fn monomials(&self, powers: impl Iterator<Item = (usize, usize)> + Clone) -> Result<Monomials> {
        let mut monomials = self.rows.list.select(powers.clone().map(|power| power.0))?;
        powers
            .enumerate()
            .for_each(|(index, power)| monomials.get_mut(index)[self.variable] = power.1 as u32);
        Ok(monomials)
    }

    /// The rows whose pivots are minimal monomials, and those monomials, increasing.
    fn leading(&self, degrees: &[usize]) -> Result<(Buffer<usize>, Monomials)> {
        let is_minimal = |&row: &usize| {
            let mut monomial = self.rows.list.get(row).to_vec();
            (0..self.order.variables()).all(|variable| {
                monomial[variable] == 0 || {
                    monomial[variable] -= 1;
                    let divisor = self.rows.find(&monomial).expect("the rows are closed under division");
                    monomial[variable] += 1;
                    degrees[divisor] > degrees[row]
                }
            })
        };
        let mut minimal = (0..degrees.len()).filter(is_minimal).buffer()?;
        minimal.sort_unstable_by_key(|&row| (self.shifts[row] + degrees[row] as i64, row));
        let leading = self.monomials(minimal.iter().map(|&row| (row, degrees[row])))?;
        Ok((minimal, leading))
    }

    pub fn solution<W: Word>(&self, context: &Context, popov: Popov<W>, goal: Goal) -> Result<Solution<W>> {
        let degrees = Buffer::copy_of(popov.degrees())?;
        let (elements, leading) = self.leading(&degrees)?;
        // The standard monomials as (shifted degree, row, column of the Popov tails), level by level.
        let mut waiting = (0..degrees.len()).filter(|&row| degrees[row] > 0).buffer()?;
        waiting.sort_unstable_by_key(|&row| std::cmp::Reverse(self.shifts[row]));
        let starts = crate::polymat::starts_of(degrees.iter().copied())?;
        let (mut standard, mut live, mut level) =
            (Buffer::with_capacity(starts[degrees.len()])?, Buffer::<usize>::new(), 0);
        while !(live.is_empty() && waiting.is_empty()) {
            level = if live.is_empty() { self.shifts[waiting[waiting.len() - 1]] } else { level + 1 };
            let count = live.len();
            while waiting.last().is_some_and(|&row| self.shifts[row] == level) {
                live.extend(waiting.pop())?;
            }
            if live.len() > count {
                live.sort_unstable();
            }
            live.iter().try_for_each(|&row| standard.push((row, (level - self.shifts[row]) as usize)))?;
            live.retain(|&row| level + 1 - self.shifts[row] < degrees[row] as i64);
        }
        let staircase = self.monomials(standard.iter().copied())?;
        let mut tails = Mat::zeros(0, 0)?;
        if goal != Goal::Staircase {
            let columns = standard.iter().map(|&(row, degree)| starts[row] + degree).buffer()?;
            tails = popov.tails(context, &elements)?;
            let mut row_copy = Buffer::zeroed(columns.len())?;
            for row in tails.rows_mut() {
                row_copy.copy_from_slice(row);
                row.iter_mut().zip(&columns).for_each(|(out, &column)| *out = row_copy[column]);
                context.run.check()?;
            }
        }
        Ok(Solution { staircase, leading, support: None, tails })
    }
}
