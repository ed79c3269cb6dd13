//! `tree`: one tree of the kept rules, by the fast path or else by the general parser.

use alloc::vec::Vec;
use core::cell::Cell;

use super::Tree;
use super::entries::{Entry, to_postorder, to_preorder};
use super::fast::{self, Stop};
use super::parsed::Parsed;
use crate::format::trees::TreeTables;
use crate::{Error, Input, Limits};

/// Gives the error that `check` gives for the input.
pub type Check<'c> = &'c dyn Fn() -> Result<(), Error>;

#[derive(Clone, Copy, PartialEq)]
enum Order {
    ParentsFirst,
    ChildrenFirst,
}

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
            entries: self.entries(check, input.as_ref(), limits, Order::ParentsFirst)?,
        })
    }

    /// The nodes of the same tree, children first and the root last.
    pub fn postorder(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        self.entries(check, input, limits, Order::ChildrenFirst)
    }

    fn entries(
        &self,
        check: Check<'_>,
        input: &[u8],
        limits: Limits,
        order: Order,
    ) -> Result<Vec<Entry>, Error> {
        let is_sentence = Cell::new(false);
        let check_once = || match is_sentence.get() {
            true => Ok(()),
            false => check().map(|()| is_sentence.set(true)),
        };
        let (mut entries, found) = match fast::parse(self, &check_once, input, limits) {
            Ok(entries) => (entries, Order::ChildrenFirst),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::GaveUp) => {
                check_once()?;
                (Parsed::tree(self, input, limits)?, Order::ParentsFirst)
            }
        };
        match order {
            _ if order == found => {}
            Order::ParentsFirst => to_preorder(&mut entries),
            Order::ChildrenFirst => to_postorder(&mut entries),
        }
        Ok(entries)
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
