//! The quotient and its action over Q, in plain sparse arithmetic. It proves what was lifted from
//! primes, and shares no kernel with the solvers.

use super::{Conditions, Divisors, Submodule, Task};
use crate::poly::{Arithmetic, Fraction, Matrix, MonomialSet, Monomials, Rationals, position, walk};
use crate::runtime::{Buffer, Collect, Result, Run, claim_for_integers, ensure};
use num_traits::{One, Zero};

/// Nonzero entries, by index.
pub type Sparse = Buffer<(usize, Fraction)>;

/// Powers above this are refused, unless they give zero.
const MOST_POWER: u32 = 1 << 20;

pub struct Exact<'a> {
    run: Run<'a>,
    pub dimension: usize,
    /// For each variable, the rows of its matrix.
    pub matrices: Buffer<Buffer<Sparse>>,
}

fn sum(mut terms: Sparse) -> Sparse {
    terms.sort_unstable_by_key(|term| term.0);
    terms.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        if same {
            kept.1 = Rationals.plus(&kept.1, &later.1);
        }
        same
    });
    terms.retain(|term| !term.1.is_zero());
    terms
}

fn sparse(dense: &[Fraction]) -> Result<Sparse> {
    dense.iter().cloned().enumerate().filter(|term| !term.1.is_zero()).buffer()
}

fn add_multiple(terms: &mut Sparse, scalar: &Fraction, vector: &Sparse) -> Result<()> {
    let words: usize = vector.iter().map(|term| Rationals.words(&term.1) + Rationals.words(scalar)).sum();
    let _claim = if words > 1 << 12 { Some(claim_for_integers(32 * words)?) } else { None };
    terms.extend(vector.iter().map(|(index, value)| (*index, Rationals.times(scalar, value))))
}

impl<'a> Exact<'a> {
    fn empty(run: Run<'a>, variables: usize, dimension: usize) -> Result<Self> {
        let matrices = (0..variables).map(|_| (0..dimension).map(|_| Sparse::new()).buffer()).try_buffer()?;
        Ok(Self { run, dimension, matrices })
    }

    /// The action of a task over Q, and the residual of each row. Checks that it is an action.
    pub fn of_task(run: Run<'a>, task: Task) -> Result<(Self, Buffer<Sparse>)> {
        let (problem, variables) = (task.problem, task.order.variables());
        let dense_rows = |rows: usize, cols: usize, all: &[Fraction]| {
            (0..rows).map(|i| sparse(&all[i * cols..][..cols])).try_buffer()
        };
        let (exact, mut residual) = match &problem.submodule {
            Submodule::Sites(sites) => {
                let conditions = Conditions::new(run, problem, sites, |_| true)?;
                let (exact, units) =
                    Self::at_sites(run, &conditions, &sites.coordinates.fractions, problem.matrix.shape().1)?;
                let residual = exact.evaluate_rows(&problem.matrix, &units)?;
                (exact, residual)
            }
            Submodule::Basis { elements, order } => {
                let divisors = Divisors::new(elements, order)?;
                let (exact, units) = Self::of_basis(run, &divisors)?;
                exact.require_commuting(problem).map_err(Divisors::blame)?;
                for (index, &row) in divisors.redundant.iter().enumerate() {
                    if !exact.evaluate(elements, elements.row_terms(row), &units)?.is_empty() {
                        return Err(divisors.irreducible(index));
                    }
                }
                let residual = exact.evaluate_rows(&problem.matrix, &units)?;
                (exact, residual)
            }
            Submodule::Matrices { dimension, matrices, residual } => {
                let mut exact = Self::empty(run, variables, *dimension)?;
                for (rows, matrix) in exact.matrices.iter_mut().zip(matrices) {
                    for ([i, j], value) in matrix.places.iter().zip(&matrix.values.fractions) {
                        rows[*i as usize].push((*j as usize, value.clone()))?;
                    }
                    rows.iter_mut().for_each(|row| *row = sum(std::mem::take(row)));
                }
                exact.require_commuting(problem)?;
                (exact, dense_rows(problem.order.rank, *dimension, &residual.fractions)?)
            }
        };
        if let Some((count, values)) = task.values {
            residual.extend(dense_rows(count, exact.dimension, &values.fractions)?)?;
        }
        Ok((exact, residual))
    }

    /// The action at points, and the residuals of the unit vectors.
    fn at_sites(
        run: Run<'a>,
        conditions: &Conditions,
        coordinates: &[Fraction],
        cols: usize,
    ) -> Result<(Self, Buffer<Sparse>)> {
        let (mut exact, mut units) = (
            Self::empty(run, conditions.variables, conditions.count)?,
            (0..cols).map(|_| Sparse::new()).buffer()?,
        );
        for site in &conditions.sites {
            units[site.column].push((conditions.range(site).start, Fraction::one()))?;
        }
        for (variable, rows) in exact.matrices.iter_mut().enumerate() {
            let distances = conditions.distances(variable)?;
            for (site, c) in
                conditions.sites.iter().flat_map(|site| conditions.range(site).map(move |c| (site, c)))
            {
                let root = &conditions.point(coordinates, site)[variable];
                rows[c].extend((!root.is_zero()).then(|| (c, root.clone())))?;
                rows[c - distances[c] as usize].extend((distances[c] > 0).then(|| (c, Fraction::one())))?;
            }
        }
        Ok((exact, units))
    }

