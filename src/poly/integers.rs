//! What num-bigint lacks or does slowly: Euclid's algorithm by Lehmer's method, and sums of products.
//!
//! num-bigint's gcd is the binary algorithm, one pass over the numbers for each bit or two. This one
//! makes a pass for every 30 bits; `benches/kernels.rs` compares them.

use super::Fraction;
use crate::runtime::{Buffer, Collect, Result};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

/// Two consecutive remainders, and the sizes of their cofactors of the second input.
struct Euclid {
    remainders: [Vec<u64>; 2],
    cofactors: [Vec<u64>; 2],
    /// Whether the second cofactor is negative. The signs alternate.
    negative: bool,
}

pub fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// Replaces (x, y) by the rows of `matrix` times (x, y), which are known not to be negative.
fn transform([x, y]: &mut [Vec<u64>; 2], matrix: [[i64; 2]; 2]) {
    let len = x.len().max(y.len()) + 1;
    x.resize(len, 0);
    y.resize(len, 0);
    let mut carries = [0i128; 2];
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        for (carry, [a, b]) in carries.iter_mut().zip(matrix) {
            *carry = (*carry >> 64) + i128::from(a) * i128::from(*x) + i128::from(b) * i128::from(*y);
        }
        [*x, *y] = carries.map(|carry| carry as u64);
    }
    for limbs in [x, y] {
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
    }
}

impl Euclid {
    /// For `a ≥ b`. Without `cofactors` they stay zero, and cost nothing.
    fn new(a: &BigUint, b: &BigUint, cofactors: bool) -> Self {
        let cofactors = [vec![], if cofactors { vec![1] } else { vec![] }];
        Self { remainders: [a.to_u64_digits(), b.to_u64_digits()], cofactors, negative: false }
    }

    /// Takes the quotients that the leading 62 bits determine, if there are any.
    fn leap(&mut self) -> bool {
        let shift = bits(&self.remainders[0]).saturating_sub(62);
        let [mut x, mut y] = self.remainders.each_ref().map(|limbs| {
            let limb = |index: u64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
            ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as i64
        });
        let [[mut a, mut b], [mut c, mut d]] = [[1i64, 0], [0, 1]];
        while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
            let quotient = (x + a) / (y + c);
            (a, b, c, d, x, y) = (c, d, a - quotient * c, b - quotient * d, y, x - quotient * y);
            self.negative = !self.negative;
        }
        if b != 0 {
            transform(&mut self.remainders, [[a, b], [c, d]]);
            transform(&mut self.cofactors, [[a.abs(), b.abs()], [c.abs(), d.abs()]]);
        }
        b != 0
    }

    /// One division. Returns the bits of its quotient.
    fn divide(&mut self) -> u64 {
        let (quotient, rest) = from_limbs(&self.remainders[0]).div_rem(&from_limbs(&self.remainders[1]));
        self.remainders[0] = rest.to_u64_digits();
        self.cofactors[0] =
            (from_limbs(&self.cofactors[0]) + &quotient * from_limbs(&self.cofactors[1])).to_u64_digits();
        self.remainders.swap(0, 1);
        self.cofactors.swap(0, 1);
        self.negative = !self.negative;
        quotient.bits()
    }
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    if let (Ok(a), Ok(b)) = (u128::try_from(a), u128::try_from(b)) {
        return a.gcd(&b).into();
    }
    let mut euclid = Euclid::new(a.max(b), a.min(b), false);
    while !euclid.remainders[1].is_empty() {
        if !euclid.leap() {
            euclid.divide();
        }
    }
    from_limbs(&euclid.remainders[0])
}

/// For a positive denominator.
pub fn lowest_terms(numerator: BigInt, denominator: BigInt) -> Fraction {
    if denominator.is_one() {
        return Fraction::from_integer(numerator);
    }
    let common = BigInt::from(gcd(numerator.magnitude(), denominator.magnitude()));
    Fraction::new_raw(numerator / &common, denominator / common)
}

/// The numerators over the least common denominator, and that denominator.
pub fn common_denominator(fractions: &[Fraction]) -> Result<(Buffer<BigInt>, BigInt)> {
    let widen =
        |common: BigInt, own: &BigInt| own / BigInt::from(gcd(common.magnitude(), own.magnitude())) * common;
    let common = fractions.iter().map(Fraction::denom).filter(|own| !own.is_one()).fold(BigInt::one(), widen);
    let scaled =
        |x: &Fraction| if *x.denom() == common { x.numer().clone() } else { &common / x.denom() * x.numer() };
    Ok((fractions.iter().map(scaled).buffer()?, common))
}

/// `sum += a·b`, on limbs. The sum keeps a spare limb, so fewer than 2^64 products cannot overflow it.
pub fn add_product(sum: &mut Buffer<u64>, a: &[u64], b: &[u64]) -> Result<()> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    sum.resize(sum.len().max(a.len() + b.len() + 1), 0)?;
    for (shift, &factor) in short.iter().enumerate() {
        let (low, high) = sum[shift..].split_at_mut(long.len());
        let mut carry = 0;
        for (out, &limb) in low.iter_mut().zip(long) {
            let total = u128::from(limb) * u128::from(factor) + u128::from(*out) + u128::from(carry);
            (*out, carry) = (total as u64, (total >> 64) as u64);
        }
        for out in high {
            let overflows;
            (*out, overflows) = out.overflowing_add(carry);
            carry = overflows.into();
            if !overflows {
                break;
            }
        }
    }
    Ok(())
}

/// A fraction n/d ≡ `value` with |n|·d below `modulus` by `margin` bits, at least 40. It shows as
/// a quotient of that size, which no leap can take, so no bounds on n and d are needed.
pub fn reconstruct(value: &BigUint, modulus: &BigUint, margin: u64) -> Option<(BigInt, BigUint)> {
    if value.is_zero() {
        return (modulus.bits() > margin).then(|| (BigInt::ZERO, BigUint::one()));
    }
    let mut euclid = Euclid::new(modulus, value, true);
    while !euclid.remainders[1].is_empty() {
        if !euclid.leap() && euclid.divide() > margin {
            let sign = if euclid.negative { Sign::Plus } else { Sign::Minus };
            return Some((
                BigInt::from_biguint(sign, from_limbs(&euclid.remainders[0])),
                from_limbs(&euclid.cofactors[0]),
            ));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcds_and_planted_fractions_are_found() {
        let mut rng = fastrand::Rng::with_seed(1);
        let modulus = (BigUint::one() << 1279u32) - 1u8;
        for _ in 0..500 {
            let mut random = |most| {
                from_limbs(&(0..rng.usize(..most)).map(|_| rng.u64(..) >> rng.u8(..64)).collect::<Vec<_>>())
            };
            let (a, b, common) = (random(10), random(10) + 1u8, random(4));
            assert_eq!(gcd(&(&a * &common), &(&b * &common)), a.gcd(&b) * &common);
            let planted = Fraction::new(-BigInt::from(a.clone()), b.clone().into());
            let value = (&modulus - a) * b.modinv(&modulus).unwrap() % &modulus;
            let (numerator, denominator) = reconstruct(&value, &modulus, 48).unwrap();
            assert_eq!(Fraction::new(numerator, denominator.into()), planted);
        }
    }
}
