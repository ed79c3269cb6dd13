//! `tree`: one tree of the kept rules.

use alloc::vec::Vec;

use super::Tree;
use super::entries::{Entry, to_postorder};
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
        check()?;
        Parsed::tree(self, input, limits)
    }

    /// The nodes of the same tree, children first and the root last.
    pub fn postorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        let mut entries = self.preorder(check, input, limits)?;
        to_postorder(&mut entries);
        Ok(entries)
    }
}
