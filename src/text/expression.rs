//! Polynomials and numbers, as people type and paste them.

use super::cursor::{Cursor, excerpt};
use crate::poly::{Arithmetic, MOST_EXPONENT, MonomialSet, Ring};
use crate::runtime::{Buffer, Result, error};
use num_traits::Zero;
use std::collections::HashMap;

pub const MOST_NESTING: usize = 64;
/// The products of terms that multiplying out may take in one text, beyond eight for each byte.
const MOST_PRODUCTS: usize = 1 << 24;
/// The terms of one multiplied-out product.
const MOST_TERMS: usize = 1 << 21;

/// A sum with like terms combined.
struct Sum<A: Arithmetic> {
    monomials: MonomialSet,
    scalars: Buffer<A::Scalar>,
}

impl<A: Arithmetic> Sum<A> {
    fn new(variables: usize) -> Self {
        Self { monomials: MonomialSet::new(variables), scalars: Buffer::new() }
    }

    fn add(&mut self, field: A, monomial: &[u32], scalar: A::Scalar) -> Result<()> {
        let index = self.monomials.insert(monomial)?;
        match self.scalars.get_mut(index) {
            Some(old) => *old = field.plus(old, &scalar),
            None => self.scalars.push(scalar)?,
        }
        Ok(())
    }

    fn terms(&self) -> impl Iterator<Item = (&[u32], &A::Scalar)> {
        self.monomials.list.iter().zip(&self.scalars).filter(|term| !term.1.is_zero())
    }
}

/// A product being read: a term, times a sum if there has been one.
struct Product<A: Arithmetic> {
    scalar: A::Scalar,
    monomial: Vec<u32>,
    sum: Option<Sum<A>>,
}

/// Takes each term: its exponents followed by a zero, and its coefficient.
type Sink<'s, A> = &'s mut dyn FnMut(&[u32], <A as Arithmetic>::Scalar) -> Result<()>;

pub struct Reader<'r, A> {
    pub field: A,
    pub variables: usize,
    names: HashMap<&'r str, usize>,
    /// By [`spelling`]; `None` where two variables share one.
    aliases: HashMap<String, Option<usize>>,
    products_left: usize,
}

/// What `x1`, `x_1`, `x(1)` and `x[1]` have in common.
pub fn spelling(name: &str) -> String {
    let (stem, indices) = name.split_at(name.trim_end_matches(|c: char| !c.is_alphabetic()).len());
    indices
        .split(|c: char| !c.is_ascii_digit())
        .filter(|index| !index.is_empty())
        .fold(stem.into(), |all, index| all + " " + index)
}

