//! `syz_lift`.

use super::guard::*;
use super::status::Status;
use crate::{Basis, Lift, Options, Problem};

/// A lift to Q with no images.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_lift_new(out: *mut *mut Lift) -> Status {
    create(out, || Ok(Lift::new()))
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_lift_free(lift: *mut Lift) {
    destroy(lift);
}

/// Adds the reduced basis of an image from `syz_problem_reduce`. `used`, which may be NULL,
/// gets 0 if the prime was there already or is unlucky. A luckier staircase replaces all
/// earlier images.
/// Errors: RING_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_lift_add(lift: *mut Lift, image: *const Basis, used: *mut i32) -> Status {
    guard(|| handle_mut(lift, "lift")?.add(handle(image, "image")?).map(|kept| offer(used, kept.into())))
}

/// How many primes are in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_lift_get_primes(lift: *const Lift, out: *mut usize) -> Status {
    produce(out, || Ok(handle(lift, "lift")?.primes()))
}

/// The basis of `problem` over Q, proved unless the options say otherwise. If more images are
/// needed, the call succeeds and `*out` is NULL.
/// Errors: WRONG_BASIS for images of another problem, RING_MISMATCH, UNSUPPORTED unless the
/// problem is over Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_lift_finish(
    lift: *const Lift,
    problem: *const Problem,
    options: *const Options,
    out: *mut *mut Basis,
) -> Status {
    produce(out, || {
        Ok(handle(lift, "lift")?
            .finish(handle(problem, "problem")?, &options_or_default(options))?
            .map_or(std::ptr::null_mut(), into_handle))
    })
}
