//! The byte format of the tables, declared once for the compiler and the engines alike.
//!
//! A byte string costs rustc one token where an array costs one for each number, so each table
//! is emitted as one. The `const` readers split it during the user's build, with no copy and
//! no need for alignment. Integers are little-endian.
#![allow(missing_docs, reason = "a field with a telling name needs no more")]

#[macro_use]
mod declare;
mod sections;

pub mod alphabet;
pub mod automaton;
pub mod cnf;
#[cfg(feature = "alloc")]
pub mod cyk;
pub mod lexer;
#[cfg(feature = "alloc")]
pub mod lookahead;
pub mod nesting;
#[cfg(feature = "alloc")]
pub mod trees;

#[cfg(feature = "alloc")]
pub use sections::Section;
pub(crate) use sections::field;
pub use sections::{Bytes, Lists, Reader, Record, Records, Stored, Strings};

crate::id! {
    /// A class of terminals that no rule tells apart. Engines see classes, and never text.
    pub struct ClassId;
}

impl ClassId {
    /// The terminals that no rule mentions, and text that is no token. Nothing accepts it.
    pub const STRAY: Self = Self(0);
    /// A token that the scanner drops, so that no engine sees it.
    pub const DROPPED: Self = Self::NONE;
}

crate::id! {
    /// A grammar symbol, in the gapless numbering of one table.
    pub struct SymbolId;
}

crate::id! {
    /// A rule as the user wrote it: one variant of the generated enum.
    pub struct RuleId;
}

scalar!(u32, ClassId, SymbolId, RuleId);

record! {
    /// The terminals from `first` to `last`, both included.
    pub struct TerminalRange {
        first: u32,
        last: u32,
    }
}

/// A view is no `const fn`, so the scanner reads its numbers through these.
impl Records<'_, u32> {
    #[inline(always)]
    pub(crate) const fn number(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }
}

impl Records<'_, ClassId> {
    #[inline(always)]
    pub(crate) const fn class(&self, index: usize) -> ClassId {
        ClassId(u32::from_le_bytes(self.0[index]))
    }
}
