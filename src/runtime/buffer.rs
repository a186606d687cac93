//! A vector whose allocations can fail and count against the memory limit.
//!
//! Whatever grows with the input lives in a [`Buffer`], because a `Vec` aborts the process when the
//! system refuses memory.

use super::budget::Claim;
use super::{Result, error};
use std::ops::{Deref, DerefMut};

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

fn refused(bytes: usize) -> super::Error {
    error!(Memory, "out of memory: the system refused an allocation of {bytes} bytes")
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

    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        let known = items.size_hint().0;
        self.reserve(known)?;
        self.items.extend(items.by_ref().take(known));
        items.try_for_each(|item| self.push(item))
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<()>
    where
        T: Clone,
    {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    pub fn resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone,
    {
        self.reserve(len.saturating_sub(self.items.len()))?;
        self.items.resize(len, value);
        Ok(())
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
