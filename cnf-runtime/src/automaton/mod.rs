//! The deterministic engines: a DFA, or the same with a stack.

#[cfg(feature = "alloc")]
mod band;
mod finite;
#[cfg(feature = "alloc")]
mod pushdown;
#[cfg(feature = "alloc")]
mod run;

use crate::blob::{Number, Reader, index};
use crate::format::alphabet::Alphabet;
#[cfg(feature = "alloc")]
pub(crate) use run::Run;

/// What the compiler and the engines agree on.
///
/// A table entry is, from 0 up: a plain state, a state whose runs are skipped,
/// [`DEAD`](layout::DEAD), [`DECODE`](layout::DECODE), a push, or a pop.
pub mod layout {
    /// Counted from the end of the states: no sentence goes on this way.
    pub const DEAD: usize = 0;
    /// Counted from the end of the states: the first byte alone does not tell the class.
    pub const DECODE: usize = 1;
    /// Counted from the end of the states: the first push.
    pub const PUSHES: usize = 2;
    /// With at most this many values, an entry is one byte and not two, and every column is
    /// this long, so that a state needs no bounds check.
    pub const NARROW: usize = 256;
    /// The bytes that a band can leave out.
    pub const HOLES: usize = 3;
    /// The size of a set of bytes that lead a state back to itself.
    ///
    /// First comes 1 or 0 for each byte. Then comes a band within the set, or zeros: a first
    /// byte, how many follow it, and the [`HOLES`].
    pub const STAY_SET: usize = 256 + 2 + HOLES;
}

/// The tables of a DFA or a PDA.
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub struct Automaton<'t> {
    pub(crate) alphabet: Alphabet<'t>,
    is_narrow: bool,
    start: usize,
    plain_states: usize,
    states: usize,
    first_pop: usize,
    stack_symbols: usize,
    /// Each byte's column: a class, or one of two more that stay and that decode.
    columns: &'t [Number; 256],
    /// By column and then by state, so that nothing but a load stands between two states.
    transitions: &'t [u8],
    /// One byte for each state.
    accepting: &'t [u8],
    /// For each skipping state, its place in `stay_sets`.
    stay_set_of: &'t [u8],
    stay_sets: &'t [[u8; layout::STAY_SET]],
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

    /// `WIDTH` is the bytes in an entry, here and throughout.
    #[inline(always)]
    const fn transition<const WIDTH: usize>(&self, state: usize, column: usize) -> usize {
        if WIDTH == 1 {
            self.transitions.as_chunks::<{ layout::NARROW }>().0[column][state] as usize
        } else {
            entry::<WIDTH>(self.transitions, column * self.states + state)
        }
    }

    #[inline(always)]
    const fn after_byte<const WIDTH: usize>(&self, state: usize, byte: u8) -> usize {
        self.transition::<WIDTH>(state, index(self.columns[byte as usize]))
    }

    #[inline(always)]
    const fn stay_set(&self, skipping_state: usize) -> usize {
        self.stay_set_of[skipping_state - self.plain_states] as usize
    }

    /// The end of the run of a stay set's bytes. No load here waits for another byte's.
    #[inline(always)]
    const fn skip_run(&self, set: usize, text: &[u8], mut offset: usize) -> usize {
        let stays = &self.stay_sets[set];
        while offset < text.len() && stays[text[offset] as usize] != 0 {
            offset += 1;
        }
        offset
    }
}

#[inline(always)]
const fn entry<const WIDTH: usize>(table: &[u8], place: usize) -> usize {
    let bytes = table.as_chunks::<WIDTH>().0[place];
    if WIDTH == 1 {
        bytes[0] as usize
    } else {
        u16::from_le_bytes([bytes[0], bytes[WIDTH - 1]]) as usize
    }
}
