//! The tables of the DFA and PDA engines.

use cnf_runtime::__private::automaton_layout as layout;

use super::Indexed;
use super::blob::Blob;
use crate::automaton::{Automaton, Vertex};
use crate::classes::Classes;
use crate::support::{Interner, NONE};

/// Each takes 256 bytes, and hot tables should stay in the first-level cache.
const MOST_STAY_SETS: usize = 32;

/// A state's runs are skipped if at least this many ASCII characters stay, or if a space does.
/// Other runs, such as digits, are mostly too short to repay a mispredicted branch.
const WORTH_SKIPPING: usize = 24;

pub(crate) fn write(automaton: &Automaton, cnf: &Indexed<'_>) -> Vec<u8> {
    let class_count = cnf.classes.count as u32;
    let columns = byte_columns(cnf, class_count, class_count + 1);
    let (stay_sets, stay_set_of) = stay_sets(automaton, &columns, class_count);

    // Plain states, skipping states, pushes, pops.
    let mut kinds: [Vec<usize>; 4] = Default::default();
    for (id, vertex) in automaton.vertices.iter().enumerate() {
        kinds[match vertex {
            Vertex::State { .. } => usize::from(stay_set_of[id] != NONE),
            Vertex::Push { .. } => 2,
            Vertex::Pop { .. } => 3,
        }]
        .push(id);
    }
    let states = kinds[0].len() + kinds[1].len();
    let first_pop = states + layout::PUSHES + kinds[2].len();
    let mut entries = vec![0; automaton.vertices.len()].into_boxed_slice();
    for (place, &id) in kinds.iter().flatten().enumerate() {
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

    // After the classes' columns come one that stays and one that asks for decoding.
    let mut transitions =
        vec![(states + layout::DECODE) as u32; (class_count as usize + 2) * states]
            .into_boxed_slice();
    let (mut accepting, mut pushes, mut pops) = (Vec::new(), Vec::new(), Vec::new());
    for (place, &id) in kinds.iter().flatten().enumerate() {
        match &automaton.vertices[id] {
            Vertex::State { accepts, next } => {
                accepting.push(u8::from(*accepts));
                let mut cell = place;
                for &target in next {
                    transitions[cell] = entry(target);
                    cell += states;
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
    let width = if kinds_of_entry <= layout::NARROW {
        1
    } else {
        2
    };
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
    blob.numbers(&columns.map(|column| column * states as u32));
    blob.entries(&transitions, width);
    blob.bytes(&accepting);
    blob.entries(
        &kinds[1]
            .iter()
            .map(|&id| stay_set_of[id])
            .collect::<Vec<_>>(),
        1,
    );
    blob.entries(&stay_sets, 1);
    blob.entries(&pushes, width);
    blob.entries(&pops, width);
    blob.0
}

/// Each byte's column. A character's first byte stands for all of it, where that tells its class.
fn byte_columns(cnf: &Indexed<'_>, stay: u32, decode: u32) -> [u32; 256] {
    let class = |classes: &Classes, first: u32, last: u32| {
        let run = classes.run_of(first);
        if run == classes.run_of(last) {
            classes.runs[run].1
        } else {
            decode
        }
    };
    std::array::from_fn(|byte| {
        let (payload, shift, least, most) = match byte as u32 {
            _ if cnf.grammar.vocabulary.is_some() => return decode,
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

/// The sets of bytes that lead a state back to itself, end to end, and each vertex's set.
fn stay_sets(automaton: &Automaton, columns: &[u32; 256], stay: u32) -> (Vec<u32>, Vec<u32>) {
    let (mut loops, mut set_of_loop, mut sets) = (Interner::default(), Vec::new(), Vec::new());
    let set_of = |(vertex, id): (&Vertex, u32)| {
        let Vertex::State { next, .. } = vertex else {
            return NONE;
        };
        if !next.contains(&id) {
            return NONE;
        }
        let classes: Vec<u32> = (0..stay)
            .filter(|&class| next[class as usize] == id)
            .collect();
        let (index, is_new) = loops.intern(&classes);
        if is_new {
            let stays = columns
                .map(|column| u32::from(column == stay || next.get(column as usize) == Some(&id)));
            let is_worth_it = stays[..128].iter().sum::<u32>() as usize >= WORTH_SKIPPING
                || stays[b' ' as usize] == 1;
            let count = sets.len() / 256;
            set_of_loop.push(if is_worth_it && count < MOST_STAY_SETS {
                count as u32
            } else {
                NONE
            });
            if set_of_loop[index as usize] != NONE {
                sets.extend(stays);
            }
        }
        set_of_loop[index as usize]
    };
    let set_of = automaton.vertices.iter().zip(0..).map(set_of).collect();
    (sets, set_of)
}
