//! Lays an automaton out as the table that the runtime reads.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::automaton::{AutomatonData, DEAD, DECODE, FIRST_PUSH, NARROW};

use super::skips::Skips;
use super::{Automaton, MOST_VERTICES, Vertex, VertexId};
use crate::base::Listed;
use crate::base::classes::Classes;
use crate::engines::alphabet::alphabet;
use crate::grammar::{Grammar, Unit};

/// `grammar` says what the terminals are.
pub(crate) fn build(automaton: &Automaton, grammar: &Grammar) -> AutomatonData {
    let classes = &automaton.classes;
    let mut vertices = automaton.vertices.clone();
    let is_narrow = vertices.len() + FIRST_PUSH <= NARROW;
    let most_vertices = if is_narrow {
        NARROW - FIRST_PUSH
    } else {
        MOST_VERTICES
    };
    let columns = byte_columns(grammar.unit(), classes);
    let skips = Skips::find(
        &mut vertices,
        most_vertices,
        &columns,
        ClassId::new(classes.count),
    );

    let [mut plain, mut skipping, mut pushes, mut pops] = [const { Vec::new() }; 4];
    for id in VertexId::all(vertices.len()) {
        match vertices[id] {
            Vertex::State { .. } if skips.set_of[id].is_none() => plain.push(id),
            Vertex::State { .. } => skipping.push(id),
            Vertex::Push { .. } => pushes.push(id),
            Vertex::Pop { .. } => pops.push(id),
        }
    }
    let states = plain.len() + skipping.len();
    let mut data = AutomatonData {
        alphabet: alphabet(grammar, classes),
        entry_count: vertices.len() + FIRST_PUSH,
        plain_states: plain.len(),
        states,
        first_pop: states + FIRST_PUSH + pushes.len(),
        stack_symbols: automaton.stack_symbols,
        columns,
        loop_set_of: skipping.iter().filter_map(|&id| skips.set_of[id]).listed(),
        ..AutomatonData::default()
    };
    for set in &skips.sets {
        set.append_to(&mut data.loop_sets);
    }

    let order = [plain, skipping, pushes, pops].concat();
    let mut entries = Entries {
        of_vertex: vec![0; vertices.len()],
        dead: states + DEAD,
        width: if is_narrow { 1 } else { 2 },
    };
    for (place, &id) in order.iter().enumerate() {
        entries.of_vertex[id] = if place < states {
            place
        } else {
            place + FIRST_PUSH
        };
    }
    data.start = entries.of(automaton.start);

    let column_length = if is_narrow { NARROW } else { states };
    data.transitions = entries.filled(states + DECODE, (classes.count + 2) * column_length);
    for (place, &id) in order.iter().enumerate() {
        match &vertices[id] {
            Vertex::State { accepts, next } => {
                data.accepting.push(u8::from(*accepts));
                let (transitions, mut cell) = (data.transitions.as_mut_slice(), place);
                for &target in next {
                    entries.set(transitions, cell, entries.of(target));
                    cell += column_length;
                }
                // The column after the classes' stays in the state.
                entries.set(transitions, cell, place);
            }
            Vertex::Push { symbol, next } => {
                data.pushes.append(&mut entries.filled(symbol.index(), 1));
                data.pushes
                    .append(&mut entries.filled(entries.of(*next), 1));
            }
            Vertex::Pop { cases } => {
                let mut row = entries.filled(entries.dead, automaton.stack_symbols);
                for case in cases {
                    entries.set(&mut row, case.symbol.index(), entries.of(case.next));
                }
                data.pops.append(&mut row);
            }
        }
    }
    data
}

/// The number that the table has for each vertex.
struct Entries {
    of_vertex: Vec<usize>,
    dead: usize,
    /// The bytes in one entry.
    width: usize,
}

impl Entries {
    #[inline(always)]
    fn of(&self, vertex: VertexId) -> usize {
        match vertex {
            VertexId::NONE => self.dead,
            _ => self.of_vertex[vertex],
        }
    }

    fn filled(&self, entry: usize, count: usize) -> Vec<u8> {
        entry.to_le_bytes()[..self.width].repeat(count)
    }

    #[inline(always)]
    fn set(&self, table: &mut [u8], place: usize, entry: usize) {
        table[place * self.width] = entry as u8;
        if self.width == 2 {
            table[place * 2 + 1] = (entry >> 8) as u8;
        }
    }
}

/// Each byte's column. A character's first byte stands for all of it, where that tells its class.
///
/// After the classes come a column that stays in the state, and one that asks for decoding.
pub(crate) fn byte_columns(unit: Unit, classes: &Classes) -> Vec<ClassId> {
    let (stay, decode) = (ClassId::new(classes.count), ClassId::new(classes.count + 1));
    let column = |byte: u8| {
        let (first, last) = match (
            unit,
            crate::engines::alphabet::characters_beginning_with(byte),
        ) {
            (Unit::Word | Unit::Token, _) => return decode,
            (Unit::Byte, _) => return classes.class_of(byte.into()),
            (Unit::Character, None) => return stay,
            (Unit::Character, Some(range)) => range,
        };
        if classes.interval_of(first) == classes.interval_of(last) {
            classes.class_of(first)
        } else {
            decode
        }
    };
    (0..=0xFF).map(column).listed()
}
