//! Reads context-free grammars, checks them and converts them to Chomsky Normal Form.

// The hidden modules serve the macro and `cnfc`, and are outside semver.
#[doc(hidden)]
pub mod backend;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod driver;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;

mod automaton;
mod classes;
mod from_str;
mod grammar;
mod normalize;
mod report;
mod resolve;
mod set;
mod support;
mod tables;
#[cfg(test)]
mod testing;

pub use from_str::ParseGrammarError;
pub use grammar::{Grammar, Symbol};
pub use normalize::{Pass, Split, TooLarge};
pub use set::TerminalSet;
