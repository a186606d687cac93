//! The innermost loops of the matrix product, one for each size of prime.
//!
//! A kernel encodes entries as 32-bit lanes, and multiplies [`TILE_ROWS`] encoded rows by a strip of
//! encoded columns with all sums in registers and one reduction at the end.

use crate::field::lanes::{Factor, Lanes, Vector};
use crate::field::{Field, Word};
use bytemuck::cast;

pub const TILE_ROWS: usize = 6;
/// The most steps between two reductions.
pub const DEPTH: usize = 256;

/// One plane of the encoded rows of a tile.
pub type Panel = [[u32; DEPTH]; TILE_ROWS];

/// `PLANES` lanes encode one entry, and a tile is `VECTORS` groups of eight columns wide.
pub trait Kernel<const PLANES: usize, const VECTORS: usize> {
    type Word: Word;

    /// Whether one step takes two entries of the inner dimension.
    fn paired(&self) -> bool {
        false
    }

    /// Encodes eight entries of the left or right factor, and their partners if steps are paired.
    fn encode<const LEFT: bool>(
        &self,
        lanes: impl Lanes,
        entries: [Self::Word; 8],
        partners: [Self::Word; 8],
    ) -> [Vector; PLANES];

    /// The reduced product of the panels and a strip, which holds its planes one after the other.
    fn tile(
        &self,
        lanes: impl Lanes,
        panels: &[Panel; PLANES],
        strip: &[[Vector; VECTORS]],
    ) -> [[[Self::Word; 8]; VECTORS]; TILE_ROWS];
}

/// Adds `product(row entry, column vector)` over `$steps` to two accumulators for each row.
macro_rules! accumulate {
    ($sums:ident, $panel:expr, $step:expr, $columns:expr, $lanes:ident.$add:ident.$mul:ident) => {
        let columns: [Vector; 2] = $columns;
        for (sums, row) in $sums.iter_mut().zip($panel) {
            let entry = [row[$step % DEPTH]; 8];
            sums[0] = $lanes.$add(sums[0], $lanes.$mul(entry, columns[0]));
            sums[1] = $lanes.$add(sums[1], $lanes.$mul(entry, columns[1]));
        }
    };
}

/// Primes below 2^16, in signed 16-bit halves.
///
/// Below 2^12 a lane holds two entries, and a step adds at most 2·2047². Otherwise it holds
/// (a, 256a mod p) on the left and the two signed bytes of b on the right, and a step adds at most
/// 2·32760·128. Either way 256 steps stay within 2^31 - 2^16 of the starting multiple of p.
pub struct Halves {
    p: u32,
    one: Factor,
    byte: Factor,
}

impl Halves {
    pub const PAIRED_LIMIT: u64 = 1 << 12;
    pub const LIMIT: u64 = 1 << 16;

    pub fn new(field: &Field) -> Self {
        Self {
            p: field.p as u32,
            one: Factor::new(1, field.p),
            byte: Factor::new(field.reduce(256), field.p),
        }
    }

    #[inline(always)]
    fn centred(&self, lanes: impl Lanes, values: Vector) -> Vector {
        let half = [(self.p - 1) / 2; 8];
        lanes.sub(lanes.add_mod(values, half, [self.p; 8]), half)
    }
}

impl Kernel<1, 2> for Halves {
    type Word = u32;

    #[inline(always)]
    fn paired(&self) -> bool {
        u64::from(self.p) < Self::PAIRED_LIMIT
    }

    #[inline(always)]
    fn encode<const LEFT: bool>(&self, lanes: impl Lanes, entries: Vector, partners: Vector) -> [Vector; 1] {
        let centred = self.centred(lanes, entries);
        let (low, high) = if self.paired() {
            (centred, self.centred(lanes, partners))
        } else if LEFT {
            (centred, self.centred(lanes, lanes.mul_mod(entries, self.byte, [self.p; 8])))
        } else {
            let biased = lanes.add(centred, [128; 8]);
            (lanes.sub(lanes.and(biased, [0xFF; 8]), [128; 8]), lanes.shift_right(biased, [8; 8]))
        };
        [lanes.add(lanes.and(low, [0xFFFF; 8]), lanes.shift_left(high, [16; 8]))]
    }

