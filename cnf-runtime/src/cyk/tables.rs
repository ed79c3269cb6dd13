//! The static tables of the CYK engine.

use super::Chart;
use crate::Limits;
use crate::blob::{Lists, Number, Reader, index, mask, value};
use crate::format::alphabet::Alphabet;
use crate::format::lookahead;
use crate::input::{Scanner, Stop};

/// The CNF indexed for left-to-right recognition.
///
/// One rule is added, `ACCEPT -> BEGIN Start`, and `BEGIN` is taken as read before the input.
/// The first column then needs no code of its own.
pub struct Cyk<'t> {
    pub(crate) alphabet: Alphabet<'t>,
    pub(super) accepts_empty: bool,
    pub(super) symbols: &'t [[Number; 13]],
    /// The parent and the right child of each rule, grouped by left child.
    pub(super) rules: &'t [[Number; 2]],
    left_children: &'t [Number],
    /// For each class, the nonterminals that derive it alone.
    pub(super) producers: Lists<'t, 1>,
}

/// One nonterminal's record. Its masks hold [`lookahead`] bits.
#[derive(Clone, Copy)]
pub(super) struct Symbol<'t>(&'t [Number; 13]);

impl Symbol<'_> {
    /// The terminals that it derives alone.
    #[inline(always)]
    pub(super) fn alone(self) -> u64 {
        mask(self.0[0], self.0[1])
    }

    /// The terminals that its longer strings start with.
    #[inline(always)]
    pub(super) fn starts(self) -> u64 {
        mask(self.0[2], self.0[3])
    }

    /// What can follow it as a right child.
    #[inline(always)]
    pub(super) fn after_right(self) -> u64 {
        mask(self.0[4], self.0[5])
    }

    /// What can follow it as a left child.
    #[inline(always)]
    pub(super) fn after_left(self) -> u64 {
        mask(self.0[6], self.0[7])
    }

    #[inline(always)]
    pub(super) fn is_right_recursive(self) -> bool {
        value(self.0[12]) != 0
    }
}

impl<'t> Cyk<'t> {
    /// The added start symbol.
    pub const ACCEPT: u32 = 0;
    /// The added symbol that stands before the input.
    pub const BEGIN: u32 = 1;

    /// Splits what the compiler wrote.
    pub const fn new(blob: &'t [u8]) -> Self {
        let reader = &mut Reader(blob);
        Self {
            alphabet: Alphabet::read(reader),
            accepts_empty: reader.number() != 0,
            symbols: reader.records(),
            rules: reader.records(),
            left_children: reader.numbers(),
            producers: reader.lists(),
        }
    }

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
    pub(super) fn symbol(&self, symbol: u32) -> Symbol<'t> {
        Symbol(&self.symbols[symbol as usize])
    }

    /// The parent and the right child of each rule that begins with `left`.
    #[inline(always)]
    pub(super) fn rules_after(
        &self,
        left: Symbol<'_>,
    ) -> impl ExactSizeIterator<Item = (u32, u32)> + use<'t> {
        self.rules[index(left.0[8])..index(left.0[9])]
            .iter()
            .map(|rule| (value(rule[0]), value(rule[1])))
    }

    #[inline(always)]
    pub(super) fn left_children(
        &self,
        parent: Symbol<'_>,
    ) -> impl ExactSizeIterator<Item = u32> + use<'t> {
        self.left_children[index(parent.0[10])..index(parent.0[11])]
            .iter()
            .map(|&child| value(child))
    }

    #[inline(always)]
    pub(super) fn has_exact_masks(&self) -> bool {
        self.producers.len() <= lookahead::CLASSES as usize
    }

    /// Settles a match that [`Symbol::alone`] allows.
    #[inline(always)]
    pub(super) fn confirms(&self, symbol: u32, class: crate::format::ClassId) -> bool {
        self.has_exact_masks() || self.producers.contains(class.0, symbol)
    }
}
