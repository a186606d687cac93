//! One element at a time.

use super::lanes::Cpu;

/// A stored element.
pub trait Word: bytemuck::Pod + Default + Ord + Send + Sync + std::fmt::Debug {
    /// Whether this is `u64`. Wide primes are odd, so Montgomery's reduction applies to them.
    const WIDE: bool;
    const ZERO: Self;
    const ONE: Self;
    fn new(value: u64) -> Self;
    fn get(self) -> u64;
}

macro_rules! word {
    ($type:ty) => {
        impl Word for $type {
            const WIDE: bool = <$type>::BITS == 64;
            const ZERO: Self = 0;
            const ONE: Self = 1;

            #[inline(always)]
            fn new(value: u64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn get(self) -> u64 {
                self.into()
            }
        }
    };
}
word!(u32);
word!(u64);

/// The integers modulo a prime below 2^64.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub p: u64,
    pub cpu: Cpu,
    /// ⌊(2^64 - 1) / p⌋.
    barrett: u64,
    /// 1 / p modulo 2^64, for odd p.
    inverse: u64,
    /// 2^128 modulo p.
    radix_squared: u64,
}

impl Field {
    /// Primes below this are stored in `u32`.
    pub const NARROW_LIMIT: u64 = 1 << 31;

    pub fn new(p: u64) -> Self {
        Self::with_simd(p, true)
    }

    pub fn with_simd(p: u64, simd: bool) -> Self {
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let radix_squared = ((u128::MAX % u128::from(p) + 1) % u128::from(p)) as u64;
        Self { p, cpu: Cpu::detect(simd), barrett: u64::MAX / p, inverse, radix_squared }
    }

    #[inline(always)]
    pub fn add<W: Word>(&self, a: W, b: W) -> W {
        self.sub(a, W::new(self.p - b.get()))
    }

    /// `a - b`, for `b` up to p.
    #[inline(always)]
    pub fn sub<W: Word>(&self, a: W, b: W) -> W {
        let (difference, borrow) = a.get().overflowing_sub(b.get());
        W::new(std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference))
    }

    #[inline(always)]
    pub fn neg<W: Word>(&self, a: W) -> W {
        self.sub(W::ZERO, a)
    }

    #[inline(always)]
    pub fn mul<W: Word>(&self, a: W, b: W) -> W {
        W::new(if !W::WIDE || self.p < Self::NARROW_LIMIT {
            self.reduce(a.get() * b.get())
        } else {
            self.montgomery(u128::from(a.get()) * u128::from(self.times_radix(b.get())))
        })
    }

    /// Any word, modulo p.
    #[inline(always)]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.barrett)) >> 64) as u64;
        let rest = value - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// `value / 2^64` modulo an odd p, for `value < p·2^64`.
    #[inline(always)]
    pub fn montgomery(&self, value: u128) -> u64 {
        let multiple = (value as u64).wrapping_mul(self.inverse);
        self.sub((value >> 64) as u64, ((u128::from(multiple) * u128::from(self.p)) >> 64) as u64)
    }

    /// `value·2^64` modulo an odd p, for any word.
    #[inline(always)]
    pub fn times_radix(&self, value: u64) -> u64 {
        self.montgomery(u128::from(value) * u128::from(self.radix_squared))
    }

    /// What makes repeated products by `factor` cheap: Shoup's quotient, or Montgomery's form.
    #[inline(always)]
    pub fn companion<W: Word>(&self, factor: W) -> W {
        W::new(if W::WIDE { self.times_radix(factor.get()) } else { (factor.get() << 32) / self.p })
    }

    /// `value·factor`, given the factor's [`companion`](Self::companion). `value` may be any word.
    #[inline(always)]
    pub fn mul_prepared<W: Word>(&self, value: W, factor: W, companion: W) -> W {
        W::new(if W::WIDE {
            self.montgomery(u128::from(value.get()) * u128::from(companion.get()))
        } else {
            let rest = value.get() * factor.get() - ((value.get() * companion.get()) >> 32) * self.p;
            rest.min(rest.wrapping_sub(self.p))
        })
    }

    pub fn pow<W: Word>(&self, base: W, exponent: u64) -> W {
        (0..64 - exponent.leading_zeros()).rev().fold(W::ONE, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero element.
    pub fn inv<W: Word>(&self, a: W) -> W {
        debug_assert!(a != W::ZERO);
        // Euclid's cofactors alternate in sign, so their absolute values are enough.
        let (mut remainders, mut cofactors, mut positive) = ((self.p, a.get()), (0, 1), true);
        while remainders.1 > 1 {
            cofactors = (cofactors.1, cofactors.0 + remainders.0 / remainders.1 * cofactors.1);
            remainders = (remainders.1, remainders.0 % remainders.1);
            positive = !positive;
        }
        W::new(if positive { cofactors.1 } else { self.p - cofactors.1 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in crate::testing::PRIMES {
            let field = Field::new(p);
            let edges = [0, 1, p / 2, p - 1];
            for (a, b) in edges
                .into_iter()
                .flat_map(|a| edges.map(|b| (a, b)))
                .chain((0..200).map(|_| (rng.u64(..p), rng.u64(..p))))
            {
                let (wide_a, wide_b, wide_p) = (u128::from(a), u128::from(b), u128::from(p));
                assert_eq!(u128::from(field.mul(a, b)), wide_a * wide_b % wide_p);
                assert_eq!(u128::from(field.add(a, b)), (wide_a + wide_b) % wide_p);
                assert_eq!(field.add(field.sub(a, b), b), a);
                assert_eq!(field.reduce(!a), !a % p);
                assert!(a == 0 || field.mul(a, field.inv(a)) == 1);
            }
        }
    }
}
