//! The lanes as plain arrays, for any processor.

use super::{Lanes, Vector, binary};

#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[inline(always)]
fn each<T: Copy + Default, const N: usize>(lane: impl Fn(usize) -> T) -> [T; N] {
    let mut out = [T::default(); N];
    for (i, out) in out.iter_mut().enumerate() {
        *out = lane(i);
    }
    out
}

#[inline(always)]
fn wide(a: Vector, i: usize) -> u64 {
    u64::from(a[2 * i]) | u64::from(a[2 * i + 1]) << 32
}

#[inline(always)]
fn from_wide(a: [u64; 4]) -> Vector {
    each(|i| (a[i / 2] >> (i % 2 * 32)) as u32)
}

impl Lanes for Portable {
    binary! { self, a, b;
        add => each(|i| a[i].wrapping_add(b[i]));
        sub => each(|i| a[i].wrapping_sub(b[i]));
        min => each(|i| a[i].min(b[i]));
        and => each(|i| a[i] & b[i]);
        shift_left => each(|i| a[i] << b[i]);
        shift_right => each(|i| a[i] >> b[i]);
        mul_low => each(|i| a[i].wrapping_mul(b[i]));
        add_wide => from_wide(each(|i| wide(a, i).wrapping_add(wide(b, i))));
        mul_even => from_wide(each(|i| u64::from(a[2 * i]) * u64::from(b[2 * i])));
        mul_even_signed => from_wide(each(|i| (i64::from(a[2 * i] as i32) * i64::from(b[2 * i] as i32)) as u64));
        mul_pairs => each(|i| {
            let product = |shift: u32| i32::from((a[i] >> shift) as i16) * i32::from((b[i] >> shift) as i16);
            product(0).wrapping_add(product(16)) as u32
        });
    }

    #[inline(always)]
    fn odd(self, a: Vector) -> Vector {
        each(|i| a[i | 1])
    }

    #[inline(always)]
    fn transpose<const WIDTH: usize>(self, a: Vector, b: Vector) -> (Vector, Vector) {
        (
            each(|i| if i & WIDTH == 0 { a[i] } else { b[i ^ WIDTH] }),
            each(|i| if i & WIDTH == 0 { a[i ^ WIDTH] } else { b[i] }),
        )
    }

    #[inline(always)]
    fn permute(self, a: Vector, indices: Vector) -> Vector {
        each(|i| a[indices[i] as usize % 8])
    }
}
