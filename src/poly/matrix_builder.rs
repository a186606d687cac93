//! Builds a [`Matrix`] entry by entry.

use super::matrix::Terms;
use super::{Arithmetic, Matrix, Monomials, Ring, position};
use crate::runtime::{Buffer, Collect, Result};
use num_traits::Zero;
use std::ops::Range;

pub struct MatrixBuilder<A: Arithmetic> {
    ring: Ring,
    field: A,
    starts: Buffer<usize>,
    exponents: Buffer<u32>,
    scalars: Buffer<A::Scalar>,
}

impl<A: Arithmetic> MatrixBuilder<A> {
    pub fn new(ring: &Ring, field: A) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            field,
            starts: Buffer::zeroed(1)?,
            exponents: Buffer::new(),
            scalars: Buffer::new(),
        })
    }

    /// Adds a term to the current entry.
    #[inline]
    pub fn term(&mut self, exponents: &[u32], scalar: A::Scalar) -> Result<()> {
        if !scalar.is_zero() {
            self.exponents.extend_from_slice(exponents)?;
            self.scalars.push(scalar)?;
        }
        Ok(())
    }

    /// Adds the entries in `positions` of the vector `leading + Σ scalars[s]·support[s]`. `sequence` is
    /// the support's [`by_position`](Monomials::by_position).
    pub fn row(
        &mut self,
        (support, sequence): (&Monomials, &[usize]),
        scalars: &[A::Scalar],
        leading: Option<&[u32]>,
        positions: Range<usize>,
    ) -> Result<()> {
        self.exponents.reserve((sequence.len() + 1) * support.variables())?;
        self.scalars.reserve(sequence.len() + 1)?;
        let (variables, mut terms) =
            (support.variables(), sequence.iter().map(|&s| (support.get(s), &scalars[s])).peekable());
        for column in positions {
            if let Some(leading) = leading.filter(|leading| position(leading) == column) {
                self.term(&leading[..variables], self.field.word(1))?;
            }
            while let Some((monomial, scalar)) = terms.next_if(|term| position(term.0) == column) {
                self.term(&monomial[..variables], scalar.clone())?;
            }
            self.starts.push(self.scalars.len())?;
        }
        Ok(())
    }

    /// Sorts the terms of the current entry, and adds up like ones.
    pub fn end_entry(&mut self) -> Result<()> {
        let (start, variables, order) =
            (self.starts[self.starts.len() - 1], self.ring.variables(), self.ring.order.clone());
        let monomials = self.exponents[start * variables..].chunks(variables);
        if !monomials.is_sorted_by(|a, b| order.compare(a, b).is_gt()) {
            let (exponents, scalars) = (
                Buffer::copy_of(&self.exponents[start * variables..])?,
                Buffer::copy_of(&self.scalars[start..])?,
            );
            self.exponents.truncate(start * variables);
            self.scalars.truncate(start);
            let mut terms = exponents.chunks(variables).zip(&scalars).buffer()?;
            terms.sort_unstable_by(|a, b| order.compare(b.0, a.0));
            for like in terms.chunk_by(|a, b| a.0 == b.0) {
                let sum = like[1..].iter().fold(like[0].1.clone(), |sum, term| self.field.plus(&sum, term.1));
                self.term(like[0].0, sum)?;
            }
        }
        self.starts.push(self.scalars.len())
    }

    pub fn finish(self, rows: usize, cols: usize) -> Result<Matrix> {
        let coefficients = self.field.numbers(self.scalars);
        Matrix::new(
            self.ring,
            (rows, cols),
            Terms { starts: self.starts, exponents: self.exponents, coefficients },
        )
    }
}
