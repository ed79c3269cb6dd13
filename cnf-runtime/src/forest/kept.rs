//! `tree`: one tree of the kept rules, by the fast path or else by the general parser.

use alloc::vec::Vec;

use super::Tree;
use super::entries::{Entry, to_postorder, to_preorder};
use super::fast::{self, Stop};
use super::parsed::Parsed;
use crate::format::trees::TreeTables;
use crate::{Error, Input, Limits};

/// Gives the error that `check` gives for the input.
pub type Check<'c> = &'c dyn Fn() -> Result<(), Error>;

impl<'a> TreeTables<'a> {
    /// Backs the generated `tree_with`. `rules` has one entry for each definition.
    pub fn tree<R, I: Input + ?Sized>(
        &'a self,
        check: Check<'_>,
        rules: &'a [R],
        input: &'a I,
        limits: Limits,
    ) -> Result<Tree<'a, R, I>, Error> {
        Ok(Tree {
            input,
            rules,
            tables: self,
            entries: self.preorder(check, input.as_ref(), limits)?,
        })
    }

    fn preorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        let mut entries = match fast::parse(self, check, input, limits) {
            Ok(entries) => entries,
            Err(stop) => return self.fall_back(stop, check, input, limits),
        };
        to_preorder(&mut entries);
        Ok(entries)
    }

    /// The nodes of the same tree, children first and the root last.
    pub fn postorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        fast::parse(self, check, input, limits).or_else(|stop| {
            let mut entries = self.fall_back(stop, check, input, limits)?;
            to_postorder(&mut entries);
            Ok(entries)
        })
    }

    /// In preorder.
    fn fall_back(
        &self,
        stop: Stop,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        match stop {
            Stop::Failed(error) => Err(error),
            Stop::GaveUp => check().and_then(|()| Parsed::tree(self, input, limits)),
        }
    }

    /// Under `keep`, which path `tree` takes and why: lower case, no full stop.
    pub fn path(&self) -> Option<&'a str> {
        self.has_keep.then(|| self.fast_path.reason.get(0))
    }

    /// Whether the fast path by itself finds a tree, for tests and benchmarks to know what they run.
    pub fn takes_fast_path(&self, input: &[u8]) -> bool {
        fast::parse(self, &|| Ok(()), input, Limits::new()).is_ok()
    }
}
