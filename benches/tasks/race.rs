//! `auto` against each forced algorithm.
//!
//! They take turns, so that a slow spell of the machine hits them all. The ratio to one of them is the
//! median over the rounds, and the largest such ratio is printed.

use crate::families::Spec;
use std::time::{Duration, Instant};
use syzkit::{Algorithm, Problem, Result};

const FORCED: [Algorithm; 5] =
    [Algorithm::Linear, Algorithm::Iterative, Algorithm::Sliced, Algorithm::Divide, Algorithm::Pade];
const LEAST_ROUNDS: usize = 7;

pub fn measure(spec: &Spec, problem: &Problem) -> Result<String> {
    let once = |algorithm| {
        let start = Instant::now();
        problem.solve(&spec.options().algorithm(algorithm)).map(|_| start.elapsed())
    };
    // The first of two runs warms the caches.
    let time = |algorithm| Ok::<_, syzkit::Error>(once(algorithm)?.min(once(algorithm)?).as_secs_f64());
    let (chosen, allowed) = (
        problem.solve(&spec.options())?.algorithm(),
        Duration::from_secs_f64(3.0 * time(Algorithm::Auto)? + 0.002),
    );
    let is_rival = |&algorithm: &Algorithm| {
        let start = Instant::now();
        let options = spec.options().algorithm(algorithm).progress(move |_| start.elapsed() < allowed);
        algorithm == chosen || (problem.solve(&options).is_ok() && start.elapsed() < allowed)
    };
    let mut rivals: Vec<_> =
        FORCED.into_iter().filter(is_rival).map(|algorithm| (algorithm, Vec::new())).collect();
    let (begin, mut least) = (Instant::now(), f64::MAX);
    while rivals[0].1.len() < LEAST_ROUNDS || begin.elapsed().as_secs_f64() < spec.get("budget", 0.3) {
        let auto = time(Algorithm::Auto)?;
        least = least.min(auto);
        for (algorithm, ratios) in &mut rivals {
            ratios.push(auto / time(*algorithm)?);
        }
    }
    let median = |(algorithm, mut ratios): (Algorithm, Vec<f64>)| {
        ratios.sort_by(f64::total_cmp);
        (ratios[ratios.len() / 2], algorithm)
    };
    let (ratio, best) =
        rivals.into_iter().map(median).max_by(|a, b| a.0.total_cmp(&b.0)).expect("the chosen one is there");
    Ok(format!("seconds={least:.6} algorithm={} best={} ratio={ratio:.3}", chosen.name(), best.name()))
}
