//! What the generated `value` runs on.
//!
//! The tree comes as a flat list, children first. The generated code runs each node's action in a
//! plain loop, with one stack for the values of each type.

mod stack;
mod tree;

use alloc::string::{String, ToString};
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::{Deref, Range};
use core::str::FromStr;

pub use stack::Stack;
pub use tree::Tables;

use crate::Error;
use crate::forest::Entry;

/// The nodes of a tree, in the order in which their actions run.
pub struct Reductions {
    entries: alloc::vec::IntoIter<Entry>,
    next: u32,
}

impl Iterator for Reductions {
    type Item = Reduction;

    #[inline]
    fn next(&mut self) -> Option<Reduction> {
        let entry = self.entries.next()?;
        self.next += 1;
        Some(Reduction {
            entry,
            index: self.next - 1,
        })
    }
}

/// One node, whose action reduces the values beneath it to one.
#[derive(Clone, Copy)]
pub struct Reduction {
    entry: Entry,
    index: u32,
}

impl Reduction {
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

/// Turns the result of a `=>?` into that of its function.
#[inline]
pub fn attempt<T, E>(result: Result<T, E>) -> Result<T, Failure>
where
    Failure: From<E>,
{
    Ok(result?)
}

/// Lets the type of error of a `=>?` default to [`Failure`].
///
/// A block that fails only by `?` names no such type, and rustc would ask for one. To find the method
/// `__default_to_failure`, rustc first tries `ErrorType<Failure>`, and so settles a type that is
/// still open. If the block did name a type, the call goes on to [`Named`], and changes nothing.
pub struct ErrorType<E>(PhantomData<E>);

/// See [`ErrorType`].
pub struct Named;

impl<E> ErrorType<E> {
    /// That of `result`.
    #[inline(always)]
    pub fn of<T>(_result: &Result<T, E>) -> Self {
        Self(PhantomData)
    }
}

impl ErrorType<Failure> {
    /// Does nothing when it runs.
    #[inline(always)]
    pub fn __default_to_failure(&self) {}
}

impl Named {
    /// Does nothing.
    #[inline(always)]
    pub fn __default_to_failure(&self) {}
}

impl<E> Deref for ErrorType<E> {
    type Target = Named;

    #[inline(always)]
    fn deref(&self) -> &Named {
        &Named
    }
}

/// Runs the block of a `=>?`. Called in place, the closure would draw a lint.
#[inline]
pub fn run<R>(block: impl FnOnce() -> R) -> R {
    block()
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
