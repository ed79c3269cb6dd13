//! From input to classes of terminals, which are all that the engines see.
//!
//! A terminal is a character or a word. The [`Scanner`] hides which.

mod alphabet;
mod kind;
#[cfg(feature = "alloc")]
mod scanner;
mod utf8;
mod words;

pub(crate) use alphabet::{Cursor, Token};
pub use kind::Input;
#[cfg(feature = "alloc")]
pub(crate) use scanner::{Scanner, Stop};
