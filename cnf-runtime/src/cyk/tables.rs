//! The questions that the engine asks of its tables.

use core::ops::Deref;

use super::sparse::Pool;
use crate::format::cyk::{CykTables, Rule, Symbol};
use crate::format::{ClassId, Records, Stored, SymbolId, lookahead};

/// The terminal that is being read.
#[derive(Clone, Copy)]
pub(super) struct Lookahead {
    pub(super) class: ClassId,
    pub(super) bit: u64,
}

impl Lookahead {
    #[inline(always)]
    pub(super) fn new(class: ClassId) -> Self {
        Self {
            class,
            bit: lookahead::bit(class),
        }
    }

    /// Past [`lookahead::CLASSES`] classes, this can be true for a class that is not in the mask.
    #[inline(always)]
    pub(super) fn may_be_in(self, mask: u64) -> bool {
        mask & self.bit != 0
    }
}

impl Stored<'_, Symbol> {
    /// Whether its strings may begin with something in `mask`.
    #[inline(always)]
    pub(super) fn may_begin(self, mask: u64) -> bool {
        (self.terminals() | self.first()) & mask != 0
    }
}

/// A grammar's tables, and the steps that earlier inputs have taken with them.
pub struct Cyk<'t> {
    tables: CykTables<'t>,
    pub(super) pool: Pool,
}

impl<'t> Deref for Cyk<'t> {
    type Target = CykTables<'t>;

    #[inline(always)]
    fn deref(&self) -> &CykTables<'t> {
        &self.tables
    }
}

impl<'t> Cyk<'t> {
    /// Splits what the compiler wrote, in constant time.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self {
            tables: CykTables::new(bytes),
            pool: Pool::new(),
        }
    }

    #[inline(always)]
    pub(super) fn symbol(&self, symbol: SymbolId) -> Stored<'t, Symbol> {
        self.symbols.get(symbol.index())
    }

    /// The rules whose left child is `left`, by ascending parent.
    #[inline(always)]
    pub(super) fn rules_after(&self, left: SymbolId) -> Records<'t, Rule> {
        let left = self.symbol(left);
        self.rules
            .slice(left.rules_start() as usize..left.rules_end() as usize)
    }

    #[inline(always)]
    pub(super) fn left_children(&self, parent: SymbolId) -> Records<'t, SymbolId> {
        let parent = self.symbol(parent);
        self.left_children
            .slice(parent.children_start() as usize..parent.children_end() as usize)
    }

    #[inline(always)]
    fn has_exact_masks(&self) -> bool {
        self.preterminals.len() <= lookahead::CLASSES as usize
    }

    /// Whether there is a rule `symbol -> next`. `record` is that of `symbol`.
    #[inline(always)]
    pub(super) fn scans(
        &self,
        symbol: SymbolId,
        record: Stored<'_, Symbol>,
        next: Lookahead,
    ) -> bool {
        next.may_be_in(record.terminals())
            && (self.has_exact_masks() || self.is_preterminal(symbol, next.class))
    }

    fn is_preterminal(&self, symbol: SymbolId, class: ClassId) -> bool {
        let symbols = self.preterminals.get(class.index());
        let place = symbols.partition_point(|other| other < symbol);
        place < symbols.len() && symbols.get(place) == symbol
    }
}
