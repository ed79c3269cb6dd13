//! The readers behind cnf-grammar: from text in any notation to rules as written, with spans.
//!
//! This crate knows no automaton. It serves cnf-compiler, and all but [`TerminalSet`] is outside
//! semver.

#[doc(hidden)]
pub mod base;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod notation;

#[doc(hidden)]
pub mod options;

#[doc(hidden)]
pub mod read;

#[doc(inline)]
pub use base::TerminalSet;
