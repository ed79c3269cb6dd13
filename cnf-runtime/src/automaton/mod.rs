//! The deterministic engines: a DFA, or the same with a stack.

mod scan;
#[cfg(feature = "alloc")]
mod stack;

use crate::alphabet::Alphabet;
use crate::blob::{Number, Reader};
use scan::{Cursor, Halt};
#[cfg(feature = "alloc")]
pub(crate) use stack::Run;

/// How the compiler numbers what a table entry can be.
///
/// From 0 up come the plain states, the states whose runs are skipped, [`DEAD`](layout::DEAD)
/// and [`DECODE`](layout::DECODE), the pushes, and the pops.
pub mod layout {
    /// Counted from the end of the states: no sentence goes on this way.
    pub const DEAD: usize = 0;
    /// Counted from the end of the states: the first byte alone does not tell the class.
    pub const DECODE: usize = 1;
    /// Counted from the end of the states: the first push.
    pub const PUSHES: usize = 2;
    /// With at most this many kinds of entry, each takes one byte and not two.
    pub const NARROW: usize = 256;
}

/// The tables of a DFA or a PDA.
pub struct Automaton<'t> {
    pub(crate) alphabet: Alphabet<'t>,
    is_narrow: bool,
    start: usize,
    plain_states: usize,
    states: usize,
    first_pop: usize,
    stack_symbols: usize,
    /// Where each byte's column begins in `transitions`.
    columns: &'t [Number; 256],
    /// One column of states for each class, so that only an add stands between two loads.
    transitions: &'t [u8],
    /// One byte for each state.
    accepting: &'t [u8],
    /// For each skipping state, its entry in `stay_sets`.
    stay_set_of: &'t [u8],
    /// For each byte, 1 if it leads back to the same state.
    stay_sets: &'t [[u8; 256]],
    /// For each push, the stack symbol and the next entry.
    pushes: &'t [u8],
    /// For each pop, the next entry by stack symbol.
    pops: &'t [u8],
}

impl<'t> Automaton<'t> {
    /// Splits what the compiler wrote.
    pub const fn new(blob: &'t [u8]) -> Self {
        let reader = &mut Reader(blob);
        Self {
            alphabet: Alphabet::read(reader),
            is_narrow: reader.number() as usize <= layout::NARROW,
            start: reader.number() as usize,
            plain_states: reader.number() as usize,
            states: reader.number() as usize,
            first_pop: reader.number() as usize,
            stack_symbols: reader.number() as usize,
            columns: &reader.records()[0],
            transitions: reader.bytes(),
            accepting: reader.bytes(),
            stay_set_of: reader.bytes(),
            stay_sets: reader.bytes().as_chunks().0,
            pushes: reader.bytes(),
            pops: reader.bytes(),
        }
    }

    /// Membership, for tables that never push.
    pub const fn accepts_without_stack(&self, input: &str) -> bool {
        let mut cursor = Cursor {
            offset: 0,
            entry: self.start,
            depth: 0,
        };
        matches!(self.scan(input.as_bytes(), &mut cursor, &mut []), Halt::End)
            && self.accepting[cursor.entry] != 0
    }
}
