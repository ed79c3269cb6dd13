//! The table's states, by a subset construction that keeps its threads in order.
//!
//! A state is a list of nodes, best first. Neighbouring moves that read the same terminal after the
//! same instructions go on together, as in a DFA. Any others become choices to backtrack over.

use cnf_runtime::format::trees::{ActionId, CallId, DescentData, Op, StateId};

use super::closure::{Closures, Move, OpsId};
use super::layout::{PatternId, Patterns, Row};
use super::lookahead::Lookahead;
use super::network::{Network, Node, NodeId};
use super::predict::Predictor;
use crate::base::{Interner, Listed, PushAll};

/// For each node, how many moves the states of several nodes may have. Past that, no more such
/// states are made, since there can be exponentially many.
const MERGED_MOVES_PER_NODE: usize = 24;

/// Its states are still numbered from 0, and not by the places of their rows.
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) patterns: Patterns,
    /// Only `ops` and `calls` are filled in.
    pub(super) data: DescentData,
    /// The places in `calls` that hold states.
    pub(super) states_in_calls: Vec<usize>,
}

/// A cell with several ways.
struct Choice {
    row: usize,
    cell: usize,
    /// The first state of its prediction.
    look: u32,
    /// For each way, the action that tries it and then the later ones.
    actions: Vec<ActionId>,
}

struct Builder<'b, 'p> {
    network: &'b Network,
    closures: Closures<'b>,
    /// Whether several classes share a column.
    is_folded: bool,
    /// How many more moves the states of several nodes may have.
    budget: usize,
    states: Interner,
    /// Each action as its instructions, its last instruction and its alternative, and its place.
    actions: Interner,
    action_places: Vec<ActionId>,
    /// For each node that calls.
    calls: Vec<CallId>,
    /// For each node, the number of the last cell that led to it.
    reached: Vec<u32>,
    cell_count: u32,
    predictor: Option<Predictor<'p>>,
    choices: Vec<Choice>,
    table: Table,
}

pub(super) fn build(
    network: &Network,
    lookahead: &Lookahead,
    is_folded: bool,
    predictor: Option<Predictor<'_>>,
) -> Table {
    let count = network.nodes.len();
    let mut builder = Builder {
        network,
        closures: Closures::new(network, lookahead),
        is_folded,
        budget: MERGED_MOVES_PER_NODE * count,
        states: Interner::default(),
        actions: Interner::default(),
        action_places: Vec::new(),
        calls: vec![CallId::NONE; count],
        reached: vec![0; count],
        cell_count: 0,
        predictor,
        choices: Vec::new(),
        table: Table {
            rows: Vec::new(),
            patterns: Patterns::default(),
            data: DescentData {
                ops: vec![Op::Fail.code(), Op::Pause.code()],
                ..DescentData::default()
            },
            states_in_calls: Vec::new(),
        },
    };
    builder.state_of(network.start);
    while builder.table.rows.len() < builder.states.len() {
        let threads = builder.states.get(builder.table.rows.len() as u32);
        let moves = builder.closures.moves(threads);
        if threads.len() > 1 {
            builder.budget = builder
                .budget
                .saturating_sub(moves.len().max(threads.len()));
        }
        let pattern = builder.table.patterns.of(&moves, lookahead);
        builder.add_row(pattern, &moves);
    }
    builder.add_predictions();
    builder.table
}

impl Builder<'_, '_> {
    fn add_predictions(&mut self) {
        let (Some(predictor), table) = (self.predictor.take(), &mut self.table) else {
            return;
        };
        let looks = predictor.finish(&self.closures, &mut table.patterns, &mut table.rows);
        let mut places = vec![ActionId::NONE; table.data.ops.len()];
        for Choice {
            row,
            cell,
            look,
            actions,
        } in &self.choices
        {
            let (Some(state), ops) = (looks[*look as usize], &mut table.data.ops) else {
                continue;
            };
            let place = &mut places[actions[0]];
            if ops.get(place.index()) != Some(&Op::Look(state).code()) {
                *place = ActionId::new(ops.len());
                ops.push(Op::Look(state).code());
                for &action in actions {
                    let is_try = matches!(Op::from_code(ops[action]), Op::Try(_));
                    let alone = ActionId(action.0 + u32::from(is_try));
                    ops.push_all([Op::Jump(action).code(), Op::Jump(alone).code()]);
                }
            }
            table.rows[*row].cells[*cell] = Op::Jump(*place);
        }
    }

