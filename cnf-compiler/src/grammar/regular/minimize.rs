//! Minimizes a deterministic finite automaton, given as a list of edges and a label for each state.
//!
//! A label is all that a state shows of itself, such as whether it is final, or which token ends there.

use super::{Edge, StateId, push_edge};
use crate::base::{Listed, NONE, reach, refine};

/// The label of states that have no edges, and that all become the caller's own state 0.
pub(crate) const SINK: u32 = NONE;

/// One state for each distinct behaviour, numbered breadth first.
pub(crate) struct Minimal {
    /// For each new state, one of the old states that it stands for.
    pub(crate) originals: Vec<StateId>,
    pub(crate) edges: Vec<Vec<Edge>>,
    /// What the roots have become.
    pub(crate) roots: Vec<StateId>,
    /// In steps of about 50 ns in an unoptimized build.
    pub(crate) work: usize,
}

/// Drops the edges to states that lead to none of `goals`. Tells for each state whether it does.
pub(crate) fn trim(edges: &mut [Vec<Edge>], goals: Vec<u32>) -> Vec<bool> {
    let sources = sources(edges);
    let is_live = reach(&sources, goals);
    for dead in (0..edges.len()).filter(|&state| !is_live[state]) {
        for &source in &sources[dead] {
            edges[source as usize].retain(|edge| is_live[edge.next]);
        }
    }
    is_live
}

/// Keeps what `roots` lead to, and numbers it from `first_number` up.
///
/// The result is minimal if no edge leads to a state from which nothing is accepted.
pub(crate) fn minimize(
    edges: &[Vec<Edge>],
    labels: &[u32],
    roots: &[StateId],
    first_number: usize,
) -> Minimal {
    let mut work = 0;
    let blocks = refine(&sources(edges), &mut |state, blocks, signature| {
        let mut edges = edges[state].as_slice();
        work += 25 + 3 * edges.len();
        signature.push(labels[state]);
        // Neighbouring edges into one block count as one, however their letters were divided.
        while let [edge, rest @ ..] = edges {
            let (mut last, block) = (edge.last, blocks[edge.next]);
            edges = rest;
            while let [more, rest @ ..] = edges
                && more.first == last + 1
                && blocks[more.next] == block
            {
                (last, edges) = (more.last, rest);
            }
            signature.extend_from_slice(&[edge.first, last, block]);
        }
    });

    let mut state_of_block = vec![StateId::NONE; edges.len()].into_boxed_slice();
    let blocks = blocks.as_slice();
    let mut rename = |old: StateId, originals: &mut Vec<StateId>| {
        let new = &mut state_of_block[blocks[old] as usize];
        if labels[old] == SINK {
            return StateId(0);
        } else if matches!(*new, StateId::NONE) {
            *new = StateId::new(first_number + originals.len());
            originals.push(old);
        }
        *new
    };
    let (mut originals, mut new_edges) = (Vec::new(), Vec::new());
    let roots = roots
        .iter()
        .map(|&root| rename(root, &mut originals))
        .listed();
    while let Some(&original) = originals.get(new_edges.len()) {
        let (mut old, mut new) = (edges[original].as_slice(), Vec::new());
        while let [edge, rest @ ..] = old {
            let next = rename(edge.next, &mut originals);
            push_edge(&mut new, Edge { next, ..*edge });
            old = rest;
        }
        new_edges.push(new);
    }
    Minimal {
        originals,
        edges: new_edges,
        roots,
        work,
    }
}

/// For each state, the states with an edge to it.
fn sources(edges: &[Vec<Edge>]) -> Vec<Vec<u32>> {
    let mut sources = vec![Vec::new(); edges.len()];
    let mut last_source = vec![NONE; edges.len()].into_boxed_slice();
    for source in 0..edges.len() as u32 {
        let mut rest = edges[source as usize].as_slice();
        while let [Edge { next, .. }, later @ ..] = rest {
            if last_source[*next] != source {
                last_source[*next] = source;
                sources.as_mut_slice()[*next].push(source);
            }
            rest = later;
        }
    }
    sources
}
