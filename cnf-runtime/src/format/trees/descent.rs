//! The table on which `tree` and `value` run.

use super::LabelId;
use crate::format::{Bytes, ClassId, Lists, Records};

crate::id! {
    /// A state, by the place at which its row begins in [`Descent::cells`].
    pub struct StateId;
}

crate::id! {
    /// A list of instructions, by the place of its first in [`Descent::ops`].
    pub struct ActionId;
}

impl ActionId {
    /// The action that only fails.
    pub const FAIL: Self = Self(0);
    /// The action of every cell in the column [`PAUSE`](column::PAUSE).
    pub const PAUSE: Self = Self(1);
}

crate::id! {
    /// A place in [`Descent::runs`].
    pub struct RunId;
}

impl RunId {
    /// How many there can be.
    pub const MOST: usize = 64;
}

crate::id! {
    /// A call, by the place at which it begins in [`Descent::calls`].
    pub struct CallId;
}

crate::id! {
    /// A rule that the table calls. It need not be one that the user wrote.
    pub struct CalleeId;
}

crate::id! {
    /// A place in [`Descent::operators`].
    pub struct OperatorId;
}

scalar!(StateId, CalleeId);

/// The columns of a row that come after those of the classes, counted from its end.
pub mod column {
    /// The end of the input.
    pub const END: usize = 3;
    /// The parser has reached the place at which it meant to look up from the table.
    pub const PAUSE: usize = 2;
    /// A byte that continues a character, on which every state stays as it is.
    pub const CONTINUATION: usize = 1;

    /// In `byte_columns`, a byte that does not tell its column by itself.
    pub const DECODE: u8 = u8::MAX;

    /// How many columns make a block of a packed table.
    pub const BLOCK: usize = 32;
}

crate::id! {
    /// A way out of a call. Most rules have the two below, and the others number theirs from 0.
    pub struct Exit;
}

impl Exit {
    /// The rule has read some text.
    pub const READ: Self = Self(0);
    /// The rule was empty.
    pub const EMPTY: Self = Self(1);
}

/// One instruction. A *mark* on the parser's stack notes where a node may begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Read the terminal.
    Shift(StateId),
    /// The same, and then a run of the bytes on which that state stays as it is.
    ShiftRun(StateId, RunId),
    /// Go on in another state, and read nothing.
    Goto(StateId),
    /// Push a mark that remembers the call, and start its rule.
    Call(CallId),
    /// Pop that mark, and go on in the caller.
    Return(Exit),
    Accept,
    /// Go back to the latest `Try`.
    Fail,
    /// See to limits and checkpoints. This and those above end an action.
    Pause,
    /// Go on with another action.
    Jump(ActionId),
    /// Read ahead from this state to find the first way of a choice that may succeed. Two `Jump`s
    /// follow for each way: to it with the later ones, and to it alone. In the rows of a look, `Shift`
    /// reads a terminal, `Goto` a bracket and all up to its partner, and `Return` picks a jump.
    Look(StateId),
    /// Note the next best action, to come back to if this one fails.
    Try(ActionId),
    /// Stands before the `Try` of an action that only shifts to its own state: do both for a whole run.
    Repeat(RunId),
    /// Fail unless the terminal is in this one of [`Descent::sets`].
    Expect(u32),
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
    /// Push a mark for skipped text.
    BeginGap,
    /// Pop it. No node ends with the text since then.
    EndGap,
    /// Push a mark for the right operand of an operator, which then waits for that to end.
    Wait(OperatorId),
    /// Pop the waiting operators whose levels are below this, and make their nodes.
    Reduce(u32),
}

const KIND_BITS: u32 = 5;

impl Op {
    /// Above every level of precedence.
    pub const ALL_LEVELS: u32 = u32::MAX >> KIND_BITS;

    /// The kind in the low bits, and the operands above them.
    #[inline]
    pub fn code(self) -> u32 {
        let (kind, operand) = match self {
            Self::Shift(state) => (0, state.0),
            Self::ShiftRun(state, run) => (1, state.0 * RunId::MOST as u32 + run.0),
            Self::Goto(state) => (2, state.0),
            Self::Call(call) => (3, call.0),
            Self::Return(exit) => (4, exit.0),
            Self::Accept => (5, 0),
            Self::Fail => (6, 0),
            Self::Pause => (7, 0),
            Self::Jump(action) => (8, action.0),
            Self::Try(action) => (9, action.0),
            Self::Repeat(run) => (10, run.0),
            Self::Expect(set) => (11, set),
            Self::Mark => (12, 0),
            Self::Unmark => (13, 0),
            Self::Node(label) => (14, label.0),
            Self::LastNode(label) => (15, label.0),
            Self::Root(label) => (16, label.0),
            Self::BeginGap => (17, 0),
            Self::EndGap => (18, 0),
            Self::Wait(operator) => (19, operator.0),
            Self::Reduce(bound) => (20, bound),
            Self::Look(state) => (21, state.0),
        };
        operand << KIND_BITS | kind
    }