    fn state_of(&mut self, node: NodeId) -> StateId {
        StateId(self.states.intern(&[self.closures.resolve(node).0]).0)
    }

    fn add_row(&mut self, pattern: PatternId, moves: &[Move]) {
        let lists = self.table.patterns.lists(pattern);
        let cells = lists
            .iter()
            .enumerate()
            .map(|(cell, places)| self.cell(cell, places, moves))
            .listed();
        self.table.rows.push(Row { pattern, cells });
    }

    /// `places` tells which of the moves can lead anywhere in the cell's columns.
    fn cell(&mut self, cell: usize, places: &[u32], moves: &[Move]) -> Op {
        self.cell_count += 1;
        let mut ways: Vec<(OpsId, Op)> = Vec::new();
        // The nodes that go on together.
        let mut together = Vec::new();
        // The node of each move, after the number of its way.
        let mut nodes = Vec::new();
        for (index, &place) in places.iter().enumerate() {
            let Move { mut ops, node, .. } = moves[place as usize];
            nodes.push((ways.len() as u32, node));
            let last = match self.network.nodes[node] {
                Node::Shift(set, next) if self.is_folded => {
                    ops = self.closures.push(ops, Op::Expect(set.0));
                    Op::Shift(self.state_of(next))
                }
                Node::Shift(_, next) => {
                    let next = self.closures.resolve(next);
                    if next != NodeId::FAIL && self.reached[next] != self.cell_count {
                        self.reached[next] = self.cell_count;
                        together.push(next.0);
                    } else {
                        nodes.pop();
                    }
                    let is_joined = places.get(index + 1).is_some_and(|&place| {
                        let neighbour = moves[place as usize];
                        neighbour.ops == ops
                            && matches!(self.network.nodes[neighbour.node], Node::Shift(..))
                    });
                    if together.is_empty() || is_joined && self.budget > 0 {
                        continue;
                    }
                    Op::Shift(StateId(
                        self.states.intern(&std::mem::take(&mut together)).0,
                    ))
                }
                Node::Call { .. } => Op::Call(self.call(node)),
                Node::Return(_, exit) => Op::Return(exit),
                Node::Accept => Op::Accept,
                _ => Op::Goto(self.state_of(node)),
            };
            ways.push((ops, last));
        }
        if let [(OpsId::NONE, shift @ Op::Shift(_))] = ways[..] {
            return shift;
        }
        let (mut actions, mut action) = (vec![ActionId::FAIL; ways.len()], ActionId::FAIL);
        while let Some((ops, last)) = ways.pop() {
            action = self.action(ops, last, action);
            actions[ways.len()] = action;
        }
        if let Some(predictor) = self.predictor.as_mut().filter(|_| actions.len() > 1) {
            self.choices.push(Choice {
                row: self.table.rows.len(),
                cell,
                look: predictor.choice(&nodes),
                actions,
            });
        }
        Op::Jump(action)
    }

    fn call(&mut self, node: NodeId) -> CallId {
        if let (CallId::NONE, Node::Call { callee, after, .. }) =
            (self.calls[node], &self.network.nodes[node])
        {
            self.calls[node] = CallId::new(self.table.data.calls.len());
            self.table.data.calls.push(callee.0);
            for &next in std::iter::once(&self.network.starts[*callee]).chain(after) {
                let state = self.state_of(next);
                self.table.states_in_calls.push(self.table.data.calls.len());
                self.table.data.calls.push(state.0);
            }
        }
        self.calls[node]
    }

    fn action(&mut self, mut ops: OpsId, last: Op, alternative: ActionId) -> ActionId {
        let (number, is_new) = self.actions.intern(&[ops.0, last.code(), alternative.0]);
        if is_new {
            let codes = &mut self.table.data.ops;
            let first = codes.len();
            codes.push(last.code());
            while let Some((before, op)) = self.closures.split_last(ops) {
                codes.push(op.code());
                ops = before;
            }
            if alternative != ActionId::FAIL {
                codes.push(Op::Try(alternative).code());
            }
            codes[first..].reverse();
            self.action_places.push(ActionId::new(first));
        }
        self.action_places[number as usize]
    }
}
