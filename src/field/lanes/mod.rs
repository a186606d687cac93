//! Eight 32-bit lanes. Each kernel is written once against [`Lanes`] and compiled for AVX2 and for
//! plain arrays. Only integer instructions are used, so the floating-point environment is irrelevant.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use portable::Portable;

pub type Vector = [u32; 8];

/// The instruction set to use.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
}

impl Cpu {
    pub fn detect(simd: bool) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = pulp::x86::V3::try_new().filter(|_| simd) {
            return Self::Avx2(avx2);
        }
        let _ = simd;
        Self::Portable(Portable)
    }
}

/// Makes a closure `FnOnce` from the start. Otherwise it is called through a shim, which need not be inlined.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn once<R, F: FnOnce() -> R>(closure: F) -> F {
    closure
}

/// Evaluates `$body` with `$lanes` bound to the [`Lanes`] of `$cpu`. What the body calls must be
/// `#[inline(always)]`, or it is compiled without the wider instructions.
macro_rules! dispatch {
    ($cpu:expr, |$lanes:ident| $body:expr) => {
        match $cpu {
            $crate::field::lanes::Cpu::Portable($lanes) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::field::lanes::Cpu::Avx2($lanes) => $lanes.vectorize($crate::field::lanes::once(
                #[inline(always)]
                || $body,
            )),
        }
    };
}
pub(crate) use dispatch;

/// Wrapping operations on eight 32-bit lanes, or on the four 64-bit lanes that they form.
pub trait Lanes: Copy {
    fn add(self, a: Vector, b: Vector) -> Vector;
    fn sub(self, a: Vector, b: Vector) -> Vector;
    fn min(self, a: Vector, b: Vector) -> Vector;
    fn and(self, a: Vector, b: Vector) -> Vector;
    fn shift_left(self, a: Vector, counts: Vector) -> Vector;
    fn shift_right(self, a: Vector, counts: Vector) -> Vector;
    fn mul_low(self, a: Vector, b: Vector) -> Vector;
    fn add_wide(self, a: Vector, b: Vector) -> Vector;
    /// The 64-bit products of the even lanes.
    fn mul_even(self, a: Vector, b: Vector) -> Vector;
    fn mul_even_signed(self, a: Vector, b: Vector) -> Vector;
    /// In each lane, the sum of the products of its signed 16-bit halves.
    fn mul_pairs(self, a: Vector, b: Vector) -> Vector;
    /// The odd lanes, moved to the even places. The odd places hold anything.
    fn odd(self, a: Vector) -> Vector;
    /// Sees `a` over `b` as 2 × 2 blocks of `WIDTH` lanes (1, 2 or 4), and transposes each.
    fn transpose<const WIDTH: usize>(self, a: Vector, b: Vector) -> (Vector, Vector);
    fn permute(self, a: Vector, indices: Vector) -> Vector;

    /// The low and the high halves of eight words.
    #[inline(always)]
    fn halves(self, words: [u64; 8]) -> (Vector, Vector) {
        let [first, second]: [Vector; 2] = bytemuck::cast(words);
        let ((even, odd), order) = (self.transpose::<1>(first, second), [0, 2, 4, 6, 1, 3, 5, 7]);
        let (even, odd) = (self.permute(even, order), self.permute(odd, order));
        if cfg!(target_endian = "little") { (even, odd) } else { (odd, even) }
    }

    /// Brings `[0, 2p)` to `[0, p)`.
    #[inline(always)]
    fn trim(self, a: Vector, p: Vector) -> Vector {
        self.min(a, self.sub(a, p))
    }

    #[inline(always)]
    fn add_mod(self, a: Vector, b: Vector, p: Vector) -> Vector {
        self.trim(self.add(a, b), p)
    }

    #[inline(always)]
    fn sub_mod(self, a: Vector, b: Vector, p: Vector) -> Vector {
        let difference = self.sub(a, b);
        self.min(difference, self.add(difference, p))
    }

    #[inline(always)]
    fn mul_high(self, a: Vector, b: Vector) -> Vector {
        self.transpose::<1>(self.mul_even(a, b), self.mul_even(self.odd(a), self.odd(b))).1
    }

    /// `a·factor` in `[0, 2p)`, for any `a` and `companion = ⌊factor·2^32 / p⌋`.
    #[inline(always)]
    fn mul_lazy(self, a: Vector, factor: Vector, companion: Vector, p: Vector) -> Vector {
        self.sub(self.mul_low(a, factor), self.mul_low(self.mul_high(a, companion), p))
    }

    /// `a·factor` in `[0, p)`.
    #[inline(always)]
    fn mul_mod(self, a: Vector, factor: Factor, p: Vector) -> Vector {
        self.trim(self.mul_lazy(a, [factor.value; 8], [factor.companion; 8], p), p)
    }
}

/// A constant modulo a narrow prime, with Shoup's quotient.
#[derive(Clone, Copy, Debug, Default)]
pub struct Factor {
    pub value: u32,
    pub companion: u32,
}

impl Factor {
    /// `value` must be below `p`.
    #[inline(always)]
    pub fn new(value: u64, p: u64) -> Self {
        Self { value: value as u32, companion: ((value << 32) / p) as u32 }
    }
}

/// Up to `N` items, padded with zeros.
#[inline(always)]
pub fn padded<T: Copy + Default, const N: usize>(items: &[T]) -> [T; N] {
    match items.first_chunk() {
        Some(whole) => *whole,
        None => {
            let mut whole = [T::default(); N];
            whole[..items.len()].copy_from_slice(items);
            whole
        }
    }
}

/// Writes as many of `values` as `out` holds.
#[inline(always)]
pub fn store<T: Copy, const N: usize>(out: &mut [T], values: [T; N]) {
    match out.first_chunk_mut() {
        Some(whole) => *whole = values,
        None => out.copy_from_slice(&values[..out.len()]),
    }
}

/// Defines binary operations of [`Lanes`] from one expression each.
macro_rules! binary {
    ($this:ident, $a:ident, $b:ident; $($name:ident => $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($this, $a: Vector, $b: Vector) -> Vector {
            $body
        }
    )*};
}
use binary;
