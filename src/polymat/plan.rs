//! The cost model that chooses the method of a product and how to cut its factors.
//!
//! Costs are cycles, fitted to the benchmarks. Cutting long columns into chunks is what keeps
//! lopsided degrees and tall thin factors cheap, and lets tiny fields use their few points.

use super::Product;
use super::crt::primes_needed;
use super::ntt::SHORTEST;
use crate::dense::multiply_cycles;
use crate::field::{Context, Word};
use crate::runtime::{Method, Result};

/// Below this, looking for a better plan costs more than it can save.
const PLANNING_CYCLES: f64 = 6000.0;
/// The most evaluation points; the Vandermonde matrices are kept.
const MOST_POINTS: usize = 768;
/// With fewer entries than this in the left factor, evaluation never wins.
const LEAST_ENTRIES: usize = 36;
/// Moving one coefficient between entry-major and point-major order.
const GATHER_CYCLES: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    /// The entries are multiplied as they are.
    Whole,
    /// Likewise, with a transform slightly too short for the product.
    Wrapped,
    /// Middle products of chunks of `a`, of this length, with windows of `b`.
    Chunks(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub method: Method,
    pub cut: Cut,
    /// The number of points.
    pub size: usize,
}

/// A product of matrices whose entries all have the same lengths.
#[derive(Clone, Copy)]
struct Shape {
    rows: usize,
    inner: usize,
    cols: usize,
    /// Of the left factor, the right factor and the result.
    lens: [usize; 3],
}

impl Shape {
    fn entries(self) -> [usize; 3] {
        [self.rows * self.inner, self.inner * self.cols, self.rows * self.cols]
    }

    fn schoolbook(self, context: &Context, inner: usize, cols: usize) -> f64 {
        let copies = inner as f64 * (14.0 * self.cols as f64 + 0.3 * cols as f64);
        multiply_cycles(&context.field, self.rows, inner, cols) + copies
    }

    fn evaluation(self, context: &Context, size: usize) -> f64 {
        let (field, entries) = (&context.field, self.entries());
        let moved: f64 =
            entries.iter().zip(self.lens).map(|(&count, len)| count as f64 * (len + 4) as f64).sum();
        multiply_cycles(field, size, self.lens[0], entries[0])
            + multiply_cycles(field, size, self.lens[1], entries[1])
            + multiply_cycles(field, self.lens[2], size, entries[2])
            + size as f64 * multiply_cycles(field, self.rows, self.inner, self.cols)
            + GATHER_CYCLES * moved
            + 4000.0
    }

    fn transform<W: Word>(self, context: &Context, size: usize) -> f64 {
        let primes = primes_needed(context.field.p, size, self.inner * self.lens[0].min(self.lens[1])) as f64;
        let (entries, points) = (self.entries().map(|count| count as f64), size as f64);
        let transforms =
            entries.iter().sum::<f64>() * (points * (0.21 * f64::from(size.ilog2()) + 0.8) + 60.0);
        let pointwise = entries[2] * points * (0.19 * self.inner as f64 + 0.8);
        let recombination = entries[2] * self.lens[2] as f64 * if W::WIDE { 2.2 } else { 0.8 };
        primes * (transforms + pointwise + recombination + 300.0) + 2000.0
    }
}

/// Chunk lengths that divide the longest, or the mean, of `lens` evenly, each with the chunks it makes.
fn chunkings(lens: impl Iterator<Item = usize> + Clone) -> Vec<(usize, usize)> {
    let (longest, total, count) =
        lens.clone().fold((0, 0, 0), |(max, sum, n), len| (len.max(max), sum + len, n + 1));
    let parts = [1, 2, 3]
        .into_iter()
        .chain((2..usize::BITS).map(|bits| 1 << bits))
        .take_while(|&parts| parts <= longest);
    let mut chunks: Vec<usize> =
        parts.map(|parts| longest.div_ceil(parts)).chain([total.div_ceil(count)]).collect();
    chunks.sort_unstable();
    chunks.dedup();
    chunks.into_iter().map(|chunk| (chunk, chunk_count(lens.clone(), chunk))).collect()
}

