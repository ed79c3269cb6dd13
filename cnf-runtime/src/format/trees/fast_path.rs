//! The table of `tree`'s fast path.

use super::LabelId;
use crate::format::{Bytes, Records, Strings};

crate::id! {
    /// A state, by the place at which its row begins in [`FastPath::cells`].
    pub struct StateId;
}

scalar!(StateId);

crate::id! {
    /// A list of instructions, by the place of its first in [`FastPath::ops`].
    pub struct ActionId;
}

crate::id! {
    /// A place in [`FastPath::runs`].
    pub struct RunId;
}

impl RunId {
    /// How many there can be.
    pub const MOST: usize = 64;
}

/// The columns of a row that come after those of the classes, counted from its end.
pub mod column {
    /// The end of the input.
    pub const END: usize = 2;
    /// A byte that continues a character, on which every state stays as it is.
    pub const CONTINUATION: usize = 1;

    /// In `byte_columns`, a byte that does not tell its column by itself.
    pub const DECODE: u8 = u8::MAX;
}

/// One instruction of the fast path. A *mark* on its stack notes where a goal began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Read the terminal.
    Shift(StateId),
    /// The same, and then a run of the bytes on which that state stays as it is.
    ShiftRun(StateId, RunId),
    /// Push a mark that remembers the call at this place in [`FastPath::calls`], and start its goal.
    Call(u32),
    /// Pop that mark, having read the goal's target of this number.
    Return(u32),
    Accept,
    /// Go back to the latest `Try`. This and those above end an action.
    Fail,
    /// Stands only in cells.
    Jump(ActionId),
    /// Note the next best action, to come back to if this one fails.
    Try(ActionId),
    /// Stands before the `Try` of an action that only shifts to its own state: do both for a whole run.
    Repeat(RunId),
    /// Push a mark.
    Mark,
    /// Pop it.
    Unmark,
    /// All since the top mark is a node.
    Node(LabelId),
    /// The same, and pop the mark.
    LastNode(LabelId),
    /// Like `Node`, for a rule that is a node only as the root. The last such is the root.
    Root(LabelId),
    /// All since the top mark is skipped text.
    Skipped,
}

const KIND_BITS: u32 = 4;

impl Op {
    /// The kind in the low bits, and the operands above them.
    #[inline]
    pub fn code(self) -> u32 {
        let (kind, operand) = match self {
            Self::Shift(state) => (0, state.0),
            Self::ShiftRun(state, run) => (1, state.0 * RunId::MOST as u32 + run.0),
            Self::Call(call) => (2, call),
            Self::Return(target) => (3, target),
            Self::Accept => (4, 0),
            Self::Fail => (5, 0),
            Self::Jump(action) => (6, action.0),
            Self::Try(action) => (7, action.0),
            Self::Repeat(run) => (8, run.0),
            Self::Mark => (9, 0),
            Self::Unmark => (10, 0),
            Self::Node(label) => (11, label.0),
            Self::LastNode(label) => (12, label.0),
            Self::Root(label) => (13, label.0),
            Self::Skipped => (14, 0),
        };
        operand << KIND_BITS | kind
    }

    #[inline(always)]
    pub fn from_code(code: u32) -> Self {
        let (operand, runs) = (code >> KIND_BITS, RunId::MOST as u32);
        match code % (1 << KIND_BITS) {
            0 => Self::Shift(StateId(operand)),
            1 => Self::ShiftRun(StateId(operand / runs), RunId(operand % runs)),
            2 => Self::Call(operand),
            3 => Self::Return(operand),
            4 => Self::Accept,
            5 => Self::Fail,
            6 => Self::Jump(ActionId(operand)),
            7 => Self::Try(ActionId(operand)),
            8 => Self::Repeat(RunId(operand)),
            9 => Self::Mark,
            10 => Self::Unmark,
            11 => Self::Node(LabelId(operand)),
            12 => Self::LastNode(LabelId(operand)),
            13 => Self::Root(LabelId(operand)),
            _ => Self::Skipped,
        }
    }
}

/// The three instructions that a cell can hold. Most cells only shift, and need no dispatch.
#[derive(Clone, Copy)]
pub(crate) enum Cell {
    Shift(StateId),
    ShiftRun(StateId, RunId),
    Jump(ActionId),
}

impl Cell {
    #[inline(always)]
    pub(crate) fn from_code(code: u32) -> Self {
        match Op::from_code(code) {
            Op::Shift(state) => Self::Shift(state),
            Op::ShiftRun(state, run) => Self::ShiftRun(state, run),
            _ => Self::Jump(ActionId(code >> KIND_BITS)),
        }
    }
}

table! {
    /// A backtracking pushdown automaton that finds the preferred tree under `keep`.
    pub struct FastPath<'t> from FastPathData {
        /// One for each class, and then those of [`column`](mod@column). 0 if there is no fast path.
        columns: usize,
        /// A row for each state. Each cell is the [`Op::code`] of a `Cell`.
        cells: Records<'t, u32>,
        /// In a direct alphabet, the column of each of the 256 bytes.
        byte_columns: Bytes<'t>,
        /// Sets of bytes on which a state loops. Each is a `StoredLoopSet`.
        runs: Bytes<'t>,
        /// Each is an [`Op::code`].
        ops: Records<'t, u32>,
        /// For each call, the state to start in, and then two to come back to for each target:
        /// one if it matched some text, and one if it was empty. The first call is of the start symbol.
        calls: Records<'t, StateId>,
        /// Under `keep`, the one line that says how large the fast path is, or why there is none.
        reason: Strings<'t>,
    }
}
