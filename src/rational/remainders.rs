//! Chinese remaindering of many numbers over the same primes, by a product tree.

use crate::field::Field;
use crate::poly::{add_product, from_limbs, residue};
use crate::runtime::{Buffer, Collect, Result};
use num_bigint::{BigInt, BigUint};

/// Primes whose cofactors are stored, and summed limb by limb.
const LEAF_PRIMES: usize = 64;

pub struct Remainders {
    pub modulus: BigUint,
    pub count: usize,
    kind: Kind,
}

enum Kind {
    /// For each prime: its field, the product of the leaf's other primes, and the inverse of the
    /// product of all other primes.
    Leaf(Buffer<(Field, Vec<u64>, u64)>),
    Split(Box<[Remainders; 2]>),
}

impl Remainders {
    pub fn new(fields: &[Field]) -> Result<Self> {
        let mut tree = Self::products(fields)?;
        tree.invert(&1u8.into());
        Ok(tree)
    }

    fn products(fields: &[Field]) -> Result<Self> {
        let count = fields.len();
        if count <= LEAF_PRIMES {
            let modulus: BigUint = fields.iter().map(|field| field.p).product();
            let primes =
                fields.iter().map(|field| (*field, (&modulus / field.p).to_u64_digits(), 0)).buffer()?;
            return Ok(Self { modulus, count, kind: Kind::Leaf(primes) });
        }
        let halves = [Self::products(&fields[..count / 2])?, Self::products(&fields[count / 2..])?];
        Ok(Self {
            modulus: &halves[0].modulus * &halves[1].modulus,
            count,
            kind: Kind::Split(Box::new(halves)),
        })
    }

    /// `outside` is the product of the primes outside this node, modulo those inside.
    fn invert(&mut self, outside: &BigUint) {
        match &mut self.kind {
            Kind::Leaf(primes) => {
                let outside = BigInt::from(outside.clone());
                for (field, cofactor, inverse) in primes.iter_mut() {
                    *inverse = field.inv(
                        field.mul(residue(field, &outside), residue(field, &from_limbs(cofactor).into())),
                    );
                }
            }
            Kind::Split(halves) => {
                let [low, high] = &mut **halves;
                low.invert(&(outside * &high.modulus % &low.modulus));
                high.invert(&(outside * &low.modulus % &high.modulus));
            }
        }
    }

    /// The number below the modulus whose residue modulo prime i is `residues(i)`.
    pub fn combine(&self, residues: &impl Fn(usize) -> u64) -> Result<BigUint> {
        Ok(self.sum(0, residues)? % &self.modulus)
    }

    fn sum(&self, first: usize, residues: &impl Fn(usize) -> u64) -> Result<BigUint> {
        match &self.kind {
            Kind::Leaf(primes) => {
                let mut sum = Buffer::new();
                for (i, (field, cofactor, inverse)) in (first..).zip(primes) {
                    add_product(&mut sum, cofactor, &[field.mul(residues(i), *inverse)])?;
                }
                Ok(from_limbs(&sum))
            }
            Kind::Split(halves) => {
                let [low, high] = &**halves;
                Ok(low.sum(first, residues)? * &high.modulus
                    + high.sum(first + low.count, residues)? * &low.modulus)
            }
        }
    }
}
