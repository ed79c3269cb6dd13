//! Choices that have been gone back to, and so have failed if they come up again.
//!
//! A rule such as `Word+`, with `Word -> Letter+`, reaches one place in exponentially many ways.
//! What can follow depends only on the action, the position and the open calls, so one try is enough.

use alloc::vec;
use alloc::vec::Vec;

use super::stack::Choice;

/// It is only a cache: a choice that has been pushed out is merely tried again.
const SLOT_BITS: u32 = 10;
/// Most inputs go back less often than this, and never pay for the table.
const PATIENCE: u32 = 16;

#[derive(Default)]
pub(super) struct Failures {
    /// Each is an action, a position and a call's serial number. No call has the number 0.
    slots: Vec<[u32; 3]>,
    seen: u32,
}

impl Failures {
    /// Remembers a choice inside the call of this serial number, and returns whether it is new.
    pub(super) fn insert(&mut self, choice: &Choice, serial: u32) -> bool {
        if self.seen < PATIENCE {
            self.seen += 1;
            return true;
        }
        if self.slots.is_empty() {
            self.slots = vec![[0; 3]; 1 << SLOT_BITS];
        }
        let key = [choice.action.0, choice.position, serial];
        let hash = (key.iter()).fold(0, |hash: u32, part| {
            (hash.rotate_left(5) ^ part).wrapping_mul(0x9E37_79B9)
        });
        let slot = &mut self.slots[(hash >> (u32::BITS - SLOT_BITS)) as usize];
        core::mem::replace(slot, key) != key
    }
}
