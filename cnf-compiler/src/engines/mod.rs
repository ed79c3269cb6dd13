//! Builds what each engine runs on, as ordinary data.

pub(crate) mod alphabet;
pub mod automaton;
pub(crate) mod chart;
pub(crate) mod cnf;
mod lexer;
pub mod trees;
