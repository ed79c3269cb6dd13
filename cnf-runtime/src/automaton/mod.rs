//! The deterministic engines: a finite automaton (DFA), and a pushdown automaton (PDA).
//!
//! Both read one table, which gives an entry for each state and class of terminal. Mostly the
//! entry is the next state, so a byte costs one load. A PDA's entry may also push a symbol on the
//! stack, or pop one and go on by what it was. Where a state loops on itself, as inside a string,
//! the engine skips the whole run of such bytes without consulting the table.
//!
//! [`finite`] is the DFA's loop and [`pushdown`] the PDA's, for which [`stack`] provides the memory.
//! In an optimized build, a small automaton is also emitted as code, which reads from a [`tape`].

mod finite;
#[cfg(feature = "alloc")]
mod pushdown;
pub(crate) mod skip;
#[cfg(feature = "alloc")]
mod stack;
mod tape;

pub use crate::format::automaton::Automaton;
use crate::format::automaton::{DEAD, DECODE, NARROW, StoredLoopSet};
#[cfg(feature = "alloc")]
pub(crate) use stack::Pushdown;

/// `WIDTH` is the number of bytes in an entry, here and throughout.
impl<'t> Automaton<'t> {
    #[inline(always)]
    const fn is_narrow(&self) -> bool {
        self.entry_count <= NARROW
    }

    /// Whether the entry is a state that skips nothing.
    #[inline(always)]
    const fn is_plain_state(&self, entry: usize) -> bool {
        entry < self.plain_states
    }

    #[inline(always)]
    const fn is_state(&self, entry: usize) -> bool {
        entry < self.states
    }

    #[inline(always)]
    const fn is_dead(&self, entry: usize) -> bool {
        entry == self.states + DEAD
    }

    #[inline(always)]
    const fn needs_decoding(&self, entry: usize) -> bool {
        entry == self.states + DECODE
    }

    #[inline(always)]
    const fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state] != 0
    }

    #[inline(always)]
    const fn transition<const WIDTH: usize>(&self, state: usize, column: usize) -> usize {
        if WIDTH == 1 {
            self.transitions.as_chunks::<NARROW>().0[column][state] as usize
        } else {
            entry::<WIDTH>(self.transitions, column * self.states + state)
        }
    }

    /// A loop takes this once, so that no byte needs a bounds check.
    #[inline(always)]
    const fn byte_columns(&self) -> &'t ByteColumns {
        self.columns
            .0
            .first_chunk()
            .expect("every byte has a column")
    }

    #[inline(always)]
    const fn after_byte<const WIDTH: usize>(
        &self,
        columns: &ByteColumns,
        state: usize,
        byte: u8,
    ) -> usize {
        self.transition::<WIDTH>(state, u32::from_le_bytes(columns[byte as usize]) as usize)
    }

    #[inline(always)]
    const fn loop_set(&self, skipping_state: usize) -> &'t StoredLoopSet {
        let number = self.loop_set_of[skipping_state - self.plain_states];
        &self.loop_sets.as_chunks().0[number as usize]
    }
}

type ByteColumns = [[u8; 4]; 256];

/// The end of a run of the set's bytes. No load here waits for another byte's.
#[inline(always)]
pub(crate) const fn skip_run(set: &StoredLoopSet, text: &[u8], mut offset: usize) -> usize {
    while offset < text.len() && set[text[offset] as usize] != 0 {
        offset += 1;
    }
    offset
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

/// Changes no entry, but tells the optimizer that it fits its width.
#[inline(always)]
const fn bounded<const WIDTH: usize>(entry: usize) -> usize {
    entry & (u16::MAX >> (16 - 8 * WIDTH)) as usize
}
