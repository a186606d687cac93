//! Multivariate polynomial matrices, as scalar matrices over the monomials that occur.

use super::shifter::{Shifter, Truncation, is_kept};
use super::{Matrix, MonomialSet, Monomials, position, walk};
use crate::dense::{Mat, MatRef, multiply_cycles, product};
use crate::field::{Context, Word};
use crate::polymat::{PolyMat, Product};
use crate::runtime::{Buffer, Collect, Result};

/// Row i is the vector `Σ table[i][s]·support[s]`.
pub struct Rows<W> {
    pub support: Monomials,
    pub table: Mat<W>,
}

impl<W: Word> Rows<W> {
    pub fn identity(variables: usize, rank: usize) -> Result<Self> {
        Ok(Self { support: Monomials::units(variables, rank)?, table: Mat::identity(rank)? })
    }

    /// The elements with these leading monomials, and these tails on `support`.
    pub fn monic(leading: &Monomials, support: &Monomials, tails: MatRef<W>) -> Result<Self> {
        let mut support = MonomialSet::of(support.copy()?)?;
        let places = leading.iter().map(|monomial| support.insert(monomial)).try_buffer()?;
        let mut table = Mat::zeros(tails.rows, support.len())?;
        table.view_mut().col_range(0..tails.cols).copy_from(tails);
        table.rows_mut().zip(places).for_each(|(row, place)| row[place] = W::ONE);
        Ok(Self { support: support.list, table })
    }

    /// A row for each list of (position, term of `matrix`), with `residues` as the coefficients.
    pub fn of_terms(
        matrix: &Matrix,
        residues: &[u64],
        rows: impl Iterator<Item = impl Iterator<Item = (usize, usize)>>,
    ) -> Result<Self> {
        let variables = matrix.ring().variables();
        let (mut support, mut monomial) = (MonomialSet::new(variables), vec![0; variables + 1]);
        let (mut entries, mut count) = (Buffer::new(), 0);
        for terms in rows {
            for (position, term) in terms {
                monomial[..variables].copy_from_slice(matrix.monomial(term));
                monomial[variables] = position as u32;
                entries.push((count, support.insert(&monomial)?, W::new(residues[term])))?;
            }
            count += 1;
        }
        let mut table = Mat::zeros(count, support.len())?;
        entries.iter().for_each(|&(i, s, coefficient)| table.row_mut(i)[s] = coefficient);
        Ok(Self { support: support.list, table })
    }

    /// The terms whose monomials pass `keep`, on the monomials that really occur.
    pub fn filtered(&self, keep: impl Fn(&[u32]) -> bool) -> Result<Self> {
        let used = self.table.view().used_cols()?;
        let kept = (0..used.len()).filter(|&s| used[s] && keep(self.support.get(s))).buffer()?;
        Ok(Self {
            support: self.support.select(kept.iter().copied())?,
            table: self.table.view().select_cols(&kept)?,
        })
    }

    pub fn truncated(&self, truncation: Truncation) -> Result<Self> {
        self.filtered(|monomial| is_kept(truncation, monomial))
    }

    /// For each ν·e_i of `factors`, the row ν times row i.
    pub fn multiples(&self, context: &Context, factors: &Monomials, truncation: Truncation) -> Result<Self> {
        let mut shifter = Shifter::new(&self.support, truncation)?;
        // An image is named by a number: the rows come first, then these.
        let (count, mut images) = (self.table.rows(), Buffer::<Buffer<W>>::new());
        let mut names = Buffer::zeroed(factors.len())?;
        let times = |&name: &usize, variable, power| {
            let row = name.checked_sub(count).map_or_else(|| self.table.row(name), |index| &images[index]);
            let mut image = shifter.times(row, variable)?;
            for _ in 1..power {
                image = context.run.check().and_then(|()| shifter.times(&image, variable))?;
            }
            images.push(image)?;
            context.run.check().map(|()| count + images.len() - 1)
        };
        walk(factors, Ok, times, |index, &name| {
            names[index] = name;
            Ok(())
        })?;
        let support = shifter.into_support();
        let table = Mat::from_rows(names.iter().copied(), support.len(), |words, name| {
            words.extend_from_slice(
                name.checked_sub(count).map_or_else(|| self.table.row(name), |index| &images[index]),
            )
        })?;
        Ok(Self { support, table })
    }

