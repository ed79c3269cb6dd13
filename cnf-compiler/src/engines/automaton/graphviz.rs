//! Prints an automaton in Graphviz's language.
//!
//! The functions are `#[inline]`, so that they are compiled for `cnfc` and not for the macro.

use cnf_runtime::format::alphabet::FIRST_MARKER;

use super::{Automaton, Vertex, VertexId};
use crate::base::{Listed, TerminalSet};
use crate::grammar::{Grammar, Symbol};

impl Automaton {
    /// States are circles, and pushes and pops are boxes. `grammar` says what the terminals are.
    #[inline]
    pub(crate) fn graphviz(&self, grammar: &Grammar) -> String {
        // Each edge's label becomes a terminal of this copy, which can then spell it.
        let mut labels = grammar.clone();
        let mut edges = Vec::new();
        let classes = self.classes.members().into_iter();
        let without_markers = |mut ranges: Vec<(u32, u32)>| {
            ranges.retain(|range| range.0 < FIRST_MARKER);
            TerminalSet::from_ranges(ranges)
        };
        let classes: Vec<TerminalSet> = classes.map(without_markers).listed();
        let mut text = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
        text += &format!("  start [shape=point];\n  start -> {};\n", self.start.0);
        for (id, vertex) in self.vertices.iter().enumerate() {
            match vertex {
                Vertex::State { accepts, next } => {
                    if *accepts {
                        text += &format!("  {id} [shape=doublecircle];\n");
                    }
                    for (target, set) in edges_of(next, &classes) {
                        edges.push((
                            id,
                            target.0,
                            Symbol::Terminal(labels.terminals.len() as u32),
                        ));
                        labels.terminals.push(set);
                    }
                }
                Vertex::Push { symbol, next } => {
                    text += &format!("  {id} [shape=box, label=\"push #{}\"];\n", symbol.0);
                    text += &format!("  {id} -> {};\n", next.0);
                }
                Vertex::Pop { cases } => {
                    text += &format!("  {id} [shape=box, label=\"pop\"];\n");
                    for case in cases {
                        let line = format!(
                            "  {id} -> {} [label=\"#{}\"];\n",
                            case.next.0, case.symbol.0
                        );
                        // Stack symbols that were merged leave equal cases.
                        if !text.contains(&line) {
                            text += &line;
                        }
                    }
                }
            }
        }
        let spelling = labels.spelling();
        for (from, to, label) in edges {
            let label = spelling
                .of(label)
                .replace('\\', "\\\\")
                .replace('"', "\\\"");
            text += &format!("  {from} -> {to} [label=\"{label}\"];\n");
        }
        text + "}\n"
    }
}

/// A state's distinct targets, each with the terminals that lead there.
#[inline]
fn edges_of(next: &[VertexId], classes: &[TerminalSet]) -> Vec<(VertexId, TerminalSet)> {
    let mut edges: Vec<(VertexId, TerminalSet)> = Vec::new();
    for (&target, class) in next.iter().zip(classes) {
        match edges.iter_mut().find(|edge| edge.0 == target) {
            Some((_, set)) => *set = set.union(class),
            None if target != VertexId::NONE && !class.is_empty() => {
                edges.push((target, class.clone()))
            }
            None => {}
        }
    }
    edges
}
