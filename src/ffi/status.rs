//! Status codes, the last message, and the version.

use crate::runtime::Error;
use libc::c_char;
use std::cell::RefCell;
use std::ffi::CString;

/// `SYZ_OK`, or the kind of failure. Later releases may add kinds.
pub type Status = i32;

/// Success.
pub const SYZ_OK: Status = 0;
/// An argument is missing, out of range or of the wrong length.
pub const SYZ_ERROR_INVALID_ARGUMENT: Status = 1;
/// A text could not be read. The message gives line and column.
pub const SYZ_ERROR_PARSE: Status = 2;
/// The modulus is neither 0 nor a prime below 2^64.
pub const SYZ_ERROR_NOT_PRIME: Status = 3;
/// The order is not a monomial order on this ring.
pub const SYZ_ERROR_INVALID_ORDER: Status = 4;
/// The submodule does not have finite codimension.
pub const SYZ_ERROR_INFINITE_CODIMENSION: Status = 5;
/// The arguments belong to different rings.
pub const SYZ_ERROR_RING_MISMATCH: Status = 6;
/// The algorithm or operation does not fit this problem.
pub const SYZ_ERROR_UNSUPPORTED: Status = 7;
/// The given elements are not a Gröbner basis.
pub const SYZ_ERROR_NOT_GROEBNER: Status = 8;
/// The given matrices or functionals do not describe a module.
pub const SYZ_ERROR_NOT_MODULE: Status = 9;
/// The memory limit was reached, or the system refused an allocation.
pub const SYZ_ERROR_MEMORY: Status = 10;
/// A documented limit on sizes, exponents or nesting was passed.
pub const SYZ_ERROR_LIMIT: Status = 11;
/// The caller cancelled the call.
pub const SYZ_ERROR_CANCELLED: Status = 12;
/// The caller's callback reported a failure.
pub const SYZ_ERROR_CALLBACK: Status = 13;
/// No polynomial takes the given values.
pub const SYZ_ERROR_NO_SOLUTION: Status = 14;
/// The table is too short to decide its recurrence relations.
pub const SYZ_ERROR_UNDECIDED: Status = 15;
/// Saved bytes are damaged.
pub const SYZ_ERROR_CORRUPT: Status = 16;
/// The prime divides a denominator or a leading coefficient of the problem.
pub const SYZ_ERROR_BAD_PRIME: Status = 17;
/// The basis is not the answer to the problem.
pub const SYZ_ERROR_WRONG_BASIS: Status = 18;
/// A fault in syzkit. The caller's data is intact.
pub const SYZ_ERROR_INTERNAL: Status = 19;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

pub fn set_last_error(error: &Error) -> Status {
    let message = CString::new(error.to_string().replace('\0', "\\0")).unwrap_or_default();
    // A thread that is ending has no place for the message.
    let _ = LAST_ERROR.try_with(|last| last.replace(message));
    error.kind() as Status
}

/// The version of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn syz_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The message of the last failure on this thread, in UTF-8; empty if there was none. The string
/// belongs to the library, and lasts until the next failure on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn syz_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
