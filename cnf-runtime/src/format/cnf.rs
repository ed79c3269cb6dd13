//! The tables behind `cnf()` and `sentences()`.

use super::alphabet::Alphabet;
#[cfg(feature = "alloc")]
use super::alphabet::AlphabetData;
use super::{Lists, Records, Stored, Strings, SymbolId, TerminalRange};

record! {
    /// One rule. [`CnfProduction::new`] and `body` translate its right side.
    pub struct CnfProduction {
        head: SymbolId,
        left: u32,
        right: u32,
    }
}

/// The right side of a [`CnfProduction`].
#[derive(Clone, Copy)]
pub enum Body {
    Empty,
    /// A place in [`CnfTables::sets`].
    Terminal(u32),
    Pair(SymbolId, SymbolId),
}

impl CnfProduction {
    /// The start symbol, 0, is on no right side, so zeros can mark the short rules.
    #[inline]
    pub fn new(head: SymbolId, body: Body) -> Self {
        let (left, right) = match body {
            Body::Empty => (0, 0),
            Body::Terminal(set) => (0, set + 1),
            Body::Pair(left, right) => (left.0, right.0),
        };
        Self { head, left, right }
    }
}

impl Stored<'_, CnfProduction> {
    pub(crate) fn body(self) -> Body {
        match (self.left(), self.right()) {
            (0, 0) => Body::Empty,
            (0, set) => Body::Terminal(set - 1),
            (left, right) => Body::Pair(SymbolId(left), SymbolId(right)),
        }
    }
}

table! {
    /// The CNF. Symbol 0 is its start symbol.
    pub struct CnfTables<'t> from CnfData {
        /// Of each symbol.
        names: Strings<'t>,
        /// Of each set, in the `rules` notation.
        spellings: Strings<'t>,
        /// By ascending head.
        productions: Records<'t, CnfProduction>,
        sets: Lists<'t, TerminalRange>,
        /// For writing sentences. It has no classes.
        alphabet: Alphabet<'t> from AlphabetData,
    }
}
