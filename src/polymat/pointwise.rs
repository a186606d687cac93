//! The matrix products at all points, modulo q < 2^30 and divided by 2^32.
//!
//! The high half of a sum is below 2q after a fold, and eight products add less than 2q to it.

use crate::field::lanes::{Lanes, Vector};

#[derive(Clone, Copy)]
pub struct Pointwise {
    q: u32,
    /// -1 / q modulo 2^32.
    inverse: u32,
    inner: usize,
    vectors: usize,
    stride: usize,
}

impl Pointwise {
    pub fn new(q: u32, inner: usize, vectors: usize, stride: usize) -> Self {
        let inverse = (0..4).fold(q, |x, _| x.wrapping_mul(2u32.wrapping_sub(q.wrapping_mul(x))));
        Self { q, inverse: inverse.wrapping_neg(), inner, vectors, stride }
    }

    #[inline(always)]
    pub fn multiply(self, lanes: impl Lanes, results: &mut [Vector], left: &[Vector], right: &[Vector]) {
        let cols = right.len() / (self.vectors * self.inner);
        // Short sums take many points at a time, to spread the cost of setting up a tile.
        let group = (64 / self.inner).max(1);
        for first in (0..self.vectors).step_by(group) {
            let (points, mut j) = (first..self.vectors.min(first + group), 0);
            while j < cols {
                j += match cols - j {
                    1 => self.tile::<1>(lanes, results, left, right, points.clone(), (j, cols)),
                    2 | 3 => self.tile::<2>(lanes, results, left, right, points.clone(), (j, cols)),
                    _ => self.tile::<4>(lanes, results, left, right, points.clone(), (j, cols)),
                };
            }
        }
    }

    /// Computes `WIDTH` columns from column `j` on, and returns that width.
    #[inline(always)]
    fn tile<const WIDTH: usize>(
        self,
        lanes: impl Lanes,
        results: &mut [Vector],
        left: &[Vector],
        right: &[Vector],
        points: std::ops::Range<usize>,
        (j, cols): (usize, usize),
    ) -> usize {
        let Self { q, inverse, inner, vectors, stride } = self;
        let (line, ceiling) = (vectors * inner, [0, 2 * q, 0, 2 * q, 0, 2 * q, 0, 2 * q]);
        for (i, row) in left.chunks_exact(line).enumerate() {
            for point in points.clone() {
                let row = &row[point * inner..][..inner];
                let mut columns = [row; WIDTH];
                for (offset, column) in columns.iter_mut().enumerate() {
                    *column = &right[(j + offset) * line + point * inner..][..inner];
                }
                let mut sums = [[[0; 8]; 2]; WIDTH];
                for (k, &a) in row.iter().enumerate() {
                    for ([even, odd], column) in sums.iter_mut().zip(columns) {
                        *even = lanes.add_wide(*even, lanes.mul_even(a, column[k]));
                        *odd = lanes.add_wide(*odd, lanes.mul_even(lanes.odd(a), lanes.odd(column[k])));
                    }
                    if k % 8 == 7 {
                        for sum in sums.as_flattened_mut() {
                            *sum = lanes.trim(*sum, ceiling);
                        }
                    }
                }
                for (offset, mut sums) in sums.into_iter().enumerate() {
                    for sum in &mut sums {
                        let folded = lanes.trim(*sum, ceiling);
                        *sum = lanes
                            .add_wide(folded, lanes.mul_even(lanes.mul_even(folded, [inverse; 8]), [q; 8]));
                    }
                    let high = lanes.transpose::<1>(sums[0], sums[1]).1;
                    results[(i * cols + j + offset) * stride + point] = lanes.trim(high, [2 * q; 8]);
                }
            }
        }
        WIDTH
    }
}
