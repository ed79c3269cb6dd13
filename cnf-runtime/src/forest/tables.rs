//! Questions that the parser and the sampler ask of the tree tables.

use crate::format::trees::{Production, ProductionId, TreeSymbol, TreeTables};
use crate::format::{ClassId, Stored, SymbolId};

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
