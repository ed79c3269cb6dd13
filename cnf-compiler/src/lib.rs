//! Reads context-free grammars, checks them and converts them to Chomsky Normal Form.
//!
//! This is the compiler behind cnf-grammar's macro and `cnfc`. Its stable interface is the
//! normalizer: parse a [`Grammar`], then [`normalize`](Grammar::normalize) it or apply one
//! [`Pass`] at a time.
//!
//! ```
//! let grammar: cnf_compiler::Grammar = "S -> a S b | a b;".parse()?;
//! assert!(grammar.normalize()?.is_cnf());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod regular;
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
