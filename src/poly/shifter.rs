//! Multiplies rows of coefficients by variables, over a list of monomials that grows as needed.

use super::{MonomialSet, Monomials};
use crate::field::Word;
use crate::polymat::significant_len;
use crate::runtime::{Buffer, Collect, Result};

/// Exponents below which terms are kept; `None` keeps them all.
pub type Truncation<'a> = Option<&'a [u32]>;

pub fn is_kept(truncation: Truncation, monomial: &[u32]) -> bool {
    truncation.is_none_or(|bounds| monomial.iter().zip(bounds).all(|(e, bound)| e < bound))
}

/// The place of a product that is truncated, or that no row has needed yet.
const NOWHERE: u32 = u32::MAX;

/// Where one variable takes the first monomials of the support.
#[derive(Default)]
struct Successors {
    places: Buffer<u32>,
    /// The monomials that no row has had a term on.
    unknown: Buffer<usize>,
}

pub struct Shifter<'a> {
    support: MonomialSet,
    successors: Buffer<Successors>,
    truncation: Truncation<'a>,
}

impl<'a> Shifter<'a> {
    pub fn new(support: &Monomials, truncation: Truncation<'a>) -> Result<Self> {
        let successors = (0..support.variables()).map(|_| Successors::default()).buffer()?;
        Ok(Self { support: MonomialSet::of(support.copy()?)?, successors, truncation })
    }

    /// The given monomials, then the new ones.
    pub fn into_support(self) -> Monomials {
        self.support.list
    }

    /// Rows may be shorter than the support, and end in zeros then.
    pub fn times<W: Word>(&mut self, row: &[W], variable: usize) -> Result<Buffer<W>> {
        let (row, Successors { places, unknown }) =
            (&row[..significant_len(row)], &mut self.successors[variable]);
        unknown.extend(places.len()..row.len())?;
        places.resize(places.len().max(row.len()), NOWHERE)?;
        let (mut monomial, mut left) = (vec![0; self.support.list.variables() + 1], 0);
        for at in 0..unknown.len() {
            let term = unknown[at];
            if row.get(term).is_none_or(|&coefficient| coefficient == W::ZERO) {
                (unknown[left], left) = (term, left + 1);
                continue;
            }
            monomial.copy_from_slice(self.support.list.get(term));
            monomial[variable] += 1;
            if is_kept(self.truncation, &monomial) {
                places[term] = self.support.insert(&monomial)? as u32;
            }
        }
        unknown.truncate(left);
        let mut image = Buffer::zeroed(self.support.len())?;
        let out = &mut image[..];
        for (&place, &coefficient) in places.iter().zip(row) {
            if let Some(out) = out.get_mut(place as usize) {
                *out = coefficient;
            }
        }
        Ok(image)
    }
}
