//! Leo's shortcut, which makes right recursion linear.
//!
//! If completing a symbol can do nothing but complete the one around it, and so on up a chain, the
//! parser goes straight to the top and leaves a deferred derivation there. The nodes in between
//! are made at the end, and only for the chains that some tree uses.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::graph::{Derivation, Family, Graph, NodeId, NodeKind};
use super::predictions::PredictionId;
use crate::format::trees::ProductionId;
use crate::limits::{Exceeded, Meter, bytes_of};

crate::id! {
    /// A place in [`Shortcuts::steps`].
    pub(super) struct StepId;
}

/// How one prediction completes the next outer one, as its right child.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) production: ProductionId,
    pub(super) left: NodeId,
    /// Where the outer prediction starts.
    pub(super) start: u32,
    /// The outer prediction's own step, or `NONE` if it is the top.
    pub(super) up: StepId,
    /// The prediction at the end of the chain.
    pub(super) top: PredictionId,
}

/// The node that takes a step, in the chains under one top node. Chains that meet share it.
#[derive(Clone, Copy)]
struct Taken {
    top: NodeId,
    by: NodeId,
}

#[derive(Default)]
pub(super) struct Shortcuts {
    pub(super) steps: Vec<Step>,
}

impl Shortcuts {
    /// Replaces every deferred derivation under `root` by the families that it stands for.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn expand(
        &self,
        graph: &mut Graph<'_>,
        root: NodeId,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if self.steps.is_empty() {
            return Ok(());
        }
        let (top, by) = (NodeId::NONE, NodeId::NONE);
        let mut taken = vec![Taken { top, by }; self.steps.len()];
        let mut visited = Vec::new();
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            visited.resize(graph.len(), false);
            if graph.kind(node) != NodeKind::Placed || mem::replace(&mut visited[node], true) {
                continue;
            }
            let is_deferred = |derivation| matches!(derivation, Derivation::Deferred { .. });
            if graph.derivations(node).any(is_deferred) {
                self.expand_node(graph, node, &mut taken);
                meter.work += (graph.len() - visited.len()) as u64;
                meter.check(|| {
                    graph.make_room();
                    graph.memory() + bytes_of(&self.steps)
                })?;
            }
            for family in graph.families(node) {
                stack.extend([family.left, family.right]);
            }
        }
        Ok(())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn expand_node(&self, graph: &mut Graph<'_>, top: NodeId, taken: &mut [Taken]) {
        let (mut deferred, mut families) = (Vec::new(), Vec::new());
        for derivation in graph.derivations(top) {
            match derivation {
                Derivation::Family(_) => families.push(derivation),
                Derivation::Deferred { step, child } => {
                    taken[step] = Taken { top, by: child };
                    deferred.push((step, child));
                }
            }
        }
        for (mut id, mut child) in deferred {
            loop {
                let step = self.steps[id];
                let family = Derivation::Family(Family {
                    production: step.production,
                    left: step.left,
                    right: child,
                });
                match taken.get_mut(step.up.index()) {
                    None => break families.push(family),
                    Some(outer) if outer.top == top => break graph.add(outer.by, family),
                    Some(outer) => {
                        (id, child) = (step.up, graph.add_node(step.start, family));
                        *outer = Taken { top, by: child };
                    }
                }
            }
        }
        graph.replace(top, families[0]);
        for &family in &families[1..] {
            graph.add(top, family);
        }
    }
}
