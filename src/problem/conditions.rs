//! Points and local ideals, spelt out as conditions.
//!
//! A condition is the coefficient of (X - α)^e in one column. They are numbered column by column,
//! then point by point as given, then by e in lexicographic order. Divisors come first, which is the
//! paper's hypothesis. A point that comes twice gives dependent conditions, which harm no solver.

use super::{Problem, Shape, Sites};
use crate::poly::MonomialIdeal;
use crate::runtime::{Buffer, Collect, Result, Run, ensure, require_memory};
use std::ops::Range;
use std::sync::Arc;

/// The conditions at one point in one column.
#[derive(Clone, Copy)]
pub struct Site {
    pub column: usize,
    /// The index of the point among the problem's places.
    pub point: usize,
    shape: usize,
    start: usize,
}

/// The conditions at one site whose exponents differ only in one variable: a Jordan block of it.
#[derive(Clone)]
pub struct Chain {
    pub root: u64,
    /// Where its conditions are in the list that comes with the chains.
    pub members: Range<usize>,
}

pub struct Conditions {
    pub variables: usize,
    pub sites: Buffer<Site>,
    shapes: Arc<Buffer<Shape>>,
    pub count: usize,
}

impl Conditions {
    /// The conditions at the places that pass `keep`.
    pub fn new(run: Run, problem: &Problem, sites: &Sites, keep: impl Fn(usize) -> bool) -> Result<Self> {
        let (variables, cols, estimate) =
            (problem.ring().variables(), problem.matrix.shape().1, problem.estimate()?);
        require_memory(estimate * 4.0 * (2 * variables + 3 * problem.order.rank) as f64)?;
        ensure!(
            estimate < f64::from(i32::MAX),
            Limit,
            "there are {estimate:.3e} conditions; the limit is 2^31"
        );
        let mut used = Buffer::filled(sites.ideals.len(), false)?;
        sites.places.iter().for_each(|place| used[place.ideal] = cols > 0);
        let nothing = MonomialIdeal::degree(0);
        let ideals = sites.ideals.iter().zip(&used).map(|(ideal, &used)| if used { ideal } else { &nothing });
        let shapes = ideals.map(|ideal| Shape::new(run, ideal, variables)).try_buffer()?;
        let mut all = Buffer::new();
        for (point, place) in sites
            .places
            .iter()
            .enumerate()
            .filter(|&(point, place)| shapes[place.ideal].len() > 0 && keep(point))
        {
            let columns = place.column.map_or(0..cols, |column| column as usize..column as usize + 1);
            all.extend(columns.map(|column| Site { column, point, shape: place.ideal, start: 0 }))?;
        }
        all.sort_unstable_by_key(|site| (site.column, site.point));
        Self::numbered(variables, all, Arc::new(shapes))
    }

    fn numbered(variables: usize, mut sites: Buffer<Site>, shapes: Arc<Buffer<Shape>>) -> Result<Self> {
        let mut count = 0;
        for site in sites.iter_mut() {
            site.start = count;
            count += shapes[site.shape].len();
        }
        ensure!(count < 1 << 31, Limit, "there are {count} conditions; the limit is 2^31");
        Ok(Self { variables, sites, shapes, count })
    }

    /// The conditions of some of the sites.
    pub fn select(&self, sites: &[usize]) -> Result<Self> {
        Self::numbered(
            self.variables,
            sites.iter().map(|&site| self.sites[site]).buffer()?,
            self.shapes.clone(),
        )
    }

    pub fn shape(&self, site: &Site) -> &Shape {
        &self.shapes[site.shape]
    }

    pub fn range(&self, site: &Site) -> Range<usize> {
        site.start..site.start + self.shape(site).len()
    }

    /// The point of a site, among the problem's coordinates or their residues.
    pub fn point<'a, T>(&self, coordinates: &'a [T], site: &Site) -> &'a [T] {
        &coordinates[site.point * self.variables..][..self.variables]
    }

    /// The longest chain of a variable.
    pub fn depth(&self, variable: usize) -> u32 {
        self.shapes.iter().map(|shape| shape.extents[variable]).max().unwrap_or(0)
    }

    /// For each condition, how far before it is the one for e - e_variable; 0 if there is none.
    pub fn distances(&self, variable: usize) -> Result<Buffer<u32>> {
        let of_shapes = self.shapes.iter().map(|shape| shape.distances(variable)).try_buffer()?;
        let mut all = Buffer::with_capacity(self.count)?;
        self.sites.iter().try_for_each(|site| all.extend_from_slice(&of_shapes[site.shape]))?;
        Ok(all)
    }

    /// The chains of a variable, and the list of their conditions, each chain by rising exponent.
    pub fn chains(&self, coordinates: &[u64], variable: usize) -> Result<(Buffer<Chain>, Buffer<usize>)> {
        let distances = self.distances(variable)?;
        let mut next = Buffer::<u32>::zeroed(self.count)?;
        (0..self.count)
            .filter(|&c| distances[c] > 0)
            .for_each(|c| next[c - distances[c] as usize] = distances[c]);
        let (mut chains, mut members) = (Buffer::new(), Buffer::with_capacity(self.count)?);
        for site in &self.sites {
            for first in self.range(site).filter(|&c| distances[c] == 0) {
                let start = members.len();
                members.extend(std::iter::successors(Some(first), |&c| {
                    (next[c] > 0).then(|| c + next[c] as usize)
                }))?;
                chains.push(Chain {
                    root: self.point(coordinates, site)[variable],
                    members: start..members.len(),
                })?;
            }
        }
        Ok((chains, members))
    }

    /// The roots and multiplicities of the least polynomial in `variable` that vanishes on `sites`.
    pub fn minimal_roots(
        &self,
        run: Run,
        sites: &[Site],
        coordinates: &[u64],
        variable: usize,
    ) -> Result<Buffer<(u64, u32)>> {
        let root = |site| (self.point(coordinates, site)[variable], self.shape(site).extents[variable]);
        let mut roots = sites.iter().map(root).buffer()?;
        run.sort(&mut roots, Ord::cmp)?;
        roots.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            *kept = if same { *later } else { *kept };
            same
        });
        Ok(roots)
    }
}
