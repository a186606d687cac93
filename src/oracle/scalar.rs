//! The arithmetic of the naive solver.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub trait Scalar: Clone + PartialEq + std::fmt::Display {
    fn new(p: u64, value: (i128, i128)) -> Self;
    /// `self + a·b`.
    fn mul_add(&self, p: u64, a: &Self, b: &Self) -> Self;
    fn inverse(&self, p: u64) -> Self;
    /// Whether it is negative, and its size.
    fn signed(&self) -> (bool, String);
}

impl Scalar for u64 {
    fn new(p: u64, (numerator, _): (i128, i128)) -> Self {
        numerator.rem_euclid(p.into()) as u64
    }

    fn mul_add(&self, p: u64, a: &Self, b: &Self) -> Self {
        crate::testing::mul_add(p, *self, *a, *b)
    }

    fn inverse(&self, p: u64) -> Self {
        (0..64).rev().fold(1, |x, bit| {
            0.mul_add(p, &0.mul_add(p, &x, &x), if (p - 2) >> bit & 1 == 1 { self } else { &1 })
        })
    }

    fn signed(&self) -> (bool, String) {
        (false, self.to_string())
    }
}

impl Scalar for BigRational {
    fn new(_: u64, (numerator, denominator): (i128, i128)) -> Self {
        BigRational::new(BigInt::from(numerator), denominator.into())
    }

    fn mul_add(&self, _: u64, a: &Self, b: &Self) -> Self {
        if a.is_zero() || b.is_zero() {
            self.clone()
        } else if self.is_zero() && a.is_one() {
            b.clone()
        } else {
            self + a * b
        }
    }

    fn inverse(&self, _: u64) -> Self {
        self.recip()
    }

    fn signed(&self) -> (bool, String) {
        (self.is_negative(), self.abs().to_string())
    }
}
