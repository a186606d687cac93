//! One call in progress: its threads, its cancel flag and its progress.
//!
//! A threaded call runs wholly inside a pool that is made for it and joined before it returns, so
//! that no thread outlives a call: `fork` and `dlclose` stay safe. The calling thread only waits and
//! reports progress.

use super::budget::Budget;
use super::{Error, Options, Result, ensure};
use rayon::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

const REPORT_INTERVAL: Duration = Duration::from_millis(25);
/// How long an idle thread stays ready for the next task.
const ALERT_TIME: Duration = Duration::from_millis(4);
const MOST_THREADS: usize = 256;
/// Starting a pool costs about this many cycles; shorter calls do without.
const POOL_CYCLES: f64 = 2e6;
/// The name of pool threads, by which the C ABI keeps their panics off the terminal.
pub const WORKER_NAME: &str = "syzkit";

/// What the threads of a call share.
struct Monitor {
    stopped: AtomicBool,
    /// The bits of the fraction done. Nonnegative floats order like their bits.
    done: AtomicU64,
    last_report: Mutex<Instant>,
}

/// A handle on the call in progress.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub options: &'a Options,
    monitor: &'a Monitor,
    /// The threads that this part of the call may use.
    pub threads: usize,
    on_calling_thread: bool,
    /// The share of the whole call that this part stands for.
    span: (f64, f64),
}

