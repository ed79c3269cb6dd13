//! From a grammar to its sentences: all of them in order, or one at random.

mod lengths;
mod sample;
mod sentences;

pub use sentences::Sentences;
