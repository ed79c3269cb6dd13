//! Finds the states that loop on themselves, where the engine can skip a whole run of bytes.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::automaton::{HOLES, LoopSet};

use super::{Vertex, VertexId};
use crate::base::Interner;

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
            let (set, is_new) = set_ids.intern(&looping.collect::<Vec<_>>());
            if set as usize >= MOST_SETS {
                continue;
            }
            if is_new {
                let stays =
                    |column: ClassId| column == stay || next.get(column.index()) == Some(&state);
                sets.push(loop_set(std::array::from_fn(|byte| stays(columns[byte]))));
            }
            let members = &sets[set as usize].members;
            if members[..128].iter().filter(|&&is_in| is_in).count() >= WIDE {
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

/// Adds a range with few holes that has all the printable members, if there is a wide one.
fn loop_set(members: [bool; 256]) -> LoopSet {
    let mut set = LoopSet {
        members,
        first: 0,
        width: 0,
        holes: [0; HOLES],
    };
    let is_in = |byte: &u8| members[usize::from(*byte)];
    if let (Some(first), Some(last)) = ((0x20..0x7F).find(is_in), (0x20..0x7F).rfind(is_in)) {
        let holes: Vec<u8> = (first..last).filter(|byte| !is_in(byte)).collect();
        if holes.len() <= HOLES && usize::from(last - first) >= WIDE {
            let beyond = (last + 1..=0xFF).take_while(is_in).count() as u8;
            (set.first, set.width) = (first, last - first + beyond);
            set.holes[..holes.len()].copy_from_slice(&holes);
        }
    }
    set
}
