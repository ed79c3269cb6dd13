//! Merges the vertices, the stack symbols and the classes that no input tells apart.
//!
//! The first two are nodes of one partition refinement: first come the vertices, and then the symbols.

use super::{Automaton, PopCase, StackSymbol, Vertex, VertexId};
use crate::base::{Interner, NONE, PushAll, refine};

/// The first word of a node's signature.
#[derive(Clone, Copy)]
enum Kind {
    Rejecting,
    Accepting,
    Push,
    Pop,
    Symbol,
}

pub(super) fn minimize(mut automaton: Automaton) -> Automaton {
    let blocks = blocks(&automaton);
    let (vertex_blocks, symbol_blocks) = blocks.split_at(automaton.vertices.len());
    let (vertex_numbers, _) = renumber(vertex_blocks, blocks.len());
    let (symbol_numbers, stack_symbols) = renumber(symbol_blocks, blocks.len());
    let rename = |symbol: &mut StackSymbol, next: &mut VertexId| {
        (symbol.0, next.0) = (symbol_numbers[*symbol], vertex_numbers[*next]);
    };
    let mut vertices = Vec::new();
    for (mut vertex, &number) in automaton.vertices.into_iter().zip(&vertex_numbers) {
        // The first vertex of a block stands for it.
        if number as usize == vertices.len() {
            match &mut vertex {
                Vertex::State { next, .. } => rename_targets(next, &vertex_numbers),
                Vertex::Push { symbol, next } => rename(symbol, next),
                Vertex::Pop { cases } => {
                    for PopCase { symbol, next } in cases {
                        rename(symbol, next);
                    }
                }
            }
            vertices.push(vertex);
        }
    }
    automaton.start.0 = vertex_numbers[automaton.start];
    Automaton {
        vertices,
        stack_symbols,
        ..automaton
    }
}

impl Automaton {
    /// Merges the classes that no state tells apart, such as the names of like functions.
    pub(crate) fn merge_classes(&mut self) {
        let mut rows = Vec::new();
        for vertex in &mut self.vertices {
            if let Vertex::State { next, .. } = vertex {
                rows.push(next);
            }
        }
        // Most entries reject, so a column lists only the states that do not, and their targets.
        let mut columns = vec![Vec::new(); self.classes.count];
        for (state, row) in rows.iter().enumerate() {
            let mut class = 0;
            while class < row.len() {
                if !matches!(row[class], VertexId::NONE) {
                    columns.as_mut_slice()[class].extend_from_slice(&[state as u32, row[class].0]);
                }
                class += 1;
            }
        }
        let (mut distinct, mut numbers, mut kept) = (Interner::default(), Vec::new(), Vec::new());
        for (class, column) in columns.iter().enumerate() {
            let (number, is_new) = distinct.intern(column);
            numbers.push(number);
            kept.push_all(is_new.then_some(class));
        }
        for row in rows {
            *row = kept.iter().map(|&class| row[class]).collect();
        }
        for interval in &mut self.classes.intervals {
            interval.class.0 = numbers[interval.class];
        }
        self.classes
            .intervals
            .dedup_by_key(|interval| interval.class);
        self.classes.count = kept.len();
    }
}

/// Each node's block.
fn blocks(automaton: &Automaton) -> Vec<u32> {
    let vertices = automaton.vertices.as_slice();
    let node_of = |symbol: StackSymbol| vertices.len() + symbol.index();
    let mut dependents = vec![Vec::new(); vertices.len() + automaton.stack_symbols];
    // For each symbol, the pops that can meet it and where they then lead.
    let mut effects = vec![Vec::new(); automaton.stack_symbols];
    for (id, vertex) in vertices.iter().enumerate() {
        let mut mention = |node: usize, by: usize| {
            let dependents = &mut dependents.as_mut_slice()[node];
            if !matches!(dependents.as_slice(), [.., last] if *last == by as u32) {
                dependents.push(by as u32);
            }
        };
        match vertex {
            Vertex::State { next, .. } => {
                for target in next {
                    if !matches!(*target, VertexId::NONE) {
                        mention(target.index(), id);
                    }
                }
            }
            Vertex::Push { symbol, next } => {
                mention(node_of(*symbol), id);
                mention(next.index(), id);
            }
            Vertex::Pop { cases } => {
                for &PopCase { symbol, next } in cases {
                    mention(next.index(), id);
                    mention(next.index(), node_of(symbol));
                    effects[symbol].push((VertexId::new(id), next));
                }
            }
        }
    }
    refine(
        &dependents,
        &mut |node, blocks, signature| match vertices.get(node) {
            Some(Vertex::State { accepts, next }) => {
                signature.push(if *accepts {
                    Kind::Accepting
                } else {
                    Kind::Rejecting
                } as u32);
                let start = signature.len();
                signature.resize(start + next.len(), NONE);
                let (cells, mut class) = (&mut signature[start..], 0);
                while class < next.len() {
                    if !matches!(next[class], VertexId::NONE) {
                        cells[class] = blocks[next[class]];
                    }
                    class += 1;
                }
            }
            Some(Vertex::Push { symbol, next }) => {
                signature.extend_from_slice(&[
                    Kind::Push as u32,
                    blocks[node_of(*symbol)],
                    blocks[*next],
                ]);
            }
            Some(Vertex::Pop { cases }) => {
                signature.push(Kind::Pop as u32);
                for case in cases {
                    signature.extend_from_slice(&[case.symbol.0, blocks[case.next]]);
                }
            }
            None => {
                signature.push(Kind::Symbol as u32);
                for &(pop, next) in &effects[node - vertices.len()] {
                    signature.extend_from_slice(&[pop.0, blocks[next]]);
                }
            }
        },
    )
}

/// Numbers the blocks in order of first occurrence. Returns each node's number, and their count.
fn renumber(blocks: &[u32], most_blocks: usize) -> (Vec<u32>, usize) {
    let mut number_of_block = vec![NONE; most_blocks];
    let (mut numbers, mut count) = (Vec::new(), 0);
    for &block in blocks {
        let number = &mut number_of_block[block as usize];
        if *number == NONE {
            *number = count;
            count += 1;
        }
        numbers.push(*number);
    }
    (numbers, count as usize)
}

fn rename_targets(mut targets: &mut [VertexId], numbers: &[u32]) {
    while let [target, rest @ ..] = targets {
        if !matches!(*target, VertexId::NONE) {
            target.0 = numbers[*target];
        }
        targets = rest;
    }
}
