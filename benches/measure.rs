//! Times what each argument names, and prints one line for it. `benches/compare.py` drives this.
//!
//! `cargo bench --features internals --bench measure -- "points n=1000 r=3 algorithm=sliced"`
//!
//! Besides the families there are `product n=…`, and `file path=…` for a problem file. `task` is
//! `solve`, `staircase`, `extend`, `interpolate`, `read`, `export`, `print`, `refusal`, `cancel` or `race`.
//! `save=PREFIX` writes the problem and its basis. The time is the least of the runs that fit in `budget` seconds.

mod families;
mod tasks;

use families::Spec;
use std::time::Instant;
use syzkit::internals::{Context, Mat, Run, Word, product};
use syzkit::{ErrorKind, Format, Matrix, MonomialIdeal, Numbers, Problem, Result};

fn best_time<T>(spec: &Spec, mut work: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let (begin, mut best) = (Instant::now(), f64::MAX);
    loop {
        let start = Instant::now();
        let result = work()?;
        best = best.min(start.elapsed().as_secs_f64());
        if begin.elapsed().as_secs_f64() + best > spec.get("budget", 0.5) {
            return Ok((best, result));
        }
    }
}

/// The generator and the checksum are those of `peers.cpp`.
fn time_product<W: Word>(spec: &Spec, context: &Context) -> Result<String> {
    let (n, p, mut state) = (spec.get("n", 2048), spec.prime(), 1u64);
    let mut next = |_, _| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        W::new((state ^ state >> 32) % p)
    };
    let (a, b) = (Mat::from_fn(n, n, &mut next)?, Mat::from_fn(n, n, &mut next)?);
    let (seconds, c) = best_time(spec, || product(context, a.view(), b.view()))?;
    let checksum = c.view().entries().fold(0u64, |sum, entry| sum.wrapping_mul(31).wrapping_add(entry.get()));
    Ok(format!("seconds={seconds:.6} checksum={checksum}"))
}

fn measure(spec: &Spec) -> Result<String> {
    let (options, p) = (spec.options(), spec.prime());
    if spec.family == "product" {
        let time = if p < 1 << 31 { time_product::<u32> } else { time_product::<u64> };
        return Run::start(&options, f64::INFINITY, |run| time(spec, &Context::new(p, run)));
    }
    let read = || Problem::parse(std::fs::read(spec.get("path", String::new())).expect("a readable file"));
    let problem = if spec.family == "file" { read()? } else { spec.problem() };
    let ring = problem.ring();
    let random = |len| Numbers::from_u64(ring, &(0..len).map(|_| fastrand::u64(..)).collect::<Vec<_>>());
    let seconds = match &spec.get("task", "solve".to_string())[..] {
        "staircase" => best_time(spec, || problem.solve_staircase(&options))?.0,
        "cancel" => return tasks::cancel::measure(spec, &problem),
        "race" => return tasks::race::measure(spec, &problem),
        "refusal" => {
            let is_refused = || problem.solve(&options).is_err_and(|error| error.kind() == ErrorKind::Memory);
            let (seconds, refused) = best_time(spec, || Ok(is_refused()))?;
            assert!(refused, "it fits the memory");
            seconds
        }
        "print" => {
            let basis = problem.solve(&options)?;
            best_time(spec, || basis.write(Format::Text, |piece| Ok(_ = std::hint::black_box(piece))))?.0
        }
        "export" => problem.solve(&options).and_then(|basis| best_time(spec, || basis.to_matrix()))?.0,
        "read" => problem.to_text().and_then(|text| best_time(spec, || Problem::parse(&text)))?.0,
        "interpolate" => {
            random(problem.condition_count()?)
                .and_then(|values| best_time(spec, || problem.interpolate(1, &values, &options)))?
                .0
        }
        "extend" => {
            let (basis, mut more) = (problem.solve(&options)?, Problem::new(&Matrix::one(ring)?));
            more.add_points(None, &random(10 * ring.variables())?, &MonomialIdeal::degree(1))?;
            best_time(spec, || basis.extend(&more, &options))?.0
        }
        _ => {
            let (seconds, basis) = best_time(spec, || problem.solve(&options))?;
            let (peak, prefix) = (peak_megabytes(), spec.get("save", String::new()));
            if !prefix.is_empty() {
                let texts = [
                    ("syz", problem.to_text()?),
                    ("sing", basis.to_text(Format::Singular)?),
                    ("basis", basis.to_text(Format::Text)?),
                ];
                texts.iter().for_each(|(ending, text)| {
                    std::fs::write(format!("{prefix}.{ending}"), text).expect("a writable file")
                });
            }
            let (name, elements, dimension) = (basis.algorithm().name(), basis.len(), basis.dimension());
            return Ok(format!(
                "seconds={seconds:.6} megabytes={peak} algorithm={name} elements={elements} dimension={dimension}"
            ));
        }
    };
    Ok(format!("seconds={seconds:.6}"))
}

/// Of the whole process so far.
fn peak_megabytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<u64>().ok());
    (kibibytes.unwrap_or(0) * 1024).div_ceil(1_000_000)
}

fn main() {
    for line in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        println!("{line}: {}", measure(&Spec::new(&line)).unwrap_or_else(|error| format!("error={error}")));
    }
}
