//! The memory limit of a call. Each thread that works on the call points to the same [`Budget`].

use super::machine::machine_memory;
use super::{Result, headroom};
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Debug)]
pub struct Budget {
    limit: usize,
    used: AtomicUsize,
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Budget>>> = const { RefCell::new(None) };
}

impl Budget {
    /// A budget of `limit` bytes; 0 stands for what the machine has and the process may take.
    pub fn new(limit: usize) -> Arc<Self> {
        let limit = if limit == 0 { machine_memory().min(headroom::limit()) } else { limit };
        // The reserve is for the small blocks that are not counted, and the allocator's own needs.
        Arc::new(Self { limit, used: AtomicUsize::new((limit / 8).min(limit / 32 + (1 << 17))) })
    }

    /// Runs `work` with this thread's allocations charged to the budget.
    pub fn charge<R>(self: &Arc<Self>, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<Arc<Budget>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                let _ = CURRENT.try_with(|current| current.replace(self.0.take()));
            }
        }
        let _restore =
            Restore(CURRENT.try_with(|current| current.replace(Some(self.clone()))).ok().flatten());
        work()
    }

    pub fn current() -> Option<Arc<Self>> {
        CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
    }
}

/// Bytes taken from the current budget, and given back on drop.
#[derive(Debug)]
pub struct Claim {
    budget: Option<Arc<Budget>>,
    bytes: usize,
}

impl Claim {
    pub const NONE: Self = Self { budget: None, bytes: 0 };

    /// Small blocks are short-lived and many; counting them would cost more than they weigh.
    const SMALLEST: usize = 256;

    pub fn new(bytes: usize) -> Result<Self> {
        let claim = if bytes < Self::SMALLEST { Self::NONE } else { Self::counted(bytes)? };
        headroom::take(bytes).map(|()| claim)
    }

    fn counted(bytes: usize) -> Result<Self> {
        let Some(budget) = Budget::current() else {
            return require_memory(bytes as f64).map(|()| Self::NONE);
        };
        let fits = |used: usize| used.checked_add(bytes).filter(|&total| total <= budget.limit);
        match budget.used.fetch_update(Relaxed, Relaxed, fits) {
            Ok(_) => Ok(Self { budget: Some(budget), bytes }),
            Err(used) => Err(past_limit(used as f64 + bytes as f64, budget.limit)),
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let Some(budget) = &self.budget {
            budget.used.fetch_sub(self.bytes, Relaxed);
        }
    }
}

/// The bytes that the current call may still allocate.
pub fn memory_left() -> usize {
    Budget::current().map_or_else(machine_memory, |budget| budget.limit - budget.used.load(Relaxed))
}

/// Refuses, before anything is allocated, work that is estimated to pass the limit.
pub fn require_memory(estimate: f64) -> Result<()> {
    let (limit, used) = Budget::current().map_or((machine_memory(), 0), |b| (b.limit, b.used.load(Relaxed)));
    if estimate + used as f64 > limit as f64 {
        Err(past_limit(estimate + used as f64, limit))
    } else {
        Ok(())
    }
}

/// Claims memory that big integers are about to take. They cannot report a failed allocation, so
/// the system is asked for the whole amount first.
pub fn claim_for_integers(bytes: usize) -> Result<Claim> {
    let claim = Claim::new(bytes)?;
    headroom::probe(bytes).map(|()| claim)
}

#[cold]
fn past_limit(needed: f64, limit: usize) -> super::Error {
    let (needed, limit) = (readable(needed), readable(limit as f64));
    super::error!(Memory, "this needs an estimated {needed} of memory or more, and the limit is {limit}")
}

fn readable(bytes: f64) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
    match (0..units.len()).find(|&power| bytes < 1024f64.powi(power as i32 + 1)) {
        Some(power) => format!("{:.1} {}", bytes / 1024f64.powi(power as i32), units[power]),
        None => format!("{bytes:.1e} bytes"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn claims_are_given_back() {
        Budget::new(1000).charge(|| {
            let first = Claim::new(600).unwrap();
            assert!(Claim::new(600).is_err());
            drop(first);
            assert_eq!(memory_left(), 875);
        });
    }
}
