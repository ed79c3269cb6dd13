//! Remembers where a token's program has read on in vain, so that no later token does it again.
//!
//! If `/` and `*` are tokens too, each `/*` that is never closed is read to the end of the input,
//! and then taken as `/`. That would be quadratic. This is Reps's cure, for a machine with a stack:
//! a *dead end* is an instruction and a position from which no path reaches the end of the rule
//! that the instruction is in. What lies on the stack does not matter to that.
//!
//! Stacks are shared and hold no positions, so dead ends are told by height. If a thread has a
//! stack of height `h`, and no later return leaves a lower stack, its rule has never returned.

use alloc::vec::Vec;

use super::threads::Threads;
use crate::hash::Map;

/// The bytes between two positions that are remembered. A later token runs into one soon enough.
const SPACING: u64 = 8;

/// A thread of the current run whose rule has not returned so far.
#[derive(Clone, Copy)]
struct Suspect {
    position: u64,
    instruction: u32,
    /// The height of its lowest stack.
    height: u32,
}

/// Positions count bytes from the start of the input.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    known: Map<[u32; 3], ()>,
    /// No dead end is known past this position.
    furthest: u64,
    /// Both their positions and their heights ascend.
    suspects: Vec<Suspect>,
}

fn key(instruction: u32, position: u64) -> [u32; 3] {
    [instruction, (position >> 32) as u32, position as u32]
}

impl DeadEnds {
    /// Begins a run at `position`, which is at or after that of every earlier run.
    pub(super) fn start_run(&mut self, position: u64) {
        self.forget_suspects();
        if position >= self.furthest {
            self.known.clear();
        }
    }

    /// For when threads are dropped unfinished, since those might have returned.
    pub(super) fn forget_suspects(&mut self) {
        self.suspects.clear();
    }

    /// After a step to `position`: ends the threads at a dead end, and updates the suspects.
    pub(super) fn watch(&mut self, threads: &mut Threads, position: u64) {
        if position <= self.furthest {
            let is_open = |instruction| self.known.get(key(instruction, position)).is_none();
            threads.live.retain(|thread| is_open(thread.instruction));
        }
        let has_returned =
            |suspect: &mut Suspect| threads.has_matched || suspect.height > threads.lowest_return;
        while self.suspects.pop_if(has_returned).is_some() {}
        if (self.suspects.last()).is_some_and(|last| position < last.position + SPACING) {
            return;
        }
        // Only the lowest threads are watched, which keeps the heights in order.
        let heights = threads.live.iter().map(|thread| threads.height(thread));
        let Some(height) = heights.min() else { return };
        for thread in &threads.live {
            if threads.height(thread) == height {
                self.suspects.push(Suspect {
                    position,
                    instruction: thread.instruction,
                    height,
                });
            }
        }
    }

    /// Ends a run in which no thread is left. All that are still suspect were at dead ends.
    pub(super) fn finish_run(&mut self) {
        for suspect in self.suspects.drain(..) {
            self.known
                .insert(key(suspect.instruction, suspect.position), ());
            self.furthest = self.furthest.max(suspect.position);
        }
    }
}
