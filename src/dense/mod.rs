//! Dense matrices modulo p: the product, and elimination on top of it.

mod bands;
mod blocked;
mod echelon;
mod kernels;
mod mat;
mod product;
mod strassen;
#[cfg(test)]
mod tests;
mod thin;
mod transpose;

pub use bands::{in_bands, in_bands_of};
pub use echelon::Echelon;
pub use mat::{Mat, MatMut, MatRef, stride_for};
pub use product::{Update, multiply, multiply_cycles, product, step_cycles};
pub use thin::combine;
pub use transpose::transpose;
