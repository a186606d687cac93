//! The memory limit of a call. Each thread that works on the call points to the same [`Budget`].

use super::{Result, ensure};
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub struct Budget {
    limit: usize,
    used: AtomicUsize,
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Budget>>> = const { RefCell::new(None) };
}

impl Budget {
    /// A budget of `limit` bytes; 0 stands for what the machine has.
    pub fn new(limit: usize) -> Arc<Self> {
        let limit = if limit == 0 { machine_memory() } else { limit };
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

    fn current() -> Option<Arc<Self>> {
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
        if bytes < Self::SMALLEST {
            return Ok(Self::NONE);
        }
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
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    ensure!(granted, Memory, "out of memory: the system refused an allocation of {bytes} bytes");
    Ok(claim)
}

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

/// The physical memory, or the tightest limit of the enclosing cgroups if that is less.
fn machine_memory() -> usize {
    static MEMORY: OnceLock<usize> = OnceLock::new();
    *MEMORY.get_or_init(|| {
        let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
        let physical = read("/proc/meminfo").split_whitespace().nth(1).and_then(|kib| kib.parse().ok());
        let physical = physical.map_or(isize::MAX as usize, |kib: usize| kib.saturating_mul(1024));
        let groups = read("/proc/self/cgroup");
        let limits = cgroup_limit_files(&groups).filter_map(|file| read(&file).trim().parse().ok());
        limits.fold(physical, usize::min)
    })
}

/// The files that may hold a memory limit, for a process with this `/proc/self/cgroup`.
fn cgroup_limit_files(groups: &str) -> impl Iterator<Item = String> {
    let hierarchies = groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
        ("", path) => Some(("", path, "memory.max")),
        ("memory", path) => Some(("/memory", path, "memory.limit_in_bytes")),
        _ => None,
    });
    hierarchies.flat_map(|(mount, path, file)| {
        let folders = std::path::Path::new(path).ancestors();
        folders.map(move |folder| format!("/sys/fs/cgroup{mount}{}/{file}", folder.display()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_enclosing_cgroup_is_read() {
        let files: Vec<String> = cgroup_limit_files("3:cpu:/a\n2:memory:/b\n0::/c/d\n").collect();
        assert_eq!(files[0], "/sys/fs/cgroup/memory/b/memory.limit_in_bytes");
        assert_eq!(files[2..4], ["/sys/fs/cgroup/c/d/memory.max", "/sys/fs/cgroup/c/memory.max"]);
        assert_eq!(files.len(), 5);
    }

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
