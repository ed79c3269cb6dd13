//! The fast path's stack of marks, and the trail that lets it go back to an earlier choice.

use alloc::vec::Vec;

use super::nodes::Gap;
use crate::format::trees::ActionId;
use crate::limits::bytes_of;

/// Past this many records, the older half of the trail is forgotten. Most choices are never needed.
const LONGEST_TRAIL: usize = 4096;

/// Where a goal began.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) position: u32,
    /// The offset of its first terminal that was not skipped, or else of the next terminal.
    pub(super) start: u32,
    /// How many nodes were finished before it.
    pub(super) nodes: u32,
    /// A place in [`FastPath::calls`](crate::format::trees::FastPath::calls), if it was called.
    pub(super) call: u32,
    /// Counts the calls from 1, and is 0 if it was not called.
    pub(super) serial: u32,
}

/// An action that was passed over, and all that is needed to take it after all.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) action: ActionId,
    /// A loop offers the same choice at each position from `earliest` up to `position`.
    pub(super) earliest: u32,
    pub(super) position: u32,
    pub(super) nodes: u32,
    pub(super) gap: Gap,
}

#[derive(Clone, Copy)]
enum Record {
    Choice {
        choice: Choice,
        depth: u32,
    },
    /// The mark at this depth, before it was popped or changed.
    Mark {
        mark: Mark,
        depth: u32,
    },
}

pub(super) struct Stack {
    marks: Vec<Mark>,
    trail: Vec<Record>,
    /// The marks below this depth are as the latest choice needs them, and are not on the trail.
    unsaved: usize,
}

impl Stack {
    pub(super) fn new() -> Self {
        Self {
            marks: Vec::with_capacity(16),
            trail: Vec::new(),
            unsaved: 0,
        }
    }

    /// There must be no choice on the trail.
    pub(super) fn clear(&mut self) {
        debug_assert!(self.trail.is_empty());
        self.marks.clear();
    }

    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.marks)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    #[inline(always)]
    pub(super) fn top(&self) -> Mark {
        self.marks[self.marks.len() - 1]
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Mark {
        let (mark, depth) = (self.top(), self.marks.len() - 1);
        self.save(depth);
        self.marks.truncate(depth);
        mark
    }

    /// That of the innermost open call. The start symbol's is open until the input ends.
    pub(super) fn serial(&self) -> u32 {
        let mut serials = self.marks.iter().map(|mark| mark.serial);
        serials.rfind(|&serial| serial != 0).unwrap_or(u32::MAX)
    }

    /// Makes the goals that have read only skipped text start after it.
    pub(super) fn move_starts(&mut self, from: u32, to: u32) {
        let mut depth = self.marks.len();
        while depth > 0 && self.marks[depth - 1].start == from {
            depth -= 1;
            self.save(depth);
            self.marks[depth].start = to;
        }
    }

    /// Marks are saved from the top down, so that going back can push them again.
    #[inline(always)]
    fn save(&mut self, depth: usize) {
        if depth < self.unsaved {
            debug_assert_eq!(depth + 1, self.unsaved);
            self.unsaved = depth;
            let (mark, depth) = (self.marks[depth], depth as u32);
            self.record(Record::Mark { mark, depth });
        }
    }

    #[inline(always)]
    pub(super) fn note(&mut self, choice: Choice) {
        self.unsaved = self.marks.len();
        let depth = self.unsaved as u32;
        self.record(Record::Choice { choice, depth });
    }

    #[inline(always)]
    fn record(&mut self, record: Record) {
        if self.trail.len() == LONGEST_TRAIL {
            self.trail.drain(..LONGEST_TRAIL / 2);
        }
        self.trail.push(record);
    }

    /// Restores the marks of the latest choice, and gives that. `None` if none is remembered.
    pub(super) fn go_back(&mut self) -> Option<Choice> {
        loop {
            match self.trail.pop()? {
                Record::Mark { mark, depth } => {
                    self.marks.truncate(depth as usize);
                    self.marks.push(mark);
                }
                Record::Choice { choice, depth } => {
                    self.marks.truncate(depth as usize);
                    self.unsaved = self.marks.len();
                    if choice.earliest < choice.position {
                        let position = choice.position - 1;
                        self.note(Choice { position, ..choice });
                    }
                    return Some(choice);
                }
            }
        }
    }
}
