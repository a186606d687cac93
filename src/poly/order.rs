//! Monomial orders on free modules.

use super::{MOST_EXPONENT, Monomials, Ring, partition_point, position};
use crate::runtime::{Buffer, Collect, Result, ensure};
use std::cmp::Ordering;
use std::sync::Arc;

/// How positions enter a comparison. Unless descending, e₁ < e₂ < ….
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Position {
    /// Term over position.
    #[default]
    Top = 0,
    /// Position over term.
    Pot = 1,
    /// Term over position, with e₁ > e₂ > ….
    TopDescending = 2,
    /// Position over term, with e₁ > e₂ > ….
    PotDescending = 3,
}

impl Position {
    /// By number.
    pub(crate) const ALL: [Self; 4] = [Self::Top, Self::Pot, Self::TopDescending, Self::PotDescending];

    pub(crate) fn name(self) -> &'static str {
        ["top", "pot", "top descending", "pot descending"][self as usize]
    }
}

/// How the ring's order extends to vectors. The default is `top` without shifts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ModuleOrder {
    pub(crate) position: Position,
    pub(crate) shifts: Option<Arc<Buffer<i64>>>,
    pub(crate) schreyer: Option<Arc<Buffer<u32>>>,
}

impl ModuleOrder {
    /// The order without offsets.
    pub fn new(position: Position) -> Self {
        Self { position, ..Self::default() }
    }

    /// Adds `shifts[i]` to the first key (the degree, in a degree order) of position i.
    pub fn shifted(position: Position, shifts: &[i64]) -> Result<Self> {
        Ok(Self { shifts: Some(Arc::new(Buffer::copy_of(shifts)?)), ..Self::new(position) })
    }

    /// The Schreyer order of one monomial for each position, given by their exponents in a row.
    pub fn schreyer(position: Position, exponents: &[u32]) -> Result<Self> {
        ensure!(exponents.iter().all(|&e| e <= MOST_EXPONENT), Limit, "a Schreyer exponent is 2^31 or more");
        Ok(Self { schreyer: Some(Arc::new(Buffer::copy_of(exponents)?)), ..Self::new(position) })
    }
}

/// The order on a module of a given rank.
///
/// Positions from `rank` on are larger than all others, and compare position first. They carry the
/// values of an interpolation.
#[derive(Clone, Debug, PartialEq)]
pub struct Order {
    pub ring: Ring,
    pub module: ModuleOrder,
    pub rank: usize,
}

impl Order {
    pub fn new(ring: &Ring, module: &ModuleOrder, rank: usize) -> Result<Self> {
        if let Some(count) = module.shifts.as_ref().map(|shifts| shifts.len()) {
            ensure!(count == rank, InvalidArgument, "there are {count} shifts for {rank} positions");
        }
        if let Some(count) = module.schreyer.as_ref().map(|exponents| exponents.len()) {
            let needed = rank * ring.variables();
            ensure!(
                count == needed,
                InvalidArgument,
                "there are {count} Schreyer exponents, and {rank} positions need {needed}"
            );
        }
        Ok(Self { ring: ring.clone(), module: module.clone(), rank })
    }

    pub fn with_prime(&self, prime: u64) -> Self {
        Self { ring: self.ring.with_prime(prime), ..self.clone() }
    }

    pub fn variables(&self) -> usize {
        self.ring.variables()
    }

    /// Whether a positive weighted degree is compared first, so that few monomials are below any one.
    pub fn is_graded(&self) -> bool {
        let is_top = matches!(self.module.position, Position::Top | Position::TopDescending);
        (is_top || self.rank <= 1) && self.ring.order.rows[0].len() == self.variables()
    }

    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let (i, j) = (position(a), position(b));
        if i == j {
            return self.ring.order.compare(a, b);
        }
        self.compare_tiers(i, j).then_with(|| self.compare_scaled(a, b, (0, 0)))
    }

    /// The comparison of positions that comes before any term.
    fn compare_tiers(&self, i: usize, j: usize) -> Ordering {
        match self.module.position {
            _ if i.max(j) >= self.rank => i.cmp(&j),
            Position::Pot => i.cmp(&j),
            Position::PotDescending => j.cmp(&i),
            Position::Top | Position::TopDescending => Ordering::Equal,
        }
    }

    fn shift(&self, position: usize) -> i128 {
        self.module.shifts.as_ref().and_then(|shifts| shifts.get(position)).map_or(0, |&shift| shift.into())
    }

    fn exponent(&self, monomial: &[u32], variable: usize) -> i64 {
        let offset =
            |all: &Arc<Buffer<u32>>| all.get(position(monomial) * (monomial.len() - 1) + variable).copied();
        i64::from(monomial[variable]) + i64::from(self.module.schreyer.as_ref().and_then(offset).unwrap_or(0))
    }

    /// Compares `a` times `variable^power` with `b`, in one tier. The power may be negative.
    fn compare_scaled(&self, a: &[u32], b: &[u32], (variable, power): (usize, i64)) -> Ordering {
        let (i, j) = (position(a), position(b));
        let difference =
            |v| self.exponent(a, v) - self.exponent(b, v) + if v == variable { power } else { 0 };
        let ties = if self.module.position == Position::TopDescending { j.cmp(&i) } else { i.cmp(&j) };
        self.ring.order.compare_difference(self.shift(i) - self.shift(j), difference).then(ties)
    }

    /// The order on the multiples of `rows` by powers of Y = `variable` up to `reach`, as a shifted
    /// degree with ties broken by row: the indices of the rows in that sequence, and their shifts.
    ///
    /// The shifts stay below `reach + 2` times the number of rows, however far apart the keys are.
    pub fn slice(
        &self,
        rows: &Monomials,
        variable: usize,
        reach: usize,
    ) -> Result<(Buffer<usize>, Buffer<i64>)> {
        let ascending = rows.ascending(self)?;
        let (mut shifts, mut group_start, far) = (Buffer::<i64>::zeroed(rows.len())?, 0, reach as i64 + 2);
        let mut groups = Buffer::<usize>::zeroed(rows.len())?;
        // The largest power of Y that leaves `low` below `high`, if it is less than `limit`.
        let gap = |low: &[u32], high: &[u32], limit: i64| {
            let is_below = |power| {
                let tiers = self.compare_tiers(position(low), position(high));
                tiers.then_with(|| self.compare_scaled(low, high, (variable, power))).is_lt()
            };
            (!is_below(limit))
                .then(|| partition_point(limit as usize, |power| is_below(power as i64)) as i64 - 1)
        };
        for index in 1..rows.len() {
            let [first, previous, row] = [group_start, index - 1, index].map(|index| ascending[index]);
            let reached = shifts[previous] - shifts[first];
            // Rows that the powers of Y cannot bridge start a new group.
            shifts[row] = match gap(rows.get(first), rows.get(row), reached + far) {
                Some(gap) => shifts[first] + gap,
                None => {
                    group_start = index;
                    shifts[previous] + far
                }
            };
            groups[row] = group_start;
        }
        let mut sequence = (0..rows.len()).buffer()?;
        sequence.sort_unstable_by(|&a, &b| {
            let ties = || self.compare_scaled(rows.get(a), rows.get(b), (variable, shifts[b] - shifts[a]));
            groups[a].cmp(&groups[b]).then_with(ties)
        });
        let shifts = sequence.iter().map(|&row| shifts[row]).buffer()?;
        Ok((sequence, shifts))
    }
}
