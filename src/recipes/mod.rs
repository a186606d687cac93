//! Common questions, each answered by building a problem and reading its basis.

mod fractions;
mod interpolation;
mod recurrence;

pub use fractions::{Approximant, RationalInterpolant, pade, rational_interpolant};
pub use interpolation::{interpolate, separators};
pub use recurrence::recurrences;

/// Gives the reduced basis of a task, in whichever field it is stated.
pub type Solver<'a> = &'a dyn Fn(crate::problem::Task) -> crate::runtime::Result<crate::basis::Basis>;
