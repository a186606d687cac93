//! Problems: a matrix F, an order, and a description of the submodule N.
//!
//! Whatever describes N, the solvers see a [`System`]: the *residual* of each row of F, which is its
//! image in the D-dimensional quotient, and the [`Action`] of the variables on residuals.

mod action;
mod conditions;
mod definition;
mod exact;
mod functionals;
mod jordan;
mod operator;
mod quotient;
mod shape;
mod system;

pub use action::Action;
pub use conditions::{Chain, Conditions};
pub use definition::{Problem, Sites, SparseMatrix, Submodule};
pub use exact::Exact;
pub use quotient::{Divisors, operators_of};
pub use shape::Shape;
pub use system::{System, Task};
