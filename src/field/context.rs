//! The field, the call in progress, and the tables that one solve reuses.

use super::Field;
use crate::runtime::{Buffer, Result, Run, Tuning};
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

type Tables = HashMap<(TypeId, [usize; 3]), Arc<dyn Any + Send + Sync>>;

pub struct Context<'a> {
    pub field: Field,
    pub run: Run<'a>,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    /// Blocks for reuse, apart for each thread so that they stay in its cache.
    scratch: [Scratch; 8],
    tables: Mutex<Tables>,
}

#[derive(Default)]
#[repr(align(64))]
struct Scratch(Mutex<Vec<Buffer<u32>>>);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Context<'a> {
    pub fn new(prime: u64, run: Run<'a>) -> Self {
        let field = Field::with_simd(prime, run.options.tuning.simd);
        Self { field, run, shared: Arc::default() }
    }

    /// The context of the part of the work from `from` to `to`, as fractions.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self { field: self.field, run: self.run.part(from, to), shared: self.shared.clone() }
    }

    /// The context for each of `count` tasks of a step, which share its threads.
    pub fn for_tasks(&self, cycles: f64, count: usize) -> Self {
        let mut inner = self.part(0.0, 1.0);
        inner.run.threads = self.run.tasks(cycles).div_ceil(count.max(1));
        inner
    }

    pub fn tuning(&self) -> &Tuning {
        &self.run.options.tuning
    }

    /// Lends `work` a block of `len` aligned vectors with arbitrary contents.
    pub fn with_scratch<R>(&self, len: usize, work: impl FnOnce(&mut [[u32; 8]]) -> Result<R>) -> Result<R> {
        const KEPT_WORDS: usize = 1 << 22;
        let words = 8 * len + 16;
        let Scratch(blocks) = &self.shared.scratch[rayon::current_thread_index().unwrap_or(0) % 8];
        let reused = lock(blocks).pop().filter(|block| block.len() >= words);
        let mut block = reused.map_or_else(|| Buffer::zeroed(words), Ok)?;
        let start = block.as_ptr().align_offset(64).min(16);
        let result = work(&mut block[start..].as_chunks_mut().0[..len]);
        if block.len() <= KEPT_WORDS {
            lock(blocks).push(block);
        }
        result
    }

    /// The table of type `T` under `key`, built on first use.
    pub fn table<T: Any + Send + Sync>(
        &self,
        key: [usize; 3],
        build: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let key = (TypeId::of::<T>(), key);
        if let Some(table) = lock(&self.shared.tables).get(&key) {
            return Ok(table.clone().downcast().expect("the key holds the type"));
        }
        let table = Arc::new(build()?);
        lock(&self.shared.tables).insert(key, table.clone());
        Ok(table)
    }
}