fn chunk_count(lens: impl Iterator<Item = usize>, chunk: usize) -> usize {
    lens.map(|len| if len <= chunk { usize::from(len > 0) } else { len.div_ceil(chunk) }).sum()
}

impl Plan {
    pub fn choose<W: Word>(context: &Context, product: Product<W>) -> Result<Self> {
        let Product { a, b, windows, .. } = product;
        let (tuning, out_lens) = (context.tuning(), windows.iter().map(std::ops::Range::len));
        let (a_len, b_len) = (a.longest(), b.longest());
        let full_len = a_len + b_len - 1;
        let start = windows.iter().map(|window| window.start).min().unwrap_or(0).min(full_len);
        let end = windows.iter().map(|window| window.end).max().unwrap_or(0).min(full_len);
        let whole =
            Shape { rows: a.rows(), inner: a.cols(), cols: b.cols(), lens: [a_len, b_len, end - start] };

        let schoolbook = whole.schoolbook(context, a.lens().sum(), out_lens.clone().sum());
        let mut best = (schoolbook, Self { method: Method::Schoolbook, cut: Cut::Whole, size: 0 });
        match tuning.method {
            None if schoolbook < PLANNING_CYCLES => return Ok(best.1),
            Some(Method::Evaluation | Method::Transform) => best.0 = f64::INFINITY,
            _ => {}
        }
        let mut offer = |method, cut, size, cycles: f64| {
            if cycles < best.0 && tuning.method.is_none_or(|forced| forced == method) {
                best = (cycles, Self { method, cut, size });
            }
        };

        let is_tiny = tuning.method.is_none() && whole.rows * whole.inner < LEAST_ENTRIES;
        let most_points = if is_tiny { 0 } else { context.field.p.min(MOST_POINTS as u64) as usize };
        if full_len <= most_points {
            offer(Method::Evaluation, Cut::Whole, full_len, whole.evaluation(context, full_len));
        }
        let size = end.max(full_len - start).max(a_len).max(b_len).max(SHORTEST).next_power_of_two();
        if size <= tuning.longest_transform {
            offer(Method::Transform, Cut::Whole, size, whole.transform::<W>(context, size));
        }
        let size = size / 2;
        if (a_len.max(b_len).max(SHORTEST)..=tuning.longest_transform).contains(&size)
            && full_len - size <= size / 2
        {
            let excess = full_len - size;
            let top = Shape { lens: [excess; 3], ..whole };
            // The correction may wrap around in its turn.
            let by_transform =
                top.transform::<W>(context, (2 * excess - excess / 8).next_power_of_two().max(SHORTEST));
            let correction = by_transform.min(top.schoolbook(context, excess * top.inner, excess * top.cols));
            offer(Method::Transform, Cut::Wrapped, size, whole.transform::<W>(context, size) + correction);
        }

        let out_chunkings = chunkings(out_lens.clone());
        for (chunk, inner) in chunkings(a.lens()) {
            let cut =
                |size: usize, cols| Shape { inner, cols, lens: [chunk, size, size + 1 - chunk], ..whole };
            for &(out_chunk, cols) in &out_chunkings {
                let size = chunk + out_chunk - 1;
                let fits = out_chunk <= 8 * chunk && (chunk <= 4 * out_chunk || cols <= whole.cols);
                if fits && size <= most_points {
                    offer(
                        Method::Evaluation,
                        Cut::Chunks(chunk),
                        size,
                        cut(size, cols).evaluation(context, size),
                    );
                }
            }
            let smallest = (chunk + 1).max(SHORTEST).next_power_of_two();
            for size in
                (0..4).map(|doublings| smallest << doublings).filter(|&size| size <= tuning.longest_transform)
            {
                let cols = chunk_count(out_lens.clone(), size + 1 - chunk);
                offer(
                    Method::Transform,
                    Cut::Chunks(chunk),
                    size,
                    cut(size, cols).transform::<W>(context, size),
                );
            }
        }
        Ok(best.1)
    }
}
