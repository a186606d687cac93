//! Multiplies out products and powers of sums, within limits on the work. Cursors only place errors.

use super::cursor::Cursor;
use crate::poly::{Arithmetic, MOST_EXPONENT, MonomialSet};
use crate::runtime::{Buffer, Result, error};
use num_traits::Zero;

/// The products of terms that multiplying out may take in one text, beyond eight for each byte.
const MOST_PRODUCTS: usize = 1 << 24;
/// The terms of one multiplied-out product.
const MOST_TERMS: usize = 1 << 21;

/// Takes each term: its exponents followed by a zero, and its coefficient.
pub type Sink<'s, A> = &'s mut dyn FnMut(&[u32], <A as Arithmetic>::Scalar) -> Result<()>;

/// A sum with like terms combined.
pub struct Sum<A: Arithmetic> {
    monomials: MonomialSet,
    scalars: Buffer<A::Scalar>,
}

impl<A: Arithmetic> Sum<A> {
    pub fn new(variables: usize) -> Self {
        Self { monomials: MonomialSet::new(variables), scalars: Buffer::new() }
    }

    pub fn add(&mut self, field: A, monomial: &[u32], scalar: A::Scalar) -> Result<()> {
        let index = self.monomials.insert(monomial)?;
        match self.scalars.get_mut(index) {
            Some(old) => *old = field.plus(old, &scalar),
            None => self.scalars.push(scalar)?,
        }
        Ok(())
    }

    pub fn terms(&self) -> impl Iterator<Item = (&[u32], &A::Scalar)> {
        self.monomials.list.iter().zip(&self.scalars).filter(|term| !term.1.is_zero())
    }
}

/// A product being read: a term, times a sum if there has been one.
pub struct Product<A: Arithmetic> {
    pub scalar: A::Scalar,
    pub monomial: Vec<u32>,
    sum: Option<Sum<A>>,
}

pub fn raise(cursor: &Cursor, exponent: &mut u32, more: u64) -> Result<()> {
    let total = u32::try_from(u64::from(*exponent) + more).ok().filter(|&total| total <= MOST_EXPONENT);
    *exponent = total
        .ok_or_else(|| cursor.locate(error!(Limit, "an exponent passes the limit of {MOST_EXPONENT}")))?;
    Ok(())
}

pub struct Expander<A> {
    field: A,
    variables: usize,
    products_left: usize,
}

impl<A: Arithmetic> Expander<A> {
    /// For a text of `len` bytes.
    pub fn new(field: A, variables: usize, len: usize) -> Self {
        Self { field, variables, products_left: MOST_PRODUCTS + 8 * len }
    }

    /// The empty product.
    pub fn one(&self) -> Product<A> {
        Product { scalar: self.field.word(1), monomial: vec![0; self.variables + 1], sum: None }
    }

    /// Passes on the terms of a product, and resets it to 1.
    pub fn emit(&mut self, cursor: &Cursor, product: &mut Product<A>, sink: Sink<A>) -> Result<()> {
        let scalar = std::mem::replace(&mut product.scalar, self.field.word(1));
        if let Some(sum) = product.sum.take() {
            let mut term = Sum::new(self.variables);
            term.add(self.field, &product.monomial, scalar)?;
            self.multiply(cursor, &sum, &term)?
                .terms()
                .try_for_each(|(monomial, scalar)| sink(monomial, scalar.clone()))?;
        } else {
            sink(&product.monomial, scalar)?;
        }
        product.monomial.fill(0);
        Ok(())
    }

    fn spend(&mut self, cursor: &Cursor, products: usize) -> Result<()> {
        let too_much = || {
            cursor.locate(error!(
                Limit,
                "multiplying this out passes the limit of 2^24 products of terms or words"
            ))
        };
        self.products_left = self.products_left.checked_sub(products).ok_or_else(too_much)?;
        Ok(())
    }

    pub fn scalar_product(&mut self, cursor: &Cursor, a: &A::Scalar, b: &A::Scalar) -> Result<A::Scalar> {
        self.spend(cursor, self.field.words(a).saturating_mul(self.field.words(b)) / 1024)?;
        Ok(self.field.times(a, b))
    }

    pub fn scalar_power(&mut self, cursor: &Cursor, base: A::Scalar, power: u32) -> Result<A::Scalar> {
        let Some(top) = power.checked_ilog2() else { return Ok(self.field.word(1)) };
        let mut value = base.clone();
        for bit in (0..top).rev() {
            value = self.scalar_product(cursor, &value, &value)?;
            if power >> bit & 1 == 1 {
                value = self.scalar_product(cursor, &value, &base)?;
            }
        }
        Ok(value)
    }

    pub fn times_sum(
        &mut self,
        cursor: &Cursor,
        product: &mut Product<A>,
        sum: Sum<A>,
        power: u32,
    ) -> Result<()> {
        if let (Some((monomial, scalar)), 1) = (sum.terms().next(), sum.terms().count()) {
            let scalar = self.scalar_power(cursor, scalar.clone(), power)?;
            product.scalar = self.scalar_product(cursor, &product.scalar, &scalar)?;
            let mut exponents = product.monomial.iter_mut().zip(monomial);
            return exponents
                .try_for_each(|(exponent, &e)| raise(cursor, exponent, u64::from(e) * u64::from(power)));
        }
        if (power as usize).saturating_pow(2) > 2 * self.products_left {
            self.spend(cursor, usize::MAX)?;
        }
        if product.sum.is_none() {
            product.sum.insert(Sum::new(self.variables)).add(
                self.field,
                &vec![0; self.variables + 1],
                self.field.word(1),
            )?;
        }
        for _ in 0..power {
            product.sum =
                product.sum.take().map(|partial| self.multiply(cursor, &partial, &sum)).transpose()?;
        }
        Ok(())
    }

    fn multiply(&mut self, cursor: &Cursor, a: &Sum<A>, b: &Sum<A>) -> Result<Sum<A>> {
        let [a_words, b_words] =
            [a, b].map(|sum| sum.terms().map(|term| self.field.words(term.1)).sum::<usize>());
        let terms = a.scalars.len().saturating_mul(b.scalars.len()).saturating_mul(1 + self.variables / 8);
        self.spend(cursor, terms.saturating_add(a_words.saturating_mul(b_words) / 4))?;
        let (mut out, mut monomial) = (Sum::new(self.variables), vec![0; self.variables + 1]);
        for ((left, x), (right, y)) in a.terms().flat_map(|left| b.terms().map(move |right| (left, right))) {
            monomial.copy_from_slice(left);
            monomial
                .iter_mut()
                .zip(right)
                .try_for_each(|(exponent, &e)| raise(cursor, exponent, e.into()))?;
            out.add(self.field, &monomial, self.field.times(x, y))?;
            if out.scalars.len() > MOST_TERMS {
                return Err(
                    cursor.locate(error!(Limit, "multiplying this out passes the limit of 2^21 terms"))
                );
            }
        }
        Ok(out)
    }
}
