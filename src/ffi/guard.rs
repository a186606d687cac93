//! The border: checks on pointers, and the step from errors and panics to a status.

use super::status::{SYZ_OK, Status, set_last_error};
use crate::runtime::{Options, Result, WORKER_NAME, checked_size, contain_panic, ensure, error, headroom};
use libc::c_char;
use std::cell::Cell;
use std::ffi::CStr;

thread_local! {
    static INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// Keeps our panics off the host's terminal; their message goes into the error. Others pass through.
fn silence_panics() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let previous = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if !INSIDE.get() && std::thread::current().name() != Some(WORKER_NAME) {
                previous(info);
            }
        }));
    });
}

pub fn guard(work: impl FnOnce() -> Result<()>) -> Status {
    silence_panics();
    headroom::refresh();
    let outer = INSIDE.replace(true);
    let result = contain_panic(work);
    INSIDE.set(outer);
    result.map_or_else(|error| set_last_error(&error), |()| SYZ_OK)
}

/// Runs `work`, and writes its result to `out`.
pub unsafe fn produce<T>(out: *mut T, work: impl FnOnce() -> Result<T>) -> Status {
    guard(|| {
        require(out, "out")?;
        out.write(work()?);
        Ok(())
    })
}

/// Runs `work`, and hands its result to the caller as a new handle.
pub unsafe fn create<T>(out: *mut *mut T, work: impl FnOnce() -> Result<T>) -> Status {
    produce(out, || work().map(into_handle))
}

pub fn into_handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub unsafe fn destroy<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(Box::from_raw(handle));
    }
}

pub fn require<T>(pointer: *const T, name: &str) -> Result<()> {
    ensure!(!pointer.is_null(), InvalidArgument, "`{name}` is NULL");
    ensure!(pointer.is_aligned(), InvalidArgument, "`{name}` is misaligned");
    Ok(())
}

pub unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    require(pointer, name).map(|()| &*pointer)
}

pub unsafe fn handle_mut<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T> {
    require(pointer, name).map(|()| &mut *pointer)
}

pub unsafe fn options_or_default(options: *const Options) -> Options {
    options.as_ref().cloned().unwrap_or_default()
}

/// An input array, which may be NULL if it is empty.
pub unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    checked_size(&[len, size_of::<T>()])
        .map_err(|_| error!(Limit, "the length {len} of `{name}` overflows"))?;
    if len == 0 { Ok(&[]) } else { require(pointer, name).map(|()| std::slice::from_raw_parts(pointer, len)) }
}

pub unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    require(pointer, name)?;
    CStr::from_ptr(pointer).to_str().map_err(|_| error!(InvalidArgument, "`{name}` is not UTF-8"))
}

/// The bytes of a text, which ends at its NUL if `len` is `SYZ_NUL_TERMINATED`.
pub unsafe fn text<'a>(pointer: *const c_char, len: usize) -> Result<&'a [u8]> {
    if len == usize::MAX {
        require(pointer, "text").map(|()| CStr::from_ptr(pointer).to_bytes())
    } else {
        array(pointer.cast(), len, "text")
    }
}

/// Writes an output that the caller may decline with NULL.
pub unsafe fn offer<T>(out: *mut T, value: T) {
    if !out.is_null() {
        out.write_unaligned(value);
    }
}

/// An output array that is known to have room. All are checked before any is filled.
pub struct Output<T>(*mut T, usize);

impl<T> Output<T> {
    pub fn new(pointer: *mut T, capacity: usize, needed: usize, name: &str) -> Result<Self> {
        ensure!(
            capacity >= needed,
            InvalidArgument,
            "`{name}` has room for {capacity} items, and {needed} are needed"
        );
        checked_size(&[needed, size_of::<T>()])?;
        if needed > 0 {
            require(pointer, name)?;
        }
        Ok(Self(pointer, needed))
    }

    pub unsafe fn fill(self, items: impl IntoIterator<Item = T>) {
        items.into_iter().take(self.1).enumerate().for_each(|(index, item)| self.0.add(index).write(item));
    }
}

/// The item that a number in the header stands for.
pub fn numbered<T: Copy>(all: &[T], number: i32, what: &str) -> Result<T> {
    usize::try_from(number)
        .ok()
        .and_then(|index| all.get(index).copied())
        .ok_or_else(|| error!(InvalidArgument, "unknown {what} {number}"))
}

pub fn flag(value: i32, name: &str) -> Result<bool> {
    ensure!(value == 0 || value == 1, InvalidArgument, "`{name}` must be 0 or 1, not {value}");
    Ok(value == 1)
}

#[cfg(test)]
mod tests {
    use super::super::status::{SYZ_ERROR_INTERNAL, syz_last_error};
    use super::*;
    use crate::runtime::Run;

    /// No input is known to panic, so C cannot reach this.
    #[test]
    fn a_panic_in_a_worker_becomes_a_status() {
        let work = |run: Run| run.for_each(1e9, 0..8, |i| if i == 5 { panic!("planted") } else { Ok(()) });
        assert_eq!(guard(|| Run::start(&Options::new().threads(3), 1e9, work)), SYZ_ERROR_INTERNAL);
        // SAFETY: the message is a string that lasts until the next failure on this thread.
        assert!(unsafe { CStr::from_ptr(syz_last_error()) }.to_str().unwrap().contains("planted"));
    }
}
