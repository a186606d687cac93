//! A list of monomials without repeats, with lookup by open addressing.

use super::{MOST_VARIABLES, Monomials};
use crate::runtime::{Buffer, Result, ensure};

/// The hash of a monomial is linear in its words, so that of a neighbour takes one addition.
static WEIGHTS: [u64; MOST_VARIABLES + 1] = {
    let (mut weights, mut index) = ([0; MOST_VARIABLES + 1], 0);
    while index < weights.len() {
        weights[index] = scramble(scramble((index as u64 + 1).wrapping_mul(GOLDEN))) | 1;
        index += 1;
    }
    weights
};
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

const fn scramble(word: u64) -> u64 {
    (word ^ word >> 32).wrapping_mul(GOLDEN)
}

#[inline]
fn hash(monomial: &[u32]) -> u64 {
    monomial
        .iter()
        .zip(&WEIGHTS)
        .fold(0, |sum, (&word, weight)| sum.wrapping_add(weight.wrapping_mul(word.into())))
}

pub struct MonomialSet {
    pub list: Monomials,
    /// At most half of them are used.
    slots: Buffer<Slot>,
}

/// One more than an index, or 0; and some bits of the hash, which spare most comparisons.
type Slot = [u32; 2];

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
        self.slots = Buffer::zeroed((2 * self.len() + 2).max(32).next_power_of_two())?;
        for (index, monomial) in self.list.iter().enumerate() {
            let hash = hash(monomial);
            let slot = self.slot(monomial, hash);
            self.slots[slot] = [index as u32 + 1, hash as u32];
        }
        Ok(())
    }

    /// The slot that holds the monomial, or the empty one where it belongs.
    #[inline]
    fn slot(&self, monomial: &[u32], hash: u64) -> usize {
        let mut slot = (scramble(hash) >> (64 - self.slots.len().ilog2())) as usize;
        loop {
            let [entry, bits] = self.slots[slot];
            if entry == 0 || (bits == hash as u32 && self.list.get(entry as usize - 1).iter().eq(monomial)) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn find_hashed(&self, monomial: &[u32], hash: u64) -> Option<usize> {
        if self.slots.is_empty() {
            None
        } else {
            (self.slots[self.slot(monomial, hash)][0] as usize).checked_sub(1)
        }
    }

    pub fn find(&self, monomial: &[u32]) -> Option<usize> {
        self.find_hashed(monomial, hash(monomial))
    }

    /// The index of the monomial, which is added if it is new.
    pub fn insert(&mut self, monomial: &[u32]) -> Result<usize> {
        let (len, hash) = (self.len(), hash(monomial));
        if 2 * len >= self.slots.len() {
            self.rehash()?;
        }
        let slot = self.slot(monomial, hash);
        if self.slots[slot][0] == 0 {
            self.list.push(monomial)?;
            self.slots[slot] = [len as u32 + 1, hash as u32];
        }
        Ok(self.slots[slot][0] as usize - 1)
    }

    /// Forgets the latest insertions. Undoing them in reverse leaves no gap in a chain of slots.
    pub fn truncate(&mut self, len: usize) {
        for monomial in self.list.iter().skip(len).rev() {
            let slot = self.slot(monomial, hash(monomial));
            self.slots[slot] = [0; 2];
        }
        self.list.truncate(len);
    }

    /// Whether the set holds each quotient of `monomial` by a variable. The monomial is restored.
    pub fn has_divisors(&self, monomial: &mut [u32]) -> bool {
        let hash = hash(monomial);
        (0..self.list.variables())
            .all(|variable| monomial[variable] == 0 || self.has_quotient(monomial, hash, variable))
    }

    #[inline]
    fn has_quotient(&self, monomial: &mut [u32], hash: u64, variable: usize) -> bool {
        monomial[variable] -= 1;
        let found = self.find_hashed(monomial, hash.wrapping_sub(WEIGHTS[variable])).is_some();
        monomial[variable] += 1;
        found
    }

    /// Visits the products of `monomial`, which is in the set, by those of `variables` for which the
    /// set holds all other quotients too. The monomial is restored.
    pub fn visit_supported_multiples(
        &self,
        monomial: &mut [u32],
        variables: impl Iterator<Item = usize>,
        mut visit: impl FnMut(&[u32], usize) -> Result<()>,
    ) -> Result<()> {
        // Nearly always the monomial has few variables, and the first quotient decides.
        let (own, exponents) = (hash(monomial), &monomial[..self.list.variables()]);
        let used = exponents.iter().position(|&e| e > 0).unwrap_or(0)
            ..exponents.iter().rposition(|&e| e > 0).map_or(0, |last| last + 1);
        for variable in variables {
            monomial[variable] += 1;
            let hash = own.wrapping_add(WEIGHTS[variable]);
            if used.clone().all(|other| {
                other == variable || monomial[other] == 0 || self.has_quotient(monomial, hash, other)
            }) {
                visit(monomial, variable)?;
            }
            monomial[variable] -= 1;
        }
        Ok(())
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
            let later = (last..variables).filter(|&variable| Some(variable) != skipped);
            self.visit_supported_multiples(&mut next, later, |multiple, _| {
                if self.find(multiple).is_none() { corners.push(multiple) } else { Ok(()) }
            })?;
        }
        Ok(corners)
    }
}
