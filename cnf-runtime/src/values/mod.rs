//! What the generated `value` runs on.
//!
//! The tree comes as a flat list, children first. The generated code runs each node's action in a
//! plain loop, with one stack for the values of each type.

mod stack;
mod tree;

use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;
use core::str::FromStr;

pub use stack::Stack;
pub use tree::{Tables, labels};

use crate::Error;
use crate::forest::Entry;

/// The nodes of a tree, in the order in which their actions run.
pub struct Steps {
    entries: alloc::vec::IntoIter<Entry>,
    next: u32,
}

impl Iterator for Steps {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let entry = self.entries.next()?;
        self.next += 1;
        Some(Step {
            entry,
            index: self.next - 1,
        })
    }
}

/// One node.
#[derive(Clone, Copy)]
pub struct Step {
    entry: Entry,
    index: u32,
}

impl Step {
    /// Tells its rule and alternative.
    #[inline]
    pub fn label(self) -> u32 {
        self.entry.label.0
    }

    /// The bytes of the input that it matched.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.entry.start as usize..self.entry.end as usize
    }

    /// Turns the failure of its action into an error at its span.
    #[inline]
    pub fn check<T>(
        self,
        result: Result<T, Failure>,
        tables: &Tables<'_>,
        input: &[u8],
    ) -> Result<T, Error> {
        result.map_err(|failure| {
            Error::invalid(&tables.trees[0].alphabet, input, self.span(), failure.0)
        })
    }
}

/// The message of a failed action. It is not `Display` itself, so that `?` can make one of anything that is.
pub struct Failure(String);

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// Runs the block of a `=>?`, whose type of error is inferred.
#[inline]
pub fn attempt<T, E: Display>(action: impl FnOnce() -> Result<T, E>) -> Result<T, Failure> {
    Ok(action()?)
}

/// The value of a rule that has neither an action nor a typed rule beneath it.
#[inline]
pub fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, Failure> {
    Ok(text.parse()?)
}

/// Under `bytes`, the text comes through here first.
#[inline]
pub fn decode(text: &[u8]) -> Result<&str, Failure> {
    Ok(str::from_utf8(text)?)
}
