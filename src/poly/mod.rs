//! Monomials, orders and polynomials in several variables.
//!
//! A monomial of a free module is a slice of exponents, the largest variable first, followed by its
//! position.

mod arithmetic;
mod ideal;
mod integers;
mod matrix;
mod monomials;
mod normal_form;
mod numbers;
mod order;
mod ring;
mod rows;
mod term_order;

pub(crate) use arithmetic::with_arithmetic;
pub use arithmetic::{Arithmetic, Fraction, Rationals, residue};
pub use ideal::{Kind as IdealKind, MonomialIdeal};
#[cfg(feature = "internals")]
pub use integers::gcd;
pub use integers::{add_product, common_denominator, from_limbs, lowest_terms, reconstruct};
pub use matrix::{Matrix, MatrixBuilder};
pub use monomials::{MonomialHeap, MonomialSet, Monomials, divides, partition_point, position, walk};
pub use normal_form::{NormalForms, Tails};
pub use numbers::Numbers;
pub use order::{ModuleOrder, Order, Position};
pub use ring::{MOST_EXPONENT, MOST_POSITIONS, MOST_VARIABLES, Ring};
pub use rows::Rows;
pub use term_order::{Block, TermOrder};
