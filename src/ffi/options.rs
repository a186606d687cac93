//! `syz_options` and `syz_cancel`.

use super::guard::*;
use super::status::Status;
use crate::runtime::{Algorithm, Cancel, Options, Result};
use libc::c_void;

/// Choose by a cost estimate.
pub const SYZ_ALGORITHM_AUTO: i32 = 0;
/// The paper's Algorithm 2.
pub const SYZ_ALGORITHM_ITERATIVE: i32 = 1;
/// The paper's Algorithm 3.
pub const SYZ_ALGORITHM_DIVIDE: i32 = 2;
/// The paper's Algorithm 4.
pub const SYZ_ALGORITHM_PADE: i32 = 3;
/// Reduce to one variable, then divide.
pub const SYZ_ALGORITHM_SLICED: i32 = 4;
/// One block elimination over all conditions.
pub const SYZ_ALGORITHM_LINEAR: i32 = 5;

/// Takes the fraction done, which never decreases. Returns 0 to go on, and anything else to cancel.
pub type Progress = Option<unsafe extern "C" fn(data: *mut c_void, done: f64) -> i32>;

unsafe fn change(options: *mut Options, new: impl FnOnce(Options) -> Result<Options>) -> Status {
    guard(|| {
        let options = handle_mut(options, "options")?;
        *options = new(options.clone())?;
        Ok(())
    })
}

/// The default options: `auto`, one thread, the machine's memory, the reduced basis with proof.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_new(out: *mut *mut Options) -> Status {
    create(out, || Ok(Options::new()))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_free(options: *mut Options) {
    destroy(options);
}

/// Forces an algorithm: one of the `SYZ_ALGORITHM_` numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_algorithm(options: *mut Options, algorithm: i32) -> Status {
    change(options, |options| Ok(options.algorithm(numbered(&Algorithm::ALL, algorithm, "algorithm")?)))
}

/// The conditions in one base case: 0 lets syzkit choose, 1 is the paper to the letter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_block_size(options: *mut Options, block_size: usize) -> Status {
    change(options, |options| Ok(options.block_size(block_size)))
}

/// With 0, the paper's algorithms return their minimal basis without reducing its tails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_reduced(options: *mut Options, reduced: i32) -> Status {
    change(options, |options| Ok(options.reduced(flag(reduced, "reduced")?)))
}

/// With 0, an answer over Q is accepted once it is stable, without the exact check.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_proof(options: *mut Options, proof: i32) -> Status {
    change(options, |options| Ok(options.proof(flag(proof, "proof")?)))
}

/// The most threads that a call may start; 0 means one for each core. They end with the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_threads(options: *mut Options, threads: usize) -> Status {
    change(options, |options| Ok(options.threads(threads)))
}

/// The bytes that one call may allocate; 0 means what the machine or its cgroup has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_memory_limit(options: *mut Options, bytes: usize) -> Status {
    change(options, |options| Ok(options.memory_limit(bytes)))
}

/// Stops calls once `cancel` is requested; NULL removes the token. The options share the token,
/// so it may be freed first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_cancel(options: *mut Options, cancel: *const Cancel) -> Status {
    change(options, |options| Ok(Options { cancel: cancel.as_ref().cloned(), ..options }))
}

/// Calls `progress(data, done)` on the calling thread, about 40 times a second; NULL removes
/// the callback. `data` must last as long as the options are used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_options_set_progress(
    options: *mut Options,
    progress: Progress,
    data: *mut c_void,
) -> Status {
    let data = data.expose_provenance();
    change(options, |options| {
        Ok(match progress {
            Some(report) => {
                options.progress(move |done| report(std::ptr::with_exposed_provenance_mut(data), done) == 0)
            }
            None => Options { progress: None, ..options },
        })
    })
}

/// A token that is not yet requested.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_cancel_new(out: *mut *mut Cancel) -> Status {
    create(out, || Ok(Cancel::new()))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_cancel_free(cancel: *mut Cancel) {
    destroy(cancel);
}

/// Makes the calls that hold this token fail with CANCELLED, now and later. Safe in a signal
/// handler. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_cancel_request(cancel: *const Cancel) {
    if let Some(cancel) = cancel.as_ref() {
        cancel.request();
    }
}
