//! Row-major matrices and views of them.

use crate::field::Word;
use crate::runtime::{Buffer, Result, Run, checked_size};
use std::ops::Range;

#[derive(Debug)]
pub struct Mat<W> {
    words: Buffer<W>,
    rows: usize,
    cols: usize,
    stride: usize,
}

#[derive(Clone, Copy)]
pub struct MatRef<'a, W> {
    words: &'a [W],
    pub rows: usize,
    pub cols: usize,
    stride: usize,
}

pub struct MatMut<'a, W> {
    words: &'a mut [W],
    pub rows: usize,
    pub cols: usize,
    stride: usize,
}

/// Rows a large power of two apart would compete for the same cache sets.
pub fn stride_for(rows: usize, cols: usize) -> usize {
    if rows > 1 && cols > 0 && cols.is_multiple_of(256) { cols + 16 } else { cols }
}

impl<W: Word> Mat<W> {
    pub fn zeros(rows: usize, cols: usize) -> Result<Self> {
        let stride = stride_for(rows, cols);
        Ok(Self { words: Buffer::zeroed(checked_size(&[rows, stride])?)?, rows, cols, stride })
    }

    /// Zeros for a step that threads share by rows. Each clears about the band that it will work on.
    pub fn shared_zeros(run: Run, rows: usize, cols: usize) -> Result<Self> {
        let stride = stride_for(rows, cols);
        let len = checked_size(&[rows, stride])?;
        // Huge blocks come as fresh pages, which the system clears when a thread first touches them.
        let words = if run.tasks(len as f64) > 1 && len < 1 << 23 {
            Buffer::filled_in_pool(len, W::ZERO)
        } else {
            Buffer::zeroed(len)
        };
        Ok(Self { words: words?, rows, cols, stride })
    }

    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> W) -> Result<Self> {
        Self::from_rows(0..rows, cols, |words, i| words.extend((0..cols).map(|j| entry(i, j))))
    }

    /// `append` adds the first words of each row, and the others are zero. Nothing is written twice.
    pub fn from_rows(
        indices: impl ExactSizeIterator<Item = usize>,
        cols: usize,
        mut append: impl FnMut(&mut Buffer<W>, usize) -> Result<()>,
    ) -> Result<Self> {
        let (rows, stride) = (indices.len(), stride_for(indices.len(), cols));
        let mut words = Buffer::with_capacity(checked_size(&[rows, stride])?)?;
        for (row, index) in indices.enumerate() {
            append(&mut words, index)?;
            words.resize((row + 1) * stride, W::ZERO)?;
        }
        Ok(Self { words, rows, cols, stride })
    }

    pub fn identity(size: usize) -> Result<Self> {
        Self::from_fn(size, size, |i, j| if i == j { W::ONE } else { W::ZERO })
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[W] {
        &self.words[i * self.stride..][..self.cols]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [W] {
        &mut self.words[i * self.stride..][..self.cols]
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [W]> {
        self.view_mut().into_rows()
    }

    /// Row `written` to write, and another row to read.
    pub fn row_pair(&mut self, written: usize, read: usize) -> (&mut [W], &[W]) {
        let range = |i: usize| i * self.stride..i * self.stride + self.cols;
        let ranges = [range(written), range(read)];
        let [written, read] = self.words.get_disjoint_mut(ranges).expect("two different rows");
        (written, read)
    }

    /// Drops rows from the end, or adds zero rows there.
    pub fn resize_rows(&mut self, rows: usize) -> Result<()> {
        self.words.resize(checked_size(&[rows, self.stride])?, W::ZERO)?;
        self.rows = rows;
        Ok(())
    }

    #[inline(always)]
    pub fn view(&self) -> MatRef<'_, W> {
        MatRef { words: &self.words, rows: self.rows, cols: self.cols, stride: self.stride }
    }

    #[inline(always)]
    pub fn view_mut(&mut self) -> MatMut<'_, W> {
        MatMut { words: &mut self.words, rows: self.rows, cols: self.cols, stride: self.stride }
    }
}

impl<W: Word> PartialEq for Mat<W> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.cols) == (other.rows, other.cols)
            && (0..self.rows).all(|i| self.row(i) == other.row(i))
    }
}

impl<'a, W: Word> MatRef<'a, W> {
    #[inline(always)]
    pub fn new(words: &'a [W], rows: usize, cols: usize, stride: usize) -> Self {
        Self { words, rows, cols, stride }
    }

