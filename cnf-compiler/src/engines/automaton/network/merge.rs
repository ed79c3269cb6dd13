//! Minimizes the automata of a network.

use super::{Edge, Network, State, StateId, push_edge};
use crate::base::refine;

/// Adds to the network one state for each distinct language among those that `roots` lead to.
///
/// The edges of `states` lead to places in `states`. Returns what the roots have become.
pub(super) fn append(
    states: &[State],
    roots: &[StateId],
    network: &mut Network,
) -> Option<Vec<StateId>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (source, state) in states.iter().enumerate() {
        for edge in &state.edges {
            sources[edge.next].push(source as u32);
        }
    }
    let mut work = 0;
    let blocks = refine(&sources, &mut |id, blocks, signature| {
        let mut edges = states[id].edges.as_slice();
        work += 25 + 3 * edges.len();
        signature.push(states[id].is_final as u32);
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
    network.spend(work)?;

    let first_new = network.states.len();
    let mut merged = vec![StateId::NONE; states.len()];
    // One state for each block that has been met.
    let mut leaders = Vec::new();
    let mut rename = |id: StateId, leaders: &mut Vec<StateId>| {
        let merged = &mut merged.as_mut_slice()[blocks[id] as usize];
        if states[id].edges.is_empty() {
            return StateId::END;
        } else if matches!(*merged, StateId::NONE) {
            *merged = StateId::new(first_new + leaders.len());
            leaders.push(id);
        }
        *merged
    };
    let roots = roots
        .iter()
        .map(|&root| rename(root, &mut leaders))
        .collect();
    while let Some(&leader) = leaders.get(network.states.len() - first_new) {
        let mut edges = Vec::new();
        for &edge in &states[leader].edges {
            let next = rename(edge.next, &mut leaders);
            push_edge(&mut edges, Edge { next, ..edge });
        }
        network.add(State {
            edges,
            ..states[leader]
        });
    }
    Some(roots)
}
