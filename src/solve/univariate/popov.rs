//! From a weak Popov basis to the Popov basis.

use super::WeakPopov;
use super::divide::Recursion;
use super::tree::Node;
use crate::dense::{Echelon, Mat, MatRef};
use crate::field::{Context, Word};
use crate::polymat::{PolyMat, Product, significant_len, starts_of};
use crate::runtime::{Buffer, Collect, Result};

impl<W: Word> WeakPopov<W> {
    /// For each stored column, how many multiples of its pivot row it takes to reduce everything, if
    /// that is few in all.
    fn reducers(&self, most: usize) -> Result<Option<Buffer<usize>>> {
        let (basis, active) = (self.stored(), &self.active);
        // How far entry (i, j) reaches past the degree of column j, not counting the pivot itself.
        let excess = |i: usize, j: usize, shift: usize| {
            let len = if i == active[j] { self.degrees[i] } else { significant_len(basis.entry(i, j)) };
            if len == 0 { 0 } else { (len + shift).saturating_sub(self.degrees[active[j]]) }
        };
        let mut counts = (0..active.len())
            .map(|j| (0..basis.rows()).map(|i| excess(i, j, 0)).max().unwrap_or(0))
            .buffer()?;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            if counts.iter().sum::<usize>() > most {
                return Ok(None);
            }
            for (k, j) in (0..active.len()).flat_map(|k| (0..active.len()).map(move |j| (k, j))) {
                if counts[k] > 1 && excess(active[k], j, counts[k] - 1) > counts[j] {
                    (counts[j], changed) = (excess(active[k], j, counts[k] - 1), true);
                }
            }
        }
        Ok(Some(counts))
    }

    /// The [`tails`](super::Popov::tails) of these rows, if few multiples of rows reduce them.
    ///
    /// On the monomials that must go, those multiples form a triangular matrix. One scalar solve
    /// gives the quotients, and one product the remainders.
    pub fn normalised(&self, context: &Context, rows: &[usize]) -> Result<Option<Mat<W>>> {
        let (basis, active) = (self.stored(), &self.active);
        let Some(counts) = self.reducers(context.tuning().growth * 2 * (active.len() + 4))? else {
            return Ok(None);
        };
        let starts = starts_of(counts.iter().copied())?;
        let overhang = |out: &mut [W], i: usize, shift: usize| {
            for (j, &pivot) in active.iter().enumerate() {
                for (out, degree) in out[starts[j]..starts[j + 1]].iter_mut().zip(self.degrees[pivot]..) {
                    *out = degree
                        .checked_sub(shift)
                        .and_then(|degree| basis.entry(i, j).get(degree))
                        .map_or(W::ZERO, |&c| c);
                }
            }
        };
        let size = starts[active.len()];
        let (mut triangle, mut targets) = (Mat::zeros(size, size)?, Mat::zeros(rows.len(), size)?);
        for (k, &i) in active.iter().enumerate() {
            (0..counts[k]).for_each(|shift| overhang(triangle.row_mut(starts[k] + shift), i, shift));
        }
        for (target, &i) in targets.rows_mut().zip(rows) {
            overhang(target, i, 0);
            if let Some(own) = active.iter().position(|&pivot| pivot == i).filter(|&own| counts[own] > 0) {
                target[starts[own]] = W::ZERO;
            }
            context.field.negate(target);
        }
        let quotients = PolyMat { coefficients: Echelon::divide(context, targets, triangle)?, starts };

        let windows = active.iter().map(|&pivot| 0..self.degrees[pivot]).buffer()?;
        let mut reduced = PolyMat::zeros(rows.len(), windows.iter().map(ExactSizeIterator::len))?;
        for (index, &i) in rows.iter().enumerate() {
            windows.iter().enumerate().for_each(|(j, window)| {
                reduced.entry_mut(index, j).copy_from_slice(&basis.entry(i, j)[window.clone()])
            });
        }
        Product { a: quotients.view(), b: basis, b_rows: active, windows: &windows }
            .add_to(context, reduced.coefficients.view_mut())?;
        let (places, mut unsorted) =
            (starts_of(self.degrees.iter().copied())?, Buffer::zeroed(reduced.coefficients.cols())?);
        for row in reduced.coefficients.rows_mut().filter(|_| !active.is_sorted()) {
            unsorted.copy_from_slice(row);
            for (ends, &pivot) in reduced.starts.windows(2).zip(active) {
                row[places[pivot]..places[pivot + 1]].copy_from_slice(&unsorted[ends[0]..ends[1]]);
            }
        }
        Ok(Some(reduced.coefficients))
    }
}

/// The [`tails`](super::Popov::tails) of these rows, by a second solve that knows the pivot degrees
/// (Jeannerod, Neiger, Schost and Villard, 2016).
///
/// A row of high degree is cut into its multiples by Y^chunk, Y^2·chunk, …, which become rows of their
/// own. With the negated degrees as shifts, no basis along the way passes degree `chunk`, and the
/// last is a constant matrix away from Popov form.
pub fn with_known_degrees<W: Word>(
    context: &Context,
    node: &Node<W>,
    residual: MatRef<W>,
    degrees: &[usize],
    rows: &[usize],
) -> Result<Mat<W>> {
    let chunk = (2 * degrees.iter().sum::<usize>()).div_ceil(degrees.len()).max(1);
    let firsts = starts_of(degrees.iter().map(|degree| degree.div_ceil(chunk).max(1)))?;
    let (mut expanded, mut shifts) = (Mat::zeros(firsts[degrees.len()], residual.cols)?, Buffer::new());
    for (i, &degree) in degrees.iter().enumerate() {
        let reach = (firsts[i + 1] - firsts[i] - 1) * chunk;
        let extended =
            node.extend(context, residual.row_range(i..i + 1), &Buffer::filled(node.moduli.len(), reach)?)?;
        for (row, power) in (firsts[i]..firsts[i + 1]).zip((0..).step_by(chunk)) {
            shifts.push(-(chunk.min(degree - power) as i64))?;
            for (j, ends) in node.starts.windows(2).enumerate() {
                expanded.row_mut(row)[ends[0]..ends[1]]
                    .copy_from_slice(&extended.view().entry(0, j)[reach - power..][..ends[1] - ends[0]]);
            }
        }
    }
    let basis = Recursion { context, guarded: false }.divide(node, expanded.view(), &shifts, &|_| true)?;
    drop(expanded);
    debug_assert!(basis.degrees.iter().zip(&shifts).all(|(&degree, shift)| degree as i64 == -shift));
    let lasts = rows.iter().map(|&i| firsts[i + 1] - 1).buffer()?;
    Ok(basis.normalised(context, &lasts)?.expect("no column passes its pivot degree"))
}
