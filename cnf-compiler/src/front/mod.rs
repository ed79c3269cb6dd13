//! From text to a plain grammar: read, resolve, check, lower.

pub(crate) mod check;
pub mod lower;
pub mod passes;
pub(crate) mod precedence;
pub(crate) mod resolve;
pub mod syntax;
pub(crate) mod terminals;
pub(crate) mod tokens;
pub mod values;

#[cfg(test)]
mod tests;

pub use cnf_syntax::{notation, options, read};
