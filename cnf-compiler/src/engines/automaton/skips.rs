//! Finds the states that loop on themselves, where the engine can skip a whole run of bytes.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::automaton::{ChunkForm, LoopSet, RANGES};

use super::{Vertex, VertexId};
use crate::base::{Interner, Listed, PushAll};

/// Hot tables should stay in the first-level cache.
const MOST_SETS: usize = 32;

/// A loop on this many ASCII characters is text, which is skipped from its first byte.
///
/// Runs of a smaller set, such as white space or digits, are often empty or short, and a
/// skip would cost more than it saves. They are skipped only once they are under way.
const WIDE: usize = 24;

/// How many bytes of such a run are read before the skip.
const SPACE_DELAY: usize = 1;
const OTHER_DELAY: usize = 3;

pub(super) struct Skips {
    pub(super) sets: Vec<LoopSet>,
    /// For each vertex that skips, its place in `sets`.
    pub(super) set_of: Vec<Option<u8>>,
}

impl Skips {
    /// Adds copies of states, up to `most_vertices` in all. `stay` is the column that never moves.
    pub(super) fn find(
        vertices: &mut Vec<Vertex>,
        most_vertices: usize,
        columns: &[ClassId],
        stay: ClassId,
    ) -> Self {
        let (mut sets, mut set_of) = (Vec::new(), vec![None; vertices.len()]);
        let mut set_ids = Interner::default();
        let (mut spaces, mut others) = (Vec::new(), Vec::new());
        for state in VertexId::all(vertices.len()) {
            let Vertex::State { next, .. } = &vertices[state] else {
                continue;
            };
            if !next.contains(&state) {
                continue;
            }
            let looping = (0..stay.0).filter(|&class| next[class as usize] == state);
            let (set, is_new) = set_ids.intern(&looping.listed());
            if set as usize >= MOST_SETS {
                continue;
            }
            if is_new {
                let stays =
                    |column: ClassId| column == stay || next.get(column.index()) == Some(&state);
                let members = std::array::from_fn(|byte| stays(columns[byte]));
                let chunks = chunk_form(&members, RANGES).filter(|_| is_wide(&members));
                sets.push(LoopSet { members, chunks });
            }
            let members = &sets[set as usize].members;
            if is_wide(members) {
                set_of[state] = Some(set as u8);
            } else if members[usize::from(b' ')] {
                spaces.push((SPACE_DELAY, state, set as u8));
            } else {
                others.push((OTHER_DELAY, state, set as u8));
            }
        }
        spaces.append(&mut others);
        for (delay, state, set) in spaces {
            if vertices.len() + delay <= most_vertices {
                let last = (0..delay).fold(state, |state, _| unroll(vertices, state));
                set_of.resize(vertices.len(), None);
                set_of[last] = Some(set);
            }
        }
        Self { sets, set_of }
    }
}

/// Moves a state's loop to a new copy of it, and returns the copy.
fn unroll(vertices: &mut Vec<Vertex>, state: VertexId) -> VertexId {
    let copy = VertexId::new(vertices.len());
    if let Vertex::State { next, .. } = &mut vertices[state] {
        for target in next.iter_mut().filter(|target| **target == state) {
            *target = copy;
        }
    }
    vertices.push(vertices[state].clone());
    copy
}

/// Whether the set has so many ASCII characters that its runs are likely to be text.
pub(crate) fn is_wide(members: &[bool; 256]) -> bool {
    members[..0x80].iter().filter(|&&is_in| is_in).count() >= WIDE
}

/// The set in at most `most_ranges`, if that leaves out none of its printable ASCII characters.
pub(crate) fn chunk_form(members: &[bool; 256], most_ranges: usize) -> Option<ChunkForm> {
    // The stretches of members and of others in turn, each as its last byte.
    let mut ends: Vec<i8> = Vec::new();
    let holds = |byte: i8| members[usize::from(byte.cast_unsigned())];
    ends.push_all((i8::MIN..i8::MAX).filter(|&byte| holds(byte) != holds(byte + 1)));
    let stops_inside = holds(i8::MIN);
    if ends.len() % 2 == 1 {
        ends.push(i8::MAX);
    }
    while ends.len() > 2 * most_ranges {
        // Gives up the shortest stretch of members that has no printable character.
        let stretches = (usize::from(stops_inside)..ends.len() - 1).step_by(2);
        let place = stretches
            .filter(|&place| ends[place + 1] < 0x20 || ends[place] >= 0x7E)
            .min_by_key(|&place| ends[place + 1].abs_diff(ends[place]))?;
        ends.drain(place..place + 2);
    }
    let ranges = ends.as_chunks().0.to_vec();
    Some(ChunkForm {
        stops_inside,
        ranges,
    })
}
