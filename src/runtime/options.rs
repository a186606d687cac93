//! How a call runs: algorithm, threads, limits, cancellation and progress.

use super::{Result, Tuning, error};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The algorithms of `docs/algorithms.md`. All give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Choose by a cost estimate.
    #[default]
    Auto = 0,
    /// The paper's Algorithm 2, over blocks of conditions.
    Iterative = 1,
    /// The paper's Algorithm 3.
    Divide = 2,
    /// The paper's Algorithm 4, for conditions modulo powers of the variables.
    Pade = 3,
    /// Reduce to one variable, then divide.
    Sliced = 4,
    /// One block elimination over all conditions.
    Linear = 5,
}

impl Algorithm {
    /// By number.
    pub(crate) const ALL: [Self; 6] =
        [Self::Auto, Self::Iterative, Self::Divide, Self::Pade, Self::Sliced, Self::Linear];

    /// The name that the program's `--algorithm` takes.
    pub fn name(self) -> &'static str {
        ["auto", "iterative", "divide", "pade", "sliced", "linear"][self as usize]
    }
}

impl std::str::FromStr for Algorithm {
    type Err = super::Error;

    fn from_str(name: &str) -> Result<Self> {
        named(&Self::ALL, Self::name, "algorithm", name)
    }
}

/// The one of `all` that has this name, in any letter case.
pub fn named<T: Copy>(all: &[T], name_of: fn(T) -> &'static str, what: &str, name: &str) -> Result<T> {
    all.iter().copied().find(|&item| name_of(item).eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name_of).collect();
        error!(InvalidArgument, "unknown {what} `{name}`: use {}", names.join(", "))
    })
}

/// A flag that stops the calls whose options hold it. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag, for good. Safe in a signal handler.
    pub fn request(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_requested(&self) -> bool {
        self.0.load(Relaxed)
    }
}

pub type Progress = dyn Fn(f64) -> bool + Send + Sync;

/// The settings of a long call. The default is `auto`, one thread, and the reduced basis with proof.
#[derive(Clone)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) block_size: usize,
    pub(crate) reduced: bool,
    pub(crate) proof: bool,
    pub(crate) threads: usize,
    pub(crate) memory_limit: usize,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) progress: Option<Arc<Progress>>,
    pub(crate) tuning: Tuning,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            block_size: 0,
            reduced: true,
            proof: true,
            threads: 1,
            memory_limit: 0,
            cancel: None,
            progress: None,
            tuning: Tuning::DEFAULT,
        }
    }
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces an algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The conditions in one base case: 0 lets syzkit choose, 1 is the paper to the letter.
    pub fn block_size(self, block_size: usize) -> Self {
        Self { block_size, ..self }
    }

    /// With `false`, the paper's algorithms return their minimal basis without reducing its tails.
    pub fn reduced(self, reduced: bool) -> Self {
        Self { reduced, ..self }
    }

    /// With `false`, an answer over Q is accepted once it is stable, without the exact check.
    pub fn proof(self, proof: bool) -> Self {
        Self { proof, ..self }
    }

    /// The most threads to use; 0 means one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The bytes that one call may allocate; 0 means what the machine or its cgroup has.
    pub fn memory_limit(self, memory_limit: usize) -> Self {
        Self { memory_limit, ..self }
    }

    /// Stops calls with [`ErrorKind::Cancelled`](super::ErrorKind::Cancelled) once `cancel` is requested.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// Calls `report` on the calling thread with the fraction done, which never decreases.
    /// It returns whether to go on.
    pub fn progress(self, report: impl Fn(f64) -> bool + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("block_size", &self.block_size)
            .field("reduced", &self.reduced)
            .field("proof", &self.proof)
            .field("threads", &self.threads)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
