//! Finds the pairs of brackets that every rule keeps balanced, which a prediction can pass over.

use super::network::{Network, Node, NodeId};
use super::program::Program;
use crate::base::classes::Classes;
use crate::base::{Interner, Listed, NONE, PushAll};
use crate::grammar::Terminals;

pub(super) struct Pair {
    /// The classes of the two brackets.
    pub(super) open: u32,
    pub(super) close: u32,
    /// For each node, how many of them are open in its frame.
    depths: Vec<u32>,
}

/// Only a grammar with a lexer has any.
pub(super) fn find(
    program: &Program,
    network: &Network,
    terminals: &Terminals,
    classes: &Classes,
) -> Vec<Pair> {
    let Terminals::Tokens(lexicon) = terminals else {
        return Vec::new();
    };
    let class = |text: &str| {
        let kind = (lexicon.kinds.iter()).position(|kind| kind.example.as_deref() == Some(text))?;
        Some(classes.class_of(kind as u32).0)
    };
    let pair = |[open, close]: [&str; 2]| Pair::new(program, network, class(open)?, class(close)?);
    [["(", ")"], ["[", "]"], ["{", "}"]]
        .into_iter()
        .filter_map(pair)
        .listed()
}

impl Pair {
    /// `None` unless each frame closes just what it opens, on every way.
    fn new(program: &Program, network: &Network, open: u32, close: u32) -> Option<Self> {
        let mut depths = vec![NONE; network.nodes.len()];
        let mut pending = network
            .starts
            .iter()
            .chain([&network.start])
            .map(|&start| (start, 0))
            .listed();
        while let Some((id, mut depth)) = pending.pop() {
            if id == NodeId::FAIL || depths[id] == depth {
                continue;
            } else if std::mem::replace(&mut depths[id], depth) != NONE {
                return None;
            }
            match &network.nodes[id] {
                Node::Shift(set, _) => match program.sets.get(set.0) {
                    only if only == [open] => depth += 1,
                    only if only == [close] => depth = depth.checked_sub(1)?,
                    all if all
                        .binary_search(&open)
                        .or(all.binary_search(&close))
                        .is_ok() =>
                    {
                        return None;
                    }
                    _ => {}
                },
                Node::Return(..) | Node::Accept if depth > 0 => return None,
                _ => {}
            }
            pending.push_all(
                network.nodes[id]
                    .successors()
                    .iter()
                    .map(|&next| (next, depth)),
            );
        }
        (open != close).then_some(Self {
            open,
            close,
            depths,
        })
    }

    /// The nodes that can come after the closing bracket, given the one after the opening one.
    pub(super) fn after_closing(&self, network: &Network, inside: NodeId) -> Vec<NodeId> {
        let (mut seen, mut after) = (Interner::default(), Vec::new());
        let mut pending = vec![inside];
        while let Some(id) = pending.pop() {
            if id == NodeId::FAIL || !seen.intern(&[id.0]).1 {
                continue;
            }
            match self.depths[id] < self.depths[inside] {
                true => after.push(id),
                false => pending.extend_from_slice(network.nodes[id].successors()),
            }
        }
        after
    }
}
