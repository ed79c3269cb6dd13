//! FIRST and FOLLOW, as the masks that CYK and the tree parser filter with.

use cnf_runtime::format::{ClassId, SymbolId, lookahead};

use super::Pair;
use crate::base::gather;

/// A rule with exactly two symbols on its right side.
#[derive(Clone, Copy)]
pub(crate) struct BinaryRule {
    pub(crate) head: SymbolId,
    pub(crate) body: Pair,
}

/// One [`lookahead`] mask for each symbol.
pub(crate) struct Lookahead {
    /// The terminals that its strings begin with.
    pub(crate) first: Vec<u64>,
    /// The terminals that can come right after it, and the end of the input.
    pub(crate) follow: Vec<u64>,
    /// The part of `follow` that begins one of its own right siblings, or ends the start symbol.
    pub(crate) sibling_first: Vec<u64>,
}

impl Lookahead {
    /// `terminals` masks what each symbol derives as one terminal, without `rules`. Takes linear time.
    pub(crate) fn new(
        rules: &[BinaryRule],
        terminals: &[u64],
        nullable: &[bool],
        start: SymbolId,
    ) -> Self {
        let mut begins_with = vec![Vec::new(); nullable.len()];
        let mut ends = vec![Vec::new(); nullable.len()];
        for &BinaryRule { head, body } in rules {
            begins_with[head].push(body.left.0);
            ends[body.right].push(head.0);
            if nullable[body.left] {
                begins_with[head].push(body.right.0);
            }
            if nullable[body.right] {
                ends[body.left].push(head.0);
            }
        }
        let first = gather(&begins_with, terminals);
        let mut sibling_first = vec![0; nullable.len()];
        sibling_first[start] = lookahead::END;
        for rule in rules {
            sibling_first[rule.body.left] |= first[rule.body.right];
        }
        Self {
            first,
            follow: gather(&ends, &sibling_first),
            sibling_first,
        }
    }
}

/// The mask of some classes.
pub(crate) fn mask(classes: &[ClassId]) -> u64 {
    classes
        .iter()
        .fold(0, |mask, &class| mask | lookahead::bit(class))
}
