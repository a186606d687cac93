//! Lists of monomials.

use super::Order;
use crate::runtime::{Buffer, Collect, Result, checked_size};

pub fn position(monomial: &[u32]) -> usize {
    monomial[monomial.len() - 1] as usize
}

pub fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    position(divisor) == position(monomial) && divisor.iter().zip(monomial).all(|(a, b)| a <= b)
}

/// The first index below `len` that fails a test which holds on a prefix, or `len`.
pub fn partition_point(len: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if holds(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}

#[derive(Debug, PartialEq)]
pub struct Monomials {
    width: usize,
    words: Buffer<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self { width: variables + 1, words: Buffer::new() }
    }

    /// `count` copies of the monomial 1 in position 0.
    pub fn ones(variables: usize, count: usize) -> Result<Self> {
        Ok(Self { width: variables + 1, words: Buffer::zeroed(checked_size(&[count, variables + 1])?)? })
    }

    /// The unit vectors of a module of this rank.
    pub fn units(variables: usize, rank: usize) -> Result<Self> {
        let mut units = Self::ones(variables, rank)?;
        (0..rank).for_each(|i| units.get_mut(i)[variables] = i as u32);
        Ok(units)
    }

    pub fn variables(&self) -> usize {
        self.width - 1
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        &self.words[index * self.width..][..self.width]
    }

    #[inline]
    pub fn get_mut(&mut self, index: usize) -> &mut [u32] {
        &mut self.words[index * self.width..][..self.width]
    }

    /// Monomial `index` times a variable.
    pub fn multiple(&self, index: usize, variable: usize) -> Vec<u32> {
        let mut multiple = self.get(index).to_vec();
        multiple[variable] += 1;
        multiple
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.words.chunks_exact(self.width)
    }

    pub fn push(&mut self, monomial: &[u32]) -> Result<()> {
        debug_assert_eq!(monomial.len(), self.width);
        self.words.extend_from_slice(monomial)
    }

    pub fn push_parts(&mut self, exponents: &[u32], position: usize) -> Result<()> {
        self.words.extend_from_slice(exponents)?;
        self.words.push(position as u32)
    }

    pub fn append(&mut self, other: &Self) -> Result<()> {
        self.words.extend_from_slice(&other.words)
    }

    pub fn truncate(&mut self, len: usize) {
        self.words.truncate(len * self.width);
    }

    pub fn copy(&self) -> Result<Self> {
        Ok(Self { width: self.width, words: Buffer::copy_of(&self.words)? })
    }

    pub fn select(&self, indices: impl Iterator<Item = usize>) -> Result<Self> {
        let words = Buffer::with_capacity(indices.size_hint().0 * self.width)?;
        let mut selected = Self { width: self.width, words };
        indices.into_iter().try_for_each(|index| selected.push(self.get(index)))?;
        Ok(selected)
    }

    /// The indices, by increasing monomial.
    pub fn ascending(&self, order: &Order) -> Result<Buffer<usize>> {
        self.ranked(order)?.iter().map(|entry| entry.index).buffer()
    }

    /// The same, each with the [prefix](Order::prefix) of its monomial.
    pub(super) fn ranked(&self, order: &Order) -> Result<Buffer<Ranked>> {
        let mut entries = (0..self.len()).map(|index| Ranked::new(order, self, index)).buffer()?;
        entries.sort_unstable_by(|a, b| a.compare(b, order, self));
        Ok(entries)
    }

    pub fn sorted(&self, order: &Order) -> Result<Self> {
        self.select(self.ascending(order)?.iter().copied())
    }

    /// The indices of this increasing list as a vector is printed: by position, then decreasing.
    pub fn by_position(&self) -> Result<Buffer<usize>> {
        let mut indices = (0..self.len()).rev().buffer()?;
        indices.sort_unstable_by_key(|&index| (position(self.get(index)), std::cmp::Reverse(index)));
        Ok(indices)
    }

    /// How many monomials of this increasing list are smaller than `monomial`.
    pub fn count_below(&self, order: &Order, monomial: &[u32]) -> usize {
        partition_point(self.len(), |index| order.compare(self.get(index), monomial).is_lt())
    }

    /// The largest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.variables()];
        self.iter().for_each(|monomial| degrees.iter_mut().zip(monomial).for_each(|(d, &e)| *d = e.max(*d)));
        degrees
    }
}

/// A monomial of a list, ready for many comparisons.
#[derive(Clone, Copy)]
pub(super) struct Ranked {
    prefix: u128,
    pub index: usize,
}

impl Ranked {
    pub fn new(order: &Order, list: &Monomials, index: usize) -> Self {
        Self { prefix: order.prefix(list.get(index)), index }
    }

    #[inline]
    pub fn compare(&self, other: &Self, order: &Order, list: &Monomials) -> std::cmp::Ordering {
        self.prefix
            .cmp(&other.prefix)
            .then_with(|| order.compare(list.get(self.index), list.get(other.index)))
    }
}
