//! From nonterminals with regular languages to minimal finite automata.

mod dfa;
mod nfa;

pub(crate) use dfa::{State, determinize};
pub(crate) use nfa::{Cycles, Nfa};

pub(crate) enum Failure {
    /// This nonterminal recurses in the middle, or on both sides.
    NotRegular(u32),
    TooLarge,
}
