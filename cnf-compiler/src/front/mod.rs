//! From text to a plain grammar: read, resolve, check, lower.

pub(crate) mod check;
pub mod lower;
pub mod notation;
pub mod options;
pub mod passes;
pub(crate) mod precedence;
pub mod read;
pub(crate) mod resolve;
pub mod syntax;
pub(crate) mod terminals;
pub(crate) mod tokens;
pub mod values;
