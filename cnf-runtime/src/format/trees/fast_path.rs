//! The table of `tree`'s fast path.

use super::LabelId;
use crate::format::{Bytes, Records, Strings};

crate::id! {
    /// A row of [`FastPath::cells`].
    pub struct StateId;
}

crate::id! {
    /// A place in [`FastPath::actions`].
    pub struct ActionId;
}

scalar!(StateId, ActionId);

impl ActionId {
    /// Backtrack.
    pub const FAIL: Self = Self(0);
}

/// What a state does when it sees a class: only shift and go to a state, or run an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cell(pub u16);

impl Cell {
    /// How many states there can be, and how many actions.
    pub const MOST: usize = 1 << 15;

    #[inline]
    pub fn shift(state: StateId) -> Self {
        Self(state.0 as u16)
    }

    #[inline]
    pub fn run(action: ActionId) -> Self {
        Self((Self::MOST + action.index()) as u16)
    }

    /// The state to shift to, or else the action.
    #[inline(always)]
    pub(crate) fn read(self) -> Result<StateId, ActionId> {
        match usize::from(self.0).checked_sub(Self::MOST) {
            None => Ok(StateId(self.0.into())),
            Some(action) => Err(ActionId::new(action)),
        }
    }
}

/// One instruction of the fast path. A *mark* on its stack notes where a goal began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Push a mark.
    Mark,
    /// Pop it.
    Unmark,
    /// All since the top mark is a node.
    Node(LabelId),
    /// The same for a rule that is a node only as the root. The last such is the root.
    Root(LabelId),
    /// All since the top mark is skipped text.
    Skipped,
    /// Read the terminal. This and those below end an action.
    Shift(StateId),
    /// Push a mark that remembers the call at this place in [`FastPath::calls`], and start its goal.
    Call(u32),
    /// Pop that mark, having read the goal's target of this number.
    Return(u32),
    Accept,
}

impl Op {
    /// The kind in the low byte, and the operand above it.
    #[inline]
    pub fn code(self) -> u32 {
        match self {
            Self::Mark => 0,
            Self::Unmark => 1,
            Self::Node(label) => 2 | label.0 << 8,
            Self::Root(label) => 3 | label.0 << 8,
            Self::Skipped => 4,
            Self::Shift(state) => 5 | state.0 << 8,
            Self::Call(call) => 6 | call << 8,
            Self::Return(target) => 7 | target << 8,
            Self::Accept => 8,
        }
    }

    #[inline(always)]
    pub fn from_code(code: u32) -> Self {
        match code as u8 {
            0 => Self::Mark,
            1 => Self::Unmark,
            2 => Self::Node(LabelId(code >> 8)),
            3 => Self::Root(LabelId(code >> 8)),
            4 => Self::Skipped,
            5 => Self::Shift(StateId(code >> 8)),
            6 => Self::Call(code >> 8),
            7 => Self::Return(code >> 8),
            _ => Self::Accept,
        }
    }
}

record! {
    /// One way on from a state.
    pub struct Action {
        /// Where its instructions begin in [`FastPath::ops`].
        first_op: u32,
        /// The next best way, to come back to if this one fails.
        alternative: ActionId,
    }
}

table! {
    /// A backtracking pushdown automaton that finds the preferred tree under `keep`.
    pub struct FastPath<'t> from FastPathData {
        /// One for each class, and a last one for the end of the input. 0 if there is no fast path.
        columns: usize,
        /// A row for each state, at two bytes a [`Cell`].
        cells: Bytes<'t>,
        actions: Records<'t, Action>,
        /// Each is an [`Op::code`].
        ops: Records<'t, u32>,
        /// For each call, the state to start in, and then two to come back to for each target:
        /// one if it matched some text, and one if it was empty. The first call is of the start symbol.
        calls: Records<'t, StateId>,
        /// Under `keep`, the one line that says how large the fast path is, or why there is none.
        reason: Strings<'t>,
    }
}
