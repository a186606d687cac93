//! Matrices of sparse polynomials: what callers hand in and take out.

use super::{Arithmetic, MOST_EXPONENT, MOST_POSITIONS, MatrixBuilder, Numbers, Ring, with_arithmetic};
use crate::runtime::{Buffer, Collect, Result, checked_size, ensure};
use std::ops::Range;
use std::sync::Arc;

/// A matrix of polynomials. Each entry has distinct nonzero terms, in decreasing order. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    ring: Ring,
    rows: usize,
    cols: usize,
    terms: Arc<Terms>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Terms {
    /// Where the terms of each entry start, row by row, and where the last ones end.
    pub starts: Buffer<usize>,
    pub exponents: Buffer<u32>,
    pub coefficients: Numbers,
}

impl Matrix {
    pub(super) fn new(ring: Ring, (rows, cols): (usize, usize), terms: Terms) -> Result<Self> {
        assert_eq!(Self::entries(rows, cols)? + 1, terms.starts.len());
        Ok(Self { ring, rows, cols, terms: Arc::new(terms) })
    }

    /// A matrix from flat arrays: the number of terms of each entry, row by row, then the exponents
    /// and the coefficient of each term. Terms may be unsorted, repeated or zero.
    pub fn from_terms(
        ring: &Ring,
        (rows, cols): (usize, usize),
        counts: &[usize],
        exponents: &[u32],
        coefficients: &Numbers,
    ) -> Result<Self> {
        let (variables, entries, terms) = (ring.variables(), Self::entries(rows, cols)?, coefficients.len());
        ring.require_prime(coefficients.prime, "the coefficients")?;
        ensure!(
            counts.len() == entries,
            InvalidArgument,
            "there are {} term counts for {entries} entries",
            counts.len()
        );
        let total: u128 = counts.iter().map(|&count| count as u128).sum();
        ensure!(
            total == terms as u128,
            InvalidArgument,
            "the term counts add up to {total}, for {terms} coefficients"
        );
        let needed = checked_size(&[terms, variables])?;
        ensure!(
            exponents.len() == needed,
            InvalidArgument,
            "{terms} terms need {needed} exponents, not {}",
            exponents.len()
        );
        ensure!(exponents.iter().all(|&e| e <= MOST_EXPONENT), Limit, "an exponent is 2^31 or more");
        with_arithmetic!(ring.prime(), |field| {
            let mut builder = MatrixBuilder::new(ring, field)?;
            let mut terms = exponents.chunks(variables).zip(field.scalars(coefficients).iter().cloned());
            for &count in counts {
                terms
                    .by_ref()
                    .take(count)
                    .try_for_each(|(exponents, scalar)| builder.term(exponents, scalar))?;
                builder.end_entry()?;
            }
            builder.finish(rows, cols)
        })
    }

    /// A matrix from all coefficients of exponents below `extents`: entry by entry, and within an
    /// entry with the exponent of the last variable running fastest.
    pub fn from_dense(
        ring: &Ring,
        (rows, cols): (usize, usize),
        extents: &[u32],
        coefficients: &Numbers,
    ) -> Result<Self> {
        ring.require_prime(coefficients.prime, "the coefficients")?;
        let (entries, size) = (Self::entries(rows, cols)?, Self::box_size(ring, extents)?);
        let (needed, given) = (checked_size(&[entries, size])?, coefficients.len());
        ensure!(
            given == needed,
            InvalidArgument,
            "the dense matrix needs {needed} coefficients, not {given}"
        );
        with_arithmetic!(ring.prime(), |field| {
            let (mut builder, mut exponents) = (MatrixBuilder::new(ring, field)?, vec![0; extents.len()]);
            for entry in 0..entries {
                for (mut index, scalar) in
                    field.scalars(coefficients)[entry * size..][..size].iter().cloned().enumerate().rev()
                {
                    for (exponent, &extent) in exponents.iter_mut().zip(extents).rev() {
                        (*exponent, index) = ((index % extent as usize) as u32, index / extent as usize);
                    }
                    builder.term(&exponents, scalar)?;
                }
                builder.end_entry()?;
            }
            builder.finish(rows, cols)
        })
    }

