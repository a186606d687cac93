//! Numbers, polynomials and matrices in the syntax of problem files.

use crate::poly::{Matrix, Numbers};
use crate::runtime::{Buffer, Result};
use num_traits::{One, Signed};
use std::fmt::{self, Display};

/// A string whose allocations can fail. `write!` works on it.
#[derive(Default)]
pub struct Text(Buffer<u8>);

impl Text {
    #[inline]
    pub fn push(&mut self, text: &str) -> Result<()> {
        self.0.extend_from_slice(text.as_bytes())
    }

    pub fn push_char(&mut self, c: char) -> Result<()> {
        self.push(c.encode_utf8(&mut [0; 4]))
    }

    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> Result<()> {
        struct Adapter<'a>(&'a mut Text, Result<()>);
        impl fmt::Write for Adapter<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.1 = self.0.push(text);
                self.1.as_ref().map_err(|_| fmt::Error).copied()
            }
        }
        let mut adapter = Adapter(self, Ok(()));
        let _ = fmt::write(&mut adapter, arguments);
        adapter.1
    }

    /// Writes each item, with `separator` between them.
    pub fn join<T>(
        &mut self,
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        items.into_iter().enumerate().try_for_each(|(index, item)| {
            self.push(if index > 0 { separator } else { "" }).and_then(|()| write(self, item))
        })
    }

    /// Writes the items with commas between them.
    pub fn list(&mut self, items: impl IntoIterator<Item = impl Display>) -> Result<()> {
        self.join(", ", items, |out, item| write!(out, "{item}"))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_string(self) -> String {
        String::from_utf8(self.0.into_vec()).expect("only whole strings were added")
    }

    /// Several times faster than `write!`.
    #[inline]
    fn word(&mut self, value: u64) -> Result<()> {
        self.push(itoa::Buffer::new().format(value))
    }

    pub fn number(&mut self, numbers: &Numbers, index: usize) -> Result<()> {
        if numbers.prime == 0 {
            write!(self, "{}", numbers.fractions[index])
        } else {
            self.word(numbers.words[index])
        }
    }

    pub fn monomial(&mut self, names: &[String], exponents: &[u32]) -> Result<()> {
        let mut is_one = true;
        for (name, &exponent) in names.iter().zip(exponents).filter(|power| *power.1 > 0) {
            if !std::mem::take(&mut is_one) {
                self.push("*")?;
            }
            self.push(name)?;
            if exponent > 1 {
                self.push("^").and_then(|()| self.word(exponent.into()))?;
            }
        }
        if is_one { self.push("1") } else { Ok(()) }
    }

    pub fn polynomial(&mut self, names: &[String], matrix: &Matrix, row: usize, col: usize) -> Result<()> {
        let (terms, numbers) = (matrix.terms(row, col), matrix.coefficients());
        for term in terms.clone() {
            let fraction = numbers.fractions.get(term);
            let sign = [["", "-"], [" + ", " - "]][usize::from(term > terms.start)]
                [usize::from(fraction.is_some_and(Signed::is_negative))];
            self.push(sign)?;
            let (size, is_constant) =
                (fraction.map(Signed::abs), matrix.monomial(term).iter().all(|&e| e == 0));
            if size.as_ref().map_or_else(|| numbers.words[term] != 1, |size| !size.is_one()) {
                match size {
                    Some(size) => write!(self, "{size}")?,
                    None => self.number(numbers, term)?,
                }
                if is_constant {
                    continue;
                }
                self.push("*")?;
            }
            self.monomial(names, matrix.monomial(term))?;
        }
        self.push(if terms.is_empty() { "0" } else { "" })
    }

    /// A row, between `brackets` unless it has one entry.
    pub fn vector(
        &mut self,
        names: &[String],
        matrix: &Matrix,
        row: usize,
        brackets: [&str; 2],
    ) -> Result<()> {
        let cols = matrix.shape().1;
        let [open, close] = if cols == 1 { ["", ""] } else { brackets };
        self.push(open)?;
        self.join(", ", 0..cols, |out, col| out.polynomial(names, matrix, row, col))?;
        self.push(close)
    }

    /// A row a line, each after `indent`.
    pub fn matrix(&mut self, matrix: &Matrix, indent: &str) -> Result<()> {
        (0..matrix.shape().0).try_for_each(|row| {
            self.push(indent)?;
            self.vector(matrix.ring().names(), matrix, row, ["[", "]"])?;
            self.push("\n")
        })
    }
}

/// The text that `write` produces.
pub fn text_of(write: impl FnOnce(&mut Text) -> Result<()>) -> Result<String> {
    let mut text = Text::default();
    write(&mut text).map(|()| text.into_string())
}

impl Matrix {
    /// The rows, one to a line, as [`parse`](Self::parse) reads them.
    pub fn to_text(&self) -> Result<String> {
        text_of(|out| out.matrix(self, ""))
    }
}

impl Numbers {
    /// The numbers in decimal, one to a line: in `[0, p)`, or fractions in lowest terms.
    pub fn to_text(&self) -> Result<String> {
        text_of(|out| {
            (0..self.len()).try_for_each(|index| out.number(self, index).and_then(|()| out.push("\n")))
        })
    }
}
