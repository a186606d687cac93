//! Modular images of one basis, and the fractions that they determine.

use super::remainders::Remainders;
use crate::basis::{Basis, Table};
use crate::field::Field;
use crate::poly::{reconstruct, residue};
use crate::runtime::{Buffer, Collect, Result, Run, claim_for_integers, ensure};
use num_bigint::BigInt;
use num_traits::One;
use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A reconstruction is believed when the modulus has this many bits to spare.
const MARGIN_BITS: u64 = 48;

/// Reduced bases of one problem modulo several primes, on their way to the basis over Q.
///
/// Make the images with [`Problem::reduce`](crate::Problem::reduce), anywhere and in any order.
#[derive(Debug, Default)]
pub struct Lift {
    /// One of the images. All have its staircase.
    pub(crate) model: Option<Basis>,
    fields: Buffer<Field>,
    tables: Buffer<Arc<Table>>,
    /// The element that the last attempt failed on, counted from the last. The next one starts there.
    hardest: AtomicUsize,
}

/// An unlucky prime loses rank, or skips a monomial that the true staircase has.
fn compare_luck(a: &Basis, b: &Basis) -> Ordering {
    let mut pairs = a.staircase().0.standard.iter().zip(b.staircase().0.standard.iter());
    let earlier = || pairs.find(|(x, y)| x != y).map_or(Ordering::Equal, |(x, y)| a.order().compare(y, x));
    a.dimension().cmp(&b.dimension()).then_with(earlier)
}

impl Lift {
    /// A lift with no images.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many primes are in use.
    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// Adds an image, and says whether it is in use. It is not if its prime is there already, or if
    /// its staircase shows it to be unlucky. A luckier staircase replaces all earlier images.
    pub fn add(&mut self, image: &Basis) -> Result<bool> {
        let prime = image.ring().prime();
        ensure!(
            prime != 0 && image.is_reduced(),
            InvalidArgument,
            "an image must be a reduced basis modulo a prime"
        );
        let mut luck = Ordering::Greater;
        if let Some(model) = &self.model {
            ensure!(
                model.order().with_prime(prime) == *image.order(),
                RingMismatch,
                "the image has other variables or another order than the earlier ones"
            );
            luck = compare_luck(image, model);
        }
        if luck.is_lt() || (luck.is_eq() && self.fields.iter().any(|field| field.p == prime)) {
            return Ok(false);
        }
        self.fields.reserve(1)?;
        self.tables.reserve(1)?;
        if luck.is_gt() {
            self.fields.clear();
            self.tables.clear();
            self.model = Some(image.clone());
        }
        self.fields.push(Field::new(prime))?;
        self.tables.push(image.table.clone())?;
        Ok(true)
    }

    /// The basis over Q that the images point to, if they are enough. It is not proved.
    pub(crate) fn candidate(&self, run: Run) -> Result<Option<Basis>> {
        let Some(model) = &self.model else { return Ok(None) };
        let (all, count) = (Remainders::new(&self.fields)?, model.len());
        let mut rows = (0..count).map(|_| None).buffer()?;
        let attempt = |(element, row): (usize, &mut Option<_>)| {
            *row = self.element(run, &all, element, model.dimension())?;
            if row.is_none() {
                self.hardest.store(count - 1 - element, Relaxed);
            }
            Ok(())
        };
        let hardest = count.saturating_sub(1 + self.hardest.load(Relaxed));
        if let Some(row) = rows.get_mut(hardest) {
            attempt((hardest, row))?;
            if row.is_none() {
                return Ok(None);
            }
        }
        let _claim = claim_for_integers(count * model.dimension() * (all.modulus.bits() as usize / 12 + 64))?;
        let failed = || count - 1 - self.hardest.load(Relaxed).min(count - 1) != hardest;
        let others = rows.iter_mut().enumerate().filter(|entry| entry.1.is_none());
        run.for_each(f64::INFINITY, others, |entry| if failed() { Ok(()) } else { attempt(entry) })?;
        if rows.iter().any(Option::is_none) {
            return Ok(None);
        }
        let table = Table::Rational(rows.into_iter().flatten().buffer()?);
        Ok(Some(Basis::new(model.staircase().with_prime(0)?, None, table, model.origin)))
    }

    /// The numerators of an element and their denominator.
    ///
    /// Once the denominator is known, the other coefficients times it are integers, and about half
    /// of the primes determine them. The newest prime checks each.
    fn element(
        &self,
        run: Run,
        all: &Remainders,
        element: usize,
        len: usize,
    ) -> Result<Option<(Buffer<BigInt>, BigInt)>> {
        let (mut numerators, mut denominator) = (Buffer::<BigInt>::with_capacity(len)?, BigInt::one());
        let (mut scales, mut few) = (Buffer::filled(all.count, 1u64)?, None::<Remainders>);
        for column in 0..len {
            run.check()?;
            let scaled = |i: usize| self.fields[i].mul(self.tables[i].word(element, column), scales[i]);
            if let Some(few) = &few {
                let value = few.combine(&scaled)?;
                let value = if value.bits() + 1 < few.modulus.bits() {
                    value.into()
                } else {
                    -BigInt::from(&few.modulus - value)
                };
                if value.bits() + MARGIN_BITS < few.modulus.bits()
                    && residue(&self.fields[all.count - 1], &value) == scaled(all.count - 1)
                {
                    numerators.push(value)?;
                    continue;
                }
            }
            let Some((numerator, factor)) = reconstruct(&all.combine(&scaled)?, &all.modulus, MARGIN_BITS)
            else {
                return Ok(None);
            };
            if !factor.is_one() {
                let factor = BigInt::from(factor);
                scales
                    .iter_mut()
                    .zip(&self.fields)
                    .for_each(|(scale, field)| *scale = field.mul(*scale, residue(field, &factor)));
                if scales.contains(&0) {
                    return Ok(None);
                }
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
                denominator *= factor;
            }
            let bits = numerator.bits() + numerator.bits() / 32 + 2 * MARGIN_BITS;
            if few.as_ref().is_none_or(|few| few.modulus.bits() < bits) {
                let enough = (bits * all.count as u64).div_ceil(all.modulus.bits()) as usize;
                few = (enough < all.count).then(|| Remainders::new(&self.fields[..enough])).transpose()?;
            }
            numerators.push(numerator)?;
        }
        Ok(Some((numerators, denominator)))
    }
}
