//! Follows the network from some nodes up to where it reads, calls or returns, in order.

use cnf_runtime::format::trees::Op;

use super::lookahead::{ColumnsId, Lookahead};
use super::network::{Network, Node, NodeId};
use crate::base::{Interner, Listed, PushAll, components};

/// A shared node with more moves than this keeps them in a row of its own, for others to go to.
/// Otherwise each of n alternatives in a loop would list all n again.
const MOST_COPIED_MOVES: usize = 64;

cnf_runtime::id! {
    /// A list of instructions. `NONE` is the empty one.
    pub(super) struct OpsId;
}

/// One way to go on from a state.
#[derive(Clone, Copy)]
pub(super) struct Move {
    /// What it does first.
    pub(super) ops: OpsId,
    /// The node that then reads, calls or returns. Any other is one to go to.
    pub(super) node: NodeId,
    /// Where it can lead anywhere.
    pub(super) columns: ColumnsId,
}

pub(super) struct Closures<'c> {
    network: &'c Network,
    lookahead: &'c Lookahead,
    /// For each node, the first from there on that is no fork of one.
    resolved: Vec<NodeId>,
    has_own_row: Vec<bool>,
    /// Each list as the one before its last instruction, and that instruction.
    lists: Interner,
    /// For each node, twice the number of the last closure that met it, plus one unless that was
    /// only for the end of the input.
    visits: Vec<u32>,
    count: u32,
}

impl<'c> Closures<'c> {
    pub(super) fn new(network: &'c Network, lookahead: &'c Lookahead) -> Self {
        let nodes = &network.nodes;
        let edges = nodes
            .iter()
            .map(|node| node.next().iter().map(|next| next.0).listed())
            .listed();
        let order = components(&edges).order;
        let mut resolved = NodeId::all(nodes.len()).listed();
        for id in order.iter().map(|&id| NodeId(id)) {
            match nodes[id].next() {
                _ if lookahead.of[id] == ColumnsId::EMPTY => resolved[id] = NodeId::FAIL,
                &[only] if matches!(nodes[id], Node::Fork(_)) => resolved[id] = resolved[only],
                _ => {}
            }
        }
        let mut ways_in = vec![0u32; nodes.len()];
        for id in NodeId::all(nodes.len()).filter(|&id| resolved[id] == id) {
            for &next in nodes[id].successors() {
                ways_in[resolved[next]] += 1;
            }
        }
        let (mut moves, mut has_own_row) = (vec![0; nodes.len()], vec![false; nodes.len()]);
        for id in order
            .iter()
            .map(|&id| NodeId(id))
            .filter(|&id| resolved[id] == id)
        {
            let mut count = 0;
            for &next in nodes[id].next() {
                count += moves[resolved[next]];
            }
            has_own_row[id] = count > MOST_COPIED_MOVES && ways_in[id] > 1;
            moves[id] = if has_own_row[id] { 1 } else { count.max(1) };
        }
        Self {
            network,
            lookahead,
            resolved,
            has_own_row,
            lists: Interner::default(),
            visits: vec![0; nodes.len()],
            count: 0,
        }
    }

    /// The node that stands for this one in a state. It is `FAIL` if that leads nowhere.
    pub(super) fn resolve(&self, node: NodeId) -> NodeId {
        self.resolved[node]
    }

    /// The moves from some nodes, best first. A node that is met again could only fail again.
    pub(super) fn moves(&mut self, threads: &[u32]) -> Vec<Move> {
        self.count += 1;
        let mut moves = Vec::new();
        // Each with the instructions on the way there, and whether that way needs the end.
        let mut pending = threads
            .iter()
            .rev()
            .map(|&node| (NodeId(node), OpsId::NONE, false))
            .listed();
        while let Some((id, ops, is_at_end)) = pending.pop() {
            let (id, visit) = (self.resolved[id], 2 * self.count + u32::from(!is_at_end));
            if self.visits[id] >= visit {
                continue;
            }
            self.visits[id] = visit;
            match &self.network.nodes[id] {
                _ if self.has_own_row[id] && threads != [id.0] => {}
                Node::Fork(next) => {
                    pending.push_all(next.iter().rev().map(|&next| (next, ops, is_at_end)));
                    continue;
                }
                Node::Do(op, next) => {
                    pending.push((*next, self.push(ops, *op), is_at_end));
                    continue;
                }
                Node::End(next) => {
                    pending.push((*next, ops, true));
                    continue;
                }
                _ => {}
            }
            let columns = self.lookahead.of[id];
            if !is_at_end || self.lookahead.has_end(columns) {
                let columns = if is_at_end { ColumnsId::END } else { columns };
                moves.push(Move {
                    ops,
                    node: id,
                    columns,
                });
            }
        }
        moves
    }

    pub(super) fn push(&mut self, ops: OpsId, op: Op) -> OpsId {
        let (before, op) = match (self.split_last(ops), op) {
            (Some((before, Op::Mark)), Op::Unmark) => return before,
            (Some((before, Op::Node(label))), Op::Unmark) => (before, Op::LastNode(label)),
            _ => (ops, op),
        };
        OpsId(self.lists.intern(&[before.0, op.code()]).0)
    }

    pub(super) fn split_last(&self, ops: OpsId) -> Option<(OpsId, Op)> {
        let list = (ops != OpsId::NONE).then(|| self.lists.get(ops.0))?;
        Some((OpsId(list[0]), Op::from_code(list[1])))
    }
}
