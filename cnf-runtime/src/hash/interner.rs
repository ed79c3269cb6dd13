//! Numbers for distinct sequences of integers.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::SPREAD;
use crate::limits::bytes_of;

/// Gives each distinct key the next number, from 0.
pub struct Interner {
    /// All keys, end to end.
    words: Vec<u32>,
    /// Where each key begins in `words`, and where the next will begin.
    bounds: Vec<u32>,
    /// Open addressing: the key's hash, then its number plus one. Zero is free.
    slots: Box<[(u32, u32)]>,
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            words: Vec::new(),
            bounds: vec![0],
            slots: Box::new([(0, 0); 16]),
        }
    }
}

impl Interner {
    /// How many keys have a number.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "no caller asks")]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The key that has this number.
    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.words[bounds[id as usize] as usize..bounds[id as usize + 1] as usize]
    }

    /// The key's number, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let mut wide = 1u64;
        let mut rest = key;
        while let [word, tail @ ..] = rest {
            wide = (wide ^ (wide >> 29) ^ *word as u64).wrapping_mul(SPREAD);
            rest = tail;
        }
        let hash = (wide >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut index = hash as usize & mask;
        while let (stored_hash, stored @ 1..) = self.slots[index] {
            if stored_hash == hash && self.get(stored - 1) == key {
                return (stored - 1, false);
            }
            index = (index + 1) & mask;
        }
        let id = self.len() as u32;
        self.words.extend_from_slice(key);
        self.bounds.push(self.words.len() as u32);
        self.slots[index] = (hash, id + 1);
        if id as usize > mask / 2 {
            self.grow();
        }
        (id, true)
    }

    pub(crate) fn memory(&self) -> usize {
        bytes_of(&self.words) + bytes_of(&self.bounds) + bytes_of(&self.slots)
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, 0); self.slots.len() * 4].into_boxed_slice();
        let mask = slots.len() - 1;
        for &slot in &self.slots {
            if slot.1 != 0 {
                let mut index = slot.0 as usize & mask;
                while slots[index].1 != 0 {
                    index = (index + 1) & mask;
                }
                slots[index] = slot;
            }
        }
        self.slots = slots;
    }
}
