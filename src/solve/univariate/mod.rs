//! `divide` in one variable Y: shifted Popov bases of approximants and interpolants.
//!
//! Each column has a monic modulus M with known roots. Its residual R is stored as the expansion of
//! R/M at infinity (see [`series`](crate::polymat::series)). Then both steps of the recursion are
//! middle products, with no division: restricting to a factor of M, and updating by a basis. For
//! M = Y^d they are the usual ones.
//!
//! Y^a·e_i comes before Y^b·e_j if (a + shift i, i) < (b + shift j, j).

mod divide;
mod fractions;
mod input;
mod leaf;
mod popov;
mod tree;

use crate::dense::Mat;
use crate::field::{Context, Word};
use crate::polymat::PolyMat;
use crate::runtime::{Buffer, Result};
use divide::Recursion;
use tree::Node;

/// Says, from the pivot degrees, whether the basis itself is still wanted.
type Wanted<'a> = &'a (dyn Fn(&[usize]) -> bool + Sync);

pub struct Approximation<W> {
    tree: Node<W>,
    residual: Mat<W>,
}

/// A weak Popov basis with monic pivots on the diagonal. The column of a pivot of degree zero is a
/// unit vector, and is not stored.
struct WeakPopov<W> {
    degrees: Buffer<usize>,
    /// The rows whose columns are stored.
    active: Buffer<usize>,
    /// `None` if it was not wanted.
    columns: Option<PolyMat<W>>,
}

/// A solved problem, from which rows of the Popov basis can be read.
pub struct Popov<W> {
    problem: Approximation<W>,
    basis: WeakPopov<W>,
}

impl<W: Word> Approximation<W> {
    pub fn solve(self, context: &Context, shifts: &[i64], wanted: Wanted) -> Result<Popov<W>> {
        let basis =
            Recursion { context, guarded: true }.divide(&self.tree, self.residual.view(), shifts, wanted)?;
        Ok(Popov { problem: self, basis })
    }
}

impl<W: Word> Popov<W> {
    pub fn degrees(&self) -> &[usize] {
        &self.basis.degrees
    }

    /// These rows without their pivots: for each column in turn, its coefficients below its degree.
    pub fn tails(self, context: &Context, rows: &[usize]) -> Result<Mat<W>> {
        match self.basis.normalised(context, rows)? {
            Some(tails) => Ok(tails),
            None => popov::with_known_degrees(
                context,
                &self.problem.tree,
                self.problem.residual.view(),
                self.degrees(),
                rows,
            ),
        }
    }
}
