//! Polynomials and numbers, as people type and paste them.

use super::cursor::{Cursor, excerpt};
use super::expansion::{Expander, Product, Sink, Sum, raise};
use crate::poly::{Arithmetic, MOST_EXPONENT, Ring};
use crate::runtime::{Buffer, Result, error};
use std::collections::HashMap;

const MOST_NESTING: usize = 64;

pub struct Reader<'r, A> {
    pub field: A,
    pub variables: usize,
    names: HashMap<&'r str, usize>,
    /// By [`spelling`]; `None` where two variables share one.
    aliases: HashMap<String, Option<usize>>,
    expander: Expander<A>,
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
        Self { field, variables, names, aliases, expander: Expander::new(field, variables, len) }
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
        let mut product = self.expander.one();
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
            self.expander.emit(cursor, &mut product, sink)?;
            if !matches!(cursor.peek(), Some('+' | '-')) {
                return Ok(());
            }
            if depth == 0 {
                cursor.note_sign();
            }
        }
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
                        self.expander.times_sum(&start, product, sum, power)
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
        let mut value = self.expander.scalar_power(&start, base, Self::exponent(cursor)?)?;
        if divides {
            value = self
                .field
                .reciprocal(&value)
                .ok_or_else(|| start.error("division by zero: this denominator is 0 in the field"))?;
        }
        if product.scalar != self.field.word(1) {
            value = self.expander.scalar_product(&start, &product.scalar, &value)?;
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
            return raise(&start, &mut monomial[variable], Self::exponent(cursor)?.into());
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
            raise(&start, &mut monomial[variable], power)?;
        }
        Ok(())
    }
}
