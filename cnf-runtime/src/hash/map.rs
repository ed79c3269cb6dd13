//! A map whose keys are a few integers.

use alloc::vec;
use alloc::vec::Vec;

use super::SPREAD;
use crate::limits::bytes_of;

const FIRST_SIZE: usize = 32;

pub(crate) trait Key: Copy {
    /// Marks a free slot, and so is never a key.
    const FREE: Self;

    /// Only the high bits need to be well mixed.
    fn hash(self) -> u64;

    /// Arrays would compare through several calls in an unoptimized build.
    fn is(self, other: Self) -> bool;
}

impl Key for u64 {
    const FREE: Self = Self::MAX;

    #[inline(always)]
    fn hash(self) -> u64 {
        self.wrapping_mul(SPREAD)
    }

    #[inline(always)]
    fn is(self, other: Self) -> bool {
        self == other
    }
}

impl Key for [u32; 3] {
    const FREE: Self = [u32::MAX; 3];

    #[inline(always)]
    fn hash(self) -> u64 {
        let mixed = ((self[0] as u64) << 32 | self[1] as u64).hash();
        (mixed ^ mixed >> 32 ^ self[2] as u64).hash()
    }

    #[inline(always)]
    fn is(self, other: Self) -> bool {
        self[0] == other[0] && self[1] == other[1] && self[2] == other[2]
    }
}

#[derive(Clone)]
pub(crate) struct Map<K, V> {
    /// A power of two of them, of which at most half are taken.
    slots: Vec<(K, V)>,
    /// How far to shift a hash to get a slot.
    shift: u32,
    len: usize,
}

impl<K: Key, V: Copy + Default> Default for Map<K, V> {
    fn default() -> Self {
        Self::with_size(FIRST_SIZE)
    }
}

impl<K: Key, V: Copy + Default> Map<K, V> {
    /// `size` is a power of two, and twice what it holds before it grows.
    pub(crate) fn with_size(size: usize) -> Self {
        Self {
            slots: vec![(K::FREE, V::default()); size],
            shift: u64::BITS - size.ilog2(),
            len: 0,
        }
    }

    /// The slot that has the key, or else the free one where it belongs.
    #[inline(always)]
    fn slot(&self, key: K) -> usize {
        let slots = self.slots.as_slice();
        let mut slot = (key.hash() >> self.shift) as usize;
        while !slots[slot].0.is(key) && !slots[slot].0.is(K::FREE) {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: K) -> Option<V> {
        let (found, value) = self.slots[self.slot(key)];
        found.is(key).then_some(value)
    }

    #[inline]
    pub(crate) fn insert(&mut self, key: K, value: V) {
        debug_assert!(!key.is(K::FREE));
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let slot = self.slot(key);
        self.len += self.slots[slot].0.is(K::FREE) as usize;
        self.slots[slot] = (key, value);
    }

    #[cold]
    fn grow(&mut self) {
        let old = core::mem::replace(self, Self::with_size(2 * self.slots.len()));
        self.len = old.len;
        for (key, value) in old.slots {
            if !key.is(K::FREE) {
                let slot = self.slot(key);
                self.slots[slot] = (key, value);
            }
        }
    }

    /// Takes time in proportion to what it held, however large it once was.
    pub(crate) fn clear(&mut self) {
        if self.len > 0 {
            let size = (4 * self.len).next_power_of_two().max(FIRST_SIZE);
            self.slots.truncate(size);
            self.slots.fill((K::FREE, V::default()));
            (self.shift, self.len) = (u64::BITS - self.slots.len().ilog2(), 0);
        }
    }

    pub(crate) fn memory(&self) -> usize {
        bytes_of(&self.slots)
    }
}
