//! Runs Earley's parser over one input.

use super::earley::Parser;
use super::entries::Entry;
use super::graph::{Graph, NodeId};
use super::terminals::Terminals;
use super::unfold::unfold;
use crate::error::Position;
use crate::format::trees::TreeTables;
use crate::input::Scanner;
use crate::limits::{EMPTY_TREE_NODES, Exceeded, Meter};
use crate::{Error, Limits};

/// The part of a forest that is not generic. Without `keep`, the preferred tree has each node's first family.
#[derive(Clone)]
pub(super) struct Parsed<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) root: NodeId,
    pub(super) terminals: Terminals<'a>,
}

impl TreeTables<'_> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn gave_up(&self, input: &[u8], offset: usize, limit: Exceeded) -> Error {
        Error::limit(
            Position::start(&self.alphabet).after(&input[..offset]),
            limit,
        )
    }
}

/// A limit, and the offset that the parser had reached.
type Stop = (usize, Exceeded);

impl<'a> Parsed<'a> {
    /// The forest of a sentence, if its preferred tree fits in the limits too.
    #[inline]
    pub(super) fn new(
        tables: &'a TreeTables<'a>,
        input: &'a [u8],
        limits: Limits,
    ) -> Result<Self, Error> {
        let (parsed, mut meter) = Self::build(tables, input, limits)
            .map_err(|(offset, limit)| tables.gave_up(input, offset, limit.in_forest(limits)))?;
        // A forest shares what a tree repeats, so a small one can hold a tree that no memory does.
        let in_chains =
            (u64::from(tables.longest_unit_chain) + 1) * u64::from(parsed.terminals.len());
        let room = (meter.most_memory() / size_of::<Entry>() as u64).saturating_sub(in_chains);
        let roughly = parsed.graph.len() as u64 * (1 + 2 * u64::from(tables.largest_empty_tree));
        // Each bound is tighter, and costs more, than the one before.
        if roughly > room && parsed.graph.most_nodes() >= room {
            unfold(&parsed, &mut |first, _| first, Some(&mut meter))
                .map_err(|limit| tables.gave_up(input, input.len(), limit))?;
        }
        Ok(parsed)
    }

    #[inline]
    fn build(
        tables: &'a TreeTables<'a>,
        input: &'a [u8],
        limits: Limits,
    ) -> Result<(Self, Meter), Stop> {
        if input.len() >= u32::MAX as usize {
            return Err((0, Exceeded::Memory(u32::MAX.into())));
        }
        if tables.largest_empty_tree > EMPTY_TREE_NODES {
            return Err((0, Exceeded::EmptyTree));
        }
        let mut terminals = Terminals::new(&tables.alphabet, input);
        let mut parser = Parser::new(tables, limits);
        let mut scanner = Scanner::new(&tables.alphabet);
        while let Some(token) = scanner.next(input) {
            (parser.read(token.class)).map_err(|limit| (token.start, limit))?;
            terminals.push(token);
        }
        let (graph, root, meter) = parser.finish().map_err(|limit| (input.len(), limit))?;
        let parsed = Self {
            graph,
            root,
            terminals,
        };
        Ok((parsed, meter))
    }
}
