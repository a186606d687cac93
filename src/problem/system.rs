//! A problem modulo a prime, in the form that the solvers take.

use super::conditions::Site;
use super::operator::Operator;
use super::{Action, Conditions, Divisors, Problem, Sites, SparseMatrix, Submodule};
use crate::dense::{Mat, MatRef};
use crate::field::{Context, Word};
use crate::poly::{Numbers, Order, Rows};
use crate::runtime::{Buffer, Collect, Lent, Result, ensure};

/// A problem, and further rows of F that are known by their residuals alone.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub problem: &'a Problem,
    /// How many further rows there are, and their residuals.
    pub values: Option<(usize, &'a Numbers)>,
    /// The order on all rows. Those past its rank are larger than the others.
    pub order: &'a Order,
}

impl<'a> Task<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, values: None, order: &problem.order }
    }

    pub fn rows(self) -> usize {
        self.problem.order.rank + self.values.map_or(0, |values| values.0)
    }

    /// The conditions, and the residues of the problem's coordinates.
    pub fn conditions(self, context: &Context, sites: &'a Sites) -> Result<(Conditions, Lent<'a, u64>)> {
        let coordinates = sites.coordinates.residues(&context.field)?;
        let repeated = self.repeated(context, sites, &coordinates)?;
        Ok((Conditions::new(context.run, self.problem, sites, |point| !repeated[point])?, coordinates))
    }

    /// Which places are dropped as exact repeats of earlier ones. None is if values are given for them.
    pub fn repeated(self, context: &Context, sites: &Sites, coordinates: &[u64]) -> Result<Buffer<bool>> {
        let variables = self.order.variables();
        let mut repeated = Buffer::filled(sites.places.len(), false)?;
        if self.values.is_none() {
            let key = |i: usize| {
                (&coordinates[i * variables..][..variables], sites.places[i].column, sites.places[i].ideal)
            };
            let mix =
                |hash: u64, &word: &u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let mut hashed = (0..repeated.len()).map(|i| (key(i).0.iter().fold(0, mix), i)).buffer()?;
            context.run.sort(&mut hashed, |a, b| {
                a.0.cmp(&b.0).then_with(|| (key(a.1), a.1).cmp(&(key(b.1), b.1)))
            })?;
            hashed.windows(2).for_each(|pair| {
                repeated[pair[1].1] = pair[0].0 == pair[1].0 && key(pair[0].1) == key(pair[1].1)
            });
        }
        Ok(repeated)
    }
}

pub struct System<'a, W> {
    pub order: &'a Order,
    pub action: Action<W>,
    /// A row for each row of F, a column for each condition.
    pub residual: Mat<W>,
    /// If N is given by points: their conditions and coordinates.
    pub sites: Option<(Conditions, Lent<'a, u64>)>,
}

impl<'a, W: Word> System<'a, W> {
    pub fn new(context: &Context, task: Task<'a>) -> Result<Self> {
        let (problem, field) = (task.problem, &context.field);
        let (matrix, rows) = (&problem.matrix, problem.order.rank);
        let residues = matrix.coefficients().residues(field)?;
        let (mut sites, mut reversed) = (None, false);
        let (action, mut residual) = match &problem.submodule {
            Submodule::Sites(places) => {
                let (conditions, coordinates) = sites.insert(task.conditions(context, places)?);
                let action = Action::at_sites(context, conditions, coordinates)?;
                let residual =
                    residual_at_sites(context, problem, &residues, &action, (conditions, coordinates))?;
                (action, residual)
            }
            Submodule::Basis { elements, order } => {
                let (action, units) = Divisors::new(elements, order)?.quotient(context)?;
                let all = Rows::of_terms(matrix, &residues, (0..rows).map(|row| matrix.row_terms(row)))?;
                let residual = action.evaluate(context, (&all.support, all.table.view()), units.view(), 0)?;
                (action, residual)
            }
            Submodule::Matrices { dimension, matrices, residual } => {
                // Lower triangular matrices meet the paper's hypothesis with the conditions reversed.
                let is_lower = |m: &SparseMatrix| {
                    m.places.iter().enumerate().all(|(at, [i, j])| i >= j || m.values.is_zero(at))
                };
                reversed = matrices.iter().all(is_lower);
                let operators = matrices
                    .iter()
                    .map(|matrix| Operator::from_entries(context, *dimension, matrix, reversed))
                    .try_buffer()?;
                Operator::require_commuting(context, problem.ring(), &operators)?;
                let residues = residual.residues(field)?;
                (
                    Action::Matrices(operators),
                    Mat::from_fn(rows, *dimension, |i, j| W::new(residues[i * dimension + j]))?,
                )
            }
        };
        if let Some((count, values)) = task.values {
            let (cols, given) = (residual.cols(), values.len());
            ensure!(
                count.checked_mul(cols) == Some(given),
                InvalidArgument,
                "there are {given} values, not {count} × {cols}"
            );
            residual.resize_rows(rows + count)?;
            for (index, &value) in values.residues(field)?.iter().enumerate() {
                residual.row_mut(rows + index / cols)[index % cols] = W::new(value);
            }
        }
        if reversed {
            residual.rows_mut().for_each(<[W]>::reverse);
        }
        Ok(Self { order: task.order, action, residual, sites })
    }

