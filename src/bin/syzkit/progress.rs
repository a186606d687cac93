//! A progress bar on standard error, for long solves on a terminal.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;
use syzkit::Options;

const QUIET_SECONDS: f64 = 0.7;
const WIDTH: usize = 30;

static SHOWN: AtomicBool = AtomicBool::new(false);

pub fn attach(options: Options) -> Options {
    if !stderr().is_terminal() {
        return options;
    }
    let start = Instant::now();
    options.progress(move |done| {
        let elapsed = start.elapsed().as_secs_f64();
        if elapsed > QUIET_SECONDS {
            SHOWN.store(true, Relaxed);
            let _ = stderr().write_all(format!("\r{}\x1b[K", bar(done, elapsed)).as_bytes());
        }
        true
    })
}

pub fn clear() {
    if SHOWN.swap(false, Relaxed) {
        let _ = stderr().write_all(b"\r\x1b[K");
    }
}

fn bar(done: f64, elapsed: f64) -> String {
    let left = match (elapsed * (1.0 - done) / done).ceil() as u64 {
        _ if done < 0.02 => "estimating the time left".into(),
        seconds @ ..120 => format!("about {seconds} s left"),
        seconds => format!("about {} min left", seconds.div_ceil(60)),
    };
    format!("[{:WIDTH$}] {:3.0}%  {left}", "#".repeat((done * WIDTH as f64) as usize), 100.0 * done)
}
