//! From a grammar to its sentences: all of them in order, or one at random.

mod lengths;
mod random;
mod sample;
mod sentences;
mod writer;

pub use sentences::Sentences;
