//! Which definitions use which.

use super::walk;
use crate::syntax::{ExprKind, Resolved};

pub(super) struct Graph {
    pub uses: Vec<Vec<usize>>,
    /// From the start symbol or the `skip` rule.
    pub reachable: Vec<bool>,
    /// Definitions that use each other, directly or not, share a number.
    pub component: Vec<usize>,
}

impl Graph {
    pub fn new(resolved: &Resolved) -> Self {
        let mut uses = vec![Vec::new(); resolved.definitions.len()];
        for (used, definition) in uses.iter_mut().zip(&resolved.definitions) {
            walk(definition, |expr| {
                if let ExprKind::Rule(index) = expr.kind {
                    used.push(index);
                }
            });
        }
        let mut reachable = vec![false; uses.len()];
        for root in [resolved.start].into_iter().chain(resolved.skip) {
            visit(&uses, root, &mut reachable);
        }
        Self {
            component: components(&uses),
            reachable,
            uses,
        }
    }
}

/// Marks the unseen nodes that `root` leads to, and gives them in depth-first postorder.
pub(super) fn visit(edges: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut finished = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, edges[root].iter()));
    }
    while let Some((node, successors)) = path.last_mut() {
        if let Some(&next) = successors.next() {
            if !std::mem::replace(&mut seen[next], true) {
                path.push((next, edges[next].iter()));
            }
        } else {
            finished.push(*node);
            path.pop();
        }
    }
    finished
}

/// Kosaraju's algorithm.
fn components(uses: &[Vec<usize>]) -> Vec<usize> {
    let mut users = vec![Vec::new(); uses.len()];
    let mut finished = Vec::new();
    let mut seen = vec![false; uses.len()];
    for (user, used) in uses.iter().enumerate() {
        used.iter().for_each(|&index| users[index].push(user));
        finished.extend(visit(uses, user, &mut seen));
    }
    seen.fill(false);
    let mut component = vec![0; uses.len()];
    for root in finished.into_iter().rev() {
        for member in visit(&users, root, &mut seen) {
            component[member] = root;
        }
    }
    component
}
