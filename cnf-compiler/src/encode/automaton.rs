//! The tables of the DFA and PDA engines.

use cnf_runtime::__private::automaton_layout as layout;

use super::blob::Blob;
use super::runs::Runs;
use crate::base::NONE;
use crate::base::classes::Classes;
use crate::engines::automaton::{Automaton, MOST_VERTICES, Vertex};
use crate::grammar::Indexed;

pub(crate) fn write(mut automaton: Automaton, cnf: &Indexed<'_>) -> Vec<u8> {
    let class_count = cnf.classes.count as u32;
    let columns = byte_columns(cnf, class_count, class_count + 1);
    let is_narrow = automaton.vertices.len() + layout::PUSHES <= layout::NARROW;
    let most_vertices = if is_narrow {
        layout::NARROW - layout::PUSHES
    } else {
        MOST_VERTICES
    };
    let runs = Runs::find(
        &mut automaton.vertices,
        most_vertices,
        &columns,
        class_count,
    );

    // Plain states, skipping states, pushes, pops.
    let mut kinds: [Vec<usize>; 4] = Default::default();
    for (id, vertex) in automaton.vertices.iter().enumerate() {
        kinds[match vertex {
            Vertex::State { .. } => usize::from(runs.set_of[id] != NONE),
            Vertex::Push { .. } => 2,
            Vertex::Pop { .. } => 3,
        }]
        .push(id);
    }
    let states = kinds[0].len() + kinds[1].len();
    let first_pop = states + layout::PUSHES + kinds[2].len();
    let order = kinds.concat();
    let mut entries = vec![0; automaton.vertices.len()].into_boxed_slice();
    for (place, &id) in order.iter().enumerate() {
        entries[id] = if place < states {
            place
        } else {
            place + layout::PUSHES
        } as u32;
    }
    let entry = |id: u32| {
        if id == NONE {
            (states + layout::DEAD) as u32
        } else {
            entries[id as usize]
        }
    };

    let (width, column_length) = if is_narrow {
        (1, layout::NARROW)
    } else {
        (2, states)
    };
    // After the classes' columns come one that stays and one that asks for decoding.
    let mut transitions =
        vec![(states + layout::DECODE) as u32; (class_count as usize + 2) * column_length]
            .into_boxed_slice();
    let (mut accepting, mut pushes, mut pops) = (Vec::new(), Vec::new(), Vec::new());
    for (place, &id) in order.iter().enumerate() {
        match &automaton.vertices[id] {
            Vertex::State { accepts, next } => {
                accepting.push(u8::from(*accepts));
                let mut cell = place;
                for &target in next {
                    transitions[cell] = entry(target);
                    cell += column_length;
                }
                transitions[cell] = place as u32;
            }
            Vertex::Push { symbol, next } => pushes.extend([*symbol, entry(*next)]),
            Vertex::Pop { next } => {
                let row = pops.len();
                pops.resize(row + automaton.stack_symbols, entry(NONE));
                next.iter()
                    .for_each(|&(symbol, target)| pops[row + symbol as usize] = entry(target));
            }
        }
    }

    let kinds_of_entry = first_pop + kinds[3].len();
    let mut blob = Blob::default();
    blob.alphabet(cnf.grammar, &cnf.classes);
    for number in [
        kinds_of_entry,
        entry(automaton.start) as usize,
        kinds[0].len(),
        states,
        first_pop,
        automaton.stack_symbols,
    ] {
        blob.number(number);
    }
    blob.numbers(&columns);
    blob.entries(&transitions, width);
    blob.bytes(&accepting);
    blob.entries(
        &kinds[1]
            .iter()
            .map(|&id| runs.set_of[id])
            .collect::<Vec<_>>(),
        1,
    );
    blob.entries(&runs.sets, 1);
    blob.entries(&pushes, width);
    blob.entries(&pops, width);
    blob.0
}

/// Each byte's column. A character's first byte stands for all of it, where that tells its class.
fn byte_columns(cnf: &Indexed<'_>, stay: u32, decode: u32) -> [u32; 256] {
    let class = |classes: &Classes, first: u32, last: u32| {
        let run = classes.interval_of(first);
        if run == classes.interval_of(last) {
            classes.intervals[run].class.0
        } else {
            decode
        }
    };
    std::array::from_fn(|byte| {
        let (payload, shift, least, most) = match byte as u32 {
            _ if cnf.grammar.kind.vocabulary().is_some() => return decode,
            ascii @ 0..=0x7F => (ascii, 0, 0, 0x7F),
            0x80..=0xBF => return stay,
            0xED => (0xD, 12, 0, 0xD7FF),
            lead @ 0xC0..=0xDF => (lead & 0x1F, 6, 0x80, 0x7FF),
            lead @ 0xE0..=0xEF => (lead & 0xF, 12, 0x800, 0xFFFF),
            lead => (lead & 0x7, 18, 0x1_0000, 0x10_FFFF),
        };
        class(
            &cnf.classes,
            (payload << shift).max(least),
            (((payload + 1) << shift) - 1).min(most),
        )
    })
}
