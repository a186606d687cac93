//! The primes that transforms run modulo, and the way back from them to p.

use super::ntt::Transform;
use crate::field::lanes::{Factor, Lanes, Vector, dispatch, padded, store};
use crate::field::{Context, Field, Word};
use crate::runtime::Result;
use bytemuck::cast;
use std::sync::Arc;

/// Between 2^29 and 2^30, and 1 modulo 2^23. Their product passes 2^177, which is enough for sums
/// of 2^49 products of words.
const PRIMES: [u64; 6] = [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];

fn is_direct(p: u64, size: usize) -> bool {
    p < 1 << 30 && (p - 1).is_multiple_of(size as u64)
}

/// How many primes determine a sum of `terms` products modulo p.
pub fn primes_needed(p: u64, size: usize, terms: usize) -> usize {
    if is_direct(p, size) {
        return 1;
    }
    // The margin is far above the rounding error, in any rounding mode.
    let mut bound = 1.001 * terms as f64 * (p - 1) as f64 * (p - 1) as f64;
    let covers = |&q: &u64| {
        bound /= q as f64;
        bound < 1.0
    };
    1 + PRIMES.iter().position(covers).unwrap_or(PRIMES.len() - 1)
}

pub struct Residues {
    field: Field,
    pub transforms: Vec<Arc<Transform>>,
    /// Garner's digit i is the sum over j ≤ i of `digits[i][j]` times digit j, or residue i for j = i.
    digits: [[Factor; PRIMES.len()]; PRIMES.len()],
    /// The weight of each digit modulo p, and its companion.
    weights: [(u64, u64); PRIMES.len()],
}

impl Residues {
    pub fn shared<W: Word>(context: &Context, size: usize, terms: usize) -> Result<Arc<Self>> {
        let field = context.field;
        let count = primes_needed(field.p, size, terms);
        context.table([size, count, 0], || {
            let primes = if is_direct(field.p, size) { &[field.p][..] } else { &PRIMES[..count] };
            let transforms =
                primes.iter().map(|&q| Transform::shared(context, q, size)).collect::<Result<Vec<_>>>()?;
            let prefix =
                |field: &Field, len| primes[..len].iter().fold(1, |all, &q| field.mul(all, field.reduce(q)));
            let (mut digits, mut weights) = <([[Factor; _]; _], [(u64, u64); _])>::default();
            for (i, transform) in transforms.iter().enumerate() {
                let (own, weight) = (&transform.field, prefix(&field, i));
                let inverse = own.inv(prefix(own, i));
                let row: &mut [Factor; PRIMES.len()] = &mut digits[i];
                for (j, digit) in row.iter_mut().enumerate().take(i) {
                    *digit = Factor::new(own.neg(own.mul(prefix(own, j), inverse)), own.p);
                }
                row[i] = Factor::new(own.mul(transform.scale(size).value.into(), inverse), own.p);
                weights[i] = (weight, field.companion(W::new(weight)).get());
            }
            Ok(Self { field, transforms, digits, weights })
        })
    }

    /// Writes `coefficients` modulo prime `index`, in `[0, 4q)`.
    pub fn reduce<W: Word>(&self, index: usize, out: &mut [u32], coefficients: &[W]) {
        if !W::WIDE {
            return out.copy_from_slice(bytemuck::cast_slice(coefficients));
        }
        let field = &self.transforms[index].field;
        let (q, radix) = (field.p as u32, Factor::new(field.reduce(1 << 32), field.p));
        dispatch!(field.cpu, |lanes| for (out, words) in out.chunks_mut(8).zip(coefficients.chunks(8)) {
            let (low, high) = lanes.halves(cast(padded::<W, 8>(words)));
            let low = lanes.trim(lanes.trim(low, [4 * q; 8]), [2 * q; 8]);
            let sum = lanes.add(low, lanes.mul_lazy(high, [radix.value; 8], [radix.companion; 8], [q; 8]));
            store(out, sum);
        });
    }

    /// Adds to `out` the numbers whose inverse transforms start every `stride` words of `residues`.
    pub fn add_recombined<W: Word>(&self, out: &mut [W], residues: &[u32], stride: usize) {
        macro_rules! by_count {
            ($($count:literal)*) => {
                match self.transforms.len() {
                    $($count => dispatch!(self.field.cpu, |lanes| self.recombine::<W, $count>(lanes, out, residues, stride)),)*
                    _ => unreachable!("there are six primes"),
                }
            };
        }
        by_count!(1 2 3 4 5 6);
    }

    #[inline(always)]
    fn recombine<W: Word, const COUNT: usize>(
        &self,
        lanes: impl Lanes,
        out: &mut [W],
        residues: &[u32],
        stride: usize,
    ) {
        const BATCH: usize = 16;
        let (field, p) = (self.field, [self.field.p as u32; 8]);
        let mut digits = [[[0; 8]; COUNT]; BATCH];
        // One digit at a time over a batch of vectors, so that the processor can overlap them.
        for (batch, out) in out.chunks_mut(8 * BATCH).enumerate() {
            let digits = &mut digits[..out.len().div_ceil(8)];
            for i in 0..COUNT {
                let q = [self.transforms[i].field.p as u32; 8];
                for (digits, residue) in
                    digits.iter_mut().zip(residues[i * stride + 8 * BATCH * batch..].chunks(8))
                {
                    let mut digit = lanes.mul_mod(padded(residue), self.digits[i][i], q);
                    for (&earlier, &factor) in digits.iter().zip(&self.digits[i]).take(i) {
                        digit = lanes.add_mod(digit, lanes.mul_mod(earlier, factor, q), q);
                    }
                    digits[i] = digit;
                }
            }
            for (out, digits) in out.chunks_mut(8).zip(digits.iter()) {
                if W::WIDE {
                    for (lane, out) in out.iter_mut().enumerate() {
                        let mut sum = 0;
                        for (digit, &(_, weight)) in digits.iter().zip(&self.weights) {
                            sum += u128::from(digit[lane]) * u128::from(weight);
                        }
                        *out = field.add(*out, W::new(field.montgomery(sum)));
                    }
                } else {
                    let mut sum: Vector = cast(padded::<W, 8>(out));
                    for (&digit, &(value, companion)) in digits.iter().zip(&self.weights) {
                        let weight = Factor { value: value as u32, companion: companion as u32 };
                        sum = lanes.add_mod(sum, lanes.mul_mod(digit, weight, p), p);
                    }
                    store::<W, 8>(out, cast(sum));
                }
            }
        }
    }
}
