//! The one error type.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Why a call failed. The numbers are the status codes of the C ABI and never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is missing, out of range or of the wrong length.
    InvalidArgument = 1,
    /// A text could not be read. The message gives line and column.
    Parse = 2,
    /// The modulus is neither 0 nor a prime below 2^64.
    NotPrime = 3,
    /// The order is not a monomial order on this ring.
    InvalidOrder = 4,
    /// The submodule does not have finite codimension.
    InfiniteCodimension = 5,
    /// The arguments belong to different rings.
    RingMismatch = 6,
    /// The algorithm or operation does not fit this problem.
    Unsupported = 7,
    /// The given elements are not a Gröbner basis.
    NotGroebner = 8,
    /// The given matrices or functionals do not describe a module.
    NotModule = 9,
    /// The memory limit was reached, or the system refused an allocation.
    Memory = 10,
    /// A documented limit on sizes, exponents or nesting was passed.
    Limit = 11,
    /// The caller cancelled the call.
    Cancelled = 12,
    /// The caller's callback reported a failure.
    Callback = 13,
    /// No polynomial takes the given values.
    NoSolution = 14,
    /// The table is too short to decide its recurrence relations.
    Undecided = 15,
    /// Saved bytes are damaged.
    Corrupt = 16,
    /// The prime divides a denominator or a leading coefficient of the problem.
    BadPrime = 17,
    /// The basis is not the answer to the problem.
    WrongBasis = 18,
    /// A fault in syzkit. The caller's data is intact.
    Internal = 19,
}

/// A failure: its kind, and a message that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<(ErrorKind, String)>);

/// The result of a fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error of the given kind, for callbacks to return.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into())))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    /// The same failure, with the place where it happened in front of the message.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self::new(self.kind(), format!("{place}: {self}"))
    }

    /// The error that stands for a caught panic.
    fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Self::new(ErrorKind::Internal, format!("internal error, please report it: {text}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.1)
    }
}

impl std::error::Error for Error {}

/// Turns a panic in `work` into an error.
pub fn contain_panic<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

/// An [`Error`] of the named kind with a formatted message.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::runtime::Error::new($crate::runtime::ErrorKind::$kind, format!($($message)+))
    };
}

/// Returns an [`Error`] of the named kind unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::runtime::error!($($error)+));
        }
    }};
}

pub(crate) use {ensure, error};
