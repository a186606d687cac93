//! Block elimination that takes rows in batches and finds their row rank profile.
//!
//! The independent rows are factored in place, in blocks of at most [`LEAF_ROWS`], with the columns
//! permuted so that pivot i is in column i. The rows of a block read `[L | T | U]`. Its echelon rows
//! are `[0 | I | U]`, and they equal `T·(its input rows - L·the earlier echelon rows)`.

use super::{Mat, MatMut, MatRef, Update, combine, in_bands, multiply, multiply_cycles};
use crate::field::{Context, Field, Word};
use crate::runtime::{Buffer, Collect, Result};
use std::ops::Range;

const LEAF_ROWS: usize = 16;

pub struct Echelon<W> {
    factors: Mat<W>,
    /// The rank before each block, and the rank.
    bounds: Buffer<usize>,
    /// The exchanges of columns so far, in order.
    swaps: Buffer<(usize, usize)>,
}

impl<W: Word> Echelon<W> {
    /// An elimination of rows with `cols` entries, whose rank will not pass `most_rank`.
    pub fn new(cols: usize, most_rank: usize) -> Result<Self> {
        Ok(Self {
            factors: Mat::zeros(most_rank.min(cols), cols)?,
            bounds: Buffer::zeroed(1)?,
            swaps: Buffer::new(),
        })
    }

    pub fn rank(&self) -> usize {
        self.bounds[self.blocks()]
    }

    fn blocks(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Takes in `rows`, and says for each whether it is independent of all rows before it.
    /// Dependent rows are left in the form that [`relations`](Self::relations) takes.
    pub fn push(&mut self, context: &Context, mut rows: MatMut<W>) -> Result<Buffer<bool>> {
        self.reduce(context, rows.reborrow(), &self.swaps, 0..self.blocks())?;
        let mut independent = Buffer::with_capacity(rows.rows)?;
        self.absorb(context, rows, &mut independent)?;
        Ok(independent)
    }

    /// Turns dependent rows, cut to [`rank`](Self::rank) columns, into their coefficients on the
    /// independent rows.
    pub fn relations(&self, context: &Context, rows: MatMut<W>) -> Result<()> {
        let cycles = multiply_cycles(&context.field, rows.rows, rows.cols / 2, rows.cols);
        in_bands(context, cycles, rows, |context, _, rows| self.substitute(context, rows, 0..self.blocks()))
    }

    /// The matrix X with `X·basis = rows`, for a square invertible `basis`.
    pub fn divide(context: &Context, mut rows: Mat<W>, mut basis: Mat<W>) -> Result<Mat<W>> {
        let mut echelon = Self::new(basis.cols(), basis.rows())?;
        echelon.push(context, basis.view_mut())?;
        assert_eq!(echelon.rank(), basis.cols(), "the divisor is invertible");
        echelon.push(context, rows.view_mut())?;
        echelon.relations(context, rows.view_mut())?;
        Ok(rows)
    }

    /// Makes these exchanges in `rows`, eliminates the pivot columns of `blocks`, and leaves the
    /// multipliers there.
    fn reduce(
        &self,
        context: &Context,
        rows: MatMut<W>,
        swaps: &[(usize, usize)],
        blocks: Range<usize>,
    ) -> Result<()> {
        let pivots = self.bounds[blocks.start]..self.bounds[blocks.end];
        let cycles = multiply_cycles(&context.field, rows.rows, pivots.len(), rows.cols - pivots.start);
        in_bands(context, cycles, rows, |context, _, mut rows| {
            swap_columns(rows.reborrow(), swaps);
            self.find_multipliers(context, rows.reborrow(), blocks.clone())?;
            self.subtract(context, rows, pivots.clone(), pivots.end..self.factors.cols())
        })
    }

    fn find_multipliers(&self, context: &Context, mut rows: MatMut<W>, blocks: Range<usize>) -> Result<()> {
        if blocks.len() < 2 {
            return Ok(());
        }
        let middle = blocks.start.midpoint(blocks.end);
        let [start, split, end] = [blocks.start, middle, blocks.end].map(|block| self.bounds[block]);
        self.find_multipliers(context, rows.reborrow(), blocks.start..middle)?;
        self.subtract(context, rows.reborrow(), start..split, split..end)?;
        self.find_multipliers(context, rows, middle..blocks.end)
    }

    fn substitute(&self, context: &Context, mut rows: MatMut<W>, blocks: Range<usize>) -> Result<()> {
        let middle = blocks.start.midpoint(blocks.end);
        let [start, split, end] = [blocks.start, middle, blocks.end].map(|block| self.bounds[block]);
        if blocks.len() < 2 {
            let multipliers = rows.view().col_range(start..end).to_mat()?;
            let transform = self.factors.view().block(start..end, start..end);
            return multiply(context, rows.col_range(start..end), Update::Set, multipliers.view(), transform);
        }
        self.substitute(context, rows.reborrow(), middle..blocks.end)?;
        self.subtract(context, rows.reborrow(), split..end, start..split)?;
        self.substitute(context, rows, blocks.start..middle)
    }

    /// `rows[:, to] -= rows[:, from]·factors[from, to]`.
    fn subtract(
        &self,
        context: &Context,
        rows: MatMut<W>,
        from: Range<usize>,
        to: Range<usize>,
    ) -> Result<()> {
        if from.is_empty() || to.is_empty() {
            return Ok(());
        }
        let multipliers = rows.view().col_range(from.clone()).to_mat()?;
        multiply(
            context,
            rows.col_range(to.clone()),
            Update::Sub,
            multipliers.view(),
            self.factors.view().block(from, to),
        )
    }

    /// Adds the blocks of `rows`, which are reduced by all present blocks.
    fn absorb(&mut self, context: &Context, rows: MatMut<W>, independent: &mut Buffer<bool>) -> Result<()> {
        if self.rank() == rows.cols {
            return independent.resize(independent.len() + rows.rows, false);
        }
        if rows.rows <= LEAF_ROWS {
            return self.absorb_leaf(context, rows, independent);
        }
        let (blocks, swaps, half) =
            (self.blocks(), self.swaps.len(), (rows.rows / 2).next_multiple_of(LEAF_ROWS));
        let (top, mut bottom) = rows.split_rows(half);
        self.absorb(context, top, independent)?;
        self.reduce(context, bottom.reborrow(), &self.swaps[swaps..], blocks..self.blocks())?;
        self.absorb(context, bottom, independent)
    }

    fn absorb_leaf(
        &mut self,
        context: &Context,
        mut rows: MatMut<W>,
        independent: &mut Buffer<bool>,
    ) -> Result<()> {
        context.run.check()?;
        let (start, swaps, cols) = (self.rank(), self.swaps.len(), rows.cols);
        let mut transform = Transform::identity();
        let mut chosen = Buffer::with_capacity(LEAF_ROWS)?;
        for i in 0..rows.rows {
            let pivot = start + chosen.len();
            let column = self.find_pivot(&context.field, &transform, rows.reborrow(), i, pivot)?;
            independent.push(column.is_some())?;
            if let Some(column) = column {
                transform.eliminate(&context.field, i, column);
                chosen.push(i)?;
            }
        }
        if chosen.is_empty() {
            return Ok(());
        }
        let end = start + chosen.len();
        swap_columns(self.factors.view_mut().row_range(0..start), &self.swaps[swaps..]);
        let weights = Mat::from_fn(chosen.len(), rows.rows, |i, j| transform.0[j][chosen[i]])?;
        let echelon = self.factors.view_mut().block(start..end, end..cols);
        multiply(context, echelon, Update::Set, weights.view(), rows.view().col_range(end..cols))?;
        for (index, &i) in chosen.iter().enumerate() {
            let row = self.factors.row_mut(start + index);
            row[..start].copy_from_slice(&rows.row_mut(i)[..start]);
            row[start..end].iter_mut().zip(&chosen).for_each(|(out, &j)| *out = transform.0[j][i]);
        }
        (0..rows.rows).filter(|i| !chosen.contains(i)).for_each(|i| rows.row_mut(i)[end..].fill(W::ZERO));
        self.bounds.push(end)
    }

    /// Brings a nonzero entry of transformed row `i` to column `pivot`, and returns that column.
    fn find_pivot(
        &mut self,
        field: &Field,
        transform: &Transform<W>,
        mut rows: MatMut<W>,
        i: usize,
        pivot: usize,
    ) -> Result<Option<[W; LEAF_ROWS]>> {
        if pivot == rows.cols {
            return Ok(None);
        }
        let column = transform.column(field, rows.view(), pivot, i);
        if column[i] != W::ZERO {
            return Ok(Some(column));
        }
        let weights = transform.0[..=i].iter().map(|column| column[i]).buffer()?;
        let (mut start, mut width) = (pivot, 32);
        while start < rows.cols {
            let mut entries = Buffer::zeroed(width.min(rows.cols - start))?;
            let block = rows.view().block(0..i + 1, start..start + entries.len());
            combine(field, &mut entries, Update::Set, &weights, block);
            if let Some(offset) = entries.iter().position(|&entry| entry != W::ZERO) {
                self.swaps.push((pivot, start + offset))?;
                swap_columns(rows.reborrow(), &[(pivot, start + offset)]);
                return Ok(Some(transform.column(field, rows.view(), pivot, i)));
            }
            (start, width) = (start + width, 8 * width);
        }
        Ok(None)
    }
}

/// The row operations of a leaf, transposed. They are applied to its long rows once, by a product.
struct Transform<W>([[W; LEAF_ROWS]; LEAF_ROWS]);

impl<W: Word> Transform<W> {
    fn identity() -> Self {
        Self(std::array::from_fn(|i| std::array::from_fn(|j| if i == j { W::ONE } else { W::ZERO })))
    }