    #[inline(always)]
    pub fn row(self, i: usize) -> &'a [W] {
        debug_assert!(i < self.rows);
        &self.words[i * self.stride..][..self.cols]
    }

    #[inline(always)]
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        debug_assert!(rows.end <= self.rows && cols.end <= self.cols);
        let start = (rows.start * self.stride + cols.start).min(self.words.len());
        Self { words: &self.words[start..], rows: rows.len(), cols: cols.len(), stride: self.stride }
    }

    #[inline(always)]
    pub fn row_range(self, rows: Range<usize>) -> Self {
        self.block(rows, 0..self.cols)
    }

    #[inline(always)]
    pub fn col_range(self, cols: Range<usize>) -> Self {
        self.block(0..self.rows, cols)
    }

    /// The same view, where `W` is known to be `V`.
    pub fn cast<V: Word>(self) -> MatRef<'a, V> {
        assert_eq!(W::WIDE, V::WIDE);
        MatRef::new(bytemuck::cast_slice(self.words), self.rows, self.cols, self.stride)
    }

    /// Row by row.
    pub fn entries(self) -> impl Iterator<Item = W> {
        (0..self.rows).flat_map(move |i| self.row(i)).copied()
    }

    pub fn to_mat(self) -> Result<Mat<W>> {
        self.select_rows(0..self.rows)
    }

    pub fn select_rows(self, rows: impl ExactSizeIterator<Item = usize>) -> Result<Mat<W>> {
        Mat::from_rows(rows, self.cols, |words, i| words.extend_from_slice(self.row(i)))
    }

    pub fn select_cols(self, cols: &[usize]) -> Result<Mat<W>> {
        Mat::from_rows(0..self.rows, cols.len(), |words, i| {
            let row = self.row(i);
            words.extend_mapped(cols, |&j| row[j])
        })
    }

    pub fn transposed(self) -> Result<Mat<W>> {
        Mat::from_fn(self.cols, self.rows, |i, j| self.row(j)[i])
    }

    /// For each column, whether it has a nonzero entry.
    pub fn used_cols(self) -> Result<Buffer<bool>> {
        let mut used = Buffer::filled(self.cols, false)?;
        for i in 0..self.rows {
            used.iter_mut().zip(self.row(i)).for_each(|(used, &entry)| *used |= entry != W::ZERO);
        }
        Ok(used)
    }
}

impl<'a, W: Word> MatMut<'a, W> {
    #[inline(always)]
    pub fn new(words: &'a mut [W], rows: usize, cols: usize, stride: usize) -> Self {
        Self { words, rows, cols, stride }
    }

    #[inline(always)]
    pub fn view(&self) -> MatRef<'_, W> {
        MatRef { words: self.words, rows: self.rows, cols: self.cols, stride: self.stride }
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> MatMut<'_, W> {
        MatMut { words: self.words, rows: self.rows, cols: self.cols, stride: self.stride }
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [W] {
        debug_assert!(i < self.rows);
        &mut self.words[i * self.stride..][..self.cols]
    }

    #[inline(always)]
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        debug_assert!(rows.end <= self.rows && cols.end <= self.cols);
        let start = (rows.start * self.stride + cols.start).min(self.words.len());
        Self { words: &mut self.words[start..], rows: rows.len(), cols: cols.len(), stride: self.stride }
    }

    pub fn row_range(self, rows: Range<usize>) -> Self {
        let cols = self.cols;
        self.block(rows, 0..cols)
    }

    pub fn col_range(self, cols: Range<usize>) -> Self {
        let rows = self.rows;
        self.block(0..rows, cols)
    }

    /// The same view, where `W` is known to be `V`.
    pub fn cast<V: Word>(self) -> MatMut<'a, V> {
        assert_eq!(W::WIDE, V::WIDE);
        MatMut::new(bytemuck::cast_slice_mut(self.words), self.rows, self.cols, self.stride)
    }

    pub fn into_rows(self) -> impl Iterator<Item = &'a mut [W]> {
        self.words.chunks_mut(self.stride.max(1)).take(self.rows).map(move |row| &mut row[..self.cols])
    }

    /// The first `rows` rows, and the others.
    pub fn split_rows(self, rows: usize) -> (Self, Self) {
        let (top, bottom) = self.words.split_at_mut((rows * self.stride).min(self.words.len()));
        (Self { words: top, rows, ..self }, Self { words: bottom, rows: self.rows - rows, ..self })
    }

    /// Bands of `height` rows, each with the range of rows that it covers.
    pub fn bands(self, height: usize) -> impl Iterator<Item = (Range<usize>, Self)> {
        let (mut rest, mut start) = (Some(self), 0);
        std::iter::from_fn(move || {
            let whole = rest.take().filter(|whole| whole.rows > 0)?;
            let height = height.clamp(1, whole.rows);
            let (band, below) = whole.split_rows(height);
            rest = Some(below);
            start += height;
            Some((start - height..start, band))
        })
    }

    /// Applies `update` to each row and the same row of `other`.
    pub fn zip_rows(&mut self, other: MatRef<W>, update: impl Fn(&mut [W], &[W])) {
        (0..self.rows).for_each(|i| update(self.row_mut(i), other.row(i)));
    }

    pub fn copy_from(&mut self, other: MatRef<W>) {
        self.zip_rows(other, <[W]>::copy_from_slice);
    }
}
