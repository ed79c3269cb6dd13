//! The tables that say where the value of each node goes.
#![allow(missing_docs, reason = "a field with a telling name needs no more")]

use alloc::vec::Vec;

use crate::format::trees::{Label, TreeTables};
use crate::format::{Records, RuleId, Stored};

/// The action of a node without a type, whose value is its text.
pub const TEXT: u16 = u16::MAX;

/// The action of a node that only tells one use of a typed rule from the others. It does nothing.
pub const WRAPPER: u16 = u16::MAX - 1;

/// The stack of a value that no action names.
pub const NOWHERE: u16 = u16::MAX;

record! {
    /// What to do for the nodes of one label of the tree tables.
    pub struct Case {
        rule: RuleId,
        action: u32,
        /// Its routes begin with those that are taken in turn, once each.
        routes_start: u32,
        turns_end: u32,
        routes_end: u32,
        /// For a token with nodes inside it, the number of their tree tables. Otherwise 0.
        inside: u32,
    }
}

record! {
    /// Where a node of `rule` puts its value.
    pub struct Route {
        rule: RuleId,
        stack: u32,
    }
}

table! {
    /// Goes with some tree tables: first those of the whole input, and then those of tokens.
    pub struct ValueTables<'t> from ValueData {
        /// For each label of each of them.
        cases: Records<'t, Case>,
        /// Where the cases of each of them begin.
        first_cases: Records<'t, u32>,
        routes: Records<'t, Route>,
    }
}

/// What the compiler must give a [`Case`] for, in order.
pub fn labels(tree: &TreeTables<'_>) -> Vec<Label> {
    let read = |label: Stored<'_, Label>| Label {
        rule: label.rule(),
        alternative: label.alternative(),
    };
    tree.labels.iter().map(read).collect()
}