    #[inline(always)]
    fn tile(
        &self,
        lanes: impl Lanes,
        panels: &[Panel; 1],
        strip: &[[Vector; 2]],
    ) -> [[Vector; 2]; TILE_ROWS] {
        let mut sums = [[[self.one.companion / 2 * self.p; 8]; 2]; TILE_ROWS];
        for (step, columns) in strip[..strip.len().min(DEPTH)].iter().enumerate() {
            accumulate!(sums, &panels[0], step, *columns, lanes.add.mul_pairs);
        }
        let one = Factor { value: 1, ..self.one };
        // Unrolled by hand, so that the sums stay in their registers.
        macro_rules! reduced { ($($i:literal)*) => { [$([lanes.mul_mod(sums[$i][0], one, [self.p; 8]), lanes.mul_mod(sums[$i][1], one, [self.p; 8])]),*] }; }
        reduced!(0 1 2 3 4 5)
    }
}

/// Primes below 2^31, in 64-bit sums of whole products.
///
/// A fold subtracts `ceiling` from the high half of a sum if it can. The high half is below
/// `ceiling ≤ 2^31` after a fold, and `interval` products add less than `ceiling` to it.
#[derive(Clone, Copy)]
pub struct Words {
    p: u32,
    ceiling: u32,
    pub interval: usize,
    one: Factor,
    radix: Factor,
}

impl Words {
    #[inline(always)]
    pub fn new(field: &Field) -> Self {
        let (p, one) = (field.p, Factor::new(1, field.p));
        let ceiling = u64::from(one.companion / 2) * p;
        let interval = ((ceiling << 32) / (p * p)).min(DEPTH as u64) as usize;
        Self {
            p: p as u32,
            ceiling: ceiling as u32,
            interval,
            one,
            radix: Factor::new(field.reduce(1 << 32), p),
        }
    }

    #[inline(always)]
    pub fn fold(&self, lanes: impl Lanes, sum: Vector) -> Vector {
        let c = self.ceiling;
        lanes.trim(sum, [0, c, 0, c, 0, c, 0, c])
    }

    /// Reduces the sums of the even and of the odd columns.
    #[inline(always)]
    pub fn reduce(&self, lanes: impl Lanes, [even, odd]: [Vector; 2]) -> Vector {
        let ((low, high), p) = (lanes.transpose::<1>(even, odd), [self.p; 8]);
        let one = Factor { value: 1, ..self.one };
        lanes.add_mod(lanes.mul_mod(low, one, p), lanes.mul_mod(high, self.radix, p), p)
    }
}

impl Kernel<1, 1> for Words {
    type Word = u32;

    #[inline(always)]
    fn encode<const LEFT: bool>(&self, _: impl Lanes, entries: Vector, _: Vector) -> [Vector; 1] {
        [entries]
    }

    #[inline(always)]
    fn tile(
        &self,
        lanes: impl Lanes,
        panels: &[Panel; 1],
        strip: &[[Vector; 1]],
    ) -> [[Vector; 1]; TILE_ROWS] {
        let mut sums = [[[0; 8]; 2]; TILE_ROWS];
        let mut until_fold = 2 * self.interval;
        for (step, &[columns]) in strip[..strip.len().min(DEPTH)].iter().enumerate() {
            accumulate!(sums, &panels[0], step, [columns, lanes.odd(columns)], lanes.add_wide.mul_even);
            until_fold -= 1;
            if until_fold == 0 {
                until_fold = self.interval;
                for sum in sums.as_flattened_mut() {
                    *sum = self.fold(lanes, *sum);
                }
            }
        }
        let mut tile = [[[0; 8]]; TILE_ROWS];
        for (out, sums) in tile.iter_mut().zip(sums) {
            out[0] = self.reduce(lanes, sums);
        }
        tile
    }
}

