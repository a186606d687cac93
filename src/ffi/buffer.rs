//! `syz_buffer`: text and bytes that the library returns.

use super::guard::*;
use crate::runtime::{Buffer, Result};
use libc::c_char;

/// Text or bytes that a call returned.
pub struct Bytes(Buffer<u8>);

impl Bytes {
    pub fn new(contents: impl AsRef<[u8]>) -> Result<Self> {
        let mut bytes = Buffer::with_capacity(contents.as_ref().len() + 1)?;
        bytes.extend_from_slice(contents.as_ref())?;
        bytes.push(0).map(|()| Self(bytes))
    }
}

/// The contents, followed by a NUL; an empty string for NULL. They last as long as the buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_buffer_data(buffer: *const Bytes) -> *const c_char {
    buffer.as_ref().map_or(c"".as_ptr(), |bytes| bytes.0.as_ptr().cast())
}

/// The number of bytes, without the final NUL; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_buffer_size(buffer: *const Bytes) -> usize {
    buffer.as_ref().map_or(0, |bytes| bytes.0.len() - 1)
}

/// Frees the handle. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_buffer_free(buffer: *mut Bytes) {
    destroy(buffer);
}
