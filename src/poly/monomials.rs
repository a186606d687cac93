//! Lists, sets and queues of monomials.

use super::Order;
use crate::runtime::{Buffer, Collect, Result, checked_size, ensure};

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
        let mut indices = (0..self.len()).buffer()?;
        indices.sort_unstable_by(|&a, &b| order.compare(self.get(a), self.get(b)));
        Ok(indices)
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

/// Visits the image of each monomial under a module map, with about one multiplication for each.
///
/// `start(position)` is the image of a unit vector, `times(image, variable, exponent)` multiplies an
/// image by a power, and `visit(index, image)` receives the results in an unspecified order.
pub fn walk<T>(
    monomials: &Monomials,
    mut start: impl FnMut(usize) -> Result<T>,
    mut times: impl FnMut(&T, usize, u32) -> Result<T>,
    mut visit: impl FnMut(usize, &T) -> Result<()>,
) -> Result<()> {
    let variables = monomials.variables();
    let mut indices = (0..monomials.len()).buffer()?;
    indices.sort_unstable_by_key(|&index| (position(monomials.get(index)), monomials.get(index)));
    // The images of the previous monomial cut to its first few variables, each with how many.
    let mut stack: Buffer<(usize, T)> = Buffer::new();
    let mut previous: &[u32] = &[];
    for &index in &indices {
        let monomial = monomials.get(index);
        if previous.last() != monomial.last() {
            stack.clear();
            stack.push((0, start(position(monomial))?))?;
            previous = &[];
        }
        let shared = previous.iter().zip(&monomial[..variables]).take_while(|(a, b)| a == b).count();
        stack.truncate(stack.partition_point(|entry| entry.0 <= shared + 1));
        for variable in shared..variables {
            let (known, image) = &stack[stack.len() - 1];
            let continues = *known == variable + 1;
            let exponent = monomial[variable] - if continues { previous[variable] } else { 0 };
            if exponent > 0 {
                let image = times(image, variable, exponent)?;
                stack.truncate(stack.len() - usize::from(continues));
                stack.push((variable + 1, image))?;
            }
        }
        visit(index, &stack[stack.len() - 1].1)?;
        previous = monomial;
    }
    Ok(())
}

/// A list without repeats, with lookup by open addressing.
pub struct MonomialSet {
    pub list: Monomials,
    /// One more than an index, or 0. At most half of the slots are used.
    slots: Buffer<u32>,
}

impl MonomialSet {
    pub fn new(variables: usize) -> Self {
        Self { list: Monomials::new(variables), slots: Buffer::new() }
    }

    /// The set of a list that has no repeats.
    pub fn of(list: Monomials) -> Result<Self> {
        let mut set = Self { list, slots: Buffer::new() };
        set.rehash()?;
        Ok(set)
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    fn rehash(&mut self) -> Result<()> {
        ensure!(self.len() < 1 << 30, Limit, "more than 2^30 monomials are needed");
        self.slots = Buffer::zeroed((3 * self.len()).max(32).next_power_of_two())?;
        for index in 0..self.len() {
            let slot = self.slot(self.list.get(index));
            self.slots[slot] = index as u32 + 1;
        }
        Ok(())
    }

    /// The slot that holds the monomial, or the empty one where it belongs.
    #[inline]
    fn slot(&self, monomial: &[u32]) -> usize {
        let mix = |hash: u64, &word: &u32| {
            (hash.rotate_left(26) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut slot = (monomial.iter().fold(1, mix) >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != 0 && !self.list.get(self.slots[slot] as usize - 1).iter().eq(monomial) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    pub fn find(&self, monomial: &[u32]) -> Option<usize> {
        if self.slots.is_empty() { None } else { (self.slots[self.slot(monomial)] as usize).checked_sub(1) }
    }

    /// The index of the monomial, which is added if it is new.
    pub fn insert(&mut self, monomial: &[u32]) -> Result<usize> {
        if 2 * self.list.words.len() >= self.slots.len() * self.list.width {
            self.rehash()?;
        }
        let slot = self.slot(monomial);
        if self.slots[slot] == 0 {
            self.list.push(monomial)?;
            self.slots[slot] = self.len() as u32;
        }
        Ok(self.slots[slot] as usize - 1)
    }

    /// Forgets the latest insertions. Undoing them in reverse leaves no gap in a chain of slots.
    pub fn truncate(&mut self, len: usize) {
        for index in (len..self.len()).rev() {
            let slot = self.slot(self.list.get(index));
            self.slots[slot] = 0;
        }
        self.list.words.truncate(len * self.list.width);
    }

    /// Whether the set holds each quotient of `monomial` by a variable. The monomial is restored.
    pub fn has_divisors(&self, monomial: &mut [u32]) -> bool {
        (0..self.list.variables()).all(|variable| {
            monomial[variable] == 0 || {
                monomial[variable] -= 1;
                let found = self.find(monomial).is_some();
                monomial[variable] += 1;
                found
            }
        })
    }

    /// The minimal monomials outside this set, which is closed under division, among those of the
    /// module of this rank that do not involve `skipped`.
    pub fn corners(&self, rank: usize, skipped: Option<usize>) -> Result<Monomials> {
        let variables = self.list.variables();
        let units = Monomials::units(variables, rank)?;
        let mut corners = units.select((0..rank).filter(|&i| self.find(units.get(i)).is_none()))?;
        let mut next = vec![0; variables + 1];
        for monomial in self.list.iter() {
            next.copy_from_slice(monomial);
            // Each monomial is reached once, by its last variable.
            let last = monomial[..variables].iter().rposition(|&e| e > 0).unwrap_or(0);
            for variable in (last..variables).filter(|&variable| Some(variable) != skipped) {
                next[variable] += 1;
                if self.find(&next).is_none() && self.has_divisors(&mut next) {
                    corners.push(&next)?;
                }
                next[variable] -= 1;
            }
        }
        Ok(corners)
    }
}

/// A queue that yields the smallest monomial first. Monomials are numbered as they arrive.
pub struct MonomialHeap<'a> {
    order: &'a Order,
    pub all: Monomials,
    pub waiting: Buffer<usize>,
}

impl<'a> MonomialHeap<'a> {
    pub fn new(order: &'a Order, all: Monomials) -> Result<Self> {
        Ok(Self { order, waiting: all.ascending(order)?, all })
    }

    fn is_less(&self, a: usize, b: usize) -> bool {
        self.order.compare(self.all.get(self.waiting[a]), self.all.get(self.waiting[b])).is_lt()
    }

    fn lift(&mut self, mut at: usize) {
        while at > 0 && self.is_less(at, (at - 1) / 2) {
            self.waiting.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    pub fn push(&mut self, monomial: &[u32]) -> Result<()> {
        self.waiting.push(self.all.len())?;
        self.all.push(monomial)?;
        self.lift(self.waiting.len() - 1);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.waiting.len().checked_sub(1)?;
        self.waiting.swap(0, last);
        // The moved item is probably large: sink it to the bottom, then lift it.
        let mut at = 0;
        while 2 * at + 1 < last {
            let child = 2 * at + 1 + usize::from(2 * at + 2 < last && self.is_less(2 * at + 2, 2 * at + 1));
            self.waiting.swap(at, child);
            at = child;
        }
        self.lift(at);
        self.waiting.pop()
    }
}
