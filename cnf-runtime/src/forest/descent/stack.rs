//! The parser's stack of marks, and the trail that lets it go back to an earlier choice.

use alloc::vec::Vec;

use crate::format::trees::{CallId, OperatorId};
use crate::limits::bytes_of;

/// Where a node may begin.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    /// The offset of the terminal that came next.
    pub(super) start: u32,
    /// How many nodes were finished before it.
    pub(super) nodes: u32,
    pub(super) purpose: Purpose,
}

/// A [`CallId`], an [`OperatorId`] or neither, in one word.
#[derive(Clone, Copy)]
pub(super) struct Purpose(u32);

impl Purpose {
    pub(super) const PLAIN: Self = Self(0);
    const FIRST_OPERATOR: u32 = 1 << 31;

    #[inline(always)]
    pub(super) fn of_call(call: CallId) -> Self {
        Self(call.0)
    }

    #[inline(always)]
    pub(super) fn of_operator(operator: OperatorId) -> Self {
        Self(Self::FIRST_OPERATOR + operator.0)
    }

    /// The table asks this only of a call's mark.
    #[inline(always)]
    pub(super) fn call(self) -> CallId {
        CallId(self.0)
    }

    #[inline(always)]
    pub(super) fn operator(self) -> Option<OperatorId> {
        self.0.checked_sub(Self::FIRST_OPERATOR).map(OperatorId)
    }
}

/// The stack and its trail, as a choice needs them.
#[derive(Clone, Copy)]
pub(super) struct Height {
    trail: u32,
    /// How many marks the choice before still had on the stack.
    unsaved: u32,
}

pub(super) struct Stack {
    marks: Vec<Mark>,
    /// The marks that were popped while a choice needed them, in the order popped.
    trail: Vec<Mark>,
    /// The marks below this depth are as the latest choice needs them. Its others are on the trail.
    unsaved: usize,
}

impl Stack {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new() -> Self {
        Self {
            marks: Vec::with_capacity(16),
            trail: Vec::new(),
            unsaved: 0,
        }
    }

    pub(super) fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// There must be no choice left.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn replace(&mut self, marks: &[Mark]) {
        self.forget_trail();
        self.marks.clear();
        self.marks.extend_from_slice(marks);
    }

    /// There must be no choice left.
    pub(super) fn forget_trail(&mut self) {
        self.trail.clear();
        self.unsaved = 0;
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.marks) + bytes_of(&self.trail)
    }

    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.marks.len()
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.marks.is_empty()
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
        if depth < self.unsaved {
            self.unsaved = depth;
            self.trail.push(mark);
        }
        self.marks.truncate(depth);
        mark
    }

    /// From now on, saves what a new choice needs.
    #[inline(always)]
    pub(super) fn protect(&mut self) -> Height {
        Height {
            trail: self.trail.len() as u32,
            unsaved: core::mem::replace(&mut self.unsaved, self.marks.len()) as u32,
        }
    }

    /// Restores the marks of the latest choice, which is then dropped.
    #[inline(always)]
    pub(super) fn go_back(&mut self, height: Height) {
        self.marks.truncate(self.unsaved);
        while self.trail.len() > height.trail as usize {
            self.marks.extend(self.trail.pop());
        }
        self.unsaved = height.unsaved as usize;
    }
}
