//! The coefficients of a basis, in the form that its field needs.

use crate::dense::Mat;
use crate::field::{Word, with_word};
use crate::poly::{Numbers, common_denominator};
use crate::runtime::{Buffer, Collect, Result};
use num_bigint::BigInt;
use num_traits::Zero;
use std::any::Any;

/// The tail of each element, on the support.
#[derive(Debug, PartialEq)]
pub enum Table {
    Narrow(Mat<u32>),
    Wide(Mat<u64>),
    /// Numerators and their least common denominator.
    Rational(Buffer<(Buffer<BigInt>, BigInt)>),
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

    pub fn of_numbers(numbers: &Numbers, rows: usize, cols: usize) -> Result<Self> {
        if numbers.prime == 0 {
            return (0..rows)
                .map(|i| common_denominator(&numbers.fractions[i * cols..][..cols]))
                .try_buffer()
                .map(Self::Rational);
        }
        with_word!(numbers.prime, W => Mat::from_fn(rows, cols, |i, j| W::new(numbers.words[i * cols + j])).map(Self::modular))
    }
}
