//! How long a cancellation can take.
//!
//! A call reports progress where it looks at its cancel flag, if 25 ms have passed. So the longest
//! `gap` between two reports bounds the time to notice a request, over all phases. `wait` is the
//! longest time from a real request to the return, which includes freeing the memory.

use crate::families::Spec;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use syzkit::{Cancel, Options, Problem, Result};

pub fn measure(spec: &Spec, problem: &Problem) -> Result<String> {
    let call = spec.get("call", "solve".to_string());
    let basis = (call != "solve").then(|| problem.solve(&spec.options())).transpose()?;
    let work = |options: &Options| match &basis {
        None => problem.solve(options).map(|basis| Box::new(basis) as Box<dyn Send>),
        Some(basis) if call == "verify" => problem.verify(basis, options).map(|()| Box::new(()) as _),
        Some(basis) => basis.multiplication_matrix(0, options).map(|matrix| Box::new(matrix) as _),
    };

    let reports = Arc::new(Mutex::new(Vec::new()));
    let record = reports.clone();
    work(&spec.options().progress(move |_| record.lock().map(|mut all| all.push(Instant::now())).is_ok()))?;
    let reports = reports.lock().expect("no panic");
    let gap = reports.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or_default();
    let whole = reports[reports.len() - 1] - reports[0];

    let wait = |share: f64| {
        let cancel = Cancel::new();
        std::thread::scope(|scope| {
            let caller = scope.spawn(|| work(&spec.options().cancel(&cancel)).is_err().then(Instant::now));
            std::thread::sleep(whole.mul_f64(share));
            let start = Instant::now();
            cancel.request();
            caller.join().expect("no panic").map_or(Duration::ZERO, |end| end - start)
        })
    };
    let wait = [0.01, 0.1, 0.4, 0.85].map(wait).into_iter().max().unwrap_or_default();
    Ok(format!("gap={:.6} wait={:.6}", gap.as_secs_f64(), wait.as_secs_f64()))
}
