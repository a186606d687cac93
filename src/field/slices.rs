//! Elementwise operations on slices of equal length.

use super::lanes::{Factor, Lanes, Vector, dispatch};
use super::{Field, Word};
use crate::runtime::{Buffer, Collect, Result};
use bytemuck::{cast_slice, cast_slice_mut};

/// `out[i] = vector(out[i], other[i], i)` eight at a time, where the words are narrow and at least
/// eight. The last vector overlaps its neighbour, and is computed first, from the old values.
#[inline(always)]
fn update<W: Word>(out: &mut [W], other: &[W], vector: impl Fn(Vector, Vector, usize) -> Vector) -> bool {
    assert_eq!(out.len(), other.len());
    if W::WIDE || out.len() < 8 {
        return false;
    }
    let (out, other): (&mut [u32], &[u32]) = (cast_slice_mut(out), cast_slice(other));
    let end = out.len() - 8;
    let last = vector(at(out, end), at(other, end), end);
    for (i, (out, other)) in out.as_chunks_mut().0.iter_mut().zip(other.as_chunks().0).enumerate() {
        *out = vector(*out, *other, 8 * i);
    }
    out[end..].copy_from_slice(&last);
    true
}

#[inline(always)]
fn at<W: Word>(words: &[W], start: usize) -> Vector {
    cast_slice(&words[start..start + 8]).try_into().expect("eight narrow words")
}

/// Runs the vector form of an update if it applies, and the scalar form otherwise.
macro_rules! elementwise {
    ($field:ident, $out:ident, $other:expr, |$lanes:ident, $p:ident, $a:ident, $b:ident, $i:tt| $vector:expr, $scalar:expr) => {{
        let $p = [$field.p as u32; 8];
        let $field = *$field;
        dispatch!($field.cpu, |$lanes| {
            if !update($out, $other, #[inline(always)] |$a, $b, $i| $vector) {
                for ($i, (out, &$b)) in $out.iter_mut().zip($other).enumerate() {
                    let $a = *out;
                    *out = $scalar;
                }
            }
        })
    }};
}

fn factor<W: Word>(value: W, companion: W) -> Factor {
    Factor { value: value.get() as u32, companion: companion.get() as u32 }
}

impl Field {
    /// `out += other`.
    pub fn add_slice<W: Word>(&self, out: &mut [W], other: &[W]) {
        let field = self;
        elementwise!(field, out, other, |lanes, p, a, b, _| lanes.add_mod(a, b, p), field.add(a, b));
    }

    /// `out -= other`.
    pub fn sub_slice<W: Word>(&self, out: &mut [W], other: &[W]) {
        let field = self;
        elementwise!(field, out, other, |lanes, p, a, b, _| lanes.sub_mod(a, b, p), field.sub(a, b));
    }

    /// `out = other - out`.
    pub fn sub_from_slice<W: Word>(&self, out: &mut [W], other: &[W]) {
        let field = self;
        elementwise!(field, out, other, |lanes, p, a, b, _| lanes.sub_mod(b, a, p), field.sub(b, a));
    }

    /// `out += scalar·other`.
    pub fn add_multiple<W: Word>(&self, out: &mut [W], scalar: W, other: &[W]) {
        let (field, companion) = (self, self.companion(scalar));
        elementwise!(
            field,
            out,
            other,
            |lanes, p, a, b, _| lanes.add_mod(a, lanes.mul_mod(b, factor(scalar, companion), p), p),
            field.add(a, field.mul_prepared(b, scalar, companion))
        );
    }

    /// `out = own·out + scalar·other`.
    pub fn blend<W: Word>(&self, out: &mut [W], own: W, scalar: W, other: &[W]) {
        let (field, own_companion, companion) = (self, self.companion(own), self.companion(scalar));
        elementwise!(
            field,
            out,
            other,
            |lanes, p, a, b, _| {
                let kept = lanes.mul_mod(a, factor(own, own_companion), p);
                lanes.add_mod(kept, lanes.mul_mod(b, factor(scalar, companion), p), p)
            },
            field.add(field.mul_prepared(a, own, own_companion), field.mul_prepared(b, scalar, companion))
        );
    }

    /// `out *= scalar`.
    pub fn scale<W: Word>(&self, out: &mut [W], scalar: W) {
        let companion = self.companion(scalar);
        out.iter_mut().for_each(|out| *out = self.mul_prepared(*out, scalar, companion));
    }

    /// `out = -out`.
    pub fn negate<W: Word>(&self, out: &mut [W]) {
        let field = *self;
        dispatch!(field.cpu, |_lanes| out.iter_mut().for_each(|out| *out = field.neg(*out)));
    }

    /// `out[i] += multipliers[start + i]·other[i]`.
    pub fn add_products<W: Word>(
        &self,
        out: &mut [W],
        multipliers: &Multipliers<W>,
        start: usize,
        other: &[W],
    ) {
        let field = self;
        let values = &multipliers.values[start..start + out.len()];
        let companions = &multipliers.companions[start..start + out.len()];
        elementwise!(
            field,
            out,
            other,
            |lanes, p, a, b, i| lanes.add_mod(
                a,
                lanes.trim(lanes.mul_lazy(b, at(values, i), at(companions, i), p), p),
                p
            ),
            field.add(a, field.mul_prepared(b, values[i], companions[i]))
        );
    }

    /// Inverts nonzero elements with one inversion in all.
    pub fn invert_all<W: Word>(&self, values: &mut [W]) -> Result<()> {
        let mut product = W::ONE;
        let times = |&value: &W| {
            let next = self.mul(product, value);
            std::mem::replace(&mut product, next)
        };
        let before = values.iter().map(times).buffer()?;
        let mut inverse = self.inv(product);
        for (value, &before) in values.iter_mut().zip(&before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
        Ok(())
    }
}

/// Elements that are prepared for many elementwise products.
pub struct Multipliers<W> {
    pub values: Buffer<W>,
    companions: Buffer<W>,
}

impl<W: Word> Multipliers<W> {
    pub fn new(field: &Field, values: Buffer<W>) -> Result<Self> {
        Ok(Self { companions: values.iter().map(|&value| field.companion(value)).buffer()?, values })
    }

    /// Sets the multipliers in `range` to one value.
    pub fn fill(&mut self, field: &Field, range: std::ops::Range<usize>, value: W) {
        self.values[range.clone()].fill(value);
        self.companions[range].fill(field.companion(value));
    }
}
