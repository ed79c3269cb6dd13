//! Reachability in a graph of numbered nodes.

use crate::base::Listed;

/// Which nodes a path from one of `roots` leads to, the roots included.
pub fn reach(edges: &[Vec<u32>], roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut stack: Vec<u32> = roots.listed();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut reached[node as usize], true) {
            stack.extend_from_slice(&edges[node as usize]);
        }
    }
    reached
}
