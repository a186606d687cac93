//! A queue that yields the smallest monomial first.

use super::monomials::Ranked;
use super::{Monomials, Order};
use crate::runtime::{Buffer, Result};

/// Monomials are numbered as they arrive.
pub struct MonomialHeap<'a> {
    order: &'a Order,
    pub all: Monomials,
    waiting: Buffer<Ranked>,
}

impl<'a> MonomialHeap<'a> {
    pub fn new(order: &'a Order, all: Monomials) -> Result<Self> {
        Ok(Self { order, waiting: all.ranked(order)?, all })
    }

    /// The numbers of the monomials in the queue, in no particular order.
    pub fn waiting(&self) -> impl ExactSizeIterator<Item = usize> {
        self.waiting.iter().map(|entry| entry.index)
    }

    #[inline]
    fn is_less(&self, a: &Ranked, b: &Ranked) -> bool {
        a.compare(b, self.order, &self.all).is_lt()
    }

    /// Puts `entry` in the gap `at`, or as far above it as it belongs.
    fn lift(&mut self, entry: Ranked, mut at: usize) {
        while at > 0 && self.is_less(&entry, &self.waiting[(at - 1) / 2]) {
            self.waiting[at] = self.waiting[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.waiting[at] = entry;
    }

    pub fn push(&mut self, monomial: &[u32]) -> Result<()> {
        self.all.push(monomial)?;
        let entry = Ranked::new(self.order, &self.all, self.all.len() - 1);
        self.waiting.push(entry)?;
        self.lift(entry, self.waiting.len() - 1);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.waiting.pop()?;
        let Some(&smallest) = self.waiting.first() else { return Some(last.index) };
        // The last entry is probably large: sink the gap to the bottom, then lift the entry from there.
        let mut at = 0;
        while let Some(left) = self.waiting.get(2 * at + 1) {
            let goes_right = self.waiting.get(2 * at + 2).is_some_and(|right| self.is_less(right, left));
            let child = 2 * at + 1 + usize::from(goes_right);
            self.waiting[at] = self.waiting[child];
            at = child;
        }
        self.lift(last, at);
        Some(smallest.index)
    }
}
