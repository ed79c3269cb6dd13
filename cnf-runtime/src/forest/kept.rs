//! `tree`: one tree of the kept rules.

use alloc::vec::Vec;
use core::cell::Cell;

use super::Tree;
use super::descent::{self, Effort, Pace};
use super::entries::{Entry, to_preorder};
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

    #[inline]
    pub(super) fn preorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        let mut entries = self.postorder(check, input, limits)?;
        to_preorder(&mut entries);
        Ok(entries)
    }

    /// The nodes of the same tree, children first and the root last.
    #[inline]
    pub fn postorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        Ok(self.postorder_at(None, check, input, limits)?.0)
    }

    /// The same at another pace, and with what it took, for tests and benchmarks to know what they run.
    #[inline]
    pub fn postorder_at(
        &self,
        pace: Option<Pace>,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<(Vec<Entry>, Effort), Error> {
        let is_sentence = Cell::new(false);
        let check_once = || match is_sentence.get() {
            true => Ok(()),
            false => check().map(|()| is_sentence.set(true)),
        };
        descent::parse(self, &check_once, input, limits, pace)
    }

    /// Whether the input has a tree, and every first choice leads to it.
    #[inline]
    pub fn takes_fast_path(&self, input: &[u8]) -> bool {
        let found = self.postorder_at(None, &|| Ok(()), input, Limits::new());
        found.is_ok_and(|(_, effort)| effort == Effort::Straight)
    }
}