    /// Column `j` of the transformed rows, when only rows before `done` have been pivots.
    fn column(&self, field: &Field, rows: MatRef<W>, j: usize, done: usize) -> [W; LEAF_ROWS] {
        let entries: [W; LEAF_ROWS] =
            std::array::from_fn(|i| if i < rows.rows { rows.row(i)[j] } else { W::ZERO });
        let mut column = entries;
        column[..done].fill(W::ZERO);
        let mixed = MatRef::new(self.0.as_flattened(), done, LEAF_ROWS, LEAF_ROWS);
        combine(field, &mut column, Update::Add, &entries[..done], mixed);
        column
    }

    /// Turns `column` into the unit vector `i`.
    fn eliminate(&mut self, field: &Field, i: usize, mut column: [W; LEAF_ROWS]) {
        let scale = field.neg(field.inv(column[i]));
        column[i] = field.sub(column[i], W::ONE);
        for own in self.0[..=i].iter_mut().filter(|own| own[i] != W::ZERO) {
            let factor = field.mul(own[i], scale);
            field.add_multiple(own, factor, &column);
        }
    }
}

fn swap_columns<W: Word>(mut rows: MatMut<W>, swaps: &[(usize, usize)]) {
    for i in 0..if swaps.is_empty() { 0 } else { rows.rows } {
        let row = rows.row_mut(i);
        swaps.iter().for_each(|&(a, b)| row.swap(a, b));
    }
}
