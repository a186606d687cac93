//! What every layer needs to be a safe guest in its host: errors, fallible memory, options, threads.

mod budget;
mod buffer;
mod error;
mod options;
mod run;
mod tuning;

pub use budget::{Claim, claim_for_integers, memory_left, require_memory};
pub use buffer::{Buffer, Collect, checked_size};
pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{ensure, error};
pub use options::{Algorithm, Cancel, Options};
pub use run::{Run, WORKER_NAME, contain_panic};
pub use tuning::{Method, Tuning};
