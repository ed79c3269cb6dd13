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

// Each stage imports only from those above it. The hidden ones serve the macro and `cnfc`,
// and are outside semver.
#[doc(hidden)]
pub mod base;

#[doc(hidden)]
pub mod grammar;

#[doc(hidden)]
pub mod front;

#[doc(hidden)]
pub mod engines;

mod encode;

#[doc(hidden)]
pub mod driver;

#[cfg(test)]
mod testing;

#[doc(inline)]
pub use base::TerminalSet;
#[doc(inline)]
pub use driver::ParseGrammarError;
#[doc(inline)]
pub use grammar::normalize::{Pass, Split, TooLarge};
#[doc(inline)]
pub use grammar::{Grammar, Symbol};
