//! A basis: its staircase and a table of coefficients. Terms are made only on export.

use super::{Staircase, Table};
use crate::field::Word;
use crate::poly::{Monomials, Order, Ring, Tails};
use crate::runtime::Algorithm;
use std::sync::Arc;

/// A minimal Gröbner basis of monic elements, by increasing leading monomial. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Basis {
    staircase: Staircase,
    /// The increasing monomials of the tails, if they are not the staircase.
    pub(crate) support: Option<Arc<Monomials>>,
    pub(crate) table: Arc<Table>,
    pub(crate) origin: Origin,
}

/// How a basis was computed.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub algorithm: Algorithm,
    pub variable: Option<usize>,
}

impl Origin {
    pub fn of(algorithm: Algorithm) -> Self {
        Self { algorithm, variable: None }
    }

    pub fn along(self, variable: usize) -> Self {
        Self { variable: (self.algorithm == Algorithm::Sliced).then_some(variable), ..self }
    }
}

impl Basis {
    pub(crate) fn new(
        staircase: Staircase,
        support: Option<Monomials>,
        table: Table,
        origin: Origin,
    ) -> Self {
        Self { staircase, support: support.map(Arc::new), table: Arc::new(table), origin }
    }

    /// The staircase and the leading monomials.
    pub fn staircase(&self) -> &Staircase {
        &self.staircase
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        self.staircase.ring()
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.staircase.0.leading.len()
    }

    /// Whether there are no elements, which happens only when F has no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The dimension of the quotient.
    pub fn dimension(&self) -> usize {
        self.staircase.dimension()
    }

    /// Whether the tails were reduced. They are unless the options said otherwise.
    pub fn is_reduced(&self) -> bool {
        self.support.is_none()
    }

    /// The algorithm that computed the basis; over Q, its modular images.
    pub fn algorithm(&self) -> Algorithm {
        self.origin.algorithm
    }

    /// The variable that `sliced` kept, if it ran.
    pub fn sliced_variable(&self) -> Option<usize> {
        self.origin.variable
    }

    pub(crate) fn order(&self) -> &Order {
        &self.staircase.0.order
    }

    pub(crate) fn support(&self) -> &Monomials {
        self.support.as_deref().unwrap_or(&self.staircase.0.standard)
    }

    /// For a basis modulo a prime whose words are `W`.
    pub(crate) fn tails<W: Word>(&self) -> Tails<'_, W> {
        let table = match &*self.table {
            Table::Narrow(table) => table.view().cast(),
            Table::Wide(table) => table.view().cast(),
            Table::Rational(_) => unreachable!("the basis is modular"),
        };
        let parts = &self.staircase.0;
        Tails {
            order: &parts.order,
            staircase: &parts.standard,
            leading: &parts.leading,
            support: self.support(),
            table,
        }
    }
}

impl PartialEq for Basis {
    /// Whether the elements are stored alike, whichever algorithm found them.
    fn eq(&self, other: &Self) -> bool {
        self.staircase == other.staircase && self.support == other.support && self.table == other.table
    }
}
