//! A small hash table, since `alloc` has none.

use alloc::vec;
use alloc::vec::Vec;

type Key = [u32; 3];

const FREE: (Key, u32) = ([0; 3], u32::MAX);

/// From three numbers to one, by open addressing.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// Empty, or a power of two of which at most half are taken.
    slots: Vec<(Key, u32)>,
    taken: usize,
}

impl Table {
    pub(super) fn get(&self, key: Key) -> Option<u32> {
        if self.taken == 0 {
            return None;
        }
        Some(self.slots[self.place(key)].1).filter(|&value| value != FREE.1)
    }

    /// The key must be new.
    pub(super) fn insert(&mut self, key: Key, value: u32) {
        if 2 * self.taken >= self.slots.len() {
            let size = (2 * self.slots.len()).max(32);
            for slot in core::mem::replace(&mut self.slots, vec![FREE; size]) {
                if slot.1 != FREE.1 {
                    let place = self.place(slot.0);
                    self.slots[place] = slot;
                }
            }
        }
        let place = self.place(key);
        debug_assert_eq!(self.slots[place].1, FREE.1);
        self.slots[place] = (key, value);
        self.taken += 1;
    }

    /// Takes time in proportion to what it held, however large it once was.
    pub(super) fn clear(&mut self) {
        self.slots
            .truncate((4 * self.taken).next_power_of_two().max(32));
        self.slots.fill(FREE);
        self.taken = 0;
    }

    /// Where the key is, or would go.
    fn place(&self, key: Key) -> usize {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;

        let mixed = (u64::from(key[0]) << 32 | u64::from(key[1])).wrapping_mul(ODD);
        let hash = (mixed ^ mixed >> 32 ^ u64::from(key[2])).wrapping_mul(ODD) >> 32;
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        while self.slots[place].1 != FREE.1 && self.slots[place].0 != key {
            place = (place + 1) & mask;
        }
        place
    }
}
