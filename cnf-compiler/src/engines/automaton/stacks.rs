//! Finite sets of stacks.
//!
//! A set is a trie with the top frames at its root. Tries are hash-consed, so equal sets have one
//! id, and the operations on them are memoized. They recurse over a trie's height.

use cnf_runtime::format::ClassId;

use super::frames::{FrameId, Frames, Proxy};
use crate::base::Interner;

cnf_runtime::id! {
    /// A set of stacks. It is numbered after all the sets that lie below its top frames.
    pub struct SetId;
}

impl SetId {
    /// The set of no stacks.
    pub const DEAD: Self = Self(0);
    /// The set of just the empty stack.
    pub(super) const EMPTY: Self = Self(1);
}

/// The stacks of a set that have the frame `top` on top.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) top: FrameId,
    pub(super) below: SetId,
}

/// The root of a set's trie, and what is known of the set.
#[derive(Clone, Copy, Default)]
pub(super) struct Set {
    /// Its places in [`Stacks::branches`], where the top frames ascend.
    pub(super) first_branch: usize,
    pub(super) end_branch: usize,
    has_empty_stack: bool,
    /// One of its stacks can be popped to nothing without reading.
    pub(super) can_vanish: bool,
    /// One can be popped down to the bottom frame without reading.
    pub(super) accepts: bool,
    /// One is a proxy that is owed a terminal of this class.
    pub(super) owed: Option<ClassId>,
    /// One has a dangling frame on top, or below nullable ones only.
    pub(super) dangles: bool,
    /// One has a self-embedding frame on top.
    pub(super) embeds_on_top: bool,
    /// The most self-embedding frames in one stack.
    pub(super) nesting: u32,
    pub(super) height: u32,
    /// The nearest set below that every stack passes through.
    pub(super) dominator: SetId,
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Concatenate,
    Above,
}

pub(super) struct Stacks<'c> {
    pub(super) frames: Frames<'c>,
    pub(super) sets: Vec<Set>,
    pub(super) branches: Vec<Branch>,
    /// Numbers the sets by their content.
    ids: Interner,
    /// Numbers the operations that were asked for, and `results` has the outcome of each.
    asked: Interner,
    results: Vec<SetId>,
    pub(super) work: usize,
    budget: usize,
}

impl<'c> Stacks<'c> {
    pub(super) fn new(frames: Frames<'c>, budget: usize) -> Self {
        let mut stacks = Self {
            frames,
            sets: Vec::new(),
            branches: Vec::new(),
            ids: Interner::default(),
            asked: Interner::default(),
            results: Vec::new(),
            work: 0,
            budget,
        };
        let constants = [stacks.intern(false, &[]), stacks.intern(true, &[])];
        debug_assert_eq!(constants, [SetId::DEAD, SetId::EMPTY]);
        stacks
    }

    /// From then on, results are meaningless, and come at once.
    #[inline(always)]
    pub(super) fn is_spent(&self) -> bool {
        self.work > self.budget
    }

    pub(super) fn branches_of(&self, set: SetId) -> &[Branch] {
        let set = &self.sets[set];
        &self.branches[set.first_branch..set.end_branch]
    }

    /// The stack of one frame, or the empty stack for `NONE`.
    pub(super) fn single(&mut self, top: FrameId) -> SetId {
        let below = SetId::EMPTY;
        match top {
            FrameId::NONE => below,
            _ => self.intern(false, &[Branch { top, below }]),
        }
    }

    pub(super) fn union(&mut self, a: SetId, b: SetId) -> SetId {
        match (a, b) {
            (SetId::DEAD, other) | (other, SetId::DEAD) => other,
            _ if a.0 == b.0 => a,
            _ if a.0 < b.0 => self.memoized(Operation::Union, a, b),
            _ => self.memoized(Operation::Union, b, a),
        }
    }

    /// Each stack of `upper` on each stack of `lower`, which takes the place of a waiting proxy.
    ///
    /// A proxy that is owed a terminal is left out.
    pub(super) fn concatenate(&mut self, upper: SetId, lower: SetId) -> SetId {
        match (upper, lower) {
            (SetId::EMPTY, _) => lower,
            (SetId::DEAD, _) | (_, SetId::EMPTY) => upper,
            _ => self.memoized(Operation::Concatenate, upper, lower),
        }
    }

    /// What lies above `cut`, which every stack of `set` must pass through.
    pub(super) fn above(&mut self, set: SetId, cut: SetId) -> SetId {
        if set.0 == cut.0 {
            SetId::EMPTY
        } else {
            self.memoized(Operation::Above, set, cut)
        }
    }

    fn memoized(&mut self, operation: Operation, a: SetId, b: SetId) -> SetId {
        self.work += 3;
        if self.is_spent() {
            return SetId::EMPTY;
        }
        let (place, is_new) = self.asked.intern(&[operation as u32, a.0, b.0]);
        if is_new {
            self.results.push(SetId::DEAD);
            self.results[place as usize] = match operation {
                Operation::Union => self.merge(a, b),
                Operation::Concatenate => self.append(a, b),
                Operation::Above => self.cut_off(a, b),
            };
        }
        self.results.as_slice()[place as usize]
    }

