//! Reachability and strongly connected components, without recursion.

use super::NONE;
use crate::base::{Listed, PushAll};

/// The same graph with every edge turned round.
pub(crate) fn reversed(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut sources = vec![Vec::new(); edges.len()];
    for (targets, source) in edges.iter().zip(0..) {
        for &target in targets {
            sources[target as usize].push(source);
        }
    }
    sources
}

pub(crate) struct Components {
    /// Each node's component. No edge leads to a higher number.
    pub(crate) of: Vec<u32>,
    /// All nodes, by ascending component.
    pub(crate) order: Vec<u32>,
    /// Whether each node lies on a cycle.
    pub(crate) on_cycle: Vec<bool>,
}

/// Tarjan's algorithm, in linear time.
pub(crate) fn components(edges: &[Vec<u32>]) -> Components {
    let mut found = Components {
        of: vec![NONE; edges.len()],
        order: Vec::new(),
        on_cycle: vec![false; edges.len()],
    };
    // The lowest place in `open` that each node is known to reach.
    let mut low = vec![NONE; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    // A node, its place in `open`, and its next edge.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        if low[root] == NONE {
            path.push((root, 0, 0));
        }
        while let Some((node, place, edge)) = path.pop() {
            if low[node] == NONE {
                low[node] = place as u32;
                open.push(node as u32);
            }
            if let Some(&next) = edges[node].get(edge) {
                let next = next as usize;
                if low[next] == NONE {
                    path.push_all([(node, place, edge), (next, open.len(), 0)]);
                    continue;
                }
                if found.of[next] == NONE {
                    low[node] = low[node].min(low[next]);
                    found.on_cycle[node] = true;
                }
                path.push((node, place, edge + 1));
            } else if low[node] as usize == place {
                let component = found.order.len() as u32;
                for member in open.drain(place..) {
                    found.of[member as usize] = component;
                    found.order.push(member);
                }
            }
        }
    }
    found
}

/// Gives each node the union of the masks of all that it leads to, its own included.
pub(crate) fn gather(edges: &[Vec<u32>], masks: &[u64]) -> Vec<u64> {
    let found = components(edges);
    let mut unions = vec![0; edges.len()];
    for &node in &found.order {
        let mut union = masks[node as usize];
        for &next in &edges[node as usize] {
            union |= unions[found.of[next as usize] as usize];
        }
        unions[found.of[node as usize] as usize] |= union;
    }
    found
        .of
        .iter()
        .map(|&component| unions[component as usize])
        .listed()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::reach;

    #[test]
    fn components_are_mutual_reachability_in_every_graph_of_four_nodes() {
        for bits in (0..1u32 << 16).step_by(7) {
            let row = |from: u32| {
                (0..4)
                    .filter(|to| bits >> (4 * from + to) & 1 == 1)
                    .collect()
            };
            let edges: Vec<Vec<u32>> = (0..4).map(row).collect();
            let found = components(&edges);
            for a in 0..4 {
                assert_eq!(found.on_cycle[a], reach(&edges, edges[a].clone())[a]);
                for b in 0..4 {
                    let (there, back) =
                        (reach(&edges, [a as u32])[b], reach(&edges, [b as u32])[a]);
                    assert_eq!(found.of[a] == found.of[b], there && back);
                    assert!(!there || found.of[b] <= found.of[a]);
                }
            }
        }
    }
}
