//! A basis: its staircase and a table of coefficients. Terms are made only on export.

use super::Staircase;
use crate::dense::Mat;
use crate::field::{Word, with_word};
use crate::poly::{
    Arithmetic, Fraction, Matrix, MatrixBuilder, MonomialSet, Monomials, Numbers, Order, Rationals, Ring,
    Tails,
};
use crate::poly::{common_denominator, lowest_terms, with_arithmetic};
use crate::problem::Divisors;
use crate::runtime::{
    Algorithm, Buffer, Collect, Result, Run, checked_size, claim_for_integers, ensure, error,
};
use num_bigint::BigInt;
use num_traits::Zero;
use std::any::Any;
use std::ops::Range;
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

/// The tail of each element, on the support.
#[derive(Debug, PartialEq)]
pub enum Table {
    Narrow(Mat<u32>),
    Wide(Mat<u64>),
    /// Numerators and their least common denominator.
    Rational(Buffer<(Buffer<BigInt>, BigInt)>),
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

impl Table {
    pub fn modular<W: Word>(table: Mat<W>) -> Self {
        match (Box::new(table) as Box<dyn Any>).downcast() {
            Ok(narrow) => Self::Narrow(*narrow),
            Err(wide) => Self::Wide(*wide.downcast().expect("there are two kinds of word")),
        }
    }

    /// An entry of a modular table.
    #[inline]
    pub fn word(&self, element: usize, column: usize) -> u64 {
        match self {
            Self::Narrow(table) => table.row(element)[column].into(),
            Self::Wide(table) => table.row(element)[column],
            Self::Rational(_) => unreachable!("the table is modular"),
        }
    }

    pub fn is_zero(&self, element: usize, column: usize) -> bool {
        if let Self::Rational(rows) = self {
            rows[element].0[column].is_zero()
        } else {
            self.word(element, column) == 0
        }
    }

    fn of_numbers(numbers: &Numbers, rows: usize, cols: usize) -> Result<Self> {
        if numbers.prime == 0 {
            return (0..rows)
                .map(|i| common_denominator(&numbers.fractions[i * cols..][..cols]))
                .try_buffer()
                .map(Self::Rational);
        }
        with_word!(numbers.prime, W => Mat::from_fn(rows, cols, |i, j| W::new(numbers.words[i * cols + j])).map(Self::modular))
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

    /// The rows of `elements` as a basis, if they have the form of a reduced one. Whether they are a
    /// Gröbner basis is not checked.
    pub(crate) fn of_matrix(run: Run, elements: &Matrix, order: &Order) -> Result<Self> {
        let divisors = Divisors::new(elements, order)?;
        if let Some(row) =
            (0..elements.shape().0).find(|&row| divisors.sources.iter().all(|source| source.0 != row))
        {
            return Err(error!(
                WrongBasis,
                "not reduced: element {} is zero, or another's leading monomial divides its own",
                row + 1
            ));
        }
        divisors.estimate().map_err(|_| {
            error!(WrongBasis, "the elements do not generate the module: their staircase is infinite")
        })?;
        let standard = MonomialSet::of(divisors.staircase(run)?)?;
        let (count, dimension) = (divisors.leading.len(), standard.len());
        let numbers = with_arithmetic!(order.ring.prime(), |field| {
            let (scalars, mut dense) = (
                field.scalars(elements.coefficients()),
                Buffer::filled(checked_size(&[count, dimension])?, field.word(0))?,
            );
            for (i, &(row, first)) in divisors.sources.iter().enumerate() {
                ensure!(
                    scalars[first] == field.word(1),
                    WrongBasis,
                    "not reduced: element {} is not monic",
                    row + 1
                );
                for (column, term) in elements.row_terms(row).filter(|term| term.1 != first) {
                    let place = standard.find(&[elements.monomial(term), &[column as u32]].concat());
                    let place = place.ok_or_else(|| {
                        error!(
                            WrongBasis,
                            "not reduced: a leading monomial divides a term of element {}",
                            row + 1
                        )
                    })?;
                    dense[i * dimension + place].clone_from(&scalars[term]);
                }
            }
            field.numbers(dense)
        });
        let staircase = Staircase::new(order.clone(), standard.list, divisors.leading);
        Ok(Self::new(
            staircase,
            None,
            Table::of_numbers(&numbers, count, dimension)?,
            Origin::of(Algorithm::Auto),
        ))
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

    /// The elements, as the rows of a matrix.
    pub fn to_matrix(&self) -> Result<Matrix> {
        self.elements(0..self.len())
    }

    /// Some of the elements, as the rows of a matrix.
    pub fn elements(&self, range: Range<usize>) -> Result<Matrix> {
        let inside = range.start <= range.end && range.end <= self.len();
        ensure!(
            inside,
            InvalidArgument,
            "the elements {range:?} are out of range: the basis has {}",
            self.len()
        );
        self.export(range, 0..self.staircase.rank())
    }

    /// The coefficients of a reduced basis: for each element, one for each standard monomial.
    pub fn coefficients(&self) -> Result<Numbers> {
        ensure!(self.is_reduced(), Unsupported, "only a reduced basis has its tails on the staircase");
        self.numbers(0..self.len())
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

    fn numbers(&self, elements: Range<usize>) -> Result<Numbers> {
        let Table::Rational(rows) = &*self.table else {
            let mut words = Buffer::with_capacity(elements.len() * self.support().len())?;
            elements
                .into_iter()
                .try_for_each(|i| words.extend((0..self.support().len()).map(|j| self.table.word(i, j))))?;
            return Ok(Numbers { words, ..Numbers::empty(self.ring().prime()) });
        };
        let bits = |(numerators, denominator): &(Buffer<BigInt>, BigInt)| {
            numerators.iter().map(|n| n.bits() + denominator.bits() + 512).sum::<u64>()
        };
        let _claim = claim_for_integers(rows[elements.clone()].iter().map(bits).sum::<u64>() as usize / 4)?;
        let fractions = rows[elements]
            .iter()
            .flat_map(|row| row.0.iter().map(|n| -> Fraction { lowest_terms(n.clone(), row.1.clone()) }));
        Ok(Rationals.numbers(fractions.buffer()?))
    }

    /// These elements, cut to these positions.
    pub(crate) fn export(&self, elements: Range<usize>, positions: Range<usize>) -> Result<Matrix> {
        let sequence = self.support().by_position()?;
        with_arithmetic!(self.ring().prime(), |field| {
            let mut builder = MatrixBuilder::new(self.ring(), field)?;
            for i in elements.clone() {
                let (leading, tail) = (self.staircase.0.leading.get(i), self.numbers(i..i + 1)?);
                builder.row(
                    (self.support(), &sequence),
                    field.scalars(&tail),
                    Some(leading),
                    positions.clone(),
                )?;
            }
            builder.finish(elements.len(), positions.len())
        })
    }
}

impl PartialEq for Basis {
    /// Whether the elements are stored alike, whichever algorithm found them.
    fn eq(&self, other: &Self) -> bool {
        self.staircase == other.staircase && self.support == other.support && self.table == other.table
    }
}
