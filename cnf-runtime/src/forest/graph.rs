//! The shared packed parse forest: all derivations of one input.
//!
//! A *node* is a symbol over a stretch of the input, and is shared by all derivations that use it.
//! Each way to derive it is a *family*: a production and two child nodes. A node's families are
//! packed in one list, with the preferred one first.

use alloc::vec;
use alloc::vec::Vec;

use super::leo::StepId;
use crate::format::SymbolId;
use crate::format::trees::{ProductionId, Role, TreeTables};
use crate::limits::{bytes_of, grow_if_nearly_full};

crate::id! {
    /// A node of the forest. It has the number of its first family.
    pub(super) struct NodeId;
}

crate::id! {
    /// One of a node's families.
    pub(super) struct FamilyId;
}

impl NodeId {
    #[inline(always)]
    pub(super) fn first_family(self) -> FamilyId {
        FamilyId(self.0)
    }
}

/// The first two kinds are the same wherever they stand, so each symbol has just one of each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NodeKind {
    /// The symbol over the empty string.
    Empty(SymbolId),
    /// The symbol over one terminal, by its unit chain. It has no family.
    UnitChain(SymbolId),
    /// A node that knows where it starts. Its parent knows where it ends.
    Placed,
}

/// One way to derive a node.
///
/// If `left` is the filler and `right` is a unit chain, the chain repeats over all the node's
/// span. That is how a long repetition of single terminals takes one node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Family {
    pub(super) production: ProductionId,
    pub(super) left: NodeId,
    pub(super) right: NodeId,
}

/// What a node's list can hold while the parser runs. Only families remain under the finished root.
#[derive(Clone, Copy)]
pub(super) enum Derivation {
    Family(Family),
    /// A chain of completions that Leo's shortcut passed over, from `child` up.
    Deferred {
        step: StepId,
        child: NodeId,
    },
}

/// A [`Derivation`] in 12 bytes, and its place in a list.
#[derive(Clone, Copy)]
struct Slot {
    /// Without a production it is deferred, and `left` holds the step's number.
    packed: Family,
    /// In a node's first slot, the number of terminals before the node.
    start: u32,
    next: FamilyId,
}

impl Slot {
    #[inline(always)]
    fn new(derivation: Derivation, start: u32, next: FamilyId) -> Self {
        let packed = match derivation {
            Derivation::Family(family) => family,
            Derivation::Deferred { step, child } => Family {
                production: ProductionId::NONE,
                left: NodeId(step.0),
                right: child,
            },
        };
        Self {
            packed,
            start,
            next,
        }
    }

    #[inline(always)]
    fn derivation(&self) -> Derivation {
        match self.packed.production {
            ProductionId::NONE => Derivation::Deferred {
                step: StepId(self.packed.left.0),
                child: self.packed.right,
            },
            _ => Derivation::Family(self.packed),
        }
    }
}

#[derive(Clone)]
pub(super) struct Graph<'t> {
    pub(super) tables: &'t TreeTables<'t>,
    /// Each symbol's empty node, then each symbol's unit chain, then all that the parser adds.
    slots: Vec<Slot>,
}

