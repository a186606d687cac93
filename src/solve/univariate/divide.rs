//! The recursion: the paper's Algorithm 3 with one variable, where the Schreyer order is a shift.

use super::tree::{Kind, Node};
use super::{Wanted, WeakPopov, leaf, popov};
use crate::dense::{Mat, MatRef, in_bands};
use crate::field::{Context, Word};
use crate::polymat::{PolyMat, Product, significant_len, starts_of};
use crate::runtime::{Buffer, Collect, Result};

#[derive(Clone, Copy)]
pub struct Recursion<'a> {
    pub context: &'a Context<'a>,
    /// Whether to avoid products that would be much larger than the Popov basis.
    pub guarded: bool,
}

impl Recursion<'_> {
    pub fn divide<W: Word>(
        self,
        node: &Node<W>,
        residual: MatRef<W>,
        shifts: &[i64],
        wanted: Wanted,
    ) -> Result<WeakPopov<W>> {
        let context = self.context;
        let (firsts, [low, high]) = match &node.kind {
            Kind::Leaf(roots) => return leaf::solve(context, node, roots, residual, shifts),
            Kind::Split(firsts, halves) => (firsts, &**halves),
        };
        let (early, late) = (context.part(0.0, 0.45), context.part(0.5, 0.95));
        let restricted = node.restrict(context, residual, firsts, high)?;
        let first =
            Recursion { context: &early, ..self }.divide(low, restricted.view(), shifts, &|_| true)?;
        drop(restricted);

        let updated = first.update(context, node, residual, firsts)?;
        let raised =
            shifts.iter().zip(&first.degrees).map(|(shift, &degree)| shift + degree as i64).buffer()?;
        let total = |later: &[usize]| first.degrees.iter().zip(later).map(|(a, b)| a + b).buffer();
        let still_wanted = |later: &[usize]| total(later).map_or(true, |degrees| wanted(&degrees));
        let second =
            Recursion { context: &late, ..self }.divide(high, updated.view(), &raised, &still_wanted)?;
        drop(updated);

        let degrees = total(&second.degrees)?;
        if !wanted(&degrees) {
            return Ok(WeakPopov { degrees, active: Buffer::new(), columns: None });
        }
        let lens = second.product_lens(&first)?;
        let roomy = context.tuning().growth * (node.conditions() + residual.rows);
        if self.guarded && lens.iter().map(|column| column.1).sum::<usize>() > roomy {
            drop((first, second));
            let tails =
                popov::with_known_degrees(context, node, residual, &degrees, &(0..residual.rows).buffer()?)?;
            let standard =
                degrees.iter().enumerate().flat_map(|(i, &degree)| (0..degree).map(move |below| (i, below)));
            return WeakPopov::from_tails(context, Buffer::copy_of(&degrees)?, standard, tails.view());
        }
        let columns = Some(second.times(context, &first, &lens)?);
        Ok(WeakPopov { degrees, active: lens.iter().map(|column| column.0).buffer()?, columns })
    }
}

