//! Answers over Q, lifted from word-size primes and then proved.
//!
//! The proof: the candidate's elements solve the problem exactly, so the true dimension is at most
//! the size of its staircase. That size is a rank modulo a prime, so it is at least that too.

mod driver;
mod lift;
mod remainders;

pub use driver::{finish, solve};
pub use lift::Lift;
