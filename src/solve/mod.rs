//! The solvers. `docs/algorithms.md` maps them to the paper.
//!
//! | file | algorithm |
//! |---|---|
//! | `base_case` | Algorithm 1, for a block of conditions |
//! | `iterative` | Algorithm 2 |
//! | `divide` | Algorithm 3; `univariate` is its form for one variable |
//! | `pade` | Algorithm 4 |
//! | `linear` | the base case on all conditions at once |
//! | `sliced` | the reduction to one variable |
//! | `choice` | which of them runs, from `costs` on an `outlook` |

mod admission;
mod base_case;
mod choice;
mod costs;
mod divide;
mod driver;
mod iterative;
mod lex_points;
mod linear;
mod lookahead;
mod outlook;
mod pade;
mod sliced;
mod slices;
mod solution;
mod univariate;

pub use driver::{basis, extend, staircase};
pub use lex_points::staircase_of_points;

/// What the caller needs.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Staircase,
    /// Any minimal basis.
    Minimal,
    Reduced,
}
