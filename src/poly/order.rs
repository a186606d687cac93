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

    /// The tier, keys and position of a monomial, packed as far as they fit. Where the prefixes of
    /// two monomials differ, they compare as the monomials do.
    pub fn prefix(&self, monomial: &[u32]) -> u128 {
        // There are at most 2^24 rows of F, and as many of values.
        const KEY_BITS: usize = 128 - 26;
        let (rows, at) = (&self.ring.order.rows, position(monomial));
        let width = (KEY_BITS / (rows.len() + 1)).clamp(4, 32);
        let (mut prefix, mut room, mut shift) =
            ((self.tier(at) as u128) << KEY_BITS, KEY_BITS, self.shift(at));
        let most = (1 << width) - 1;
        for index in 0..(rows.len() + 1).min(KEY_BITS / width) {
            let key = match rows.get(index) {
                Some(row) => row.iter().fold(std::mem::take(&mut shift), |key, &(variable, weight)| {
                    key + i128::from(weight) * i128::from(self.exponent(monomial, variable))
                }),
                None if self.module.position == Position::TopDescending => -(at as i128),
                None => at as i128,
            };
            let field = (key + most / 2).clamp(0, most);
            room -= width;
            prefix |= (field as u128) << room;
            // A field at either end stands for many keys, so later keys say nothing.
            if field == 0 || field == most {
                break;
            }
        }
        prefix
    }

    /// What is compared of a position before any term.
    fn tier(&self, position: usize) -> usize {
        match self.module.position {
            _ if position >= self.rank => position,
            Position::Pot => position,
            Position::PotDescending => self.rank - 1 - position,
            Position::Top | Position::TopDescending => 0,
        }
    }

    fn compare_tiers(&self, i: usize, j: usize) -> Ordering {
        self.tier(i).cmp(&self.tier(j))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cases, pick};

    #[test]
    fn prefixes_never_contradict_the_order() {
        for seed in cases(2000) {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (variables, rank) = (pick(rng, &[1, 2, 3, 7, 20, 40]), pick(rng, &[1, 2, 12]));
            let names: Vec<_> = (0..variables).map(|j| format!("x{j}")).collect();
            let weights: Vec<_> = names.iter().map(|_| pick(rng, &["1", "2", "4294967295"])).collect();
            let weighted = format!("wdegrevlex({})", weights.join(","));
            let ring = Ring::new(2, &names, pick(rng, &["lex", "deglex", "degrevlex", &weighted])).unwrap();
            let (position, largest) = (pick(rng, &Position::ALL), pick(rng, &[1, 9, 5000, MOST_EXPONENT]));
            let exponents = |rng: &mut fastrand::Rng, len| -> Vec<u32> {
                (0..len).map(|_| pick(rng, &[0, 0, 1, largest - 1, largest])).collect()
            };
            let shifts: Vec<_> = (0..rank).map(|_| pick(rng, &[0, 1, -8, 7, i64::MIN, i64::MAX])).collect();
            let module = match rng.u8(..3) {
                0 => ModuleOrder::new(position),
                1 => ModuleOrder::shifted(position, &shifts).unwrap(),
                _ => ModuleOrder::schreyer(position, &exponents(rng, rank * variables)).unwrap(),
            };
            let order = Order::new(&ring, &module, rank).unwrap();
            let mut all: Vec<_> = (0..30)
                .map(|_| [exponents(rng, variables), vec![rng.u32(..rank as u32 + 2)]].concat())
                .collect();
            all.sort_by(|a, b| order.compare(a, b));
            assert!(all.iter().map(|monomial| order.prefix(monomial)).is_sorted(), "seed {seed}");
        }
    }
}