    fn merge(&mut self, a: SetId, b: SetId) -> SetId {
        let (a, b) = (self.sets[a], self.sets[b]);
        let (mut i, mut j) = (a.first_branch, b.first_branch);
        let mut merged = Vec::with_capacity(a.end_branch - i + b.end_branch - j);
        while i < a.end_branch && j < b.end_branch {
            let branches = self.branches.as_slice();
            let (left, right) = (branches[i], branches[j]);
            let mut branch = if left.top.0 < right.top.0 {
                left
            } else {
                right
            };
            if left.top.0 == right.top.0 {
                branch.below = self.union(left.below, right.below);
            }
            merged.push(branch);
            i += (left.top.0 == branch.top.0) as usize;
            j += (right.top.0 == branch.top.0) as usize;
        }
        merged.extend_from_slice(&self.branches[i..a.end_branch]);
        merged.extend_from_slice(&self.branches[j..b.end_branch]);
        self.intern(a.has_empty_stack || b.has_empty_stack, &merged)
    }

    fn append(&mut self, upper: SetId, lower: SetId) -> SetId {
        let upper = self.sets[upper];
        let mut branches = Vec::with_capacity(upper.end_branch - upper.first_branch);
        let mut has_lower = upper.has_empty_stack;
        for place in upper.first_branch..upper.end_branch {
            let Branch { top, below } = self.branches.as_slice()[place];
            if let Some(proxy) = &self.frames.all[top].proxy {
                has_lower |= matches!(proxy, Proxy::Waiting(_));
                continue;
            }
            let mut below = self.concatenate(below, lower);
            if self.frames.all[top].is_loop {
                below = self.without_top(below, top);
            }
            branches.push(Branch { top, below });
        }
        let appended = self.intern(false, &branches);
        self.union(appended, if has_lower { lower } else { SetId::DEAD })
    }

    /// Pops `top` from the stacks that have it on top.
    fn without_top(&mut self, set: SetId, top: FrameId) -> SetId {
        let branches = self.branches_of(set);
        let Some(place) = branches.iter().position(|branch| branch.top == top) else {
            return set;
        };
        let mut branches = branches.to_vec();
        let popped = branches.remove(place).below;
        let others = self.intern(self.sets[set].has_empty_stack, &branches);
        self.union(others, popped)
    }

    fn cut_off(&mut self, set: SetId, cut: SetId) -> SetId {
        let mut branches = self.branches_of(set).to_vec();
        for branch in &mut branches {
            branch.below = self.above(branch.below, cut);
        }
        self.intern(self.sets[set].has_empty_stack, &branches)
    }

    fn intern(&mut self, has_empty_stack: bool, branches: &[Branch]) -> SetId {
        self.work += 10 + 4 * branches.len();
        let mut key = vec![has_empty_stack as u32; 2 * branches.len() + 1];
        let (mut rest, mut place, words) = (branches, 0, key.as_mut_slice());
        while let [branch, tail @ ..] = rest {
            (words[place], words[place + 1]) = (branch.top.0, branch.below.0);
            (rest, place) = (tail, place + 2);
        }
        let (id, is_new) = self.ids.intern(words);
        if is_new {
            self.sets.push(self.summarize(has_empty_stack, branches));
            self.branches.extend_from_slice(branches);
        }
        SetId(id)
    }

    /// Describes a set whose branches are about to be stored.
    fn summarize(&self, has_empty_stack: bool, mut branches: &[Branch]) -> Set {
        let (sets, frames) = (self.sets.as_slice(), self.frames.all.as_slice());
        let mut set = Set {
            first_branch: self.branches.len(),
            end_branch: self.branches.len() + branches.len(),
            has_empty_stack,
            can_vanish: has_empty_stack,
            dominator: match branches {
                [first, ..] if !has_empty_stack => first.below,
                _ => SetId::EMPTY,
            },
            ..Set::default()
        };
        while let [branch, rest @ ..] = branches {
            let (top, below) = (&frames[branch.top], &sets[branch.below]);
            match &top.proxy {
                None => set.accepts |= matches!(branch.top, FrameId::BOTTOM),
                Some(Proxy::Waiting(frames)) => set.accepts |= frames.contains(&FrameId::BOTTOM),
                Some(Proxy::Owed(class)) => set.owed = Some(*class),
            }
            if top.is_nullable {
                set.can_vanish |= below.can_vanish;
                set.accepts |= below.accepts;
                set.dangles |= top.dangles || below.dangles;
            }
            set.embeds_on_top |= top.embeds;
            set.nesting = set.nesting.max(below.nesting + top.embeds as u32);
            set.height = set.height.max(below.height + 1);
            // The two chains of dominators meet if the one with the higher id always moves down.
            let mut other = branch.below;
            while other.0 != set.dominator.0 {
                if other.0 > set.dominator.0 {
                    other = sets[other].dominator;
                } else {
                    set.dominator = sets[set.dominator].dominator;
                }
            }
            branches = rest;
        }
        set
    }
}
