//! Questions that the parser and the sampler ask of the tree tables.

use crate::format::trees::{Label, LabelId, Production, ProductionId, TreeSymbol, TreeTables};
use crate::format::{ClassId, RuleId, Stored, SymbolId, lookahead};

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

    /// Whether some tree has a node of this rule.
    pub fn has_nodes_of(&self, rule: RuleId) -> bool {
        self.labels.iter().any(|label| label.rule() == rule)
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
