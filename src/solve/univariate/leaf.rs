//! The base case in one variable, where monomials are pairs of integers and need no tables.
//!
//! The residual is first rewritten in the Newton basis of the roots. There Y acts as at a fat point,
//! value(c) ← root(c)·value(c) + value(c - 1), within each column.

use super::WeakPopov;
use super::tree::Node;
use crate::dense::{Echelon, Mat, MatRef};
use crate::field::{Context, Field, Multipliers, Word};
use crate::polymat::PolyMat;
use crate::runtime::{Buffer, Collect, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Up to this many rows, scaling them all is cheaper than inverting the pivot.
const FRACTION_FREE_ROWS: usize = 4;

pub fn solve<W: Word>(
    context: &Context,
    node: &Node<W>,
    roots: &[W],
    residual: MatRef<W>,
    shifts: &[i64],
) -> Result<WeakPopov<W>> {
    let field = &context.field;
    let has_roots = node.moduli.iter().any(Option::is_some);
    let roots = has_roots.then(|| Multipliers::new(field, Buffer::copy_of(roots)?)).transpose()?;
    let leaf = Leaf { field, starts: &node.starts, roots };
    let values = leaf.newton_values(residual)?;
    context.run.advance(0.0)?;
    if residual.rows <= context.tuning().scalar_leaf_rows
        && residual.cols <= 1024
        && let Some(basis) = leaf.one_at_a_time(values.view(), shifts)?
    {
        return Ok(basis);
    }
    leaf.by_elimination(context, values.view(), shifts)
}

struct Leaf<'a, W> {
    field: &'a Field,
    starts: &'a [usize],
    /// `None` if all are zero.
    roots: Option<Multipliers<W>>,
}