impl<'t> Graph<'t> {
    /// Holds every derivation of the empty string.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(tables: &'t TreeTables<'t>) -> Self {
        let unused = Derivation::Deferred {
            step: StepId::NONE,
            child: NodeId::NONE,
        };
        let slots = vec![Slot::new(unused, 0, FamilyId::NONE); 2 * tables.symbols.len()];
        let mut graph = Self { tables, slots };
        let is_nullable = |symbol| tables.symbol(symbol).is_nullable();
        let family = |production| {
            Derivation::Family(Family {
                production,
                left: Self::empty_node(tables.production(production).left()),
                right: Self::empty_node(tables.production(production).right()),
            })
        };
        for symbol in SymbolId::all(tables.first_terminal.index()) {
            if !is_nullable(symbol) || symbol == tables.empty {
                continue;
            }
            let node = Self::empty_node(symbol);
            let shortest = ProductionId(tables.symbol(symbol).shortest_choice());
            graph.replace(node, family(shortest));
            for other in tables.symbol(symbol).productions() {
                let children = tables.production(other);
                if other != shortest
                    && is_nullable(children.left())
                    && is_nullable(children.right())
                {
                    graph.add(node, family(other));
                }
            }
        }
        graph
    }

    /// A bound on the numbers of nodes and families.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.slots)
    }

    pub(super) fn make_room(&mut self) {
        grow_if_nearly_full(&mut self.slots);
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, start: u32, derivation: Derivation) -> NodeId {
        self.slots
            .push(Slot::new(derivation, start, FamilyId::NONE));
        NodeId::new(self.slots.len() - 1)
    }

    /// Makes this the node's only derivation.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn replace(&mut self, node: NodeId, derivation: Derivation) {
        self.slots[node] = Slot::new(derivation, self.slots[node].start, FamilyId::NONE);
    }

    /// Packs a further derivation into a node.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn add(&mut self, node: NodeId, derivation: Derivation) {
        let first = self.slots[node];
        let (front, behind) = if self.prefers(derivation, first.derivation()) {
            (derivation, first.derivation())
        } else {
            (first.derivation(), derivation)
        };
        self.slots[node] = Slot::new(front, first.start, FamilyId::new(self.slots.len()));
        self.slots.push(Slot::new(behind, 0, first.next));
    }

    /// A bound on the nodes in any tree that repeats no cycle, apart from those in unit chains.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn most_nodes(&self) -> u64 {
        let empty_nodes = |node| match self.kind(node) {
            NodeKind::Empty(symbol) => u64::from(self.tables.symbol(symbol).empty_nodes()),
            _ => 0,
        };
        let mut most = u64::from(self.tables.symbol(self.tables.start).empty_nodes());
        for slot in &self.slots[2 * self.tables.symbols.len()..] {
            most += 1 + empty_nodes(slot.packed.left) + empty_nodes(slot.packed.right);
        }
        most
    }

    /// Whether the placed right child of `H -> H X` stands for several `X` of one terminal each.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn ends_in_repetition(&self, family: Family) -> bool {
        let right = self.slots[family.right].packed;
        right.production == family.production
            && right.left == self.filler()
            && self.tables.production(family.production).left() != self.tables.empty
    }

    #[inline(always)]
    pub(super) fn empty_node(symbol: SymbolId) -> NodeId {
        NodeId(symbol.0)
    }

    /// The node that fills up short productions.
    #[inline(always)]
    pub(super) fn filler(&self) -> NodeId {
        Self::empty_node(self.tables.empty)
    }

    #[inline(always)]
    pub(super) fn unit_chain_node(&self, symbol: SymbolId) -> NodeId {
        NodeId::new(symbol.index() + self.tables.symbols.len())
    }

    #[inline(always)]
    pub(super) fn kind(&self, node: NodeId) -> NodeKind {
        let symbols = self.tables.symbols.len();
        if node.index() >= 2 * symbols {
            NodeKind::Placed
        } else if node.index() >= symbols {
            NodeKind::UnitChain(SymbolId::new(node.index() - symbols))
        } else {
            NodeKind::Empty(SymbolId(node.0))
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, node: NodeId) -> bool {
        matches!(self.kind(node), NodeKind::Empty(_))
    }

    #[inline(always)]
    pub(super) fn role(&self, node: NodeId) -> Role {
        let symbol = match self.kind(node) {
            NodeKind::Empty(symbol) | NodeKind::UnitChain(symbol) => symbol,
            NodeKind::Placed => {
                let family = self.family(node.first_family());
                self.tables.production(family.production).head()
            }
        };
        self.tables.symbol(symbol).role()
    }

    /// The number of terminals before a node that ends after `end` of them.
    #[inline(always)]
    pub(super) fn start(&self, node: NodeId, end: u32) -> u32 {
        match self.kind(node) {
            NodeKind::Empty(_) => end,
            NodeKind::UnitChain(_) => end - 1,
            NodeKind::Placed => self.slots[node].start,
        }
    }

    #[inline(always)]
    pub(super) fn family(&self, id: FamilyId) -> Family {
        debug_assert!(matches!(self.slots[id].derivation(), Derivation::Family(_)));
        self.slots[id].packed
    }

    /// The same node's next family.
    #[inline(always)]
    pub(super) fn next_family(&self, id: FamilyId) -> Option<FamilyId> {
        Some(self.slots[id].next).filter(|&next| next != FamilyId::NONE)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn families(&self, node: NodeId) -> impl Iterator<Item = Family> {
        self.list(node).map(|id| self.family(id))
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn derivations(&self, node: NodeId) -> impl Iterator<Item = Derivation> {
        self.list(node).map(|id| self.slots[id].derivation())
    }

    fn list(&self, node: NodeId) -> impl Iterator<Item = FamilyId> {
        core::iter::successors(Some(node.first_family()), |&id| self.next_family(id))
    }
}
