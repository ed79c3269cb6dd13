//! What the generated `value` runs on.
//!
//! The tree comes as a flat list, children first. One pass works out which stack each node's value
//! belongs on, and the generated code then runs each node's action in a plain loop.

mod routing;
mod stack;
pub mod tables;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;
use core::str::FromStr;

pub use stack::Stack;

use crate::Error;
use crate::forest::Entry;
use crate::format::trees::TreeTables;

/// The nodes of a tree, in the order in which their actions run.
pub struct Steps {
    /// Each label has been replaced by an action and a stack.
    entries: alloc::vec::IntoIter<Entry>,
    next: u32,
}

impl Steps {
    fn new(entries: Vec<Entry>) -> Self {
        Self {
            entries: entries.into_iter(),
            next: 0,
        }
    }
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
    /// Its number in the compiler's plan, or one of the two in [`tables`].
    #[inline]
    pub fn action(self) -> u16 {
        routing::Target::unpack(self.entry.label).action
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
        tree: &TreeTables<'_>,
        input: &[u8],
    ) -> Result<T, Error> {
        result.map_err(|failure| Error::invalid(&tree.alphabet, input, self.span(), failure.0))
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
