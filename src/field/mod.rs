//! Arithmetic modulo a prime: on scalars, on eight lanes at once, and on slices.
//!
//! Elements are always reduced, in `[0, p)`. They are stored as `u32` below 2^31, where a sum still
//! fits a lane, and as `u64` above.

mod context;
pub mod lanes;
mod scalar;
mod slices;

pub use context::Context;
pub use scalar::{Field, Word};
pub use slices::Multipliers;

/// Evaluates `$body` with the type `$word` that stores the elements modulo `$prime`.
macro_rules! with_word {
    ($prime:expr, $word:ident => $body:expr) => {
        if $prime < $crate::field::Field::NARROW_LIMIT {
            type $word = u32;
            $body
        } else {
            type $word = u64;
            $body
        }
    };
}
pub(crate) use with_word;