impl Run<'_> {
    /// Runs `work` under the options. `cycles` is a rough cost, to spare small calls the pool.
    pub fn start<R: Send>(
        options: &Options,
        cycles: f64,
        work: impl FnOnce(Run) -> Result<R> + Send,
    ) -> Result<R> {
        let threads = match options.threads {
            _ if cycles < POOL_CYCLES && options.tuning.parallel_cycles > 0.0 => 1,
            0 => cores().min(MOST_THREADS),
            threads => threads.min(MOST_THREADS),
        };
        let mut work = Some(work);
        Self::on_this_thread(options, |run| {
            let mut work = |run: Run| work.take().expect("the work runs once")(run);
            // If the system has no threads to give, this one does the work.
            let pooled = if threads > 1 { run.in_pool(threads, &mut work) } else { None };
            pooled.unwrap_or_else(|| work(run))
        })
    }

    /// Runs `work` under the options, on the calling thread alone.
    pub fn on_this_thread<R>(options: &Options, work: impl FnOnce(Run) -> Result<R>) -> Result<R> {
        let monitor = Monitor { stopped: false.into(), done: 0.into(), last_report: Instant::now().into() };
        let run = Run { options, monitor: &monitor, threads: 1, on_calling_thread: true, span: (0.0, 1.0) };
        run.report();
        run.check()?;
        let result = Budget::new(options.memory_limit).charge(|| contain_panic(|| work(run)))?;
        monitor.done.store(1f64.to_bits(), Relaxed);
        run.report();
        Ok(result)
    }

    fn in_pool<R: Send>(
        self,
        threads: usize,
        work: &mut (impl FnMut(Run) -> Result<R> + Send),
    ) -> Option<Result<R>> {
        let budget = Budget::new(self.options.memory_limit);
        let inside = Run { threads, on_calling_thread: false, ..self };
        let (sender, receiver) = mpsc::channel();
        let (job, is_over) = (Mutex::new(Some((work, sender))), AtomicBool::new(false));
        let has_cores = threads <= cores();
        let wait = |pool: &rayon::ThreadPool| {
            pool.in_place_scope(|scope| {
                scope.spawn_broadcast(|_, thread| {
                    if thread.index() == 0 {
                        let (work, sender) =
                            job.lock().ok().and_then(|mut job| job.take()).expect("one thread takes it");
                        let result = contain_panic(|| work(inside));
                        is_over.store(true, Relaxed);
                        drop(sender.send(result));
                    } else if has_cores {
                        help_until(&is_over);
                    }
                });
                loop {
                    match receiver.recv_timeout(REPORT_INTERVAL) {
                        Ok(result) => return result,
                        Err(_) => self.report(),
                    }
                }
            })
        };
        let builder =
            rayon::ThreadPoolBuilder::new().num_threads(threads).thread_name(|_| WORKER_NAME.into());
        builder.build_scoped(|thread| budget.charge(|| thread.run()), wait).ok()
    }

    fn report(&self) {
        if let Some(report) = &self.options.progress
            && !report(f64::from_bits(self.monitor.done.load(Relaxed)))
        {
            self.monitor.stopped.store(true, Relaxed);
        }
    }

    /// Fails if the call was cancelled. Every loop calls this at least every few milliseconds.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.on_calling_thread && self.options.progress.is_some() {
            self.report_if_due();
        }
        let requested = self.options.cancel.as_ref().is_some_and(|cancel| cancel.is_requested());
        ensure!(!requested && !self.monitor.stopped.load(Relaxed), Cancelled, "the call was cancelled");
        Ok(())
    }

    /// [`check`](Self::check), for the `step`-th turn of a loop whose turns are very short.
    #[inline]
    pub fn check_at(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(1024) { self.check() } else { Ok(()) }
    }

    fn report_if_due(&self) {
        let mut last = self.monitor.last_report.lock().expect("no panic under this lock");
        if last.elapsed() >= REPORT_INTERVAL {
            *last = Instant::now();
            drop(last);
            self.report();
        }
    }

    /// Records that `fraction` of this part is done.
    pub fn advance(&self, fraction: f64) -> Result<()> {
        let done = self.span.0 + (self.span.1 - self.span.0) * fraction.clamp(0.0, 1.0);
        if done > 0.0 {
            self.monitor.done.fetch_max(done.to_bits(), Relaxed);
        }
        self.check()
    }

    /// The part of this one that runs from `from` to `to`, as fractions.
    pub fn part(self, from: f64, to: f64) -> Self {
        let width = self.span.1 - self.span.0;
        Self { span: (self.span.0 + width * from, self.span.0 + width * to), ..self }
    }

    /// An unstable sort that can be cancelled: long slices are first split at their median.
    pub fn sort<T>(
        &self,
        items: &mut [T],
        compare: impl Fn(&T, &T) -> std::cmp::Ordering + Copy,
    ) -> Result<()> {
        self.check()?;
        if items.len() <= 1 << 17 {
            items.sort_unstable_by(compare);
            return Ok(());
        }
        let (low, _, high) = items.select_nth_unstable_by(items.len() / 2, compare);
        self.sort(low, compare)?;
        self.sort(high, compare)
    }

    /// Into how many tasks to cut a step of this cost.
    pub fn tasks(&self, cycles: f64) -> usize {
        if cycles < self.options.tuning.parallel_cycles { 1 } else { self.threads }
    }

    /// Runs `work` on each item, in parallel if `cycles`, the cost of them all, is worth it.
    pub fn for_each<T: Send>(
        &self,
        cycles: f64,
        items: impl Iterator<Item = T>,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        if self.tasks(cycles) == 1 {
            return items.into_iter().try_for_each(work);
        }
        let work: &(dyn Fn(T) -> Result<()> + Sync) = &work;
        super::Collect::buffer(items)?.into_vec().into_par_iter().try_for_each(work)
    }
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Takes tasks without going to sleep between them. Many steps are shorter than waking a thread.
fn help_until(is_over: &AtomicBool) {
    let mut last_task = Instant::now();
    while !is_over.load(Relaxed) {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_task = Instant::now(),
            _ if last_task.elapsed() < ALERT_TIME => std::thread::yield_now(),
            _ => std::thread::sleep(ALERT_TIME / 20),
        }
    }
}

/// Turns a panic in `work` into an error.
pub fn contain_panic<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::ErrorKind;

    #[test]
    fn a_panic_in_a_worker_becomes_an_error() {
        let work = |run: Run| run.for_each(1e9, 0..8, |i| if i == 5 { panic!("planted") } else { Ok(()) });
        let error = Run::start(&Options::new().threads(3), 1e9, work).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert!(error.to_string().contains("planted"));
    }

    #[test]
    fn progress_runs_on_the_calling_thread_and_can_stop_the_call() {
        let caller = std::thread::current().id();
        for threads in [1, 2] {
            let report = move |done| std::thread::current().id() == caller && done < 0.5;
            let error =
                Run::start(&Options::new().threads(threads).progress(report), 1e9, |run| -> Result<()> {
                    loop {
                        run.advance(0.75)?;
                    }
                });
            assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
        }
    }
}