    pub fn conditions(&self) -> usize {
        self.residual.cols()
    }

    /// Fails unless the paper's hypothesis holds, which `what` needs.
    pub fn require_chain(&self, what: &str) -> Result<()> {
        let why =
            "a chain of submodules: points, `modulo`, or multiplication matrices that are all triangular";
        ensure!(self.action.is_triangular(), Unsupported, "{what} needs {why}");
        Ok(())
    }

    /// The system on `size` evenly spread conditions, if all conditions are values at points.
    pub fn sample(&self, context: &Context, size: usize) -> Result<Option<Self>> {
        let simple = self.sites.as_ref().filter(|sites| sites.0.sites.len() == sites.0.count);
        let Some((conditions, coordinates)) = simple else { return Ok(None) };
        let chosen = (0..size).map(|index| index * conditions.count / size).buffer()?;
        let action = Action::at_sites(context, &conditions.select(&chosen)?, coordinates)?;
        Ok(Some(Self {
            order: self.order,
            action,
            residual: self.residual.view().select_cols(&chosen)?,
            sites: None,
        }))
    }

    /// For each variable, the degree of a polynomial in it that annihilates the quotient.
    pub fn degree_bounds(&self, context: &Context) -> Result<Vec<u32>> {
        let bound = |variable| match &self.sites {
            Some((conditions, coordinates)) => Ok(conditions
                .minimal_roots(context.run, &conditions.sites, coordinates, variable)?
                .iter()
                .map(|root| root.1)
                .sum()),
            None => Ok(self.conditions() as u32),
        };
        (0..self.order.variables()).map(bound).collect()
    }
}

fn residual_at_sites<W: Word>(
    context: &Context,
    problem: &Problem,
    residues: &[u64],
    action: &Action<W>,
    (conditions, coordinates): (&Conditions, &[u64]),
) -> Result<Mat<W>> {
    let (matrix, rows) = (&problem.matrix, problem.order.rank);
    let mut residual = Mat::zeros(rows, conditions.count)?;
    // Near the origin the values are coefficients. Looking them up pays unless the site is small.
    let is_lookup = |site: &Site| {
        conditions.shape(site).len() > 1 && conditions.point(coordinates, site).iter().all(|&x| x == 0)
    };
    for run in conditions.sites.chunk_by(|a, b| a.column == b.column && !is_lookup(a) && !is_lookup(b)) {
        let (site, range) =
            (&run[0], conditions.range(&run[0]).start..conditions.range(&run[run.len() - 1]).end);
        if is_lookup(site) {
            for (i, row) in residual.rows_mut().enumerate() {
                let found =
                    |term| Some((conditions.shape(site).find(matrix.monomial(term))?, residues[term]));
                matrix
                    .terms(i, site.column)
                    .filter_map(found)
                    .for_each(|(at, value)| row[range.start + at] = W::new(value));
                context.run.check()?;
            }
            continue;
        }
        let mut one = Buffer::zeroed(range.len())?;
        run.iter().for_each(|site| one[conditions.range(site).start - range.start] = W::ONE);
        let column = Rows::of_terms(
            matrix,
            residues,
            (0..rows).map(|i| matrix.terms(i, site.column).map(|term| (0, term))),
        )?;
        let one = MatRef::new(&one, 1, range.len(), 0);
        let values = action.evaluate(context, (&column.support, column.table.view()), one, range.start)?;
        residual.view_mut().col_range(range).copy_from(values.view());
    }
    Ok(residual)
}
