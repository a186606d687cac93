//! What every layer needs to be a safe guest in its host: errors, fallible memory, options, threads.

mod budget;
mod buffer;
mod error;
pub mod headroom;
mod machine;
mod monitor;
mod options;
mod pool;
mod run;
mod tuning;

pub use budget::{Claim, claim_for_integers, memory_left, require_memory};
pub use buffer::{Buffer, Collect, Lent, checked_size};
pub use error::{Error, ErrorKind, Result, contain_panic};
pub(crate) use error::{ensure, error};
pub use monitor::unwatched;
pub use options::{Algorithm, Cancel, Options, named};
pub use pool::WORKER_NAME;
pub use run::Run;
pub use tuning::{Method, Tuning};
