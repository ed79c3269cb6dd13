//! Leo's shortcut for trees: a chain of right recursion gets its nodes only if a tree uses it.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::graph::{Graph, Link, NONE};
use crate::limits::{Exceeded, Meter, held};

/// How one goal finishes the next outer one, as its right child.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) production: u32,
    pub(super) left: u32,
    /// Where the outer goal starts.
    pub(super) start: u32,
    /// The outer goal's own step, or `NONE` if it is the top.
    pub(super) up: u32,
    /// The goal at the end of the chain.
    pub(super) top: u32,
}

#[derive(Default)]
pub(super) struct Shortcuts {
    pub(super) steps: Vec<Step>,
}

impl Shortcuts {
    pub(super) fn memory(&mut self) -> usize {
        held(&mut self.steps)
    }

    /// Replaces every link that was put off, under `root`. Such a link holds a step and its node.
    pub(super) fn expand(
        &mut self,
        graph: &mut Graph<'_>,
        root: u32,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if self.steps.is_empty() {
            return Ok(());
        }
        // For each step, the top node that last used it, and the node that takes the step.
        let mut nodes = vec![(NONE, NONE); self.steps.len()];
        let mut visited = Vec::new();
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            visited.resize(graph.links.len(), false);
            if !graph.is_placed(node) || mem::replace(&mut visited[node as usize], true) {
                continue;
            }
            if graph.links_of(node).any(|link| link.production == NONE) {
                self.expand_node(graph, node, &mut nodes);
                meter.work += (graph.links.len() - visited.len()) as u64;
                meter.check(|| held(&mut graph.links) + self.memory())?;
            }
            stack.extend(
                graph
                    .links_of(node)
                    .flat_map(|link| [link.left, link.right]),
            );
        }
        Ok(())
    }

    fn expand_node(&self, graph: &mut Graph<'_>, top: u32, nodes: &mut [(u32, u32)]) {
        let (put_off, mut links): (Vec<Link>, Vec<Link>) = graph
            .links_of(top)
            .partition(|link| link.production == NONE);
        for link in &put_off {
            nodes[link.left as usize] = (top, link.right);
        }
        for Link {
            left: mut step,
            right: mut child,
            ..
        } in put_off
        {
            loop {
                let Step {
                    production,
                    left,
                    start,
                    up,
                    ..
                } = self.steps[step as usize];
                let link = Link::new(production, left, child);
                match nodes.get_mut(up as usize) {
                    None => break links.push(link),
                    Some(&mut (user, node)) if user == top => break graph.add_link(node, link),
                    Some(entry) => {
                        (step, child) = (up, graph.add_node(start, link));
                        *entry = (top, child);
                    }
                }
            }
        }
        let start = graph.links[top as usize].start;
        graph.links[top as usize] = Link {
            start,
            next: NONE,
            ..links[0]
        };
        for &link in &links[1..] {
            graph.add_link(top, link);
        }
    }
}
