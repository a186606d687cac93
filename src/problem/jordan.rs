//! How one variable acts on the values at points.

use super::Conditions;
use crate::field::{Context, Field, Multipliers, Word};
use crate::runtime::{Buffer, Collect, Result};

/// One variable at sites: value(e) ← α·value(e) + value(e - e_j).
pub struct Jordan<W> {
    /// `None` if every α is zero.
    roots: Option<Multipliers<W>>,
    /// Empty if every chain has length one.
    distances: Buffer<u32>,
    /// The longest chain.
    pub depth: u32,
}

impl<W: Word> Jordan<W> {
    pub fn new(field: &Field, conditions: &Conditions, coordinates: &[u64], variable: usize) -> Result<Self> {
        let root = |site| W::new(conditions.point(coordinates, site)[variable]);
        let mut roots = None;
        if conditions.sites.iter().any(|site| root(site) != W::ZERO) {
            let mut values = Buffer::zeroed(conditions.count)?;
            conditions.sites.iter().for_each(|site| values[conditions.range(site)].fill(root(site)));
            roots = Some(Multipliers::new(field, values)?);
        }
        let depth = conditions.depth(variable);
        Ok(Self {
            roots,
            distances: if depth > 1 { conditions.distances(variable)? } else { Buffer::new() },
            depth,
        })
    }

    /// On all coefficients below `extents`, the last of which counts columns.
    pub fn on_box(extents: &[u32], variable: usize) -> Result<Self> {
        let (volume, stride): (u32, u32) =
            (extents.iter().product(), extents[variable + 1..].iter().product());
        let distances =
            (0..volume).map(|c| if (c / stride).is_multiple_of(extents[variable]) { 0 } else { stride });
        Ok(Self { roots: None, distances: distances.buffer()?, depth: extents[variable] })
    }

    /// The index in a residual from `start` on of the condition below number `i` of it.
    fn below(&self, start: usize, i: usize) -> Option<usize> {
        self.distances
            .get(start + i)
            .filter(|&&distance| distance > 0)
            .and_then(|&distance| i.checked_sub(distance as usize))
    }

    pub fn apply(&self, field: &Field, out: &mut [W], input: &[W], start: usize) {
        if self.distances.is_empty() {
            out.fill(W::ZERO);
        } else {
            out.iter_mut()
                .enumerate()
                .for_each(|(i, out)| *out = self.below(start, i).map_or(W::ZERO, |below| input[below]));
        }
        if let Some(roots) = &self.roots {
            field.add_products(out, roots, start, input);
        }
    }

    /// The binomial expansion of (α + shift)^power, for a power above the depth.
    pub fn apply_power(&self, context: &Context, input: &[W], start: usize, power: u32) -> Result<Buffer<W>> {
        let (field, mut out) = (&context.field, Buffer::zeroed(input.len())?);
        let Some(roots) = &self.roots else { return Ok(out) };
        let binomials = binomials::<W>(field, power.into(), self.depth.into())?;
        for (i, out) in out.iter_mut().enumerate().filter(|(i, _)| roots.values[start + i] != W::ZERO) {
            let (root, mut terms) = (roots.values[start + i], 0);
            for (below, &binomial) in
                std::iter::successors(Some(i), |&i| self.below(start, i)).zip(&binomials)
            {
                (*out, terms) =
                    (field.add(field.mul(*out, root), field.mul(binomial, input[below])), terms + 1);
            }
            *out = field.mul(*out, field.pow(root, u64::from(power) + 1 - terms));
            context.run.check_at(i)?;
        }
        Ok(out)
    }
}

/// C(top, 0), …, C(top, count - 1) modulo p, with the factors p counted apart.
fn binomials<W: Word>(field: &Field, top: u64, count: u64) -> Result<Buffer<W>> {
    let (mut unit, mut valuation) = (W::ONE, 0);
    let next = |i: u64| {
        let binomial = if valuation == 0 { unit } else { W::ZERO };
        for (mut factor, sign) in [(top - i, 1), (i + 1, -1)] {
            while factor.is_multiple_of(field.p) {
                (factor, valuation) = (factor / field.p, valuation + sign);
            }
            let factor = W::new(field.reduce(factor));
            unit = field.mul(unit, if sign > 0 { factor } else { field.inv(factor) });
        }
        binomial
    };
    (0..count).map(next).buffer()
}
