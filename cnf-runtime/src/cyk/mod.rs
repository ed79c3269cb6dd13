//! CYK from left to right, keeping only the cells that can be part of a sentence.
//!
//! Textbook CYK finds every nonterminal that derives every stretch of the input. Graham, Harrison
//! and Ruzzo showed that it becomes Earley's algorithm if the table is filled one column at a
//! time, and a nonterminal is kept only where it was predicted. This is that recognizer, for a
//! grammar in CNF and with one terminal of lookahead.
//!
//! A *cell* is a nonterminal that derives the input from some earlier column, its *origin*, up to
//! the current position. An *item* is a rule `A -> B • C` whose left child has been found, with
//! the origin of that child. A *column* holds the items that end at one position. Reading a
//! terminal takes three stages:
//!
//! 1. **Complete.** A cell `C` finishes each item `A -> B • C` in its origin, which gives a cell `A`.
//! 2. **Advance.** A cell `B` begins an item `A -> B • C`, if `A` was predicted at its origin.
//! 3. **Predict and scan.** Each `C` of the new items is predicted, and so are its left corners.
//!    Those that derive the terminal are the first cells of the next position.
//!
//! Leo's optimization keeps right recursion linear. `docs/engines.md` traces an example.

mod cells;
mod chart;
mod columns;
mod expected;
mod origins;
mod select;
mod tables;
mod tiles;

pub use crate::format::cyk::Cyk;
pub(crate) use chart::Chart;
