//! Polynomial rings.

use super::TermOrder;
use crate::runtime::{Result, ensure};
use std::collections::HashSet;
use std::sync::Arc;

pub const MOST_VARIABLES: usize = 4096;
pub const MOST_EXPONENT: u32 = i32::MAX as u32;
/// The most rows or columns of a matrix.
pub const MOST_POSITIONS: usize = 1 << 24;
const LONGEST_NAME: usize = 255;

/// A polynomial ring over a prime field or Q, with its monomial order. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Ring {
    prime: u64,
    names: Arc<[String]>,
    pub(crate) order: Arc<TermOrder>,
}

impl Ring {
    /// The ring modulo `prime`, or over Q for 0, in the variables `names`, the largest first.
    ///
    /// `order` is written as in a problem file: `lex`, `degrevlex`, `wdeglex(2, 3)`,
    /// `matrix(1, 1; 0, -1)`, `degrevlex(2), lex(1)` and so on.
    pub fn new(prime: u64, names: &[impl AsRef<str>], order: &str) -> Result<Self> {
        Self::check_prime(prime)?;
        Self::check_names(names)?;
        let order = Arc::new(TermOrder::parse(order, names.len())?);
        Ok(Self { prime, names: names.iter().map(|name| name.as_ref().into()).collect(), order })
    }

    pub(crate) fn check_prime(prime: u64) -> Result<()> {
        ensure!(
            prime == 0 || primal_check::miller_rabin(prime),
            NotPrime,
            "the modulus {prime} is not prime"
        );
        Ok(())
    }

    pub(crate) fn check_count(variables: usize) -> Result<()> {
        ensure!(variables > 0, InvalidArgument, "a ring needs at least one variable");
        ensure!(
            variables <= MOST_VARIABLES,
            Limit,
            "{variables} variables are more than the limit of {MOST_VARIABLES}"
        );
        Ok(())
    }

    pub(crate) fn check_names(names: &[impl AsRef<str>]) -> Result<()> {
        Self::check_count(names.len())?;
        let mut seen = HashSet::new();
        for name in names.iter().map(AsRef::as_ref) {
            ensure!(
                name.len() <= LONGEST_NAME,
                Limit,
                "a variable's name is longer than {LONGEST_NAME} bytes"
            );
            let valid = !name.is_empty() && Self::name_len(name) == name.len();
            ensure!(valid, InvalidArgument, "{name:?} is not a name such as x, x_1, x(1) or x[1]");
            ensure!(seen.insert(name), InvalidArgument, "the variable `{name}` is named twice");
        }
        Ok(())
    }

    /// The length of the name that starts `text`: an identifier, then indices such as `(1)` or `[1,2]`.
    pub(crate) fn name_len(text: &str) -> usize {
        if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return 0;
        }
        let mut len =
            text.find(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || c == '_')).unwrap_or(text.len());
        while let [open @ (b'(' | b'['), rest @ ..] = &text.as_bytes()[len..] {
            let digits = rest.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b',').count();
            if digits == 0 || rest.get(digits) != Some(if *open == b'(' { &b')' } else { &b']' }) {
                break;
            }
            len += digits + 2;
        }
        len
    }

    /// The characteristic: a prime, or 0 for Q.
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.names.len()
    }

    /// The names of the variables, the largest first.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The monomial order, as [`Ring::new`] reads it.
    pub fn order(&self) -> String {
        self.order.to_string()
    }

    /// The same variables and order in another characteristic, which the caller has checked.
    pub(crate) fn with_prime(&self, prime: u64) -> Self {
        Self { prime, ..self.clone() }
    }

    /// Fails unless `other`, the ring of `what`, is this ring up to its order.
    pub(crate) fn require_variables(&self, other: &Self, what: &str) -> Result<()> {
        self.require_prime(other.prime, what)?;
        let (theirs, ours) = (other.names.join(", "), self.names.join(", "));
        ensure!(theirs == ours, RingMismatch, "the ring of {what} has the variables {theirs}, not {ours}");
        Ok(())
    }

    pub(crate) fn require_prime(&self, prime: u64, what: &str) -> Result<()> {
        ensure!(
            prime == self.prime,
            RingMismatch,
            "the ring of {what} has characteristic {prime}, not {}",
            self.prime
        );
        Ok(())
    }

    /// Fails unless `other`, the ring of `what`, is this ring.
    pub(crate) fn require_same(&self, other: &Self, what: &str) -> Result<()> {
        self.require_variables(other, what)?;
        ensure!(
            self == other,
            RingMismatch,
            "the ring of {what} has the order {}, not {}",
            other.order,
            self.order
        );
        Ok(())
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime && self.names == other.names && self.order.rows == other.order.rows
    }
}
