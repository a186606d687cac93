//! Leading monomials and standard monomials.

use crate::poly::{MonomialSet, Monomials, Order, Ring, position};
use crate::runtime::Result;
use std::sync::Arc;

/// The monomials outside the leading module of a basis, and the leading monomials. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Staircase(pub(crate) Arc<Parts>);

#[derive(Debug, PartialEq)]
pub struct Parts {
    pub order: Order,
    pub standard: Monomials,
    pub leading: Monomials,
}

fn split(monomial: &[u32]) -> (&[u32], usize) {
    (&monomial[..monomial.len() - 1], position(monomial))
}

impl Staircase {
    /// Both lists increase.
    pub(crate) fn new(order: Order, standard: Monomials, leading: Monomials) -> Self {
        Self(Arc::new(Parts { order, standard, leading }))
    }

    /// From the increasing standard monomials alone.
    pub(crate) fn of_standard(order: Order, standard: Monomials) -> Result<Self> {
        let standard = MonomialSet::of(standard)?;
        let leading = standard.corners(order.rank, None)?.sorted(&order)?;
        Ok(Self::new(order, standard.list, leading))
    }

    /// The same monomials in another characteristic.
    pub(crate) fn with_prime(&self, prime: u64) -> Result<Self> {
        Ok(Self::new(self.0.order.with_prime(prime), self.0.standard.copy()?, self.0.leading.copy()?))
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.0.order.ring
    }

    /// The length of the vectors: the number of rows of F.
    pub fn rank(&self) -> usize {
        self.0.order.rank
    }

    /// The dimension of the quotient: the number of standard monomials.
    pub fn dimension(&self) -> usize {
        self.0.standard.len()
    }

    /// The standard monomials, increasing, as exponents and position.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = (&[u32], usize)> {
        self.0.standard.iter().map(split)
    }

    /// The leading monomials of the basis, increasing, as exponents and position.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = (&[u32], usize)> {
        self.0.leading.iter().map(split)
    }
}
