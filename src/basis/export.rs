//! From a basis to polynomials, or to a dense list of coefficients.

use super::{Basis, Table};
use crate::field::Field;
use crate::poly::{
    Arithmetic, Fraction, Matrix, MatrixBuilder, Numbers, Rationals, lowest_terms, with_arithmetic,
};
use crate::runtime::{Buffer, Collect, Result, claim_for_integers, ensure};
use num_bigint::BigInt;
use std::ops::Range;

impl Basis {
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
        self.export(range, 0..self.staircase().rank())
    }

    /// The coefficients of a reduced basis: for each element, one for each standard monomial.
    pub fn coefficients(&self) -> Result<Numbers> {
        ensure!(self.is_reduced(), Unsupported, "only a reduced basis has its tails on the staircase");
        self.numbers(0..self.len())
    }

    /// These elements, cut to these positions.
    pub(crate) fn export(&self, elements: Range<usize>, positions: Range<usize>) -> Result<Matrix> {
        self.export_in_sequence(&self.support().by_position()?, elements, positions)
    }

    /// The elements one at a time, so that they never all exist as polynomials.
    pub(crate) fn each_element(&self) -> Result<impl Iterator<Item = Result<Matrix>>> {
        let (sequence, rank) = (self.support().by_position()?, self.staircase().rank());
        Ok((0..self.len()).map(move |i| self.export_in_sequence(&sequence, i..i + 1, 0..rank)))
    }

    fn export_in_sequence(
        &self,
        sequence: &[usize],
        elements: Range<usize>,
        positions: Range<usize>,
    ) -> Result<Matrix> {
        with_arithmetic!(self.ring().prime(), |field| {
            let mut builder = MatrixBuilder::new(self.ring(), field)?;
            for i in elements.clone() {
                let (leading, tail) = (self.staircase().0.leading.get(i), self.numbers(i..i + 1)?);
                builder.row(
                    (self.support(), sequence),
                    field.scalars(&tail),
                    Some(leading),
                    positions.clone(),
                )?;
            }
            builder.finish(elements.len(), positions.len())
        })
    }

    fn numbers(&self, elements: Range<usize>) -> Result<Numbers> {
        let field = || Field::new(self.ring().prime());
        let rows = match &*self.table {
            Table::Narrow(table) => return Numbers::of_mat(&field(), table.view().row_range(elements)),
            Table::Wide(table) => return Numbers::of_mat(&field(), table.view().row_range(elements)),
            Table::Rational(rows) => rows,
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
}
