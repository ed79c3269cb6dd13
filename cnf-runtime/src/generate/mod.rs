//! From a grammar to its sentences: all of them in order, or one at random.
//!
//! Functions here are `inline` in debug builds, so that only a program that uses them compiles them.

mod lengths;
mod random;
mod sample;
mod sentences;
mod writer;

pub use sentences::Sentences;
