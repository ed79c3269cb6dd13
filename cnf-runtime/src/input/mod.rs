//! From input to classes of terminals, which are all that the engines see.
//!
//! A terminal is a character, a byte, a word or a token. The [`Scanner`] hides which.

mod alphabet;
#[cfg(feature = "alloc")]
mod batch;
#[cfg(feature = "alloc")]
mod commands;
mod kind;
mod lexer;
#[cfg(feature = "alloc")]
pub mod nesting;
#[cfg(feature = "alloc")]
mod scanner;
mod utf8;
mod words;

pub(crate) use alphabet::Cursor;
#[cfg(feature = "alloc")]
pub(crate) use alphabet::Token;
#[cfg(feature = "alloc")]
pub(crate) use commands::Commands;
pub use kind::{Bytes, Input};
#[cfg(feature = "alloc")]
pub(crate) use scanner::{Scanner, Stop, UnfinishedToken};