impl<W: Word> Leaf<'_, W> {
    fn newton_values(&self, residual: MatRef<W>) -> Result<Mat<W>> {
        let mut values = residual.to_mat()?;
        let Some(roots) = &self.roots else { return Ok(values) };
        // Step k multiplies by Y minus the k-th root from the top, below that root's place.
        let (mut factors, mut old) =
            (Multipliers::new(self.field, Buffer::zeroed(residual.cols)?)?, Buffer::zeroed(residual.cols)?);
        for step in 1..self.starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0) {
            let mut end = 0;
            for ends in self.starts.windows(2).filter(|ends| ends[0] + step <= ends[1]) {
                end = ends[1] - step;
                factors.fill(self.field, ends[0]..end, self.field.neg(roots.values[end]));
                factors.fill(self.field, end..end + 1, W::ZERO);
            }
            for row in values.rows_mut() {
                old[..end].copy_from_slice(&row[1..=end]);
                self.field.add_products(&mut row[..end], &factors, 0, &old[..end]);
            }
        }
        Ok(values)
    }

    /// Sets the conditions from `from` on to those of `input` times Y, which is zero before them.
    fn times_variable(&self, out: &mut [W], input: &[W], from: usize) {
        out[from + 1..].copy_from_slice(&input[from..input.len() - 1]);
        out[from] = W::ZERO;
        self.starts[..self.starts.len() - 1].iter().for_each(|&start| out[start] = W::ZERO);
        if let Some(roots) = &self.roots {
            self.field.add_products(&mut out[from..], roots, from, &input[from..]);
        }
    }

    /// The paper's Algorithm 2. Gives up if lopsided shifts make a column pass its pivot degree.
    fn one_at_a_time(&self, values: MatRef<W>, shifts: &[i64]) -> Result<Option<WeakPopov<W>>> {
        let (field, rows, count) = (self.field, values.rows, values.cols);
        // A row is its residual, then its coefficients degree by degree.
        let mut work = Mat::zeros(rows, count + rows * (count + 1))?;
        let (mut degrees, mut ends) = (Buffer::<usize>::zeroed(rows)?, Buffer::filled(rows, count + rows)?);
        let mut next = Buffer::zeroed(work.cols())?;
        for (i, row) in work.rows_mut().enumerate() {
            row[..count].copy_from_slice(values.row(i));
            row[count + i] = W::ONE;
        }
        for c in 0..count {
            let candidates = (0..rows).filter(|&i| work.row(i)[c] != W::ZERO);
            let Some(pivot) = candidates.min_by_key(|&i| shifts[i] + degrees[i] as i64) else { continue };
            let (value, end) = (work.row(pivot)[c], ends[pivot]);
            let inverse = (rows > FRACTION_FREE_ROWS).then(|| field.inv(value));
            for i in (0..rows).filter(|&i| i != pivot) {
                let (row, source) = work.row_pair(i, pivot);
                let factor = field.neg(row[c]);
                if factor != W::ZERO {
                    ends[i] = ends[i].max(end);
                    match inverse {
                        Some(inverse) => {
                            field.add_multiple(&mut row[c..end], field.mul(factor, inverse), &source[c..end])
                        }
                        None => field.blend(&mut row[c..ends[i]], value, factor, &source[c..ends[i]]),
                    }
                }
            }
            let row = work.row_mut(pivot);
            self.times_variable(&mut next[..count], &row[..count], c);
            next[count..count + rows].fill(W::ZERO);
            next[count + rows..end + rows].copy_from_slice(&row[count..end]);
            if let Some(roots) = &self.roots {
                field.add_multiple(&mut next[c..end], field.neg(roots.values[c]), &row[c..end]);
            }
            row[c..end + rows].copy_from_slice(&next[c..end + rows]);
            (degrees[pivot], ends[pivot]) = (degrees[pivot] + 1, end + rows);
        }

        let active = (0..rows).filter(|&i| degrees[i] > 0).buffer()?;
        let column = |i: usize, j: usize| work.row(i)[count + j..ends[i]].iter().step_by(rows);
        if active.iter().any(|&j| (0..rows).any(|i| column(i, j).skip(degrees[j] + 2).any(|&c| c != W::ZERO)))
        {
            return Ok(None);
        }
        let mut scales = (0..rows).map(|i| work.row(i)[count + degrees[i] * rows + i]).buffer()?;
        field.invert_all(&mut scales)?;
        let mut columns = PolyMat::zeros(rows, active.iter().map(|&j| degrees[j] + 2))?;
        for i in 0..rows {
            for (index, &j) in active.iter().enumerate() {
                columns.entry_mut(i, index).iter_mut().zip(column(i, j)).for_each(|(out, &c)| *out = c);
            }
            field.scale(columns.coefficients.row_mut(i), scales[i]);
        }
        Ok(Some(WeakPopov { degrees, active, columns: Some(columns.trimmed()?) }))
    }

    /// The degree of the least common multiple of the moduli, which annihilates everything. Equal
    /// roots of a column are adjacent.
    fn minimal_degree(&self) -> Result<usize> {
        let columns = self.starts.windows(2).map(|ends| ends[0]..ends[1]);
        let Some(roots) = &self.roots else {
            return Ok(columns.map(|column| column.len()).max().unwrap_or(0));
        };
        let runs = columns.flat_map(|column| roots.values[column].chunk_by(|a, b| a == b));
        let mut runs = runs.map(|run| (run[0], run.len())).buffer()?;
        runs.sort_unstable();
        Ok(runs.chunk_by(|a, b| a.0 == b.0).map(|same| same[same.len() - 1].1).sum())
    }

    /// The block base case: the row rank profile of the multiples Y^a·e_i, in increasing order.
    fn by_elimination(&self, context: &Context, values: MatRef<W>, shifts: &[i64]) -> Result<WeakPopov<W>> {
        let (rows, count) = (values.rows, values.cols);
        let (mut echelon, mut latest, mut eliminated) =
            (Echelon::new(count, count)?, values.to_mat()?, Mat::zeros(rows, count)?);
        let mut heap = BinaryHeap::from((0..rows).map(|i| Reverse((shifts[i], i))).buffer()?.into_vec());
        let (mut degrees, mut is_done) = (Buffer::<usize>::zeroed(rows)?, Buffer::filled(rows, false)?);
        let bound = self.minimal_degree()? as i64;
        let (mut standard, mut daring) = (Buffer::new(), count);
        loop {
            // A batch guesses that its multiples are independent. When the rank is full, none is.
            let (room, mut batch) = (count - echelon.rank(), Buffer::new());
            let mut guesses = if standard.is_empty() { daring } else { daring.min(room.max(heap.len())) };
            while let Some(Reverse((level, i))) = if guesses > 0 || room == 0 { heap.pop() } else { None } {
                if !is_done[i] {
                    batch.push((i, level - shifts[i]))?;
                    if room > 0 && level - shifts[i] < bound {
                        heap.push(Reverse((level + 1, i)));
                        guesses -= 1;
                    }
                }
            }
            if batch.is_empty() {
                break;
            }
            let mut multiples = Mat::zeros(batch.len(), count)?;
            for (row, &(i, degree)) in multiples.rows_mut().zip(&batch) {
                if degree == 0 {
                    row.copy_from_slice(latest.row(i));
                } else {
                    self.times_variable(row, latest.row(i), 0);
                    latest.row_mut(i).copy_from_slice(row);
                }
            }
            let (independent, mut useful) = (echelon.push(context, multiples.view_mut())?, 0);
            for (index, &(i, _)) in batch.iter().enumerate() {
                useful += usize::from(!is_done[i]);
                if independent[index] {
                    standard.push((i, degrees[i]))?;
                    degrees[i] += 1;
                } else if !std::mem::replace(&mut is_done[i], true) {
                    eliminated.row_mut(i).copy_from_slice(multiples.row(index));
                }
            }
            daring = (2 * useful).max(16);
        }
        let mut relations = eliminated.view_mut().col_range(0..standard.len());
        echelon.relations(context, relations.reborrow())?;
        relations.reborrow().into_rows().for_each(|row| self.field.negate(row));
        WeakPopov::from_tails(context, degrees, standard.into_iter(), relations.view())
    }
}
