//! Reads the staircase and the reduced basis off the Popov basis of a problem in one variable.

use super::Goal;
use super::solution::Solution;
use super::univariate::Popov;
use crate::dense::{Mat, in_bands};
use crate::field::{Context, Word};
use crate::poly::{MonomialSet, Monomials, Order};
use crate::runtime::{Buffer, Collect, Result};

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
    pub fn leading(&self, degrees: &[usize]) -> Result<(Buffer<usize>, Monomials)> {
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
            in_bands(
                context,
                2.0 * (tails.rows() * tails.cols()) as f64,
                tails.view_mut(),
                |context, _, band| {
                    let mut unsorted = Buffer::zeroed(columns.len())?;
                    band.into_rows().try_for_each(|row| {
                        unsorted.copy_from_slice(row);
                        row.iter_mut().zip(&columns).for_each(|(out, &column)| *out = unsorted[column]);
                        context.run.check()
                    })
                },
            )?;
        }
        Ok(Solution { staircase, leading, support: None, tails })
    }
}
