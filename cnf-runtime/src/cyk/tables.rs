//! The questions that the engine asks of its tables.

use super::{Chart, Cyk};
use crate::Limits;
use crate::format::cyk::{Rule, Symbol};
use crate::format::{ClassId, Records, Stored, SymbolId, lookahead};
use crate::input::{Scanner, Stop};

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

impl<'t> Cyk<'t> {
    /// Backs [`Grammar::accepts`](crate::Grammar::accepts).
    #[track_caller]
    pub fn accepts(&self, input: &[u8]) -> bool {
        let mut chart = Chart::new(self, Limits::new());
        match chart.read(&mut Scanner::new(&self.alphabet), input) {
            Ok(()) => chart.into_verdict(),
            Err(Stop::Rejected(_)) => false,
            Err(_) => panic!(
                "the input ran past the CYK engine's limit on memory or work, so `accepts` has no answer; \
                 call `check`, which returns this as an error, or `check_with` to raise the limits"
            ),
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
    pub(super) fn has_exact_masks(&self) -> bool {
        self.preterminals.len() <= lookahead::CLASSES as usize
    }

    /// Whether there is a rule `symbol -> next`.
    #[inline(always)]
    pub(super) fn scans(&self, symbol: SymbolId, next: Lookahead) -> bool {
        next.may_be_in(self.symbol(symbol).terminals())
            && (self.has_exact_masks() || self.is_preterminal(symbol, next.class))
    }

    fn is_preterminal(&self, symbol: SymbolId, class: ClassId) -> bool {
        let symbols = self.preterminals.get(class.index());
        let place = symbols.partition_point(|other| other < symbol);
        place < symbols.len() && symbols.get(place) == symbol
    }
}
