//! Which of a node's families comes first. Without `keep`, that gives the preferred tree.

use core::cmp::Reverse;

use super::graph::{Derivation, Family, Graph, NodeKind};
use crate::format::trees::ProductionId;

impl Graph<'_> {
    /// The earlier alternative wins, and then the shorter right child.
    ///
    /// A family that stays on a cycle never displaces another. It is first only if it was found
    /// first, when its child already had a derivation, so preferred families form no cycle.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn prefers(&self, new: Derivation, old: Derivation) -> bool {
        let leaving_cycles = |derivation| match derivation {
            Derivation::Family(family) if !self.stays_on_cycle(family) => Some(family),
            _ => None,
        };
        leaving_cycles(new).is_some_and(|new| {
            leaving_cycles(old).is_none_or(|old| self.rank(new) < self.rank(old))
        })
    }

    /// Lower is better.
    #[cfg_attr(debug_assertions, inline)]
    fn rank(&self, family: Family) -> (ProductionId, Reverse<u32>, u32) {
        const AT_THE_END: u32 = u32::MAX;
        let start = || self.start(family.right, AT_THE_END);
        // A repetition's last item is one terminal, and the longer one keeps it so for longer.
        let (last_item_start, repetition_start) = match self.kind(family.right) {
            NodeKind::Empty(_) => (AT_THE_END, AT_THE_END),
            NodeKind::UnitChain(_) => (AT_THE_END - 1, AT_THE_END),
            NodeKind::Placed if self.ends_in_repetition(family) => (AT_THE_END - 1, start()),
            NodeKind::Placed => (start(), AT_THE_END),
        };
        (
            family.production,
            Reverse(last_item_start),
            repetition_start,
        )
    }

    /// Whether a child spans all that the node does, and its symbol can derive the node's again.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn stays_on_cycle(&self, family: Family) -> bool {
        let production = self.tables.production(family.production);
        let cycle = |symbol| self.tables.symbol(symbol).cycle();
        let own = cycle(production.head());
        own != 0
            && (self.is_empty(family.left) && cycle(production.right()) == own
                || self.is_empty(family.right) && cycle(production.left()) == own)
    }
}