impl<'r, A: Arithmetic> Reader<'r, A> {
    /// A reader for a text of `len` bytes.
    pub fn new(field: A, names: &'r [String], len: usize) -> Self {
        let mut aliases = HashMap::new();
        for (index, name) in names.iter().enumerate() {
            aliases.entry(spelling(name)).and_modify(|shared| *shared = None).or_insert(Some(index));
        }
        let (variables, names) = (names.len(), names.iter().map(String::as_str).zip(0..).collect());
        Self { field, variables, names, aliases, products_left: MOST_PRODUCTS + 8 * len }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// Reads a polynomial, and passes on its terms, in which a monomial may repeat.
    pub fn polynomial(&mut self, cursor: &mut Cursor, sink: Sink<A>) -> Result<()> {
        self.sum(cursor, 0, sink)
    }

    /// Reads a constant.
    pub fn scalar(&mut self, cursor: &mut Cursor) -> Result<A::Scalar> {
        cursor.next_anywhere();
        let (start, field) = (*cursor, self.field);
        let digits = cursor.take_while(|c| c.is_ascii_digit());
        if !digits.is_empty() && cursor.next_on_line().is_none_or(|c| ",\n\r)]}:".contains(c)) {
            return Ok(field.decimal(digits.as_bytes()));
        }
        *cursor = start;
        let mut total = field.word(0);
        self.sum(cursor, 0, &mut |monomial, scalar| {
            total = field.plus(&total, &scalar);
            if monomial.iter().all(|&e| e == 0) {
                Ok(())
            } else {
                Err(start.error("expected a number, found a polynomial"))
            }
        })?;
        cursor.refuse_loose_sign(&start).map(|()| total)
    }

    /// Reads a monomial, and appends its exponents.
    pub fn monomial(&mut self, cursor: &mut Cursor, exponents: &mut Buffer<u32>) -> Result<()> {
        cursor.next_anywhere();
        let (start, one, len) = (*cursor, self.field.word(1), exponents.len());
        self.sum(cursor, 0, &mut |monomial, scalar| match exponents.len() == len && scalar == one {
            true => exponents.extend_from_slice(&monomial[..monomial.len() - 1]),
            false => Err(start.error("expected a monomial such as x^2*y, with no coefficient and no sum")),
        })?;
        if exponents.len() > len { Ok(()) } else { Err(start.error("expected a monomial, found zero")) }
    }

    /// Outside brackets a line end closes the sum, unless an operator comes before it.
    fn sum(&mut self, cursor: &mut Cursor, depth: usize, sink: Sink<A>) -> Result<()> {
        let next = |cursor: &mut Cursor| {
            if depth > 0 || cursor.in_list { cursor.next_anywhere() } else { cursor.next_on_line() }
        };
        let mut product =
            Product { scalar: self.field.word(1), monomial: vec![0; self.variables + 1], sum: None };
        loop {
            self.factor(cursor, depth, &mut product, false)?;
            // As in Singular's 3x2y or (x+1)(y+1), a factor may follow with nothing between.
            if cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '(') {
                continue;
            }
            while next(cursor) == Some('/') {
                cursor.bump();
                cursor.at += usize::from(cursor.rest().starts_with('/'));
                self.factor(cursor, depth, &mut product, true)?;
            }
            if cursor.peek().is_some_and(|c| c.is_alphabetic()) && cursor.follows_digit() || cursor.eat('*') {
                continue;
            }
            self.emit(cursor, &mut product, sink)?;
            if !matches!(cursor.peek(), Some('+' | '-')) {
                return Ok(());
            }
            if depth == 0 {
                cursor.note_sign();
            }
        }
    }

