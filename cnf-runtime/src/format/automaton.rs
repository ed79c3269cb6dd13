//! The tables of the DFA and the PDA.
//!
//! An *entry* says what to do next. From 0 up, the entries are: the plain states, the states that
//! skip runs, [`DEAD`], [`DECODE`], the pushes, and the pops.

use super::alphabet::Alphabet;
#[cfg(feature = "alloc")]
use super::alphabet::AlphabetData;
use super::{Bytes, ClassId, Records};

/// Counted from the end of the states: no sentence goes on this way.
pub const DEAD: usize = 0;
/// Counted from the end of the states: the first byte alone does not tell the class.
pub const DECODE: usize = 1;
/// Counted from the end of the states.
pub const FIRST_PUSH: usize = 2;

/// With at most this many entries, each is one byte and not two, and every column is this long,
/// so that a state needs no bounds check.
pub const NARROW: usize = 256;

table! {
    /// A DFA or a PDA.
    pub struct Automaton<'t> from AutomatonData {
        alphabet: Alphabet<'t> from AlphabetData,
        entry_count: usize,
        start: usize,
        plain_states: usize,
        states: usize,
        first_pop: usize,
        stack_symbols: usize,
        /// Each byte's column: a class, or one of two more that stay and that decode.
        columns: Records<'t, ClassId>,
        /// Entries, by column and then by state, so that only a load stands between two states.
        transitions: Bytes<'t>,
        /// 1 or 0 for each state.
        accepting: Bytes<'t>,
        /// For each state that skips, the number of its loop set.
        loop_set_of: Bytes<'t>,
        /// Each is a [`StoredLoopSet`].
        loop_sets: Bytes<'t>,
        /// For each push, the stack symbol and the next entry.
        pushes: Bytes<'t>,
        /// For each pop, the next entry by stack symbol.
        pops: Bytes<'t>,
    }
}

/// The bytes that a [`LoopSet`]'s range can leave out.
pub const HOLES: usize = 3;

/// The bytes that lead a state back to itself.
pub struct LoopSet {
    pub members: [bool; 256],
    /// Vectors can test for the members from `first` to `first + width`, less the `holes`.
    /// If there is no such range, `first` is 0.
    pub first: u8,
    pub width: u8,
    pub holes: [u8; HOLES],
}

/// The fields of a [`LoopSet`] in order, a byte to a value, so that a `const fn` can read them.
pub type StoredLoopSet = [u8; 256 + 2 + HOLES];

impl LoopSet {
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn append_to(&self, table: &mut alloc::vec::Vec<u8>) {
        table.extend_from_slice(&self.members.map(u8::from));
        table.extend_from_slice(&[self.first, self.width]);
        table.extend_from_slice(&self.holes);
    }
}
