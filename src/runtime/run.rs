//! One call in progress: its threads, its cancel flag and its progress.

use super::budget::Budget;
use super::monitor::Monitor;
use super::{Options, Result, contain_panic, headroom, pool};
use rayon::prelude::*;
use std::sync::Arc;

/// Starting a pool costs about this many cycles; shorter calls do without.
const POOL_CYCLES: f64 = 2e6;
/// What a step between two checks may allocate unannounced, as far as `headroom` need know.
const STEP_BYTES: usize = 1 << 14;

/// A handle on the call in progress.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub options: &'a Options,
    monitor: &'a Arc<Monitor>,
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
        let is_short = cycles < POOL_CYCLES && options.tuning.parallel_cycles > 0.0;
        let threads = if is_short { 1 } else { pool::size(options.threads) };
        let mut work = Some(work);
        Self::on_this_thread(options, |run| {
            let mut work = |run: Run| work.take().expect("the work runs once")(run);
            let mut inside = || work(Run { threads, on_calling_thread: false, ..run });
            let pooled = (threads > 1).then(|| pool::run(threads, &mut inside, run.monitor));
            // If the system has no threads to give, this one does the work.
            pooled.flatten().unwrap_or_else(|| work(run))
        })
    }

    /// Runs `work` under the options, on the calling thread alone.
    pub fn on_this_thread<R>(options: &Options, work: impl FnOnce(Run) -> Result<R>) -> Result<R> {
        let monitor = &Arc::new(Monitor::new(options));
        let run = Run { options, monitor, threads: 1, on_calling_thread: true, span: (0.0, 1.0) };
        headroom::refresh();
        monitor.report();
        run.check()?;
        let budget = Budget::new(options.memory_limit);
        let result = budget.charge(|| monitor.watch(true, || contain_panic(|| work(run))))?;
        monitor.advance(1.0);
        monitor.report();
        Ok(result)
    }

    /// Fails if the call was cancelled, or if memory runs out. Every loop calls this at least every
    /// few milliseconds.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.monitor.check(self.on_calling_thread).and_then(|()| headroom::take(STEP_BYTES))
    }

    /// [`check`](Self::check), for the `step`-th turn of a loop whose turns are very short.
    #[inline]
    pub fn check_at(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(1024) { self.check() } else { Ok(()) }
    }

    /// Records that `fraction` of this part is done.
    pub fn advance(&self, fraction: f64) -> Result<()> {
        self.monitor.advance(self.span.0 + (self.span.1 - self.span.0) * fraction.clamp(0.0, 1.0));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::{Buffer, Cancel, ErrorKind};

    #[test]
    fn a_long_copy_notices_a_cancellation() {
        for threads in [1, 2] {
            let cancel = Cancel::new();
            let copy = |_: Run| {
                cancel.request();
                Buffer::copy_of(&[0u32; 1 << 12]).map(drop)
            };
            let error = Run::start(&Options::new().threads(threads).cancel(&cancel), 1e9, copy).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Cancelled);
            assert!(Buffer::copy_of(&[0u32; 1 << 12]).is_ok());
        }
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
