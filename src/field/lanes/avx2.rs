//! The lanes in AVX2. Holding a `V3` proves that the processor has it.

use super::{Lanes, Vector, binary};
use pulp::cast;

impl Lanes for pulp::x86::V3 {
    binary! { self, a, b;
        add => cast!(self.avx2._mm256_add_epi32(cast!(a), cast!(b)));
        sub => cast!(self.avx2._mm256_sub_epi32(cast!(a), cast!(b)));
        min => cast!(self.avx2._mm256_min_epu32(cast!(a), cast!(b)));
        and => cast!(self.avx2._mm256_and_si256(cast!(a), cast!(b)));
        shift_left => cast!(self.avx2._mm256_sllv_epi32(cast!(a), cast!(b)));
        shift_right => cast!(self.avx2._mm256_srlv_epi32(cast!(a), cast!(b)));
        mul_low => cast!(self.avx2._mm256_mullo_epi32(cast!(a), cast!(b)));
        add_wide => cast!(self.avx2._mm256_add_epi64(cast!(a), cast!(b)));
        mul_even => cast!(self.avx2._mm256_mul_epu32(cast!(a), cast!(b)));
        mul_even_signed => cast!(self.avx2._mm256_mul_epi32(cast!(a), cast!(b)));
        mul_pairs => cast!(self.avx2._mm256_madd_epi16(cast!(a), cast!(b)));
        permute => cast!(self.avx2._mm256_permutevar8x32_epi32(cast!(a), cast!(b)));
    }

    #[inline(always)]
    fn odd(self, a: Vector) -> Vector {
        cast!(self.avx2._mm256_shuffle_epi32::<0b11_11_01_01>(cast!(a)))
    }

    #[inline(always)]
    fn transpose<const WIDTH: usize>(self, a: Vector, b: Vector) -> (Vector, Vector) {
        let (avx2, x, y) = (self.avx2, cast!(a), cast!(b));
        let (first, second) = match WIDTH {
            1 => (
                avx2._mm256_blend_epi32::<0xAA>(x, avx2._mm256_shuffle_epi32::<0b10_10_00_00>(y)),
                avx2._mm256_blend_epi32::<0xAA>(cast!(self.odd(a)), y),
            ),
            2 => (avx2._mm256_unpacklo_epi64(x, y), avx2._mm256_unpackhi_epi64(x, y)),
            _ => (avx2._mm256_permute2x128_si256::<0x20>(x, y), avx2._mm256_permute2x128_si256::<0x31>(x, y)),
        };
        (cast!(first), cast!(second))
    }
}