    /// Passes on the terms of a product, and resets it to 1.
    fn emit(&mut self, cursor: &Cursor, product: &mut Product<A>, sink: Sink<A>) -> Result<()> {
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

    /// Multiplies or divides `product` by a signed power.
    fn factor(
        &mut self,
        cursor: &mut Cursor,
        depth: usize,
        product: &mut Product<A>,
        divides: bool,
    ) -> Result<()> {
        while let Some(sign @ ('+' | '-')) = cursor.next_anywhere() {
            cursor.bump();
            if sign == '-' {
                product.scalar = self.field.opposite(&product.scalar);
            }
        }
        let start = *cursor;
        let not_constant = || start.error("only division by a number is possible");
        let base = match cursor.peek() {
            Some('0'..='9' | '.') => self.field.decimal(cursor.digits()?.as_bytes()),
            Some('(') => {
                let sum = self.parenthesis(cursor, depth)?;
                if sum.terms().any(|term| term.0.iter().any(|&e| e > 0)) {
                    let power = Self::exponent(cursor)?;
                    return if divides {
                        Err(not_constant())
                    } else {
                        self.times_sum(&start, product, sum, power)
                    };
                }
                sum.terms().next().map_or(self.field.word(0), |term| term.1.clone())
            }
            _ => {
                return self.powers(cursor, &mut product.monomial).and(if divides {
                    Err(not_constant())
                } else {
                    Ok(())
                });
            }
        };
        let mut value = self.scalar_power(&start, base, Self::exponent(cursor)?)?;
        if divides {
            value = self
                .field
                .reciprocal(&value)
                .ok_or_else(|| start.error("division by zero: this denominator is 0 in the field"))?;
        }
        if product.scalar != self.field.word(1) {
            value = self.scalar_product(&start, &product.scalar, &value)?;
        }
        product.scalar = value;
        Ok(())
    }

    fn parenthesis(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Sum<A>> {
        if depth == MOST_NESTING {
            return Err(cursor
                .locate(error!(Limit, "parentheses are nested deeper than the limit of {MOST_NESTING}")));
        }
        cursor.bump();
        let (mut sum, field) = (Sum::new(self.variables), self.field);
        self.sum(cursor, depth + 1, &mut |monomial, scalar| sum.add(field, monomial, scalar))?;
        cursor.expect(')').map(|()| sum)
    }

    /// Reads `^n`, `**n`, `^(n)` or `^{n}` if one comes next.
    fn exponent(cursor: &mut Cursor) -> Result<u32> {
        let mut ahead = *cursor;
        let is_power = ahead.eat('^') || (ahead.rest().starts_with("**") && ahead.eat('*') && ahead.eat('*'));
        if !is_power {
            return Ok(1);
        }
        *cursor = ahead;
        let close = [('(', ')'), ('{', '}')].into_iter().find(|pair| cursor.eat(pair.0));
        if cursor.next_on_line() == Some('-') {
            return Err(cursor.error("an exponent cannot be negative"));
        }
        let exponent = cursor.number(MOST_EXPONENT.into(), "this exponent")?;
        close.map_or(Ok(()), |pair| cursor.expect(pair.1)).map(|()| exponent as u32)
    }

    fn raise(cursor: &Cursor, exponent: &mut u32, more: u64) -> Result<()> {
        let total = u32::try_from(u64::from(*exponent) + more).ok().filter(|&total| total <= MOST_EXPONENT);
        *exponent = total
            .ok_or_else(|| cursor.locate(error!(Limit, "an exponent passes the limit of {MOST_EXPONENT}")))?;
        Ok(())
    }

    /// Reads a power of a variable, or several in Singular's short notation.
    fn powers(&self, cursor: &mut Cursor, monomial: &mut [u32]) -> Result<()> {
        let (start, name) = (*cursor, &cursor.rest()[..Ring::name_len(cursor.rest())]);
        if name.is_empty() {
            return Err(cursor.unexpected("a number, a variable or `(`"));
        }
        if let Some(variable) =
            self.names.get(name).copied().or_else(|| *self.aliases.get(&spelling(name))?)
        {
            cursor.at += name.len();
            return Self::raise(&start, &mut monomial[variable], Self::exponent(cursor)?.into());
        }
        let unknown = || start.error(format_args!("unknown variable `{}`", excerpt(name)));
        if self.names.keys().any(|name| name.len() > 1) {
            return Err(unknown());
        }
        while cursor.at < start.at + name.len() {
            let variable =
                *cursor.rest().get(..1).and_then(|letter| self.names.get(letter)).ok_or_else(unknown)?;
            cursor.bump();
            let power = match cursor.peek() {
                Some('0'..='9') => cursor.number(MOST_EXPONENT.into(), "this exponent")?,
                _ => Self::exponent(cursor)?.into(),
            };
            Self::raise(&start, &mut monomial[variable], power)?;
        }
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

    fn scalar_product(&mut self, cursor: &Cursor, a: &A::Scalar, b: &A::Scalar) -> Result<A::Scalar> {
        self.spend(cursor, self.field.words(a).saturating_mul(self.field.words(b)) / 1024)?;
        Ok(self.field.times(a, b))
    }

    fn scalar_power(&mut self, cursor: &Cursor, base: A::Scalar, power: u32) -> Result<A::Scalar> {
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

    fn times_sum(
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
            return exponents.try_for_each(|(exponent, &e)| {
                Self::raise(cursor, exponent, u64::from(e) * u64::from(power))
            });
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
                .try_for_each(|(exponent, &e)| Self::raise(cursor, exponent, e.into()))?;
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
