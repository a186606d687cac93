//! Computing with a basis.

use super::start;
use crate::basis::{Basis, multiplication_matrix, normal_forms};
use crate::field::Context;
use crate::poly::{Matrix, ModuleOrder, Numbers, Ring};
use crate::problem::Problem;
use crate::runtime::{Algorithm, Buffer, Collect, Options, Result, Run, ensure};
use crate::solve;

impl Basis {
    fn start<R: Send>(&self, options: &Options, work: impl FnOnce(Run) -> Result<R> + Send) -> Result<R> {
        start(options, self.ring().prime(), self.dimension() as f64, work)
    }

    /// The basis of the vectors in this module that also solve `more`, without starting again.
    ///
    /// `more` has the same ring, number of rows and order, and only the new conditions. Modulo a
    /// prime only.
    pub fn extend(&self, more: &Problem, options: &Options) -> Result<Self> {
        self.ring().require_same(more.ring(), "the new conditions")?;
        ensure!(
            *self.order() == more.order,
            InvalidArgument,
            "the new conditions have another number of rows or another order than the basis"
        );
        ensure!(
            self.ring().prime() != 0,
            Unsupported,
            "over Q, add the conditions to the problem and solve it again"
        );
        self.start(options, |run| solve::extend(&Context::new(self.ring().prime(), run), self, more))
    }

    /// The normal form of each row.
    pub fn normal_forms(&self, rows: &Matrix, options: &Options) -> Result<Matrix> {
        self.start(options, |run| normal_forms(run, self, rows))
    }

    /// For each row, whether it is in the module.
    pub fn contains(&self, rows: &Matrix, options: &Options) -> Result<Vec<bool>> {
        let forms = self.normal_forms(rows, options)?;
        Ok((0..forms.shape().0).map(|row| forms.row_terms(row).next().is_none()).buffer()?.into_vec())
    }

    /// The matrix of multiplication by a variable, row by row: row s is the normal form of the
    /// variable times standard monomial s.
    pub fn multiplication_matrix(&self, variable: usize, options: &Options) -> Result<Numbers> {
        self.start(options, |run| multiplication_matrix(run, self, variable))
    }

    /// The affine Hilbert function: entry d is the dimension of the vectors of total degree at most
    /// d, modulo the module. The last entry is the first that equals the dimension.
    ///
    /// It does not depend on the order, so any but a plain degree order costs a change of order.
    pub fn hilbert_function(&self, options: &Options) -> Result<Vec<usize>> {
        let (ring, order, rank) = (self.ring(), self.order(), self.staircase().rank());
        let weights = &ring.order.rows[0];
        let has_offsets = rank > 1 && (order.module.shifts.is_some() || order.module.schreyer.is_some());
        let staircase =
            if order.is_graded() && weights.iter().all(|weight| weight.1 == weights[0].1) && !has_offsets {
                self.staircase().clone()
            } else {
                let units = Matrix::identity(&Ring::new(ring.prime(), ring.names(), "degrevlex")?, rank)?;
                let mut problem = Problem::from_basis(&units, &self.to_matrix()?, &order.module)?;
                problem.set_order(&ModuleOrder::default())?;
                problem.solve_staircase(&options.clone().algorithm(Algorithm::Auto))?
            };
        // The standard monomials increase in degree.
        let mut values = Buffer::filled(1, 0)?;
        for (index, (exponents, _)) in staircase.monomials().enumerate() {
            let degree = exponents.iter().map(|&e| e as usize).sum::<usize>();
            values.resize(degree + 1, 0)?;
            values[degree] = index + 1;
        }
        Ok(values.into_vec())
    }
}
