//! Matrices of polynomials in one variable, and their products.
//!
//! Each column has its own length, and every product is asked for a window of coefficients in each
//! column, so full, truncated and middle products are one operation.

mod crt;
mod evaluation;
mod layout;
mod mat;
mod ntt;
mod plan;
mod pointwise;
mod product;
mod schoolbook;
pub mod series;
#[cfg(test)]
mod tests;
mod transform;

pub use mat::{PolyMat, PolyRef, significant_len, starts_of};
pub use product::{Product, add_product_by, product_of};
