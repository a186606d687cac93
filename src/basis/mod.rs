//! The result of a solve, and what can be done with it.

mod bytes;
mod elements;
mod quotient;
mod staircase;
mod verify;

pub use elements::{Basis, Origin, Table};
pub use quotient::{multiplication_matrix, normal_forms};
pub use staircase::Staircase;
pub use verify::{is_in_module_exactly, verify};
