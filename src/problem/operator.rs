//! Multiplication matrices modulo p, with dense and sparse rows kept apart.

use super::SparseMatrix;
use crate::dense::{Mat, MatMut, MatRef, Update, multiply, product};
use crate::field::{Context, Word};
use crate::poly::Ring;
use crate::runtime::{Buffer, Collect, Result, ensure};
use std::ops::Range;

/// A row is sparse if at most this share of it is nonzero.
const SPARSE_SHARE: usize = 24;

pub struct Operator<W> {
    dimension: usize,
    dense_rows: Buffer<usize>,
    dense: Buffer<W>,
    /// (row, column, value), by row.
    sparse: Buffer<(u32, u32, W)>,
}

impl<W: Word> Operator<W> {
    pub fn new(dimension: usize) -> Self {
        Self { dimension, dense_rows: Buffer::new(), dense: Buffer::new(), sparse: Buffer::new() }
    }

    pub fn from_entries(
        context: &Context,
        dimension: usize,
        matrix: &SparseMatrix,
        reversed: bool,
    ) -> Result<Self> {
        let turned = |index: u32| if reversed { dimension as u32 - 1 - index } else { index };
        let values = matrix.values.residues(&context.field)?;
        let mut entries = matrix
            .places
            .iter()
            .zip(values.iter())
            .map(|(place, &value)| (place.map(turned), value))
            .buffer()?;
        entries.sort_unstable();
        let mut operator = Self::new(dimension);
        for row in entries.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let sum =
                |same: &[([u32; 2], u64)]| same.iter().fold(0, |sum, entry| context.field.add(sum, entry.1));
            let terms =
                row.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0[1] as usize, W::new(sum(same))));
            operator.push_row(row[0].0[0] as usize, terms)?;
            context.run.check()?;
        }
        Ok(operator)
    }

    /// Sets a row, after all earlier ones, from its (column, value) pairs.
    pub fn push_row(&mut self, row: usize, terms: impl Iterator<Item = (usize, W)> + Clone) -> Result<()> {
        let terms = terms.filter(|term| term.1 != W::ZERO);
        if terms.clone().count() <= (self.dimension / SPARSE_SHARE).max(1) {
            return self.sparse.extend(terms.map(|(column, value)| (row as u32, column as u32, value)));
        }
        let start = self.dense.len();
        self.dense.resize(start + self.dimension, W::ZERO)?;
        terms.for_each(|(column, value)| self.dense[start + column] = value);
        self.dense_rows.push(row)
    }

    fn dense(&self) -> MatRef<'_, W> {
        MatRef::new(&self.dense, self.dense_rows.len(), self.dimension, self.dimension)
    }

    fn sparse_rows(&self, rows: Range<usize>) -> &[(u32, u32, W)] {
        let before = |row| self.sparse.partition_point(|entry| (entry.0 as usize) < row);
        &self.sparse[before(rows.start)..before(rows.end)]
    }

    fn dense_range(&self, rows: Range<usize>) -> Range<usize> {
        let before = |row| self.dense_rows.partition_point(|&dense| dense < row);
        before(rows.start)..before(rows.end)
    }

    pub fn is_upper_triangular(&self) -> bool {
        let starts_late =
            |(i, &row): (usize, &usize)| self.dense().row(i)[..row].iter().all(|&x| x == W::ZERO);
        self.sparse.iter().all(|entry| entry.0 <= entry.1)
            && self.dense_rows.iter().enumerate().all(starts_late)
    }

    pub fn rows(&self, rows: Range<usize>) -> Result<Mat<W>> {
        let mut out = Mat::zeros(rows.len(), self.dimension)?;
        for i in self.dense_range(rows.clone()) {
            out.row_mut(self.dense_rows[i] - rows.start).copy_from_slice(self.dense().row(i));
        }
        for &(row, column, value) in self.sparse_rows(rows.clone()) {
            out.row_mut(row as usize - rows.start)[column as usize] = value;
        }
        Ok(out)
    }

    /// Sets `out` to `input` times the diagonal block of this matrix that starts at `start`.
    pub fn apply(&self, context: &Context, mut out: MatMut<W>, input: MatRef<W>, start: usize) -> Result<()> {
        let (field, block) = (&context.field, start..start + input.cols);
        let dense = self.dense_range(block.clone());
        let weights =
            input.select_cols(&self.dense_rows[dense.clone()].iter().map(|row| row - start).buffer()?)?;
        multiply(
            context,
            out.reborrow(),
            Update::Set,
            weights.view(),
            self.dense().block(dense, block.clone()),
        )?;
        let entries = self.sparse_rows(block);
        for i in 0..input.rows {
            let (out, input) = (out.row_mut(i), input.row(i));
            for &(row, column, value) in entries {
                if let Some(out) = out.get_mut(column as usize - start) {
                    let weight = input[row as usize - start];
                    *out = field.add(*out, if value == W::ONE { weight } else { field.mul(weight, value) });
                }
            }
        }
        context.run.check()
    }

    /// `row` times this power of the diagonal block at `start`, by squaring.
    pub fn apply_power(
        &self,
        context: &Context,
        row: &[W],
        start: usize,
        mut power: u32,
    ) -> Result<Buffer<W>> {
        let block = start..start + row.len();
        let mut square = self.rows(block.clone())?.view().col_range(block).to_mat()?;
        let mut row = MatRef::new(row, 1, row.len(), 0).to_mat()?;
        while power > 0 {
            if power % 2 == 1 {
                row = product(context, row.view(), square.view())?;
            }
            (square, power) = (product(context, square.view(), square.view())?, power / 2);
        }
        Buffer::copy_of(row.row(0))
    }

    /// The one entry of a row, if that is all it has and it is 1.
    fn unit_target(&self, row: usize) -> Option<usize> {
        if let [(_, column, value)] = self.sparse_rows(row..row + 1) {
            (*value == W::ONE).then_some(*column as usize)
        } else {
            None
        }
    }

    /// Whether the two commute. Rows where both products plainly land on one unit vector are skipped.
    fn commutes_with(&self, context: &Context, other: &Self) -> Result<bool> {
        let path = |first: &Self, second: &Self, row| second.unit_target(first.unit_target(row)?);
        let doubtful =
            |&row: &usize| path(self, other, row).is_none_or(|end| path(other, self, row) != Some(end));
        for batch in (0..self.dimension).filter(doubtful).buffer()?.chunks(context.tuning().batch_rows) {
            let rows_of_product = |first: &Self, second: &Self| {
                let (mut rows, mut out) =
                    (Mat::zeros(batch.len(), self.dimension)?, Mat::zeros(batch.len(), self.dimension)?);
                for (i, &row) in batch.iter().enumerate() {
                    rows.row_mut(i).copy_from_slice(first.rows(row..row + 1)?.row(0));
                }
                second.apply(context, out.view_mut(), rows.view(), 0).map(|()| out)
            };
            if rows_of_product(self, other)? != rows_of_product(other, self)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fails, naming two variables, unless all the operators commute.
    pub fn require_commuting(context: &Context, ring: &Ring, operators: &[Self]) -> Result<()> {
        for (j, second) in operators.iter().enumerate() {
            for (i, first) in operators[..j].iter().enumerate() {
                let (a, b) = (&ring.names()[i], &ring.names()[j]);
                ensure!(
                    first.commutes_with(context, second)?,
                    NotModule,
                    "the multiplication matrices of {a} and {b} do not commute"
                );
            }
        }
        Ok(())
    }
}
