//! Number-theoretic transforms modulo primes below 2^30, with Harvey's lazy butterflies.
//!
//! Block j of a level holds a residue modulo Y^2h - w_j², and splits into the residues modulo
//! Y^h ∓ w_j, so a block has one twiddle and all levels share one table. The order of the values is
//! unspecified, but the same for every transform of one size.

use crate::field::lanes::{Cpu, Factor, Lanes, Vector, dispatch, padded};
use crate::field::{Context, Field};
use crate::runtime::{Buffer, Collect, Result};
use std::sync::Arc;

pub const SHORTEST: usize = 16;
/// Vectors in a block that fits the L1 cache. Larger blocks are done depth first.
const CACHED_VECTORS: usize = 512;

struct Twiddles {
    values: Buffer<u32>,
    companions: Buffer<u32>,
}

impl Twiddles {
    /// The first `size / 2` powers of `root`, of order `size`, in bit-reversed order.
    fn new(field: &Field, root: u32, size: usize) -> Result<Self> {
        let mut values = Buffer::zeroed(size / 2 + 8)?;
        values[0] = 1;
        for level in 0..size.ilog2() - 1 {
            let (done, rest) = values.split_at_mut(1 << level);
            field.add_multiple(&mut rest[..1 << level], field.pow(root, (size >> (level + 2)) as u64), done);
        }
        Ok(Self { companions: values.iter().map(|&value| field.companion(value)).buffer()?, values })
    }

    #[inline(always)]
    fn splat(&self, block: usize) -> [Vector; 2] {
        [[self.values[block]; 8], [self.companions[block]; 8]]
    }

    /// The twiddles from `block` on, each repeated `WIDTH` times.
    #[inline(always)]
    fn spread<const WIDTH: u32>(&self, lanes: impl Lanes, block: usize) -> [Vector; 2] {
        let (values, companions) =
            (padded(&self.values[block..block + 8]), padded(&self.companions[block..block + 8]));
        let indices = [0, 1 / WIDTH, 2 / WIDTH, 3 / WIDTH, 4 / WIDTH, 5 / WIDTH, 6 / WIDTH, 7 / WIDTH];
        if WIDTH == 1 {
            [values, companions]
        } else {
            [lanes.permute(values, indices), lanes.permute(companions, indices)]
        }
    }
}

pub struct Transform {
    pub field: Field,
    forward: Twiddles,
    inverse: Twiddles,
}

/// Forward values are in `[0, 4q)`, inverse values in `[0, 2q)`.
#[inline(always)]
fn butterfly<const FORWARD: bool>(
    lanes: impl Lanes,
    (x, y): (Vector, Vector),
    [twiddle, companion]: [Vector; 2],
    q: u32,
) -> (Vector, Vector) {
    let (q, twice) = ([q; 8], [2 * q; 8]);
    if FORWARD {
        let (x, y) = (lanes.trim(x, twice), lanes.mul_lazy(y, twiddle, companion, q));
        (lanes.add(x, y), lanes.sub(lanes.add(x, twice), y))
    } else {
        (lanes.add_mod(x, y, twice), lanes.mul_lazy(lanes.sub(lanes.add(x, twice), y), twiddle, companion, q))
    }
}

impl Transform {
    /// The transform of this size, which must divide `q - 1`.
    pub fn shared(context: &Context, q: u64, size: usize) -> Result<Arc<Self>> {
        context.table([q as usize, size, 0], || {
            let field = Field::with_simd(q, context.tuning().simd);
            let non_residue =
                (2..).find(|&g: &u32| field.pow(g, (q - 1) / 2) != 1).expect("q is an odd prime");
            let root = field.pow(non_residue, (q - 1) / size as u64);
            let (forward, inverse) =
                (Twiddles::new(&field, root, size)?, Twiddles::new(&field, field.inv(root), size)?);
            Ok(Self { field, forward, inverse })
        })
    }

    /// From coefficients to values, all in `[0, 4q)`. Coefficients from `len` on are taken as zero.
    pub fn forward(&self, data: &mut [Vector], len: usize) {
        // While the upper half is zero, a level only copies the lower half.
        let part = len.div_ceil(8).next_power_of_two().clamp(2, data.len());
        data.as_flattened_mut()[len..8 * part].fill(0);
        for block in (0..data.len() / part).rev() {
            data.copy_within(..part, block * part);
            self.run::<true>(self.field.cpu, &mut data[block * part..][..part], block);
        }
    }

    /// From values to `size` times the coefficients, all in `[0, 2q)`.
    pub fn inverse(&self, data: &mut [Vector]) {
        self.run::<false>(self.field.cpu, data, 0);
    }

    /// The factor that turns the result of [`inverse`](Self::inverse) into coefficients, when the
    /// values were divided by 2^32.
    pub fn scale(&self, size: usize) -> Factor {
        let q = self.field.p;
        Factor::new(self.field.mul(self.field.reduce(1 << 32), q - (q - 1) / size as u64), q)
    }

