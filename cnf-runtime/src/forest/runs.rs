//! Repetitions that are in the middle of a run of single terminals, and can do nothing else.
//!
//! Such a run needs no work until it ends, and then one node. Two repetitions in a row, as in
//! JSON's white space, would otherwise make a node for every pair of places in the run.

use alloc::vec::Vec;

/// A goal of `H -> H X`, whose every terminal since `from` was one `X`.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) goal: u32,
    pub(super) production: u32,
    /// The node of `H` up to `from`.
    pub(super) left: u32,
    pub(super) from: u32,
    /// The terminals that only lengthen it.
    pub(super) stay: u64,
}

pub(super) struct Runs {
    open: Vec<Run>,
    /// The terminals that lengthen all of them.
    stay: u64,
    pub(super) last_goal: u32,
}

impl Runs {
    pub(super) fn new() -> Self {
        Self {
            open: Vec::new(),
            stay: u64::MAX,
            last_goal: 0,
        }
    }

    #[inline(always)]
    pub(super) fn all_go_on(&self, next: u64) -> bool {
        self.stay & next != 0
    }

    pub(super) fn open(&mut self, run: Run) {
        self.stay &= run.stay;
        self.last_goal = self.last_goal.max(run.goal);
        self.open.push(run);
    }

    /// Moves the runs that `next` ends to `ended`. Returns how many it looked at.
    pub(super) fn end(&mut self, next: u64, ended: &mut Vec<Run>) -> usize {
        (self.stay, self.last_goal) = (u64::MAX, 0);
        self.open.retain(|run| {
            if run.stay & next == 0 {
                ended.push(*run);
                return false;
            }
            (self.stay, self.last_goal) = (self.stay & run.stay, self.last_goal.max(run.goal));
            true
        });
        self.open.len() + ended.len()
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&*self.open)
    }
}
