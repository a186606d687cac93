//! The cancel flag and the progress of a call, which all its threads share.

use super::options::Progress;
use super::{Cancel, Options, Result, ensure};
use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

pub const REPORT_INTERVAL: Duration = Duration::from_millis(25);

pub struct Monitor {
    cancel: Option<Cancel>,
    progress: Option<Arc<Progress>>,
    /// Whether the progress callback has asked to stop.
    stopped: AtomicBool,
    /// The bits of the fraction done. Nonnegative floats order like their bits.
    done: AtomicU64,
    last_report: Mutex<Instant>,
}

/// The call that a thread works on, and whether it is the calling thread.
type Watched = Option<(Arc<Monitor>, bool)>;

thread_local! {
    static WATCHED: RefCell<Watched> = const { RefCell::new(None) };
}

fn watching<R>(watched: Watched, work: impl FnOnce() -> R) -> R {
    struct Restore(Watched);
    impl Drop for Restore {
        fn drop(&mut self) {
            let _ = WATCHED.try_with(|current| current.replace(self.0.take()));
        }
    }
    let _restore = Restore(WATCHED.try_with(|current| current.replace(watched)).ok().flatten());
    work()
}

/// Runs the host's code, whose own calls to the library are no part of the present one.
pub fn unwatched<R>(work: impl FnOnce() -> R) -> R {
    watching(None, work)
}

/// Fails if this thread's call was cancelled. For long copies, which have no handle on the call.
pub fn checkpoint() -> Result<()> {
    let watched = WATCHED.try_with(|current| current.borrow().clone()).ok().flatten();
    watched.map_or(Ok(()), |(monitor, on_calling_thread)| monitor.check(on_calling_thread))
}

impl Monitor {
    pub fn new(options: &Options) -> Self {
        let (cancel, progress) = (options.cancel.clone(), options.progress.clone());
        Self { cancel, progress, stopped: false.into(), done: 0.into(), last_report: Instant::now().into() }
    }

    /// Runs `work` with this thread's [`checkpoint`]s looking at this call.
    pub fn watch<R>(self: &Arc<Self>, on_calling_thread: bool, work: impl FnOnce() -> R) -> R {
        let can_stop = self.cancel.is_some() || self.progress.is_some();
        watching(can_stop.then(|| (self.clone(), on_calling_thread)), work)
    }

    #[inline]
    pub fn check(&self, on_calling_thread: bool) -> Result<()> {
        if on_calling_thread && self.progress.is_some() {
            self.report_if_due();
        }
        let requested = self.cancel.as_ref().is_some_and(Cancel::is_requested);
        ensure!(!requested && !self.stopped.load(Relaxed), Cancelled, "the call was cancelled");
        Ok(())
    }

    pub fn advance(&self, done: f64) {
        if done > 0.0 {
            self.done.fetch_max(done.to_bits(), Relaxed);
        }
    }

    /// Only on the calling thread.
    pub fn report(&self) {
        if let Some(report) = &self.progress
            && !unwatched(|| report(f64::from_bits(self.done.load(Relaxed))))
        {
            self.stopped.store(true, Relaxed);
        }
    }

    fn report_if_due(&self) {
        let mut last = self.last_report.lock().expect("no panic under this lock");
        if last.elapsed() >= REPORT_INTERVAL {
            *last = Instant::now();
            drop(last);
            self.report();
        }
    }
}