/// Wide primes. An entry is a polynomial in 2^26 with two limbs (3 planes, Karatsuba) or in 2^22
/// with three (5 planes, Toom), and the planes are its values at 0, ∞, -1, 1 and 2.
///
/// A value is at most 2^26 in size, so 256 steps stay below [`Self::BIAS`]. The sums are combined
/// with the Lagrange polynomials at the limb base; 5·2^61·p is within Montgomery's bound.
pub struct Limbs<const PLANES: usize> {
    field: Field,
    weights: [u64; PLANES],
    /// Cancels the bias of the sums.
    offset: u64,
}

/// Primes below this need only two limbs.
pub const TWO_LIMB_LIMIT: u64 = 1 << 52;

impl<const PLANES: usize> Limbs<PLANES> {
    const BITS: u32 = if PLANES == 3 { 26 } else { 22 };
    const BIAS: u64 = 1 << 60;

    pub fn new(field: &Field) -> Self {
        let x = 1i128 << Self::BITS;
        let lagrange = if PLANES == 3 {
            [1 + x, x * x + x, -x, 0, 0]
        } else {
            let (below, above, far) = (x + 1, x - 1, x - 2);
            let infinity = x * below * above * far;
            [
                below * above * far / 2,
                infinity,
                -x * above * far / 6,
                -x * below * far / 2,
                x * below * above / 6,
            ]
        };
        let weights: [u64; PLANES] =
            std::array::from_fn(|i| field.times_radix(lagrange[i].rem_euclid(field.p.into()) as u64));
        let total = weights.iter().fold(0, |total, &weight| field.add(total, weight));
        Self { field: *field, weights, offset: field.neg(field.mul(total, field.reduce(Self::BIAS))) }
    }
}

impl<const PLANES: usize> Kernel<PLANES, 1> for Limbs<PLANES> {
    type Word = u64;

    #[inline(always)]
    fn encode<const LEFT: bool>(
        &self,
        lanes: impl Lanes,
        entries: [u64; 8],
        _: [u64; 8],
    ) -> [Vector; PLANES] {
        let ((bottom, top), mask) = (lanes.halves(entries), [(1 << Self::BITS) - 1; 8]);
        let across = lanes
            .add(lanes.shift_right(bottom, [Self::BITS; 8]), lanes.shift_left(top, [32 - Self::BITS; 8]));
        let (low, middle) = (lanes.and(bottom, mask), lanes.and(across, mask));
        let high = lanes.shift_right(top, [2 * Self::BITS - 32; 8]);
        let values = if PLANES == 3 {
            [low, middle, lanes.sub(low, middle), low, low]
        } else {
            let (ends, upper) = (lanes.add(low, high), lanes.add(middle, lanes.add(high, high)));
            [
                low,
                high,
                lanes.sub(ends, middle),
                lanes.add(ends, middle),
                lanes.add(low, lanes.add(upper, upper)),
            ]
        };
        *values.first_chunk().expect("at most five planes")
    }

    #[inline(always)]
    fn tile(
        &self,
        lanes: impl Lanes,
        panels: &[Panel; PLANES],
        strip: &[[Vector; 1]],
    ) -> [[[u64; 8]; 1]; TILE_ROWS] {
        let steps = (strip.len() / PLANES).min(DEPTH);
        let mut planes = [[[0u64; 8]; TILE_ROWS]; PLANES];
        for (index, (plane, panel)) in planes.iter_mut().zip(panels).enumerate() {
            let mut sums = [[cast([Self::BIAS; 4]); 2]; TILE_ROWS];
            for (step, &[columns]) in strip[index * steps..][..steps].iter().enumerate() {
                accumulate!(sums, panel, step, [columns, lanes.odd(columns)], lanes.add_wide.mul_even_signed);
            }
            *plane = cast(sums);
        }
        let mut tile = [[[0; 8]]; TILE_ROWS];
        for (i, [out]) in tile.iter_mut().enumerate() {
            for (j, out) in out.iter_mut().enumerate() {
                let mut sum = u128::from(self.offset);
                for (plane, &weight) in planes.iter().zip(&self.weights) {
                    sum += u128::from(plane[i][j / 2 + j % 2 * 4]) * u128::from(weight);
                }
                *out = self.field.montgomery(sum);
            }
        }
        tile
    }
}