impl<W: Word> WeakPopov<W> {
    pub fn stored(&self) -> crate::polymat::PolyRef<'_, W> {
        self.columns.as_ref().expect("the basis was wanted").view()
    }

    /// The residual of this basis on the second half. The first `firsts[j]` coefficients of the
    /// product are not needed, and the others are the expansion over the second modulus.
    fn update(
        &self,
        context: &Context,
        node: &Node<W>,
        residual: MatRef<W>,
        firsts: &[usize],
    ) -> Result<Mat<W>> {
        let reach = self.stored().longest().saturating_sub(1);
        let more = firsts
            .iter()
            .zip(&node.moduli)
            .map(|(&first, modulus)| if modulus.is_some() { reach.saturating_sub(first) } else { 0 })
            .buffer()?;
        let extended =
            more.iter().any(|&more| more > 0).then(|| node.extend(context, residual, &more)).transpose()?;
        let b = extended.as_ref().map_or(node.columns(residual), PolyMat::view);
        let windows = (0..b.cols()).map(|j| firsts[j] + more[j]..b.len(j)).buffer()?;
        let mut out =
            PolyMat::shared_zeros(context.run, residual.rows, windows.iter().map(ExactSizeIterator::len))?;
        for i in (0..residual.rows).filter(|&i| self.degrees[i] == 0) {
            windows
                .iter()
                .enumerate()
                .for_each(|(j, window)| out.entry_mut(i, j).copy_from_slice(&b.entry(i, j)[window.clone()]));
        }
        Product { a: self.stored(), b, b_rows: &self.active, windows: &windows }
            .add_to(context, out.coefficients.view_mut())?;
        Ok(out.coefficients)
    }

    /// The stored columns of `self·first`, those of `first` in front, each with a bound on its length.
    fn product_lens(&self, first: &Self) -> Result<Buffer<(usize, usize)>> {
        let (a, b) = (self.stored(), first.stored());
        let mut lens = first.active.iter().copied().zip(b.lens()).buffer()?;
        for (&k, len) in self.active.iter().zip(a.lens()) {
            for (j, (_, longest)) in lens.iter_mut().enumerate() {
                // Only coefficients that could make the column longer are looked at.
                let known = (*longest + 1).saturating_sub(len).min(b.len(j));
                match significant_len(&b.entry(k, j)[known..]) {
                    0 => {}
                    more => *longest = known + more + len - 1,
                }
            }
        }
        lens.extend(self.active.iter().copied().zip(a.lens()).filter(|column| first.degrees[column.0] == 0))?;
        Ok(lens)
    }

    fn times(&self, context: &Context, first: &Self, lens: &[(usize, usize)]) -> Result<PolyMat<W>> {
        let (a, b) = (self.stored(), first.stored());
        let mut out = PolyMat::shared_zeros(context.run, a.rows(), lens.iter().map(|column| column.1))?;
        // The unit columns of either factor only copy from the other.
        let copied = (0..a.cols()).filter(|&k| first.degrees[self.active[k]] == 0).buffer()?;
        let cycles = (a.rows() * out.coefficients.cols()) as f64;
        in_bands(context, cycles, out.coefficients.view_mut(), |_, rows, band| {
            for (i, row) in rows.zip(band.into_rows()) {
                let own = (0..if self.degrees[i] == 0 { b.cols() } else { 0 }).map(|j| (j, b.entry(i, j)));
                for (j, entry) in own.chain((b.cols()..).zip(copied.iter().map(|&k| a.entry(i, k)))) {
                    row[out.starts[j]..][..entry.len()].copy_from_slice(entry);
                }
            }
            Ok(())
        })?;
        let windows = lens[..b.cols()].iter().map(|column| 0..column.1).buffer()?;
        let front = out.coefficients.view_mut().col_range(0..out.starts[b.cols()]);
        Product { a, b, b_rows: &self.active, windows: &windows }.add_to(context, front)?;
        out.trimmed()
    }

    /// The Popov basis with these degrees. Column c of `tails` holds the coefficients of the
    /// standard monomial that `standard` gives as (row, degree).
    pub fn from_tails(
        context: &Context,
        degrees: Buffer<usize>,
        standard: impl Iterator<Item = (usize, usize)>,
        tails: MatRef<W>,
    ) -> Result<Self> {
        let active = (0..degrees.len()).filter(|&i| degrees[i] > 0).buffer()?;
        let mut columns =
            PolyMat::shared_zeros(context.run, degrees.len(), active.iter().map(|&i| degrees[i] + 1))?;
        let starts = starts_of(degrees.iter().map(|&degree| degree + usize::from(degree > 0)))?;
        let places = standard.map(|(row, degree)| starts[row] + degree).buffer()?;
        in_bands(
            context,
            2.0 * (tails.rows * tails.cols) as f64,
            columns.coefficients.view_mut(),
            |_, rows, band| {
                for (i, row) in rows.zip(band.into_rows()) {
                    places
                        .iter()
                        .zip(tails.row(i))
                        .for_each(|(&place, &coefficient)| row[place] = coefficient);
                    if degrees[i] > 0 {
                        row[starts[i] + degrees[i]] = W::ONE;
                    }
                }
                Ok(())
            },
        )?;
        Ok(Self { degrees, active, columns: Some(columns) })
    }
}