    /// The action on the staircase of a basis, and the normal forms of the unit vectors. The border
    /// is filled in increasing order, and each form needs only smaller ones.
    pub fn of_basis(run: Run<'a>, divisors: &Divisors) -> Result<(Self, Buffer<Sparse>)> {
        let (elements, order) = (divisors.elements, divisors.order);
        let (variables, standard) = (order.variables(), MonomialSet::of(divisors.staircase(run)?)?);
        let (mut exact, mut border) =
            (Self::empty(run, variables, standard.len())?, MonomialSet::of(divisors.leading.copy()?)?);
        let unit = |index| std::iter::once((index, Fraction::one())).buffer();
        let mut units = Monomials::units(variables, order.rank)?
            .iter()
            .map(|e| standard.find(e).map_or(Ok(Sparse::new()), unit))
            .try_buffer()?;
        for (s, variable) in
            (0..standard.len()).flat_map(|s| (0..variables).map(move |variable| (s, variable)))
        {
            let product = standard.list.multiple(s, variable);
            match standard.find(&product) {
                Some(index) => exact.matrices[variable][s] = unit(index)?,
                None => drop(border.insert(&product)?),
            }
        }
        let mut forms = (0..border.len()).map(|_| Sparse::new()).buffer()?;
        for index in border.list.ascending(order)? {
            let monomial = border.list.get(index);
            let quotients = || {
                (0..variables)
                    .rev()
                    .filter(|&j| monomial[j] > 0)
                    .map(|j| (j, [&monomial[..j], &[monomial[j] - 1], &monomial[j + 1..]].concat()))
            };
            if let Some(&(row, first)) = divisors.sources.get(index) {
                let tail = exact.evaluate(
                    elements,
                    elements.row_terms(row).filter(|term| term.1 != first),
                    &units,
                )?;
                add_multiple(&mut forms[index], &-elements.coefficients().fractions[first].recip(), &tail)?;
            } else {
                let (variable, parent) = quotients()
                    .find_map(|(j, quotient)| Some((j, border.find(&quotient)?)))
                    .expect("not a corner");
                forms[index] = exact.times(&forms[parent], variable)?;
            }
            for (variable, s) in quotients().filter_map(|(j, quotient)| Some((j, standard.find(&quotient)?)))
            {
                exact.matrices[variable][s] = Buffer::copy_of(&forms[index])?;
            }
            if quotients().next().is_none() {
                units[position(monomial)] = Buffer::copy_of(&forms[index])?;
            }
        }
        Ok((exact, units))
    }

    fn require_commuting(&self, problem: &super::Problem) -> Result<()> {
        for (i, j) in (0..self.matrices.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (a, b) = (&problem.ring().names()[i], &problem.ring().names()[j]);
            for (first, second) in self.matrices[i].iter().zip(&self.matrices[j]) {
                ensure!(
                    self.times(first, j)? == self.times(second, i)?,
                    NotModule,
                    "the multiplication matrices of {a} and {b} do not commute"
                );
            }
        }
        Ok(())
    }

    fn times(&self, vector: &Sparse, variable: usize) -> Result<Sparse> {
        let mut terms = Sparse::new();
        for (index, value) in vector {
            self.run.check()?;
            add_multiple(&mut terms, value, &self.matrices[variable][*index])?;
        }
        Ok(sum(terms))
    }

    /// Visits, for each ν·e_i of `monomials`, ν times `starts[i]`.
    pub fn visit(
        &self,
        monomials: &Monomials,
        starts: &[Sparse],
        visit: impl FnMut(usize, &Sparse) -> Result<()>,
    ) -> Result<()> {
        let times = |vector: &Sparse, variable, power: u32| {
            let mut vector = self.times(vector, variable)?;
            for done in 1..power {
                if vector.is_empty() {
                    break;
                }
                let is_hopeless = power > MOST_POWER && done as usize > self.dimension;
                ensure!(!is_hopeless, Limit, "over Q, the exponent {power} passes the limit of 2^20");
                vector = self.times(&vector, variable)?;
            }
            Ok(vector)
        };
        walk(monomials, |i| Buffer::copy_of(&starts[i]), times, visit)
    }

    /// The image of these (position, term) of `matrix`.
    fn evaluate(
        &self,
        matrix: &Matrix,
        terms: impl Iterator<Item = (usize, usize)>,
        units: &[Sparse],
    ) -> Result<Sparse> {
        let (terms, mut monomials, mut total) =
            (terms.buffer()?, Monomials::new(self.matrices.len()), Sparse::new());
        terms.iter().try_for_each(|&(column, term)| monomials.push_parts(matrix.monomial(term), column))?;
        self.visit(&monomials, units, |index, image| {
            if total.len() > 2 * self.dimension {
                total = sum(std::mem::take(&mut total));
            }
            add_multiple(&mut total, &matrix.coefficients().fractions[terms[index].1], image)
        })?;
        Ok(sum(total))
    }

    pub fn evaluate_rows(&self, matrix: &Matrix, units: &[Sparse]) -> Result<Buffer<Sparse>> {
        (0..matrix.shape().0).map(|row| self.evaluate(matrix, matrix.row_terms(row), units)).try_buffer()
    }

    /// The rows, with their zeros.
    pub fn dense(&self, rows: &[Sparse]) -> Result<crate::poly::Numbers> {
        let _claim = claim_for_integers(crate::runtime::checked_size(&[rows.len(), self.dimension, 32])?)?;
        let mut all = Buffer::filled(rows.len() * self.dimension, Fraction::zero())?;
        for (i, row) in rows.iter().enumerate() {
            row.iter().for_each(|(j, value)| all[i * self.dimension + j] = value.clone());
        }
        Ok(Rationals.numbers(all))
    }
}
