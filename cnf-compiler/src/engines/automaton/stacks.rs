//! Finite sets of stacks.
//!
//! A set is a trie with the top frames at its root. Tries are hash-consed, so equal sets have one
//! id, and the operations on them are memoized. They recurse over a trie's height, and fail once
//! the budget has run out.

use cnf_runtime::format::ClassId;

use super::budget::{Budget, OverBudget};
use super::frames::{FrameId, Frames, Stub};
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

/// The root of a set's trie, and the facts about its stacks that the search asks for.
#[derive(Clone, Copy, Default)]
pub(super) struct Set {
    /// The range of its branches in [`Stacks::branches`]. Their top frames ascend.
    pub(super) first_branch: usize,
    pub(super) end_branch: usize,
    has_empty_stack: bool,
    /// Whether some stack can be popped to nothing without reading.
    pub(super) is_nullable: bool,
    /// Whether some stack can be popped down to the bottom frame without reading.
    pub(super) accepts: bool,
    /// The class of the [`Stub::DeferredRead`] that is one of its stacks, if there is one.
    pub(super) deferred_read: Option<ClassId>,
    /// Whether some stack has an optional tail on top, or below nullable frames only.
    pub(super) exposes_optional_tail: bool,
    /// Whether some stack has a self-embedding frame on top.
    pub(super) embeds_on_top: bool,
    /// The most self-embedding frames in one stack.
    pub(super) nesting: u32,
    /// The most frames in one stack.
    pub(super) height: u32,
    /// The nearest node of the trie that every stack passes through on its way down.
    /// A set can be cut only there, or at a dominator of that.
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
    /// Numbers each operation with its operands, as a place in `results`.
    asked: Interner,
    /// `NONE` while an operation is under way, and if it ran out of budget. It is never looked
    /// up then, since it recurses only on lower sets, and the budget is checked first.
    results: Vec<SetId>,
    /// Shared by the whole search.
    pub(super) budget: Budget,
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
            budget: Budget::new(budget),
        };
        let constants = [stacks.intern(false, &[]), stacks.intern(true, &[])];
        debug_assert_eq!(constants, [SetId::DEAD, SetId::EMPTY]);
        stacks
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

    /// The stack of `top` on the bottom frame.
    pub(super) fn on_bottom(&mut self, top: FrameId) -> SetId {
        let below = self.single(FrameId::BOTTOM);
        match top {
            FrameId::NONE => below,
            _ => self.intern(false, &[Branch { top, below }]),
        }
    }

    pub(super) fn union(&mut self, a: SetId, b: SetId) -> Result<SetId, OverBudget> {
        match (a, b) {
            (SetId::DEAD, other) | (other, SetId::DEAD) => Ok(other),
            _ if a.0 == b.0 => Ok(a),
            _ if a.0 < b.0 => self.memoized(Operation::Union, a, b),
            _ => self.memoized(Operation::Union, b, a),
        }
    }

    /// Each stack of `upper` on top of each stack of `lower`.
    ///
    /// `lower` takes the place of a stub of readers. A deferred read is dropped, since the caller
    /// must step `lower` over it.
    pub(super) fn concatenate(&mut self, upper: SetId, lower: SetId) -> Result<SetId, OverBudget> {
        match (upper, lower) {
            (SetId::EMPTY, _) => Ok(lower),
            (SetId::DEAD, _) | (_, SetId::EMPTY) => Ok(upper),
            _ => self.memoized(Operation::Concatenate, upper, lower),
        }
    }

    /// What lies above `cut`, which every stack of `set` must pass through.
    pub(super) fn above(&mut self, set: SetId, cut: SetId) -> Result<SetId, OverBudget> {
        if set.0 == cut.0 {
            Ok(SetId::EMPTY)
        } else {
            self.memoized(Operation::Above, set, cut)
        }
    }

    fn memoized(&mut self, operation: Operation, a: SetId, b: SetId) -> Result<SetId, OverBudget> {
        self.budget.spend(3);
        self.budget.check()?;
        let (place, is_new) = self.asked.intern(&[operation as u32, a.0, b.0]);
        if is_new {
            self.results.push(SetId::NONE);
            self.results[place as usize] = match operation {
                Operation::Union => self.merge(a, b),
                Operation::Concatenate => self.append(a, b),
                Operation::Above => self.cut_off(a, b),
            }?;
        }
        Ok(self.results.as_slice()[place as usize])
    }

    /// The union, as a merge of the two sorted lists of branches.
    fn merge(&mut self, a: SetId, b: SetId) -> Result<SetId, OverBudget> {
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
                branch.below = self.union(left.below, right.below)?;
            }
            merged.push(branch);
            i += (left.top.0 == branch.top.0) as usize;
            j += (right.top.0 == branch.top.0) as usize;
        }
        merged.extend_from_slice(&self.branches[i..a.end_branch]);
        merged.extend_from_slice(&self.branches[j..b.end_branch]);
        Ok(self.intern(a.has_empty_stack || b.has_empty_stack, &merged))
    }

    /// The concatenation. Two loops in a row become one, or a repetition would grow the stack.
    fn append(&mut self, upper: SetId, lower: SetId) -> Result<SetId, OverBudget> {
        let upper = self.sets[upper];
        let mut branches = Vec::with_capacity(upper.end_branch - upper.first_branch);
        let mut has_lower = upper.has_empty_stack;
        for place in upper.first_branch..upper.end_branch {
            let Branch { top, below } = self.branches.as_slice()[place];
            if let Some(stub) = &self.frames.all[top].stub {
                has_lower |= matches!(stub, Stub::Readers(_));
                continue;
            }
            let mut below = self.concatenate(below, lower)?;
            if self.frames.all[top].is_loop {
                below = self.without_top(below, top)?;
            }
            branches.push(Branch { top, below });
        }
        let appended = self.intern(false, &branches);
        self.union(appended, if has_lower { lower } else { SetId::DEAD })
    }

    /// Pops `top` from the stacks that have it on top.
    fn without_top(&mut self, set: SetId, top: FrameId) -> Result<SetId, OverBudget> {
        let branches = self.branches_of(set);
        let Some(place) = branches.iter().position(|branch| branch.top == top) else {
            return Ok(set);
        };
        let mut branches = branches.to_vec();
        let popped = branches.remove(place).below;
        let others = self.intern(self.sets[set].has_empty_stack, &branches);
        self.union(others, popped)
    }

    fn cut_off(&mut self, set: SetId, cut: SetId) -> Result<SetId, OverBudget> {
        let mut branches = self.branches_of(set).to_vec();
        for branch in &mut branches {
            branch.below = self.above(branch.below, cut)?;
        }
        Ok(self.intern(self.sets[set].has_empty_stack, &branches))
    }

    fn intern(&mut self, has_empty_stack: bool, branches: &[Branch]) -> SetId {
        self.budget.spend(10 + 4 * branches.len());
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
            is_nullable: has_empty_stack,
            dominator: match branches {
                [first, ..] if !has_empty_stack => first.below,
                _ => SetId::EMPTY,
            },
            ..Set::default()
        };
        while let [branch, rest @ ..] = branches {
            let (top, below) = (&frames[branch.top], &sets[branch.below]);
            match &top.stub {
                None => set.accepts |= matches!(branch.top, FrameId::BOTTOM),
                Some(Stub::Readers(frames)) => set.accepts |= frames.contains(&FrameId::BOTTOM),
                Some(Stub::DeferredRead(class)) => set.deferred_read = Some(*class),
            }
            if top.is_nullable {
                set.is_nullable |= below.is_nullable;
                set.accepts |= below.accepts;
                set.exposes_optional_tail |= top.is_optional_tail || below.exposes_optional_tail;
            }
            set.embeds_on_top |= top.embeds;
            set.nesting = set.nesting.max(below.nesting + top.embeds as u32);
            set.height = set.height.max(below.height + 1);
            // The set's dominator is the nearest that all branches share. Lower sets have lower
            // ids, so two chains of dominators meet if the one with the higher id moves down.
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
