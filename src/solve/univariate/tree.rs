//! The tree of moduli. A node halves the roots of every column, and drops empty columns.

use crate::dense::{Mat, MatRef, in_bands};
use crate::field::{Context, Word};
use crate::polymat::{PolyMat, PolyRef, add_product_by, product_of, series};
use crate::runtime::{Buffer, Claim, Collect, Result};

pub struct Node<W> {
    /// Where each column starts in the residual, and where the last one ends.
    pub starts: Buffer<usize>,
    /// For each column, its modulus; `None` for a power of Y.
    pub moduli: Buffer<Option<Buffer<W>>>,
    pub kind: Kind<W>,
    /// For its blocks that are too small to count themselves. A tree has many.
    _claim: Claim,
}

pub enum Kind<W> {
    /// The root of each condition.
    Leaf(Buffer<W>),
    /// How many roots of each column go to the first half, and the two halves.
    Split(Buffer<usize>, Box<[Node<W>; 2]>),
}

impl<W: Word> Node<W> {
    /// The tree over these nonempty lists of roots, with at most `block` roots in a leaf.
    pub fn new(context: &Context, columns: &[&[W]], block: usize) -> Result<Self> {
        let starts = crate::polymat::starts_of(columns.iter().map(|roots| roots.len()))?;
        let _claim =
            Claim::new(512 + columns.iter().map(|roots| 32 + size_of_val(*roots).min(256)).sum::<usize>())?;
        if starts[columns.len()] <= block {
            let modulus = |roots: &&[W]| {
                roots
                    .iter()
                    .any(|&root| root != W::ZERO)
                    .then(|| series::from_roots(context, roots))
                    .transpose()
            };
            let roots = columns.iter().flat_map(|roots| roots.iter().copied()).buffer()?;
            return Ok(Self {
                starts,
                moduli: columns.iter().map(modulus).try_buffer()?,
                kind: Kind::Leaf(roots),
                _claim,
            });
        }
        context.run.check()?;
        let firsts = starts.windows(2).map(|ends| ends[1] / 2 - ends[0] / 2).buffer()?;
        let parts = || columns.iter().zip(&firsts).map(|(roots, &first)| roots.split_at(first));
        let first = Self::new(
            context,
            &parts().map(|part| part.0).filter(|roots| !roots.is_empty()).buffer()?,
            block,
        )?;
        let second = Self::new(
            context,
            &parts().map(|part| part.1).filter(|roots| !roots.is_empty()).buffer()?,
            block,
        )?;
        let (mut lows, mut highs) = (first.moduli.iter(), second.moduli.iter());
        let modulus = |(low, high): (&[W], &[W])| {
            let low_modulus = if low.is_empty() { None } else { lows.next().and_then(Option::as_ref) };
            let high_modulus = if high.is_empty() { None } else { highs.next().and_then(Option::as_ref) };
            let len = low.len() + high.len() + 1;
            match (low_modulus, high_modulus) {
                (None, None) => Ok(None),
                (Some(a), Some(b)) => product_of(context, a, b, 0..len).map(Some),
                (Some(only), None) | (None, Some(only)) => std::iter::repeat_n(W::ZERO, len - only.len())
                    .chain(only.iter().copied())
                    .buffer()
                    .map(Some),
            }
        };
        let moduli = parts().map(modulus).try_buffer()?;
        Ok(Self { starts, moduli, kind: Kind::Split(firsts, Box::new([first, second])), _claim })
    }

    pub fn conditions(&self) -> usize {
        self.starts[self.moduli.len()]
    }

    pub fn columns<'a>(&'a self, residual: MatRef<'a, W>) -> PolyRef<'a, W> {
        PolyRef { coefficients: residual, starts: &self.starts }
    }

    /// The residual on the first half: (R mod M₁)/M₁ is the fractional part of M₂·R/M.
    pub fn restrict(
        &self,
        context: &Context,
        residual: MatRef<W>,
        firsts: &[usize],
        second: &Self,
    ) -> Result<Mat<W>> {
        let (residual, starts) = (self.columns(residual), crate::polymat::starts_of(firsts.iter().copied())?);
        let mut out = Mat::shared_zeros(context.run, residual.rows(), starts[firsts.len()])?;
        let per_entry = if second.moduli.iter().any(Option::is_some) { 8.0 } else { 1.0 };
        in_bands(
            context,
            per_entry * (out.rows() * out.cols()) as f64,
            out.view_mut(),
            |context, rows, mut band| {
                let mut cofactors = second.moduli.iter();
                for (j, &first) in firsts.iter().enumerate() {
                    let (column, mut out) = (
                        residual.column(j).row_range(rows.clone()),
                        band.reborrow().col_range(starts[j]..starts[j + 1]),
                    );
                    match if first < column.cols { cofactors.next().and_then(Option::as_ref) } else { None } {
                        Some(cofactor) => {
                            add_product_by(context, out, column, cofactor, column.cols - first)?
                        }
                        None => out.copy_from(column.col_range(0..first)),
                    }
                }
                Ok(())
            },
        )?;
        Ok(out)
    }

    /// The residual with `more[j]` further coefficients below column j.
    pub fn extend(&self, context: &Context, residual: MatRef<W>, more: &[usize]) -> Result<PolyMat<W>> {
        let residual = self.columns(residual);
        let lens = residual.lens().zip(more).map(|(len, more)| len + more);
        let mut out = PolyMat::shared_zeros(context.run, residual.rows(), lens)?;
        let cycles = 8.0 * (residual.rows() * out.coefficients.cols()) as f64;
        in_bands(context, cycles, out.coefficients.view_mut(), |context, rows, mut band| {
            for (j, modulus) in self.moduli.iter().enumerate() {
                let (start, column) = (out.starts[j], residual.column(j).row_range(rows.clone()));
                band.reborrow().col_range(start + more[j]..out.starts[j + 1]).copy_from(column);
                if let Some(modulus) = modulus.as_ref().filter(|_| more[j] > 0) {
                    series::add_extension(
                        context,
                        band.reborrow().col_range(start..start + more[j]),
                        column,
                        modulus,
                    )?;
                }
            }
            Ok(())
        })?;
        Ok(out)
    }
}
