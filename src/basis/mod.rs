//! The result of a solve, and what can be done with it.

mod bytes;
mod elements;
mod export;
mod import;
mod quotient;
mod staircase;
mod table;
mod verify;

pub use elements::{Basis, Origin};
pub use quotient::{multiplication_matrix, normal_forms};
pub use staircase::Staircase;
pub use table::Table;
pub use verify::{is_in_module_exactly, verify};
