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

/// A range of signed bytes: the one before it and its last, each as often as a vector holds it.
pub type RangeLanes = [[u8; 16]; 2];

/// The ranges that a [`LoopSet`] has room for.
pub const RANGES: usize = 3;

/// Some bytes of a set, in the form that can be tested a chunk at a time.
#[cfg(feature = "alloc")]
pub struct ChunkForm {
    /// Whether a run stops at the bytes inside the ranges, or at those outside.
    pub stops_inside: bool,
    /// Each is the signed byte before it, and its last. They do not overlap.
    pub ranges: alloc::vec::Vec<[i8; 2]>,
}

/// The bytes that lead a state back to itself.
#[cfg(feature = "alloc")]
pub struct LoopSet {
    pub members: [bool; 256],
    /// Present if the set is wide, so that its runs tend to be long.
    pub chunks: Option<ChunkForm>,
}

/// A [`LoopSet`] as bytes, which a `const fn` can read: 1 or 0 for each byte value, for whether
/// it has `chunks` and for their `stops_inside`, and then their ranges.
pub type StoredLoopSet = [u8; 256 + 2 + RANGES * size_of::<RangeLanes>()];

#[cfg(feature = "alloc")]
impl LoopSet {
    #[inline]
    pub fn append_to(&self, table: &mut alloc::vec::Vec<u8>) {
        let end = table.len() + size_of::<StoredLoopSet>();
        table.extend_from_slice(&self.members.map(u8::from));
        if let Some(form) = &self.chunks {
            table.extend_from_slice(&[1, form.stops_inside.into()]);
            for &byte in form.ranges.as_flattened() {
                table.extend_from_slice(&[byte.cast_unsigned(); 16]);
            }
        }
        debug_assert!(table.len() <= end);
        table.resize(end, 0);
    }

    /// The `stops_inside` and the `ranges` of a stored set's chunks.
    #[inline(always)]
    pub(crate) fn chunks_of(stored: &StoredLoopSet) -> Option<(bool, &[RangeLanes; RANGES])> {
        let ranges = stored[258..].as_chunks().0.as_chunks().0.first_chunk()?;
        (stored[256] != 0).then_some((stored[257] != 0, ranges))
    }
}