    /// The matrix product, by Kronecker substitution unless its box of exponents is much larger
    /// than the supports. Then it is one scalar product with the multiples of `right`.
    pub fn times(&self, context: &Context, right: &Self, truncation: Truncation) -> Result<Self> {
        let degrees = self.support.degrees().into_iter().zip(right.support.degrees());
        let extents: Vec<usize> = degrees.map(|(a, b)| a as usize + b as usize + 1).collect();
        let size: f64 = extents.iter().map(|&extent| extent as f64).product();
        let (rows, inner, cols) = (self.table.rows(), right.table.rows(), rank_of(&right.support));
        let entries = (rows * inner + inner * cols + rows * cols) as f64;
        let per_point = 0.25 * (rows * inner * cols) as f64 + 4.0 * entries;
        let kronecker_cycles = size * per_point * (f64::from(context.field.p.ilog2()) / 15.0 + 1.0);
        let reached = (size * cols as f64).min(right.support.len() as f64 * 2f64.powi(extents.len() as i32));
        let scalar_cycles = multiply_cycles(&context.field, rows, self.support.len(), reached as usize)
            + 4.0 * self.support.len() as f64 * reached;
        let forced = context.tuning().kronecker.filter(|_| size * entries < 1e6);
        let product = if forced.unwrap_or(kronecker_cycles < scalar_cycles) {
            self.kronecker_product(context, right, &extents)?
        } else {
            let multiples = right.multiples(context, &self.support, truncation)?;
            Self {
                table: product(context, self.table.view(), multiples.table.view())?,
                support: multiples.support,
            }
        };
        product.truncated(truncation)
    }

    fn kronecker_product(&self, context: &Context, right: &Self, extents: &[usize]) -> Result<Self> {
        let (a, b) = (
            self.substituted(right.table.rows(), extents)?,
            right.substituted(rank_of(&right.support), extents)?,
        );
        let windows = b.view().lens().map(|len| 0..(a.view().longest() + len).saturating_sub(1)).buffer()?;
        let b_rows = (0..right.table.rows()).buffer()?;
        let product =
            Product { a: a.view(), b: b.view(), b_rows: &b_rows, windows: &windows }.compute(context)?;
        let mut support = Monomials::ones(extents.len(), product.coefficients.cols())?;
        for (j, window) in windows.iter().enumerate() {
            for degree in window.clone() {
                let (monomial, mut rest) = (support.get_mut(product.starts[j] + degree), degree);
                monomial[extents.len()] = j as u32;
                for (exponent, extent) in monomial.iter_mut().zip(extents).rev() {
                    (*exponent, rest) = ((rest % extent) as u32, rest / extent);
                }
            }
        }
        Ok(Self { support, table: product.coefficients })
    }

    /// The univariate matrix whose degrees read the exponents as digits in the bases `extents`.
    fn substituted(&self, cols: usize, extents: &[usize]) -> Result<PolyMat<W>> {
        let degree = |monomial: &[u32]| {
            monomial.iter().zip(extents).fold(0, |sum, (&e, extent)| sum * extent + e as usize)
        };
        let mut lens = Buffer::zeroed(cols)?;
        self.support.iter().for_each(|monomial| {
            lens[position(monomial)] = (degree(monomial) + 1).max(lens[position(monomial)])
        });
        let mut out = PolyMat::zeros(self.table.rows(), lens.iter().copied())?;
        let places =
            self.support.iter().map(|monomial| out.starts[position(monomial)] + degree(monomial)).buffer()?;
        for (i, row) in out.coefficients.rows_mut().enumerate() {
            places.iter().zip(self.table.row(i)).for_each(|(&place, &coefficient)| row[place] = coefficient);
        }
        Ok(out)
    }
}

fn rank_of(support: &Monomials) -> usize {
    support.iter().map(|monomial| position(monomial) + 1).max().unwrap_or(0)
}
