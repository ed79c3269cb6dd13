//! Sets of stacks, shared so that equal sets have equal ids.
//!
//! A set is a trie over return addresses, from the top of the stacks down. Comments that nest `n`
//! deep in an ambiguous rule leave the `n` stacks of depths 1 to `n`. Those take `n` nodes in all,
//! and with unions remembered, each further level costs constant time.

use alloc::vec::Vec;

use crate::hash::Map;

crate::id! {
    /// A set of stacks: one of the two constants, or the place of a `Node`.
    pub struct StacksId;
}

impl StacksId {
    /// The set that holds just the empty stack. [`NONE`](Self::NONE) is the set that holds none.
    pub const EMPTY: Self = Self(u32::MAX - 1);
}

/// The stacks `below` with `top` pushed on each, and the `others`, whose tops are all greater.
#[derive(Clone, Copy)]
pub struct Node {
    pub top: u32,
    pub below: StacksId,
    pub others: StacksId,
    /// The height of the lowest of all these stacks.
    height: u32,
}

#[derive(Clone, Default)]
pub(super) struct Stacks {
    /// A node comes after those that it refers to.
    pub(super) nodes: Vec<Node>,
    ids: Map<[u32; 3], u32>,
    unions: Map<[u32; 3], u32>,
    /// Unions that wait for those after them.
    pending: Vec<(StacksId, StacksId)>,
}

impl Stacks {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.ids.clear();
        self.unions.clear();
    }

    pub(super) fn push(&mut self, top: u32, below: StacksId) -> StacksId {
        self.intern(top, below, StacksId::NONE)
    }

    /// The height of a set's lowest stack, or `u32::MAX` if it has none.
    pub(super) fn height(&self, set: StacksId) -> u32 {
        match set {
            StacksId::EMPTY => 0,
            StacksId::NONE => u32::MAX,
            _ => self.nodes[set].height,
        }
    }

    fn intern(&mut self, top: u32, below: StacksId, others: StacksId) -> StacksId {
        let key = [top, below.0, others.0];
        StacksId(self.ids.get(key).unwrap_or_else(|| {
            self.ids.insert(key, self.nodes.len() as u32);
            let height = self.height(others).min(self.height(below) + 1);
            self.nodes.push(Node {
                top,
                below,
                others,
                height,
            });
            self.nodes.len() as u32 - 1
        }))
    }

    /// Adds its steps to `work`.
    pub(super) fn union(&mut self, a: StacksId, b: StacksId, work: &mut u64) -> StacksId {
        let mut union = self.known_union(a, b).unwrap_or(StacksId::NONE);
        while let Some(&(a, b)) = self.pending.last() {
            *work += 4;
            // The empty stack sorts last, so the set with the lowest top is a node.
            let top_of = |set: StacksId| {
                self.nodes
                    .get(set.index())
                    .map_or(u32::MAX, |node| node.top)
            };
            let top = top_of(a).min(top_of(b));
            let split = |set: StacksId| match self.nodes.get(set.index()) {
                Some(node) if node.top == top => (node.below, node.others),
                _ => (StacksId::NONE, set),
            };
            let ((a_below, a_others), (b_below, b_others)) = (split(a), split(b));
            if let Some(below) = self.known_union(a_below, b_below)
                && let Some(others) = self.known_union(a_others, b_others)
            {
                union = self.intern(top, below, others);
                self.unions.insert([a.0, b.0, 0], union.0);
                self.pending.pop();
            }
        }
        union
    }

    /// Gives the union if it is plain or remembered, and else makes it pending.
    fn known_union(&mut self, a: StacksId, b: StacksId) -> Option<StacksId> {
        let (low, high) = (a.min(b), a.max(b));
        if low == high || high == StacksId::NONE {
            return Some(low);
        }
        let known = self.unions.get([low.0, high.0, 0]).map(StacksId);
        if known.is_none() {
            self.pending.push((low, high));
        }
        known
    }
}
