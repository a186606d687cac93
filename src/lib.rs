//! Gröbner bases of syzygy modules in finite dimension, over word-size prime fields and over Q.
//!
//! Given a polynomial matrix F and a submodule N of finite codimension, syzkit finds the reduced
//! Gröbner basis of the row vectors p with p·F in N. That covers ideals of points, Hermite–Padé
//! approximation, rational interpolation and change of order.
//!
//! ```
//! use syzkit::{Format, Matrix, MonomialIdeal, Numbers, Options, Problem, Ring};
//!
//! let ring = Ring::new(65521, &["x", "y"], "degrevlex")?;
//! let mut problem = Problem::new(&Matrix::one(&ring)?);
//! let points = Numbers::from_u64(&ring, &[0, 0, 1, 0, 0, 1])?;
//! problem.add_points(None, &points, &MonomialIdeal::degree(1))?;
//! let basis = problem.solve(&Options::new())?;
//! assert_eq!(basis.to_text(Format::Text)?, "y^2 + 65520*y\nx*y\nx^2 + 65520*x\n");
//! # Ok::<(), syzkit::Error>(())
//! ```

#![cfg_attr(feature = "internals", allow(missing_docs, clippy::new_without_default))]

// Each module imports only from those below it.
#[allow(unsafe_code)]
mod ffi;

mod api;

mod text;

mod rational;

mod recipes;

mod solve;

mod basis;

mod problem;

mod poly;

mod polymat;

mod dense;

mod field;

mod runtime;

#[cfg(test)]
mod oracle;
#[cfg(test)]
mod testing;

pub use api::{pade_approximant, rational_interpolant, recurrences};
pub use basis::{Basis, Staircase};
pub use poly::{Matrix, ModuleOrder, MonomialIdeal, Numbers, Position, Ring};
pub use problem::{Problem, SparseMatrix};
pub use rational::Lift;
pub use recipes::{Approximant, RationalInterpolant};
pub use runtime::{Algorithm, Cancel, Error, ErrorKind, Options, Result};
pub use text::Format;

/// Kernels and thresholds, for this repository's benchmarks. None of this is a stable interface.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use crate::dense::{Echelon, Mat, product};
    pub use crate::field::{Context, Word};
    pub use crate::poly::gcd;
    pub use crate::polymat::{PolyMat, Product};
    pub use crate::runtime::{Method, Run, Tuning};

    pub fn tuned(options: crate::Options, tuning: Tuning) -> crate::Options {
        crate::Options { tuning, ..options }
    }
}
