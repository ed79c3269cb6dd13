//! Two small hash tables with linear probing, since `alloc` has none.

use alloc::vec;
use alloc::vec::Vec;

use crate::limits::bytes_of;

const FIRST_SIZE: usize = 64;

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A map from 64-bit keys, of which `u64::MAX` marks a free slot. It is at most half full.
pub(super) struct Map<V> {
    /// A power of two of them.
    slots: Vec<(u64, V)>,
    /// How far to shift a hash to get a slot.
    shift: u32,
    len: usize,
}

impl<V: Copy + Default> Default for Map<V> {
    fn default() -> Self {
        Self::with_size(FIRST_SIZE)
    }
}

impl<V: Copy + Default> Map<V> {
    const FREE: u64 = u64::MAX;

    fn with_size(size: usize) -> Self {
        Self {
            slots: vec![(Self::FREE, V::default()); size],
            shift: u64::BITS - size.ilog2(),
            len: 0,
        }
    }

    /// The slot that has the key, or else the free one where it belongs.
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mut slot = (mix(0, key) >> self.shift) as usize;
        while self.slots[slot].0 != key && self.slots[slot].0 != Self::FREE {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub(super) fn get(&self, key: u64) -> Option<V> {
        let (found, value) = self.slots[self.slot(key)];
        (found == key).then_some(value)
    }

    pub(super) fn insert(&mut self, key: u64, value: V) {
        debug_assert!(key != Self::FREE);
        if 2 * self.len >= self.slots.len() {
            let old = core::mem::replace(self, Self::with_size(2 * self.slots.len()));
            for (key, value) in old.slots {
                if key != Self::FREE {
                    self.insert(key, value);
                }
            }
        }
        let slot = self.slot(key);
        self.len += usize::from(self.slots[slot].0 == Self::FREE);
        self.slots[slot] = (key, value);
    }

    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.slots)
    }
}

/// Numbers the distinct lists of words, from 0 up.
#[derive(Default)]
pub(super) struct Interner {
    /// From a list's hash to its number. A list whose hash is taken tries the next key.
    numbers: Map<u32>,
    ends: Vec<u32>,
    words: Vec<u64>,
}

impl Interner {
    pub(super) fn intern(&mut self, list: &[u64]) -> u32 {
        let mut key = list.iter().fold(1, |hash, &word| mix(hash, word)) >> 1;
        while let Some(number) = self.numbers.get(key) {
            if self.get(number) == list {
                return number;
            }
            key += 1;
        }
        let number = self.ends.len() as u32;
        self.numbers.insert(key, number);
        self.words.extend_from_slice(list);
        self.ends.push(self.words.len() as u32);
        number
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &[u64] {
        let start = number
            .checked_sub(1)
            .map_or(0, |last| self.ends[last as usize]);
        &self.words[start as usize..self.ends[number as usize] as usize]
    }

    pub(super) fn memory(&self) -> usize {
        self.numbers.memory() + bytes_of(&self.ends) + bytes_of(&self.words)
    }
}