    #[inline(always)]
    pub fn from_code(code: u32) -> Self {
        let (operand, runs) = (code >> KIND_BITS, RunId::MOST as u32);
        match code % (1 << KIND_BITS) {
            0 => Self::Shift(StateId(operand)),
            1 => Self::ShiftRun(StateId(operand / runs), RunId(operand % runs)),
            2 => Self::Goto(StateId(operand)),
            3 => Self::Call(CallId(operand)),
            4 => Self::Return(Exit(operand)),
            5 => Self::Accept,
            6 => Self::Fail,
            7 => Self::Pause,
            8 => Self::Jump(ActionId(operand)),
            9 => Self::Try(ActionId(operand)),
            10 => Self::Repeat(RunId(operand)),
            11 => Self::Expect(operand),
            12 => Self::Mark,
            13 => Self::Unmark,
            14 => Self::Node(LabelId(operand)),
            15 => Self::LastNode(LabelId(operand)),
            16 => Self::Root(LabelId(operand)),
            17 => Self::BeginGap,
            18 => Self::EndGap,
            19 => Self::Wait(OperatorId(operand)),
            20 => Self::Reduce(operand),
            _ => Self::Look(StateId(operand)),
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

record! {
    /// The columns of two brackets that every rule keeps balanced.
    pub struct Brackets {
        open: u32,
        close: u32,
    }
}

record! {
    /// An operator that waits for its right operand.
    pub struct Operator {
        /// 0 is the tightest.
        level: u32,
        /// The [`Op::code`] of its `Node` or `Root`. Any other makes no node.
        node: u32,
    }
}

record! {
    /// Alternatives that begin alike share a node for an item, even if each would label it
    /// differently. A later node tells which alternative it was, and so decides the label.
    pub struct Decision {
        undecided: LabelId,
        decided: LabelId,
    }
}

table! {
    /// A backtracking recursive-descent parser, as a pushdown automaton.
    pub struct Descent<'t> from DescentData {
        /// One for each class, and then those of [`column`](mod@column). If there are more classes
        /// than that, they wrap round, and each shift comes after an [`Op::Expect`].
        columns: usize,
        /// A row for each state. Each cell is the [`Op::code`] of a `Cell`.
        ///
        /// A row of a packed table has only its distinct cells. Before them stands a place in
        /// `directories`, whose entries from there lead to a block in `blocks` for each
        /// [`BLOCK`](column::BLOCK) columns. A block tells how far into the row each column's cell is.
        cells: Records<'t, u32>,
        /// Empty unless the table is packed.
        directories: Records<'t, u32>,
        blocks: Records<'t, u32>,
        /// The column of each of the 256 bytes. Empty for words, tokens, and a packed table.
        byte_columns: Bytes<'t>,
        /// Sets of bytes on which a state loops. Each is a `StoredLoopSet`.
        runs: Bytes<'t>,
        /// Each is an [`Op::code`].
        ops: Records<'t, u32>,
        /// For each place at which a rule is called: the [`CalleeId`], its first state, and the
        /// state in which the caller goes on after each [`Exit`].
        calls: Records<'t, u32>,
        operators: Records<'t, Operator>,
        brackets: Records<'t, Brackets>,
        /// The classes of each terminal, ascending. Empty unless the classes wrap round.
        sets: Lists<'t, ClassId>,
        /// How many states there are. The first is the one to start in.
        states: usize,
        /// The start rule, if it has an [`Op::Root`].
        root: CalleeId,
        /// For each label, what its node decides. Empty if no node does.
        decisions: Lists<'t, Decision>,
        /// Left recursion makes the empty nodes in front of it too late. They stand in a node with
        /// this label, and right after that is a second such node, whose first children they should be.
        late: LabelId,
        /// Whether the table reads more than the language, so that the recognizer has to run too.
        needs_check: bool,
    }
}
