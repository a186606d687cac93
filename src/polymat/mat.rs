//! A polynomial matrix is a scalar matrix whose columns are cut into runs of ascending coefficients.

use crate::dense::{Mat, MatRef};
use crate::field::Word;
use crate::runtime::{Buffer, Collect, Result, Run};
use std::ops::Range;

pub struct PolyMat<W> {
    pub coefficients: Mat<W>,
    /// Where each column starts, and where the last one ends.
    pub starts: Buffer<usize>,
}

#[derive(Clone, Copy)]
pub struct PolyRef<'a, W> {
    pub coefficients: MatRef<'a, W>,
    pub starts: &'a [usize],
}

/// The running sums of `lens`, from 0.
pub fn starts_of(lens: impl Iterator<Item = usize>) -> Result<Buffer<usize>> {
    let mut total = 0;
    let sums = lens.map(|len| {
        total += len;
        total
    });
    std::iter::once(0).chain(sums).buffer()
}

/// The length without the zeros at the end.
pub fn significant_len<W: Word>(coefficients: &[W]) -> usize {
    coefficients.iter().rposition(|&c| c != W::ZERO).map_or(0, |last| last + 1)
}

impl<W: Word> PolyMat<W> {
    pub fn zeros(rows: usize, lens: impl Iterator<Item = usize>) -> Result<Self> {
        let starts = starts_of(lens)?;
        Ok(Self { coefficients: Mat::zeros(rows, starts[starts.len() - 1])?, starts })
    }

    /// See [`Mat::shared_zeros`].
    pub fn shared_zeros(run: Run, rows: usize, lens: impl Iterator<Item = usize>) -> Result<Self> {
        let starts = starts_of(lens)?;
        Ok(Self { coefficients: Mat::shared_zeros(run, rows, starts[starts.len() - 1])?, starts })
    }

    #[inline]
    pub fn view(&self) -> PolyRef<'_, W> {
        PolyRef { coefficients: self.coefficients.view(), starts: &self.starts }
    }

    #[inline]
    pub fn entry_mut(&mut self, i: usize, j: usize) -> &mut [W] {
        &mut self.coefficients.row_mut(i)[self.starts[j]..self.starts[j + 1]]
    }

    /// The same matrix, with each column as short as its entries allow.
    pub fn trimmed(self) -> Result<Self> {
        let view = self.view();
        let longest = |j| {
            let grow = |len: usize, i| len + significant_len(&view.entry(i, j)[len..]);
            0..(0..view.rows()).fold(0, grow)
        };
        let windows = (0..view.cols()).map(longest).buffer()?;
        if windows.iter().enumerate().all(|(j, window)| window.end == view.len(j)) {
            Ok(self)
        } else {
            view.cut(&windows)
        }
    }
}

impl<'a, W: Word> PolyRef<'a, W> {
    pub fn rows(self) -> usize {
        self.coefficients.rows
    }

    pub fn cols(self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn range(self, j: usize) -> Range<usize> {
        self.starts[j]..self.starts[j + 1]
    }

    #[inline]
    pub fn len(self, j: usize) -> usize {
        self.starts[j + 1] - self.starts[j]
    }

    pub fn lens(self) -> impl Iterator<Item = usize> + Clone {
        self.starts.windows(2).map(|ends| ends[1] - ends[0])
    }

    pub fn longest(self) -> usize {
        self.lens().max().unwrap_or(0)
    }

    #[inline]
    pub fn entry(self, i: usize, j: usize) -> &'a [W] {
        &self.coefficients.row(i)[self.range(j)]
    }

    pub fn column(self, j: usize) -> MatRef<'a, W> {
        self.coefficients.col_range(self.range(j))
    }

    /// A window of each column, padded with zeros where it passes the end.
    pub fn cut(self, windows: &[Range<usize>]) -> Result<PolyMat<W>> {
        let mut cut = PolyMat::zeros(self.rows(), windows.iter().map(Range::len))?;
        for i in 0..self.rows() {
            for (j, window) in windows.iter().enumerate() {
                let entry = self.entry(i, j);
                let kept = &entry[window.start.min(entry.len())..window.end.min(entry.len())];
                cut.entry_mut(i, j)[..kept.len()].copy_from_slice(kept);
            }
        }
        Ok(cut)
    }
}
