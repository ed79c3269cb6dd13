//! Reads context-free grammars, checks them and converts them to Chomsky Normal Form.

// The hidden modules serve the macro and `cnfc`, and are outside semver.
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod driver;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;

mod report;
mod resolve;
mod set;
#[cfg(test)]
mod testing;

pub use set::TerminalSet;
