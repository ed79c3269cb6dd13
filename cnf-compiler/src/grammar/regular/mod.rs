//! From nonterminals with regular languages to minimal finite automata.
//!
//! `nfa` builds Thompson's automaton, `subsets` determinizes it, and `minimize` merges the equal
//! states. The lexer uses all three, and so does `difference`, for `X - Y` and for a lone language.

mod difference;
mod minimize;
mod nfa;
mod subsets;

pub(crate) use difference::{DfaState, determinize};
pub(crate) use minimize::{SINK, minimize, trim};
pub(crate) use nfa::{Cycles, Nfa};
pub(crate) use subsets::Subsets;

pub(crate) enum Failure {
    /// This nonterminal recurses in the middle, or on both sides.
    NotRegular(u32),
    TooLarge,
}

cnf_runtime::id! {
    /// A state of a deterministic finite automaton.
    pub(crate) struct StateId;
}

/// A move on each letter from `first` to `last`. A state's edges ascend, and do not overlap.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) next: StateId,
}

/// Appends an edge, or widens the last one if it can.
pub(crate) fn push_edge(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.as_mut_slice() {
        [.., last] if last.next.0 == edge.next.0 && last.last + 1 == edge.first => {
            last.last = edge.last;
        }
        _ => edges.push(edge),
    }
}
