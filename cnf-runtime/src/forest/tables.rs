//! Questions that the parser and the sampler ask of the tree tables.

use alloc::vec;
use alloc::vec::Vec;

use crate::format::trees::{
    CallId, CalleeId, Descent, Exit, Label, LabelId, Production, ProductionId, StateId, TreeSymbol,
    TreeTables,
};
use crate::format::{ClassId, Stored, SymbolId, lookahead};

impl Stored<'_, TreeSymbol> {
    /// In the order written.
    #[inline(always)]
    pub(crate) fn productions(self) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (self.productions_start().0..self.productions_end().0).map(ProductionId)
    }

    #[inline(always)]
    pub(crate) fn is_nullable(self) -> bool {
        self.shortest_length() == 0
    }
}

impl Descent<'_> {
    #[inline(always)]
    pub(super) fn callee(&self, call: CallId) -> CalleeId {
        CalleeId(self.calls.get(call.index()))
    }

    #[inline(always)]
    pub(super) fn start_of(&self, call: CallId) -> StateId {
        StateId(self.calls.get(call.index() + 1))
    }

    /// Where the caller goes on.
    #[inline(always)]
    pub(super) fn after(&self, call: CallId, exit: Exit) -> StateId {
        StateId(self.calls.get(call.index() + 2 + exit.index()))
    }
}

impl<'t> TreeTables<'t> {
    #[inline(always)]
    pub(crate) fn symbol(&self, symbol: SymbolId) -> Stored<'t, TreeSymbol> {
        self.symbols.get(symbol.index())
    }

    #[inline(always)]
    pub(crate) fn production(&self, production: ProductionId) -> Stored<'t, Production> {
        self.productions.get(production.index())
    }

    /// The rule and the alternative of an entry that is no leaf.
    #[inline(always)]
    pub fn label(&self, label: LabelId) -> Stored<'t, Label> {
        self.labels.get(label.index())
    }

    /// For each written rule, whether some tree has a node of it.
    pub fn rules_with_nodes(&self) -> Vec<bool> {
        let mut has_nodes = vec![false; self.names.len()];
        for production in self.productions.iter() {
            if production.label() != LabelId::NONE {
                has_nodes[self.label(production.label()).rule()] = true;
            }
        }
        has_nodes
    }

    #[inline(always)]
    pub(super) fn is_only_root(&self, label: LabelId) -> bool {
        self.has_keep && self.label(label).rule() == self.only_root
    }

    /// The first production of the symbol's unit chain for this class. A terminal has none.
    #[inline(always)]
    pub(super) fn unit_chain_step(&self, symbol: SymbolId, class: ClassId) -> Option<ProductionId> {
        self.symbol(symbol).productions().find(|&id| {
            let production = self.production(id);
            production.left() == self.empty
                && self.symbol(production.right()).unit_chain() & lookahead::bit(class) != 0
        })
    }

    /// Settles a match that a terminal's masks allow, since several classes may share a bit.
    #[inline(always)]
    pub(super) fn confirms(&self, terminal: SymbolId, class: ClassId) -> bool {
        self.has_exact_masks() || {
            let holders = self.holders.get(class.index());
            let place = holders.partition_point(|holder| holder < terminal);
            place < holders.len() && holders.get(place) == terminal
        }
    }

    #[inline(always)]
    pub(super) fn has_exact_masks(&self) -> bool {
        self.holders.len() == 0
    }
}
