//! Scalar arithmetic in either kind of field, for the code that is not worth vectorising.

use super::Numbers;
use crate::field::Field;
use crate::runtime::Buffer;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

pub type Fraction = num_rational::BigRational;

pub trait Arithmetic: Copy {
    type Scalar: Clone + PartialEq + Zero + One;

    fn plus(self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn times(self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn opposite(self, a: &Self::Scalar) -> Self::Scalar;
    /// `None` for zero.
    fn reciprocal(self, a: &Self::Scalar) -> Option<Self::Scalar>;
    fn word(self, value: u64) -> Self::Scalar;
    /// The value of ASCII digits.
    fn decimal(self, digits: &[u8]) -> Self::Scalar;
    /// About how many words the scalar takes, with its bookkeeping.
    fn words(self, a: &Self::Scalar) -> usize;
    fn scalars(self, numbers: &Numbers) -> &[Self::Scalar];
    fn numbers(self, scalars: Buffer<Self::Scalar>) -> Numbers;
}

/// Evaluates `$body` with `$arithmetic` bound to the field of characteristic `$prime`.
macro_rules! with_arithmetic {
    ($prime:expr, |$arithmetic:ident| $body:expr) => {
        if $prime == 0 {
            let $arithmetic = $crate::poly::Rationals;
            $body
        } else {
            let $arithmetic = &$crate::field::Field::new($prime);
            $body
        }
    };
}
pub(crate) use with_arithmetic;

impl Arithmetic for &Field {
    type Scalar = u64;

    fn plus(self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    fn times(self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn opposite(self, a: &u64) -> u64 {
        self.neg(*a)
    }

    fn reciprocal(self, a: &u64) -> Option<u64> {
        (*a != 0).then(|| self.inv(*a))
    }

    fn word(self, value: u64) -> u64 {
        self.reduce(value)
    }

    fn decimal(self, digits: &[u8]) -> u64 {
        let base = self.reduce(10u64.pow(19));
        digits
            .rchunks(19)
            .rev()
            .fold(0, |sum, chunk| self.add(self.mul(sum, base), self.reduce(small_decimal(chunk))))
    }

    fn words(self, _: &u64) -> usize {
        1
    }

    fn scalars(self, numbers: &Numbers) -> &[u64] {
        &numbers.words
    }

    fn numbers(self, words: Buffer<u64>) -> Numbers {
        Numbers { prime: self.p, words, fractions: Buffer::new() }
    }
}

#[derive(Clone, Copy)]
pub struct Rationals;

impl Arithmetic for Rationals {
    type Scalar = Fraction;

    fn plus(self, a: &Fraction, b: &Fraction) -> Fraction {
        if a.is_integer() && b.is_integer() {
            return Fraction::from_integer(a.numer() + b.numer());
        }
        super::lowest_terms(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
    }

    fn times(self, a: &Fraction, b: &Fraction) -> Fraction {
        super::lowest_terms(a.numer() * b.numer(), a.denom() * b.denom())
    }

    fn opposite(self, a: &Fraction) -> Fraction {
        -a
    }

    fn reciprocal(self, a: &Fraction) -> Option<Fraction> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn word(self, value: u64) -> Fraction {
        Fraction::from_integer(value.into())
    }

    fn decimal(self, digits: &[u8]) -> Fraction {
        Fraction::from_integer(large_decimal(digits).into())
    }

    fn words(self, a: &Fraction) -> usize {
        ((a.numer().bits() + a.denom().bits()) / 64) as usize + 3
    }

    fn scalars(self, numbers: &Numbers) -> &[Fraction] {
        &numbers.fractions
    }

    fn numbers(self, fractions: Buffer<Fraction>) -> Numbers {
        Numbers { prime: 0, words: Buffer::new(), fractions }
    }
}

fn small_decimal(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

/// By halves, because num-bigint's own conversion is quadratic.
fn large_decimal(digits: &[u8]) -> BigUint {
    if digits.len() <= 4000 {
        return BigUint::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    large_decimal(high) * BigUint::from(10u8).pow(low.len() as u32) + large_decimal(low)
}

/// An integer modulo p.
pub fn residue(field: &Field, value: &BigInt) -> u64 {
    let radix = field.add(field.reduce(u64::MAX), 1);
    let step = |sum, limb| field.add(field.mul(sum, radix), field.reduce(limb));
    let magnitude = value.iter_u64_digits().rev().fold(0, step);
    if value.sign() == Sign::Minus { field.neg(magnitude) } else { magnitude }
}