    /// The coefficients as [`from_dense`](Self::from_dense) takes them. Fails if a term is outside the box.
    pub fn to_dense(&self, extents: &[u32]) -> Result<Numbers> {
        let size = Self::box_size(&self.ring, extents)?;
        let inside = self.extents().iter().zip(extents).all(|(needed, given)| needed <= given);
        ensure!(inside, InvalidArgument, "the matrix needs the extents {:?}", self.extents());
        with_arithmetic!(self.ring.prime(), |field| {
            let mut dense = Buffer::filled(checked_size(&[self.rows, self.cols, size])?, field.word(0))?;
            for (entry, ends) in self.terms.starts.windows(2).enumerate() {
                for (term, scalar) in
                    (ends[0]..ends[1]).zip(field.scalars(self.coefficients())[ends[0]..].iter().cloned())
                {
                    let index = self
                        .monomial(term)
                        .iter()
                        .zip(extents)
                        .fold(entry, |i, (&e, &n)| i * n as usize + e as usize);
                    dense[index] = scalar;
                }
            }
            Ok(field.numbers(dense))
        })
    }

    /// The 1 × 1 matrix \[1\], whose syzygies are an ideal.
    pub fn one(ring: &Ring) -> Result<Self> {
        Self::identity(ring, 1)
    }

    /// The identity matrix, whose syzygies are N itself.
    pub fn identity(ring: &Ring, size: usize) -> Result<Self> {
        let counts =
            (0..Self::entries(size, size)?).map(|entry| usize::from(entry % (size + 1) == 0)).buffer()?;
        let (exponents, ones) =
            (Buffer::zeroed(size * ring.variables())?, Numbers::from_u64(ring, &Buffer::filled(size, 1)?)?);
        Self::from_terms(ring, (size, size), &counts, &exponents, &ones)
    }

    pub(crate) fn entries(rows: usize, cols: usize) -> Result<usize> {
        ensure!(
            rows.max(cols) <= MOST_POSITIONS,
            Limit,
            "a {rows} × {cols} matrix passes the limit of 2^24 rows or columns"
        );
        checked_size(&[rows, cols])
    }

    pub(crate) fn box_size(ring: &Ring, extents: &[u32]) -> Result<usize> {
        let (given, variables) = (extents.len(), ring.variables());
        ensure!(given == variables, InvalidArgument, "there are {given} extents for {variables} variables");
        ensure!(extents.iter().all(|&extent| extent <= MOST_EXPONENT), Limit, "an extent is 2^31 or more");
        checked_size(&extents.iter().map(|&extent| extent as usize).collect::<Vec<_>>())
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// The indices of the terms of an entry.
    ///
    /// # Panics
    /// If the entry is outside the matrix.
    pub fn terms(&self, row: usize, col: usize) -> Range<usize> {
        assert!(row < self.rows && col < self.cols, "entry ({row}, {col}) is outside the matrix");
        self.terms.starts[row * self.cols + col]..self.terms.starts[row * self.cols + col + 1]
    }

    /// The exponents of all terms, one after the other.
    pub fn exponents(&self) -> &[u32] {
        &self.terms.exponents
    }

    /// The coefficients of all terms.
    pub fn coefficients(&self) -> &Numbers {
        &self.terms.coefficients
    }

    /// For each variable, one more than its largest exponent; 0 for the zero matrix.
    pub fn extents(&self) -> Vec<u32> {
        let mut extents = vec![0; self.ring.variables()];
        for monomial in self.exponents().chunks(extents.len()) {
            extents.iter_mut().zip(monomial).for_each(|(extent, &e)| *extent = (e + 1).max(*extent));
        }
        extents
    }

    #[inline]
    pub(crate) fn monomial(&self, term: usize) -> &[u32] {
        &self.terms.exponents[term * self.ring.variables()..][..self.ring.variables()]
    }

    /// The terms of a row, each with its column.
    pub(crate) fn row_terms(&self, row: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.cols).flat_map(move |col| self.terms(row, col).map(move |term| (col, term)))
    }

    /// The matrix in a ring with the same variables: for another order, or from Q modulo a prime.
    pub(crate) fn in_ring(&self, ring: &Ring) -> Result<Self> {
        if *ring == self.ring {
            return Ok(self.clone());
        }
        let counts = self.terms.starts.windows(2).map(|ends| ends[1] - ends[0]).buffer()?;
        let reduced = (ring.prime() != self.ring.prime())
            .then(|| self.coefficients().reduced(ring.prime()))
            .transpose()?;
        Self::from_terms(
            ring,
            self.shape(),
            &counts,
            self.exponents(),
            reduced.as_ref().unwrap_or(self.coefficients()),
        )
    }
}
