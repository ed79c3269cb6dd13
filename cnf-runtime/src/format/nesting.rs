//! The tokens that a DFA cannot follow to any depth, as programs for a nondeterministic machine
//! with a stack. `input::nesting` runs them.

use super::{Lists, Record, Records, TerminalRange, field};

/// The terminal that stands for the end of the input. It lies just past all characters.
pub const END: u32 = 0x11_0000;

/// The operands are the places of other instructions, except for `set`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Reads one terminal of a set.
    Read {
        set: u32,
        next: u32,
    },
    /// Goes both ways. The first has priority.
    Fork {
        first: u32,
        second: u32,
    },
    /// A fork of a non-greedy loop. From here on, a thread gives way to a match of higher priority.
    LazyFork {
        first: u32,
        second: u32,
    },
    Jump {
        next: u32,
    },
    Call {
        rule: u32,
        next: u32,
    },
    /// With an empty stack, this is a match.
    Return,
}

impl Record for Instruction {
    type Bytes = [u8; 9];
    type View<'t> = Self;

    #[inline]
    fn view(bytes: &[u8; 9]) -> Self {
        let (first, second) = (u32::view(field(bytes, 1)), u32::view(field(bytes, 5)));
        match bytes[0] {
            0 => Self::Read {
                set: first,
                next: second,
            },
            1 => Self::Fork { first, second },
            2 => Self::LazyFork { first, second },
            3 => Self::Jump { next: first },
            4 => Self::Call {
                rule: first,
                next: second,
            },
            _ => Self::Return,
        }
    }

    #[cfg(feature = "alloc")]
    fn write(&self, out: &mut alloc::vec::Vec<u8>) {
        let (tag, first, second) = match *self {
            Self::Read { set, next } => (0, set, next),
            Self::Fork { first, second } => (1, first, second),
            Self::LazyFork { first, second } => (2, first, second),
            Self::Jump { next } => (3, next, 0),
            Self::Call { rule, next } => (4, rule, next),
            Self::Return => (5, 0, 0),
        };
        out.push(tag);
        first.write(out);
        second.write(out);
    }
}

record!(@readers Instruction);

record! {
    /// Where one token's program begins.
    pub struct Entry {
        instruction: u32,
        /// Whether it has a non-greedy loop, so that the priority of its threads matters.
        is_ordered: bool,
    }
}

table! {
    pub struct Program<'t> from ProgramData {
        instructions: Records<'t, Instruction>,
        /// The ranges of each set ascend.
        sets: Lists<'t, TerminalRange>,
    }
}
