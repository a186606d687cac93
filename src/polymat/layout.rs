//! A product, cut by its [`Plan`] into a product of matrices with entries of uniform length.

use super::Product;
use super::plan::{Cut, Plan};
use crate::field::Word;
use crate::runtime::{Buffer, Result};
use std::ops::Range;

/// A column of the cut left factor, and the matching row of the cut right factor.
pub struct Inner {
    a: Range<usize>,
    b_row: usize,
    /// The degree at which the chunk starts.
    shift: usize,
}

/// A column of the cut right factor and of the result.
pub struct Outer {
    b: Range<usize>,
    /// The degree at which the window of `b` starts, for the first chunk of `a`.
    origin: isize,
    /// The first coefficient of the cut product that is wanted.
    pub skip: usize,
    /// Where the wanted coefficients go.
    pub out: Range<usize>,
}

pub struct Layout<'a, W> {
    product: Product<'a, W>,
    pub inner: Buffer<Inner>,
    pub outer: Buffer<Outer>,
    pub a_len: usize,
    pub b_len: usize,
    pub size: usize,
    /// Whether these are middle products, with `b_len = size` and `skip = a_len - 1`.
    pub middle: bool,
}

impl<'a, W: Word> Layout<'a, W> {
    pub fn new(product: Product<'a, W>, plan: Plan) -> Result<Self> {
        let Product { a, b, b_rows, windows } = product;
        let (a_len, b_len, middle) = match plan.cut {
            Cut::Chunks(chunk) => (chunk, plan.size, true),
            Cut::Whole | Cut::Wrapped => (a.longest(), b.longest(), false),
        };
        let mut inner = Buffer::new();
        for (k, &b_row) in b_rows.iter().enumerate() {
            let Range { start, end } = a.range(k);
            let chunk = |shift| Inner { a: start + shift..end.min(start + shift + a_len), b_row, shift };
            inner.extend((0..end - start).step_by(a_len).map(chunk))?;
        }
        let (mut outer, mut at) = (Buffer::new(), 0);
        for (j, window) in windows.iter().enumerate() {
            // Nothing is computed past the degree of the product.
            let end = if b.len(j) == 0 { 0 } else { window.end.min(a.longest() + b.len(j) - 1) };
            let place = |from: usize, to: usize| at + from - window.start..at + to - window.start;
            if middle {
                let out_len = plan.size + 1 - a_len;
                outer.extend((window.start..end).step_by(out_len).map(|from| Outer {
                    b: b.range(j),
                    origin: from as isize + 1 - a_len as isize,
                    skip: a_len - 1,
                    out: place(from, end.min(from + out_len)),
                }))?;
            } else {
                let end = if plan.cut == Cut::Wrapped { window.end } else { end }.min(plan.size);
                if window.start < end {
                    outer.push(Outer {
                        b: b.range(j),
                        origin: 0,
                        skip: window.start,
                        out: place(window.start, end),
                    })?;
                }
            }
            at += window.len();
        }
        Ok(Self { product, inner, outer, a_len, b_len, size: plan.size, middle })
    }

    #[inline(always)]
    pub fn left(&self, row: usize, inner: &Inner) -> &'a [W] {
        &self.product.a.coefficients.row(row)[inner.a.clone()]
    }

    /// An entry of the cut right factor: how many zeros it starts with, and its other coefficients.
    #[inline(always)]
    pub fn right(&self, inner: &Inner, outer: &Outer) -> (usize, &'a [W]) {
        let entry = &self.product.b.coefficients.row(inner.b_row)[outer.b.clone()];
        window_of(entry, outer.origin - inner.shift as isize, self.b_len)
    }
}

/// The `len` coefficients of `entry` from degree `origin` on, as leading zeros and a slice.
#[inline(always)]
pub fn window_of<W>(entry: &[W], origin: isize, len: usize) -> (usize, &[W]) {
    let clip = |degree: isize| degree.clamp(0, entry.len() as isize) as usize;
    ((-origin).clamp(0, len as isize) as usize, &entry[clip(origin)..clip(origin + len as isize)])
}
