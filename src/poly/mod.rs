//! Monomials, orders and polynomials in several variables.
//!
//! A monomial of a free module is a slice of exponents, the largest variable first, followed by its
//! position.

mod arithmetic;
mod ideal;
mod integers;
mod matrix;
mod matrix_builder;
mod monomial_heap;
mod monomial_set;
mod monomials;
mod normal_form;
mod numbers;
mod order;
mod ring;
mod rows;
mod shifter;
mod term_order;
mod walk;

pub(crate) use arithmetic::with_arithmetic;
pub use arithmetic::{Arithmetic, Fraction, Rationals, residue};
pub use ideal::{Kind as IdealKind, MonomialIdeal};
#[cfg(feature = "internals")]
pub use integers::gcd;
pub use integers::{add_product, common_denominator, from_limbs, lowest_terms, reconstruct};
pub use matrix::Matrix;
pub use matrix_builder::MatrixBuilder;
pub use monomial_heap::MonomialHeap;
pub use monomial_set::MonomialSet;
pub use monomials::{Monomials, divides, partition_point, position};
pub use normal_form::{NormalForms, Tails};
pub use numbers::Numbers;
pub use order::{ModuleOrder, Order, Position};
pub use ring::{MOST_EXPONENT, MOST_POSITIONS, MOST_VARIABLES, Ring};
pub use rows::Rows;
pub use term_order::{Block, TermOrder};
pub use walk::walk;
