//! The `syzkit` program: reads a problem file and prints its basis.

mod arguments;
mod progress;

use arguments::Arguments;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;
use syzkit::{Basis, Error, ErrorKind, MonomialIdeal, Numbers, Options, Problem, Result};

const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    end_on_interrupt();
    let Err(error) = run(&arguments) else { return ExitCode::SUCCESS };
    progress::clear();
    // A reader that has seen enough, such as `head`, is no failure.
    if error.kind() == ErrorKind::Cancelled {
        return ExitCode::SUCCESS;
    }
    let _ = writeln!(io::stderr(), "syzkit: {error}");
    ExitCode::from(match error.kind() {
        ErrorKind::Memory | ErrorKind::Limit => 3,
        ErrorKind::Internal | ErrorKind::WrongBasis | ErrorKind::Callback => 1,
        _ => 2,
    })
}

/// The program holds nothing to save, so an interrupt ends it at once, in any phase.
fn end_on_interrupt() {
    // The handler runs on a thread, whose start can abort under a tight `ulimit -v`. There the
    // signal is left to end the program by itself.
    if std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(256 << 20).is_ok() {
        let _ = ctrlc::set_handler(|| {
            progress::clear();
            std::process::exit(INTERRUPTED.into());
        });
    }
}

fn about(path: &Path, error: &Error) -> Error {
    let name = if path == Path::new("-") { "standard input".into() } else { path.display().to_string() };
    Error::new(error.kind(), format!("{name}: {error}"))
}

fn io_failure(path: &Path, error: &io::Error) -> Error {
    let kind = if error.kind() == io::ErrorKind::OutOfMemory {
        ErrorKind::Memory
    } else {
        ErrorKind::InvalidArgument
    };
    about(path, &Error::new(kind, error.to_string()))
}

/// Parses a file, or standard input for `-`.
fn load<T>(path: &Path, limit: usize, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let open = || -> io::Result<Box<dyn Read>> {
        Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) })
    };
    let (mut bytes, most) = (Vec::new(), if limit == 0 { u64::MAX } else { limit as u64 });
    open()
        .and_then(|source| source.take(most).read_to_end(&mut bytes))
        .map_err(|error| io_failure(path, &error))?;
    if bytes.len() as u64 == most {
        return Err(about(path, &Error::new(ErrorKind::Memory, "the file is larger than the memory limit")));
    }
    parse(&bytes).map_err(|error| about(path, &error))
}

fn run(arguments: &Arguments) -> Result<()> {
    let (options, limit) = (&arguments.options, arguments.memory_limit);
    let mut problem = load(&arguments.file, limit, |bytes| Problem::parse_with(bytes, options))?;
    for path in &arguments.points {
        let points = load(path, limit, |bytes| Numbers::parse_table(problem.ring(), bytes))?;
        problem.add_points(None, &points, &MonomialIdeal::degree(1))?;
    }
    if arguments.staircase.is_some() && problem.ring().variables() > 3 {
        return Err(Error::new(ErrorKind::Unsupported, "--staircase draws up to three variables"));
    }
    let start = Instant::now();
    let basis = problem.solve(&progress::attach(Options::clone(options)))?;
    let seconds = start.elapsed().as_secs_f64();
    progress::clear();
    if arguments.verify {
        problem.verify(&basis, options)?;
        let _ = writeln!(io::stderr(), "verified: the elements meet the conditions and generate the module");
    }
    if let Some(path) = &arguments.staircase {
        std::fs::write(path, basis.staircase().to_svg()?).map_err(|error| io_failure(path, &error))?;
    }
    print(arguments, &basis, seconds)
}

fn print(arguments: &Arguments, basis: &Basis, seconds: f64) -> Result<()> {
    let failure = |error: io::Error| match error.kind() {
        io::ErrorKind::BrokenPipe => Error::new(ErrorKind::Cancelled, ""),
        _ => Error::new(ErrorKind::Callback, format!("cannot write the answer: {error}")),
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    if arguments.summary {
        writeln!(out, "elements: {}\ndimension: {}\nseconds: {seconds:.6}", basis.len(), basis.dimension())
            .map_err(failure)?;
    } else {
        basis.write(arguments.format, |piece| out.write_all(piece.as_bytes()).map_err(failure))?;
    }
    out.flush().map_err(failure)
}
