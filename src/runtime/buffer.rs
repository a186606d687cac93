//! A vector whose allocations can fail and count against the memory limit.
//!
//! Whatever grows with the input lives in a [`Buffer`], because a `Vec` aborts the process when the
//! system refuses memory.

use super::budget::Claim;
use super::headroom::refused;
use super::monitor::checkpoint;
use super::{Result, error};
use rayon::prelude::*;
use std::ops::{Deref, DerefMut, Range};

/// A copy looks for a cancellation if it has this many items, and again after each [`STRETCH`].
const LONG: usize = 1 << 11;
const STRETCH: usize = 1 << 20;

#[derive(Debug)]
pub struct Buffer<T> {
    items: Vec<T>,
    claim: Claim,
}

/// The product of sizes, or an error if it overflows.
pub fn checked_size(factors: &[usize]) -> Result<usize> {
    if factors.contains(&0) {
        return Ok(0);
    }
    let size = factors.iter().try_fold(1usize, |size, &factor| size.checked_mul(factor));
    size.filter(|&size| size <= isize::MAX as usize)
        .ok_or_else(|| error!(Limit, "the product of the sizes {factors:?} overflows"))
}

impl<T> Buffer<T> {
    pub const fn new() -> Self {
        Self { items: Vec::new(), claim: Claim::NONE }
    }

    pub fn with_capacity(capacity: usize) -> Result<Self> {
        let mut buffer = Self::new();
        buffer.reserve(capacity)?;
        Ok(buffer)
    }

    pub fn zeroed(len: usize) -> Result<Self>
    where
        T: bytemuck::Zeroable,
    {
        let bytes = checked_size(&[len, size_of::<T>()])?;
        let claim = Claim::new(bytes)?;
        let items = bytemuck::allocation::try_zeroed_vec(len).map_err(|()| refused(bytes))?;
        Ok(Self { items, claim })
    }

    pub fn filled(len: usize, value: T) -> Result<Self>
    where
        T: Clone,
    {
        let mut buffer = Self::new();
        buffer.resize(len, value)?;
        Ok(buffer)
    }

    /// [`filled`](Self::filled), by the threads of the pool that this one belongs to.
    pub fn filled_in_pool(len: usize, value: T) -> Result<Self>
    where
        T: Clone + Send,
    {
        let mut buffer = Self::with_capacity(len)?;
        let share = len.div_ceil(rayon::current_num_threads());
        buffer.items.par_extend(rayon::iter::repeat_n(value, len).with_min_len(share.saturating_sub(1)));
        Ok(buffer)
    }

    pub fn copy_of(items: &[T]) -> Result<Self>
    where
        T: Clone,
    {
        let mut buffer = Self::new();
        buffer.extend_from_slice(items)?;
        Ok(buffer)
    }

    /// Makes room for `more` items. The old and the new block both count while the items move.
    #[inline]
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        if more <= self.items.capacity() - self.items.len() { Ok(()) } else { self.grow(more) }
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<()> {
        let capacity = self.items.len().saturating_add(more).max(2 * self.items.capacity()).max(4);
        let bytes = checked_size(&[capacity, size_of::<T>()])?;
        let claim = Claim::new(bytes)?;
        self.items.try_reserve_exact(capacity - self.items.len()).map_err(|_| refused(bytes))?;
        self.claim = claim;
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    /// Adds `len` items, by calling `add` on consecutive ranges of them, or none if that fails.
    #[inline(always)]
    fn append(&mut self, len: usize, mut add: impl FnMut(&mut Vec<T>, Range<usize>)) -> Result<()> {
        self.reserve(len)?;
        if len < LONG {
            add(&mut self.items, 0..len);
            return Ok(());
        }
        let old = self.items.len();
        let stretch =
            |start: usize| checkpoint().map(|()| add(&mut self.items, start..len.min(start + STRETCH)));
        (0..len).step_by(STRETCH).try_for_each(stretch).inspect_err(|_| self.items.truncate(old))
    }

    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        self.append(items.size_hint().0, |all, range| all.extend(items.by_ref().take(range.len())))?;
        items.try_for_each(|item| self.push(item))
    }

    /// Adds the image of each of `sources`. Unlike [`extend`](Self::extend), it compiles to a plain loop.
    #[inline]
    pub fn extend_mapped<S>(&mut self, sources: &[S], image: impl Fn(&S) -> T) -> Result<()> {
        self.append(sources.len(), |all, range| all.extend(sources[range].iter().map(&image)))
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<()>
    where
        T: Clone,
    {
        self.append(items.len(), |all, range| all.extend_from_slice(&items[range]))
    }

    pub fn resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone,
    {
        self.items.truncate(len);
        self.append(len - self.items.len(), |all, range| all.resize(all.len() + range.len(), value.clone()))
    }

    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.items.retain(keep);
    }

    pub fn dedup_by(&mut self, same: impl FnMut(&mut T, &mut T) -> bool) {
        self.items.dedup_by(same);
    }

    pub fn into_vec(self) -> Vec<T> {
        self.items
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: PartialEq> PartialEq for Buffer<T> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// Items that are copied only if they had to change: `Cow`, for a [`Buffer`].
pub enum Lent<'a, T> {
    Borrowed(&'a [T]),
    Owned(Buffer<T>),
}

impl<T> Deref for Lent<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Borrowed(items) => items,
            Self::Owned(items) => items,
        }
    }
}

/// Keeps the memory counted until the last item is gone.
pub struct IntoIter<T> {
    items: std::vec::IntoIter<T>,
    _claim: Claim,
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<T> IntoIterator for Buffer<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { items: self.items.into_iter(), _claim: self.claim }
    }
}

impl<'a, T> IntoIterator for &'a Buffer<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

/// `collect` into a [`Buffer`].
pub trait Collect: Iterator + Sized {
    fn buffer(self) -> Result<Buffer<Self::Item>> {
        let mut buffer = Buffer::new();
        buffer.extend(self)?;
        Ok(buffer)
    }

    fn try_buffer<T>(self) -> Result<Buffer<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut buffer = Buffer::with_capacity(self.size_hint().0)?;
        for item in self {
            buffer.push(item?)?;
        }
        Ok(buffer)
    }
}

impl<I: Iterator> Collect for I {}
