//! The threads of a call.
//!
//! A threaded call runs wholly inside a pool that is made for it and joined before it returns, so
//! that no thread outlives a call: `fork` and `dlclose` stay safe. The calling thread only waits and
//! reports progress.

use super::budget::Budget;
use super::monitor::{Monitor, REPORT_INTERVAL};
use super::{Result, contain_panic, headroom};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

/// How long an idle thread stays ready for the next task.
const ALERT_TIME: Duration = Duration::from_millis(4);
const MOST_THREADS: usize = 256;
/// The name of pool threads, by which the C ABI keeps their panics off the terminal.
pub const WORKER_NAME: &str = "syzkit";

/// The threads to start when so many are asked for; 0 asks for one on each core.
pub fn size(asked: usize) -> usize {
    if asked == 1 {
        1
    } else {
        if asked == 0 { cores() } else { asked }.min(headroom::threads()).clamp(1, MOST_THREADS)
    }
}

/// Runs `work` in a new pool, on this thread's budget, and reports progress meanwhile.
/// `None` if the threads could not be started.
pub fn run<R: Send>(
    threads: usize,
    work: &mut (impl FnMut() -> Result<R> + Send),
    monitor: &Arc<Monitor>,
) -> Option<Result<R>> {
    let (budget, has_cores) = (Budget::current()?, threads <= cores());
    let (sender, receiver) = mpsc::channel();
    let (job, is_over) = (Mutex::new(Some((work, sender))), AtomicBool::new(false));
    let wait = |pool: &rayon::ThreadPool| {
        pool.in_place_scope(|scope| {
            scope.spawn_broadcast(|_, thread| {
                if thread.index() == 0 {
                    let (work, sender) =
                        job.lock().ok().and_then(|mut job| job.take()).expect("one thread takes it");
                    let result = contain_panic(work);
                    is_over.store(true, Relaxed);
                    drop(sender.send(result));
                } else if has_cores {
                    help_until(&is_over);
                }
            });
            loop {
                match receiver.recv_timeout(REPORT_INTERVAL) {
                    Ok(result) => return result,
                    Err(_) => monitor.report(),
                }
            }
        })
    };
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).thread_name(|_| WORKER_NAME.into());
    builder.build_scoped(|thread| budget.charge(|| monitor.watch(false, || thread.run())), wait).ok()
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
