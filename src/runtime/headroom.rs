//! Keeps a reserve under `ulimit -v` and `ulimit -d`.
//!
//! Large blocks can fail softly. Small ones cannot: those of Rust's collections, of big integers and
//! of glibc itself abort the process. So a call stops with an error while there is still room for them.

use super::{Error, Result, error};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// glibc grows its heap by up to a megabyte at a time, and the stack may have to grow too.
const RESERVE: usize = 2 << 20;
/// A thread that has no heap of its own gets a page for even the smallest block.
const LEAST_BLOCK: usize = 4096;
/// glibc reserves 128 MB to find a thread its heap. Then there is its stack.
const THREAD_BYTES: usize = 132 << 20;
const UNLIMITED: usize = usize::MAX;

/// The bytes that may be taken before the room is measured again.
static CREDIT: AtomicUsize = AtomicUsize::new(UNLIMITED);

/// Starts afresh, because the host may have changed its limits or used memory since the last call.
pub fn refresh() {
    CREDIT.store(if limit() == UNLIMITED { UNLIMITED } else { 0 }, Relaxed);
}

/// Fails unless the reserve is left after a block of this size.
#[inline]
pub fn take(bytes: usize) -> Result<()> {
    if CREDIT.load(Relaxed) == UNLIMITED { Ok(()) } else { take_from_credit(bytes) }
}

#[cold]
fn take_from_credit(bytes: usize) -> Result<()> {
    if CREDIT.fetch_update(Relaxed, Relaxed, |credit| credit.checked_sub(bytes.max(LEAST_BLOCK))).is_ok() {
        return Ok(());
    }
    let spare = room().checked_sub(bytes.saturating_add(RESERVE));
    // Most of it is held back, for the blocks that nothing announces.
    CREDIT.store(spare.unwrap_or(0) / 16, Relaxed);
    // What the allocator has freed still counts as used, so it has the last word.
    if spare.is_some() || is_granted(bytes.saturating_add(RESERVE)) { Ok(()) } else { Err(refused(bytes)) }
}

/// Fails unless the system grants this many bytes at present.
pub fn probe(bytes: usize) -> Result<()> {
    if is_granted(bytes) { Ok(()) } else { Err(refused(bytes)) }
}

fn is_granted(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let granted = block.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&block);
    granted
}

#[cold]
pub fn refused(bytes: usize) -> Error {
    error!(Memory, "out of memory: the system has no room for another {bytes} bytes")
}

/// How many threads there is room for. They may take half of it.
pub fn threads() -> usize {
    room() / 2 / THREAD_BYTES
}

/// The tighter of the two limits.
pub fn limit() -> usize {
    let [space, data] = limits();
    space.min(data)
}

/// On the address space, and on data.
#[cfg(target_os = "linux")]
fn limits() -> [usize; 2] {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].map(|resource| {
        getrlimit(resource).current.and_then(|bytes| bytes.try_into().ok()).unwrap_or(UNLIMITED)
    })
}

#[cfg(not(target_os = "linux"))]
fn limits() -> [usize; 2] {
    [UNLIMITED; 2]
}

/// What the limits leave. It allocates nothing.
fn room() -> usize {
    let limits = limits();
    let used = if limits == [UNLIMITED; 2] { None } else { used() }.unwrap_or([0; 2]);
    limits[0].saturating_sub(used[0]).min(limits[1].saturating_sub(used[1]))
}

/// Of the address space, and of data.
#[cfg(target_os = "linux")]
fn used() -> Option<[usize; 2]> {
    let mut line = [0; 160];
    let len = std::io::Read::read(&mut std::fs::File::open("/proc/self/statm").ok()?, &mut line).ok()?;
    let mut pages = str::from_utf8(&line[..len]).ok()?.split(' ').map(str::parse::<usize>);
    Some([pages.next()?.ok()?, pages.nth(4)?.ok()?].map(|pages| pages * rustix::param::page_size()))
}

#[cfg(not(target_os = "linux"))]
fn used() -> Option<[usize; 2]> {
    None
}
