//! Merges the vertices, and the stack symbols, that no input tells apart.

use super::{Automaton, Vertex};
use crate::base::{NONE, refine};

pub(super) fn minimize(automaton: &Automaton) -> Automaton {
    // Stack symbols are refined as further nodes, after the vertices.
    let vertices = automaton.vertices.as_slice();
    let first_symbol = vertices.len() as u32;
    let mut dependents = vec![Vec::new(); vertices.len() + automaton.stack_symbols];
    let mut effects = vec![Vec::new(); automaton.stack_symbols];
    for (vertex, id) in vertices.iter().zip(0..) {
        let mut mention = |node: u32, by: u32| {
            if node != NONE && dependents[node as usize].last() != Some(&by) {
                dependents[node as usize].push(by);
            }
        };
        match vertex {
            Vertex::State { next, .. } => next.iter().for_each(|&target| mention(target, id)),
            Vertex::Push { symbol, next } => [first_symbol + symbol, *next]
                .iter()
                .for_each(|&node| mention(node, id)),
            Vertex::Pop { next } => {
                for &(symbol, target) in next {
                    mention(target, id);
                    mention(target, first_symbol + symbol);
                    effects[symbol as usize].push((id, target));
                }
            }
        }
    }
    let blocks = refine(&dependents, &mut |node, blocks, signature| {
        let mut table = |kind: u32, entries: &[(u32, u32)]| {
            signature.push(kind);
            for &(key, target) in entries {
                signature.extend_from_slice(&[key, blocks[target as usize]]);
            }
        };
        match vertices.get(node) {
            None => table(2, &effects[node - vertices.len()]),
            Some(Vertex::Pop { next }) => table(3, next),
            Some(Vertex::Push { symbol, next }) => {
                signature.extend([
                    4,
                    blocks[(first_symbol + symbol) as usize],
                    blocks[*next as usize],
                ]);
            }
            Some(Vertex::State { accepts, next }) => {
                signature.push(u32::from(*accepts));
                let start = signature.len();
                signature.extend_from_slice(next);
                rename(&mut signature[start..], blocks);
            }
        }
    });

    let mut number_of_block = vec![NONE; blocks.len()];
    let mut leaders: [Vec<usize>; 2] = Default::default();
    let number = |(node, &block): (usize, &u32)| {
        let leaders = &mut leaders[usize::from(node >= vertices.len())];
        if number_of_block[block as usize] == NONE {
            number_of_block[block as usize] = leaders.len() as u32;
            leaders.push(node);
        }
        number_of_block[block as usize]
    };
    let numbers: Vec<u32> = blocks.iter().enumerate().map(number).collect();
    let renumbered = |symbol: u32, target: u32| {
        (
            numbers[(first_symbol + symbol) as usize],
            numbers[target as usize],
        )
    };
    let merged = |&leader: &usize| match &vertices[leader] {
        Vertex::State { accepts, next } => {
            let mut next = next.clone();
            rename(&mut next, &numbers);
            Vertex::State {
                accepts: *accepts,
                next,
            }
        }
        Vertex::Push { symbol, next } => {
            let (symbol, next) = renumbered(*symbol, *next);
            Vertex::Push { symbol, next }
        }
        Vertex::Pop { next } => Vertex::Pop {
            next: next
                .iter()
                .map(|&(symbol, target)| renumbered(symbol, target))
                .collect(),
        },
    };
    Automaton {
        vertices: leaders[0].iter().map(merged).collect(),
        start: numbers[automaton.start as usize],
        stack_symbols: leaders[1].len(),
    }
}

fn rename(mut targets: &mut [u32], names: &[u32]) {
    while let [target, rest @ ..] = targets {
        if *target != NONE {
            *target = names[*target as usize];
        }
        targets = rest;
    }
}
