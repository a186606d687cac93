//! The C ABI: a file for each handle, and no mathematics.
//!
//! Every function is unsafe for one reason, stated here once: it trusts the caller to keep the rules
//! at the top of `syzkit.h` (from `cbindgen.toml`). Each pointer is NULL or valid for its stated
//! length, and no handle is changed or freed while another call uses it. Pointers are read only
//! through the helpers in `guard`, which check for NULL, alignment and overflow.
//!
//! The doc comments become the header. Its lines on ownership and threads follow from the
//! signatures, and are added by `tests/header.rs`.
#![allow(unsafe_op_in_unsafe_fn, clippy::missing_safety_doc, clippy::too_many_arguments)]
#![allow(dead_code, reason = "the constants are for the header")]

mod basis;
mod buffer;
mod guard;
mod ideal;
mod lift;
mod matrix;
mod numbers;
mod options;
mod problem;
mod recipes;
mod ring;
mod staircase;
mod status;
