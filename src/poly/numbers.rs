//! Lists of field elements.

use super::{Arithmetic, Fraction, Rationals, Ring, from_limbs, lowest_terms, residue, with_arithmetic};
use crate::dense::MatRef;
use crate::field::{Field, Word};
use crate::runtime::{Buffer, Collect, Lent, Result, ensure, error};
use num_bigint::{BigInt, Sign};
use num_traits::Zero;
use std::ops::Range;

/// A list of elements of a ring's field: coordinates, coefficients or values.
#[derive(Debug, PartialEq)]
pub struct Numbers {
    pub(crate) prime: u64,
    /// The elements, modulo a prime.
    pub(crate) words: Buffer<u64>,
    /// The elements, over Q.
    pub(crate) fractions: Buffer<Fraction>,
}

impl Numbers {
    pub(crate) fn empty(prime: u64) -> Self {
        Self { prime, words: Buffer::new(), fractions: Buffer::new() }
    }

    /// The entries, row by row.
    pub(crate) fn of_mat<W: Word>(field: &Field, mat: MatRef<W>) -> Result<Self> {
        let mut words = Buffer::with_capacity(mat.rows * mat.cols)?;
        (0..mat.rows).try_for_each(|i| words.extend_mapped(mat.row(i), |word| word.get()))?;
        Ok(field.numbers(words))
    }

    /// The images of these integers, which need not be reduced.
    pub fn from_u64(ring: &Ring, values: &[u64]) -> Result<Self> {
        with_arithmetic!(ring.prime(), |field| Ok(
            field.numbers(values.iter().map(|&value| field.word(value)).buffer()?)
        ))
    }

    /// The images of these integers.
    pub fn from_i64(ring: &Ring, values: &[i64]) -> Result<Self> {
        with_arithmetic!(ring.prime(), |field| {
            let signed = |value: &i64| {
                let size = field.word(value.unsigned_abs());
                if *value < 0 { field.opposite(&size) } else { size }
            };
            Ok(field.numbers(values.iter().map(signed).buffer()?))
        })
    }

    /// Fractions from 64-bit limbs, the least significant first, as GMP stores them.
    ///
    /// `sizes` holds, for each number, the limbs in its numerator (negated for a negative number)
    /// and in its denominator (0 for an integer). `limbs` holds them all, in that sequence.
    pub fn from_limbs(ring: &Ring, sizes: &[i64], mut limbs: &[u64]) -> Result<Self> {
        let total = sizes.iter().map(|size| u128::from(size.unsigned_abs())).sum::<u128>();
        ensure!(sizes.len().is_multiple_of(2), InvalidArgument, "each number needs two sizes");
        ensure!(
            total == limbs.len() as u128,
            InvalidArgument,
            "the sizes add up to {total} limbs, not {}",
            limbs.len()
        );
        let mut take = |size: i64| {
            let magnitude = from_limbs(limbs.split_off(..size.unsigned_abs() as usize).unwrap_or(&[]));
            BigInt::from_biguint(if size < 0 { Sign::Minus } else { Sign::Plus }, magnitude)
        };
        let fraction = |(index, sizes): (usize, &[i64])| {
            let (numerator, denominator) =
                (take(sizes[0]), if sizes[1] == 0 { 1.into() } else { take(sizes[1]) });
            ensure!(
                denominator > BigInt::ZERO,
                InvalidArgument,
                "the denominator of number {index} is not positive"
            );
            Ok(lowest_terms(numerator, denominator))
        };
        let rational = Rationals.numbers(sizes.chunks(2).enumerate().map(fraction).try_buffer()?);
        if ring.prime() == 0 { Ok(rational) } else { rational.reduced(ring.prime()) }
    }

    /// The sizes and limbs that [`from_limbs`](Self::from_limbs) reads. Fractions are in lowest
    /// terms, and every denominator is present.
    pub fn to_limbs(&self) -> Result<(Vec<i64>, Vec<u64>)> {
        let (mut sizes, mut limbs) = (Buffer::new(), Buffer::new());
        for &word in &self.words {
            sizes.extend([i64::from(word != 0), 1])?;
            limbs.extend([word, 1].into_iter().filter(|&limb| limb != 0))?;
        }
        for part in self.fractions.iter().flat_map(|fraction| [fraction.numer(), fraction.denom()]) {
            let size = part.iter_u64_digits().len() as i64;
            sizes.push(if part.sign() == Sign::Minus { -size } else { size })?;
            limbs.extend(part.iter_u64_digits())?;
        }
        Ok((sizes.into_vec(), limbs.into_vec()))
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.words.len() + self.fractions.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements in `[0, p)`. Fails over Q.
    pub fn as_u64(&self) -> Result<&[u64]> {
        ensure!(self.prime != 0, Unsupported, "numbers over Q do not fit words: read them as text or limbs");
        Ok(&self.words)
    }

    pub(crate) fn is_zero(&self, index: usize) -> bool {
        if self.prime == 0 { self.fractions[index].is_zero() } else { self.words[index] == 0 }
    }

    /// Appends some numbers of the same field, or nothing if that fails.
    pub(crate) fn append(&mut self, other: &Self, range: Range<usize>) -> Result<()> {
        if self.prime == 0 {
            self.fractions.extend_from_slice(&other.fractions[range])
        } else {
            self.words.extend_from_slice(&other.words[range])
        }
    }

    pub(crate) fn copy(&self) -> Result<Self> {
        self.part(0..self.len())
    }

    pub(crate) fn part(&self, range: Range<usize>) -> Result<Self> {
        let mut part = Self::empty(self.prime);
        part.append(self, range).map(|()| part)
    }

    /// The residues in `field`, which is this list's own unless that is Q.
    pub(crate) fn residues(&self, field: &Field) -> Result<Lent<'_, u64>> {
        if self.prime == 0 { self.images(field).map(Lent::Owned) } else { Ok(Lent::Borrowed(&self.words)) }
    }

    /// For a list over Q.
    fn images(&self, field: &Field) -> Result<Buffer<u64>> {
        let image = |fraction: &Fraction| {
            let inverse = field.reciprocal(&residue(field, fraction.denom()));
            let inverse =
                inverse.ok_or_else(|| error!(BadPrime, "the prime {} divides a denominator", field.p))?;
            Ok(field.mul(residue(field, fraction.numer()), inverse))
        };
        self.fractions.iter().map(image).try_buffer()
    }

    /// For a list over Q.
    pub(crate) fn reduced(&self, prime: u64) -> Result<Self> {
        let field = &Field::new(prime);
        Ok(field.numbers(self.images(field)?))
    }
}
