//! The command line.

use clap::{Arg, ArgAction, Command, value_parser};
use std::path::PathBuf;
use syzkit::{Algorithm, Format, Options};

const EXAMPLE: &str = "\
A problem file:
  prime: 65521            # or 0 for the rationals
  variables: x, y
  order: degrevlex        # lex, deglex, wdegrevlex(2, 3), matrix(1, 1; 0, -1), ...
  matrix:                 # F, a row a line; without it, F = [1]
    1 + x + 2*y + 3*x*y
    -1
  modulo: x^3, y^2        # or `degree 6`
  points:                 # a point a line, with an optional multiplicity
    1, 2
    3, 4 : 2

The answer is the reduced Gröbner basis of the rows p for which p*F meets every condition.

Exit status: 0 solved, 1 failed verification or output, 2 bad input or usage,
3 a limit was reached, 130 interrupted.";

pub struct Arguments {
    pub file: PathBuf,
    pub points: Vec<PathBuf>,
    pub staircase: Option<PathBuf>,
    pub options: Options,
    pub memory_limit: usize,
    pub format: Format,
    pub summary: bool,
    pub verify: bool,
}

/// Reads a size such as `500M`, `8G` or `1.5GiB`, in powers of 1024.
fn size(text: &str) -> Result<usize, String> {
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| ["", "B", "IB"].iter().any(|suffix| unit == format!("{prefix}{suffix}")));
    let bytes = number
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| (number * 1024f64.powi(power as i32)) as usize);
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| "write a positive size such as 500M or 8G".into())
}

fn command() -> Command {
    let option = |name: &'static str, value: &'static str, help: &'static str| {
        Arg::new(name).long(name).value_name(value).help(help)
    };
    let flag = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    let (path, count) = (|| value_parser!(PathBuf), || value_parser!(u32).range(1..));
    Command::new("syzkit")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Gröbner bases of syzygies in finite dimension: ideals of points, Hermite-Padé approximation, change of order")
        .after_help(EXAMPLE)
        .arg_required_else_help(true)
        .args_override_self(true)
        .args([
            Arg::new("file").value_name("FILE").required(true).value_parser(path()).help("The problem file; - is standard input"),
            option("points", "FILE", "Add the points in a CSV or TSV file").value_parser(path()).action(ArgAction::Append),
            option("format", "NAME", "text (default), json, singular, macaulay2, sage or magma").value_parser(str::parse::<Format>),
            flag("summary", "Print only the number of elements, the dimension and the seconds of the solve").conflicts_with("format"),
            option("staircase", "FILE.svg", "Also draw the staircase (up to three variables)").value_parser(path()),
            flag("verify", "Check the answer without the solvers"),
            option("algorithm", "NAME", "auto (default), iterative, divide, pade, sliced or linear").value_parser(str::parse::<Algorithm>),
            option("block-size", "N", "Conditions in a base case; 1 is the paper to the letter").value_parser(count()),
            flag("minimal", "Leave the tails of the paper's algorithms unreduced"),
            flag("no-proof", "Over the rationals, accept a stable answer without the exact check"),
            option("threads", "N", "Threads to use [default: all cores]").value_parser(count()),
            option("memory-limit", "SIZE", "Such as 500M or 8G [default: what the machine or its cgroup has]").value_parser(size),
        ])
}

impl Arguments {
    /// Exits with status 2 on bad usage.
    pub fn parse() -> Self {
        let matches = command().get_matches();
        let count = |name| matches.get_one::<u32>(name).map_or(0, |&count| count as usize);
        let memory_limit = matches.get_one("memory-limit").copied().unwrap_or(0);
        let options = Options::new()
            .algorithm(matches.get_one("algorithm").copied().unwrap_or_default())
            .block_size(count("block-size"))
            .threads(count("threads"))
            .memory_limit(memory_limit)
            .reduced(!matches.get_flag("minimal"))
            .proof(!matches.get_flag("no-proof"));
        Self {
            file: matches.get_one("file").cloned().expect("the file is required"),
            points: matches.get_many("points").into_iter().flatten().cloned().collect(),
            staircase: matches.get_one("staircase").cloned(),
            options,
            memory_limit,
            format: matches.get_one("format").copied().unwrap_or_default(),
            summary: matches.get_flag("summary"),
            verify: matches.get_flag("verify"),
        }
    }
}
