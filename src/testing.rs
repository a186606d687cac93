//! What the unit tests share: primes at the limits of the kernels, and lowered thresholds.

use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::runtime::{Method, Options, Run, Tuning};
use fastrand::Rng;

/// Tiny primes, Fourier primes, and the neighbours of 2^12, 2^16, 2^30, 2^31, 2^32, 2^50, 2^52,
/// 2^63 and 2^64.
pub const PRIMES: [u64; 24] = [
    2,
    3,
    5,
    97,
    4093,
    4099,
    65521,
    65537,
    998_244_353,
    1_073_741_789,
    1_073_741_827,
    2_013_265_921,
    2_147_483_647,
    2_147_483_659,
    4_294_967_291,
    4_294_967_311,
    1_125_899_906_842_597,
    1_125_899_906_842_679,
    4_503_599_627_370_449,
    4_503_599_627_370_517,
    1_152_921_504_606_846_883,
    9_223_372_036_854_775_783,
    9_223_372_036_854_775_837,
    18_446_744_073_709_551_557,
];

/// How many random cases to run: `base` times `SYZKIT_TEST_MULTIPLIER`.
pub fn cases(base: u64) -> std::ops::Range<u64> {
    0..base * std::env::var("SYZKIT_TEST_MULTIPLIER").map_or(1, |text| text.parse().unwrap())
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// Options with random, mostly lowered, thresholds.
pub fn random_options(rng: &mut Rng) -> Options {
    let tuning = Tuning {
        simd: rng.u8(..4) > 0,
        parallel_cycles: 0.0,
        strassen_cycles: pick(rng, &[0.8, 2.0, 150.0, 150.0]),
        batch_rows: pick(rng, &[1, 3, 20, 384]),
        band_rows: pick(rng, &[2, 66]),
        longest_transform: pick(rng, &[16, 64, 1 << 23]),
        method: pick(
            rng,
            &[None, Some(Method::Schoolbook), Some(Method::Evaluation), Some(Method::Transform)],
        ),
        kronecker: pick(rng, &[None, Some(true), Some(false)]),
        scalar_leaf_rows: pick(rng, &[0, 12]),
        quadratic_degree: pick(rng, &[1, 4, 32]),
        growth: pick(rng, &[1, 2]),
    };
    Options { tuning, ..Options::new().threads(pick(rng, &[1, 1, 1, 3])) }
}

pub fn with_context(prime: u64, options: &Options, work: impl FnOnce(&Context) + Send) {
    Run::start(options, f64::INFINITY, |run| {
        work(&Context::new(prime, run));
        Ok(())
    })
    .unwrap();
}

/// A matrix of random entries, of mostly zeros, or of one value that strains the kernels' bounds.
pub fn random_mat<W: Word>(rng: &mut Rng, p: u64, rows: usize, cols: usize) -> Mat<W> {
    let kind = rng.u8(..8);
    let entry = |_, _| match kind {
        0 => p - 1,
        1 => p / 2,
        2 => (p / 2 + 1) % p,
        3 if rng.u8(..4) > 0 => 0,
        _ => rng.u64(..p),
    };
    let mut entry = entry;
    Mat::from_fn(rows, cols, |i, j| W::new(entry(i, j))).unwrap()
}

/// `sum + a·b` modulo p, without the library.
pub fn mul_add(p: u64, sum: u64, a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(sum)) % u128::from(p)) as u64
}
