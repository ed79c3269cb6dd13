//! Finds the states that loop on themselves, where the engine can skip a whole run of bytes.

use cnf_runtime::__private::automaton_layout as layout;

use crate::base::{Interner, NONE, in_order};
use crate::engines::automaton::Vertex;

/// Hot tables should stay in the first-level cache.
const MOST_SETS: usize = 32;

/// A loop on this many ASCII characters is text, which is skipped from its first byte.
///
/// Runs of a smaller set, such as white space or digits, are often empty or short, and a
/// skip would cost more than it saves. They are skipped only once they are under way.
const WIDE: u32 = 24;

/// How many bytes of such a run are read before the skip.
const SPACE_DELAY: usize = 1;
const OTHER_DELAY: usize = 3;

#[derive(Default)]
pub(super) struct Runs {
    /// [`layout::STAY_SET`] bytes for each set.
    pub(super) sets: Vec<u32>,
    /// Each vertex's set, or `NONE`.
    pub(super) set_of: Vec<u32>,
}

impl Runs {
    /// Adds copies of states, up to `most_vertices` in all. `stay` is the column that never moves.
    pub(super) fn find(
        vertices: &mut Vec<Vertex>,
        most_vertices: usize,
        columns: &[u32; 256],
        stay: u32,
    ) -> Self {
        let mut runs = Self {
            sets: Vec::new(),
            set_of: vec![NONE; vertices.len()],
        };
        let mut loops = Interner::default();
        let mut delayed = Vec::new();
        for (vertex, id) in vertices.iter().zip(0..) {
            let Vertex::State { next, .. } = vertex else {
                continue;
            };
            if !next.contains(&id) {
                continue;
            }
            let classes: Vec<u32> = (0..stay)
                .filter(|&class| next[class as usize] == id)
                .collect();
            let (set, is_new) = loops.intern(&classes);
            if set as usize >= MOST_SETS {
                continue;
            }
            if is_new {
                let stays = columns.map(|column| {
                    u32::from(column == stay || next.get(column as usize) == Some(&id))
                });
                runs.sets
                    .extend(stays.into_iter().chain(band(&stays).unwrap_or_default()));
            }
            let stays = &runs.sets[set as usize * layout::STAY_SET..][..128];
            if stays.iter().sum::<u32>() >= WIDE {
                runs.set_of[id as usize] = set;
            } else {
                delayed.push((
                    if stays[usize::from(b' ')] == 1 {
                        SPACE_DELAY
                    } else {
                        OTHER_DELAY
                    },
                    id,
                    set,
                ));
            }
        }
        for (delay, state, set) in in_order(delayed) {
            if vertices.len() + delay <= most_vertices {
                let last = (0..delay).fold(state, |state, _| unroll(vertices, state));
                runs.set_of.resize(vertices.len(), NONE);
                runs.set_of[last as usize] = set;
            }
        }
        runs
    }
}

/// Moves a state's loop to a new copy of it, and returns the copy.
fn unroll(vertices: &mut Vec<Vertex>, state: u32) -> u32 {
    let copy = vertices.len() as u32;
    if let Vertex::State { next, .. } = &mut vertices[state as usize] {
        next.iter_mut()
            .filter(|target| **target == state)
            .for_each(|target| *target = copy);
    }
    vertices.push(vertices[state as usize].clone());
    copy
}

/// A range with few holes that has all the set's printable bytes, and nothing outside the set.
fn band(stays: &[u32; 256]) -> Option<[u32; 2 + layout::HOLES]> {
    let is_in = |byte: &u32| stays[*byte as usize] == 1;
    let (first, last) = ((0x20..0x7F).find(is_in)?, (0x20..0x7F).rfind(is_in)?);
    let holes: Vec<u32> = (first..last).filter(|byte| !is_in(byte)).collect();
    let beyond = (last + 1..0x100).take_while(is_in).count() as u32;
    let mut band = [first, last - first + beyond, 0, 0, 0];
    band[2..].get_mut(..holes.len())?.copy_from_slice(&holes);
    (last - first >= WIDE).then_some(band)
}