    fn run<const FORWARD: bool>(&self, cpu: Cpu, data: &mut [Vector], block: usize) {
        let len = data.len();
        if len <= CACHED_VECTORS {
            return dispatch!(cpu, |lanes| self.all_levels::<FORWARD>(lanes, data, block));
        }
        if FORWARD {
            dispatch!(cpu, |lanes| self.two_levels::<FORWARD>(lanes, data, block, len));
        }
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            self.run::<FORWARD>(cpu, quarter, 4 * block + i);
        }
        if !FORWARD {
            dispatch!(cpu, |lanes| self.two_levels::<FORWARD>(lanes, data, block, len));
        }
    }

    #[inline(always)]
    fn twiddles<const FORWARD: bool>(&self) -> &Twiddles {
        if FORWARD { &self.forward } else { &self.inverse }
    }

    #[inline(always)]
    fn all_levels<const FORWARD: bool>(&self, lanes: impl Lanes, data: &mut [Vector], block: usize) {
        let levels = data.len().ilog2();
        if !FORWARD {
            self.lane_levels::<FORWARD>(lanes, data, block << levels);
            if levels % 2 == 1 {
                self.last_level::<FORWARD>(lanes, data, block << (levels - 1));
            }
        }
        for pass in 0..levels / 2 {
            let level = 2 * if FORWARD { pass } else { levels / 2 - 1 - pass };
            self.two_levels::<FORWARD>(lanes, data, block << level, data.len() >> level);
        }
        if FORWARD {
            if levels % 2 == 1 {
                self.last_level::<FORWARD>(lanes, data, block << (levels - 1));
            }
            self.lane_levels::<FORWARD>(lanes, data, block << levels);
        }
    }

    /// Two levels on each block of `len` vectors; the first of them is number `first`.
    #[inline(always)]
    fn two_levels<const FORWARD: bool>(
        &self,
        lanes: impl Lanes,
        data: &mut [Vector],
        first: usize,
        len: usize,
    ) {
        let (twiddles, q) = (self.twiddles::<FORWARD>(), self.field.p as u32);
        for (block, data) in (first..).zip(data.chunks_exact_mut(len)) {
            let (outer, low, high) =
                (twiddles.splat(block), twiddles.splat(2 * block), twiddles.splat(2 * block + 1));
            let (lower, upper) = data.split_at_mut(len / 2);
            let ((a, b), (c, d)) = (lower.split_at_mut(len / 4), upper.split_at_mut(len / 4));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                if FORWARD {
                    let (w, y) = butterfly::<FORWARD>(lanes, (*a, *c), outer, q);
                    let (x, z) = butterfly::<FORWARD>(lanes, (*b, *d), outer, q);
                    (*a, *b) = butterfly::<FORWARD>(lanes, (w, x), low, q);
                    (*c, *d) = butterfly::<FORWARD>(lanes, (y, z), high, q);
                } else {
                    let (w, x) = butterfly::<FORWARD>(lanes, (*a, *b), low, q);
                    let (y, z) = butterfly::<FORWARD>(lanes, (*c, *d), high, q);
                    (*a, *c) = butterfly::<FORWARD>(lanes, (w, y), outer, q);
                    (*b, *d) = butterfly::<FORWARD>(lanes, (x, z), outer, q);
                }
            }
        }
    }

    /// The level whose blocks are two vectors.
    #[inline(always)]
    fn last_level<const FORWARD: bool>(&self, lanes: impl Lanes, data: &mut [Vector], first: usize) {
        for (block, [x, y]) in (first..).zip(data.as_chunks_mut().0) {
            (*x, *y) = butterfly::<FORWARD>(
                lanes,
                (*x, *y),
                self.twiddles::<FORWARD>().splat(block),
                self.field.p as u32,
            );
        }
    }

    /// The three levels inside a vector, each as its own pass: their chains of latency are long.
    #[inline(always)]
    fn lane_levels<const FORWARD: bool>(&self, lanes: impl Lanes, data: &mut [Vector], first: usize) {
        let (twiddles, q) = (self.twiddles::<FORWARD>(), self.field.p as u32);
        macro_rules! pass {
            ($width:literal) => {
                for (pair, [x, y]) in (first / 2..).zip(data.as_chunks_mut().0) {
                    let twiddle = twiddles.spread::<$width>(lanes, pair * 8 / $width);
                    (*x, *y) = if FORWARD {
                        butterfly::<FORWARD>(lanes, lanes.transpose::<$width>(*x, *y), twiddle, q)
                    } else {
                        let (x, y) = butterfly::<FORWARD>(lanes, (*x, *y), twiddle, q);
                        lanes.transpose::<$width>(x, y)
                    };
                }
            };
        }
        if FORWARD {
            pass!(4);
            pass!(2);
            pass!(1);
        } else {
            pass!(1);
            pass!(2);
            pass!(4);
        }
    }
}
