//! Looks further ahead where one terminal leaves a choice, as an LL(*) parser does.
//!
//! For each choice, a DFA reads on from the current terminal and drops each way that cannot go on.
//! It tells the first way that is left. That only spares the parser failures, and never changes
//! the tree, so the DFA may stop wherever it would grow too large. For the same reason it needs no
//! stacks: within a way, a callee may return to any call of it that is waiting.

use cnf_runtime::format::trees::{CalleeId, Exit, Op, StateId};

use super::brackets::Pair;
use super::closure::{Closures, Move, OpsId};
use super::layout::{Patterns, Row};
use super::lookahead::{ColumnsId, Lookahead};
use super::network::{Network, Node, NodeId};
use crate::base::{Interner, Listed, PushAll, gather, in_order};

/// The steps of all closures together, for each node of the network and at most.
const STEPS_PER_NODE: usize = 100;
const MOST_STEPS: usize = 1_500_000;

/// The same for one choice, so that a hopeless one leaves something for the others.
const STEPS_PER_CHOICE: usize = 100_000;

/// A place at which a way may be.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    way: u32,
    /// `NONE` once it has left the frame of the choice. It could then read anything.
    node: NodeId,
    /// Whether it is inside a call that it has entered since the choice.
    is_inside: bool,
    /// Whether its node is a call that has been entered, and has not returned.
    is_waiting: bool,
}

struct Look {
    /// The first state of the choice that it was made for.
    choice: u32,
    /// Its first way.
    way: u32,
    /// `None` if it is past the budget.
    row: Option<Row>,
}

pub(super) struct Predictor<'p> {
    network: &'p Network,
    lookahead: &'p Lookahead,
    brackets: &'p [Pair],
    /// Each state as its threads, best first, after whether it has read anything.
    keys: Interner,
    states: Vec<Look>,
    /// The callee that each node belongs to.
    frames: Vec<CalleeId>,
    /// For each node, outside and inside a call, the number of the last way that was there.
    visits: Vec<[u32; 2]>,
    /// For each callee, the number of the last way that had a thread in it.
    entered: Vec<u32>,
    way_count: u32,
    /// For each node that follows an opening bracket, the nodes after its partner.
    after_closing: Vec<Option<Vec<NodeId>>>,
}

impl<'p> Predictor<'p> {
    pub(super) fn new(
        network: &'p Network,
        lookahead: &'p Lookahead,
        brackets: &'p [Pair],
    ) -> Self {
        Self {
            network,
            lookahead,
            brackets,
            keys: Interner::default(),
            states: Vec::new(),
            frames: frames(network),
            visits: vec![[0; 2]; network.nodes.len()],
            entered: vec![0; network.starts.len()],
            way_count: 0,
            after_closing: vec![None; network.nodes.len()],
        }
    }

    /// The first state for a choice. Each of the nodes comes after the number of its way.
    pub(super) fn choice(&mut self, nodes: &[(u32, NodeId)]) -> u32 {
        let threads = nodes
            .iter()
            .map(|&(way, node)| Thread {
                way,
                node,
                is_inside: false,
                is_waiting: false,
            })
            .listed();
        self.state(&threads, None)
    }

    fn state(&mut self, threads: &[Thread], choice: Option<u32>) -> u32 {
        let mut key = vec![u32::from(choice.is_some())];
        for thread in threads {
            key.extend_from_slice(&[
                thread.way,
                thread.node.0,
                u32::from(thread.is_inside) | u32::from(thread.is_waiting) << 1,
            ]);
        }
        let (state, is_new) = self.keys.intern(&key);
        if is_new {
            self.states.push(Look {
                choice: choice.unwrap_or(state),
                way: threads[0].way,
                row: None,
            });
        }
        state
    }

    /// Adds the rows that are of use. Gives for each choice's first state its place among `rows`,
    /// unless the first way would always be taken.
    pub(super) fn finish(
        mut self,
        closures: &Closures<'_>,
        patterns: &mut Patterns,
        rows: &mut Vec<Row>,
    ) -> Vec<Option<StateId>> {
        let choices = self.states.len();
        let (mut budget, mut spent) = (
            MOST_STEPS.min(STEPS_PER_NODE * self.network.nodes.len()),
            vec![0; choices],
        );
        // Breadth first, so that every choice has looked as far when the budget runs out.
        let mut state = 0;
        while state < self.states.len() && budget > 0 {
            let choice = self.states[state].choice as usize;
            if spent[choice] < STEPS_PER_CHOICE {
                let steps = self.add_row(state as u32, closures, patterns);
                (budget, spent[choice]) = (budget.saturating_sub(steps), spent[choice] + steps);
            }
            state += 1;
        }

        // A state from which just one way can be told needs no row.
        let bit = |way: u32| 1u64.checked_shl(way).unwrap_or(u64::MAX);
        let (mut edges, mut told) = (
            vec![Vec::new(); self.states.len()],
            vec![0; self.states.len()],
        );
        for (state, look) in self.states.iter().enumerate() {
            let Some(row) = &look.row else {
                told[state] = bit(look.way);
                continue;
            };
            for &cell in &row.cells {
                match cell {
                    Op::Shift(next) | Op::Goto(next) => edges[state].push(next.0),
                    Op::Return(way) => told[state] |= bit(way.0 / 2),
                    _ => {}
                }
            }
        }
        let told = gather(&edges, &told);
        let (mut places, mut kept) = (vec![None; told.len()], Vec::new());
        for (state, look) in self.states.iter_mut().enumerate() {
            let is_needed = told[state].count_ones() > 1 || state < choices && told[state] > 1;
            if let Some(row) = look.row.take().filter(|_| is_needed) {
                places[state] = Some(StateId::new(rows.len() + kept.len()));
                kept.push(row);
            }
        }
        for cell in kept.iter_mut().flat_map(|row| &mut row.cells) {
            if let Op::Shift(next) | Op::Goto(next) = cell {
                match (places[*next], told[*next]) {
                    (Some(place), _) => *next = place,
                    (None, 0) => *cell = Op::Fail,
                    (None, u64::MAX) => *cell = tell(self.states[*next].way, false),
                    (None, only) => *cell = tell(only.trailing_zeros(), false),
                }
            }
        }
        rows.append(&mut kept);
        places.truncate(choices);
        places
    }

    /// Gives the steps that it took.
    fn add_row(&mut self, state: u32, closures: &Closures<'_>, patterns: &mut Patterns) -> usize {
        let key = self.keys.get(state);
        let (is_first, choice) = (key[0] == 0, self.states[state as usize].choice);
        let thread = |words: &[u32]| Thread {
            way: words[0],
            node: NodeId(words[1]),
            is_inside: words[2] & 1 != 0,
            is_waiting: words[2] & 2 != 0,
        };
        let kernel = key[1..].chunks(3).map(thread).listed();
        let (mut threads, mut waiting, mut steps) = (Vec::new(), Vec::new(), 0);
        for way in kernel.chunk_by(|one, other| one.way == other.way) {
            steps += self.close(way, closures, &mut threads, &mut waiting);
        }

        // The first moves only give each opening bracket a cell of its own.
        let column_move = |&columns| Move {
            ops: OpsId::NONE,
            node: NodeId::FAIL,
            columns,
        };
        let of_thread = |thread: &Thread| {
            self.lookahead
                .of
                .get(thread.node.index())
                .unwrap_or(&ColumnsId::ALL)
        };
        let columns = self
            .lookahead
            .of_brackets
            .iter()
            .chain(threads.iter().map(of_thread));
        let pattern = patterns.of(&columns.map(column_move).listed(), self.lookahead);
        let mut cells = Vec::new();
        for list in patterns.lists(pattern).iter() {
            let bracket = list
                .first()
                .and_then(|&place| self.brackets.get(place as usize));
            let mut next = Vec::new();
            for &place in &list[usize::from(bracket.is_some())..] {
                if !self.advance(
                    threads[place as usize - self.brackets.len()],
                    bracket,
                    &mut next,
                ) {
                    break;
                }
            }
            steps += next.len();
            cells.push(match next[..] {
                [] => Op::Fail,
                [first, .., last]
                    if first.way != last.way && (is_first || last.node != NodeId::NONE) =>
                {
                    let next = self.with_callers(&next, &waiting, closures);
                    let state = StateId(self.state(&next, Some(choice)));
                    steps += next.len();
                    if bracket.is_some() {
                        Op::Goto(state)
                    } else {
                        Op::Shift(state)
                    }
                }
                // A way that never fails would keep the look going to the end of the one before it.
                [first, .., last] if first.way != last.way => tell(first.way, false),
                [first, ..] => tell(first.way, next[next.len() - 1].node != NodeId::NONE),
            });
        }
        self.states[state as usize].row = Some(Row { pattern, cells });
        steps
    }

    /// Follows one way to the `threads` that read next or leave the frame, and to the calls that
    /// are then `waiting`. Gives the steps that it took.
    fn close(
        &mut self,
        way: &[Thread],
        closures: &Closures<'_>,
        threads: &mut Vec<Thread>,
        waiting: &mut Vec<Thread>,
    ) -> usize {
        self.way_count += 1;
        let (nodes, first_waiting) = (&self.network.nodes, waiting.len());
        let mut pending = Vec::new();
        for &thread in way {
            match nodes.get(thread.node.index()) {
                None => threads.push(thread),
                Some(_) if thread.is_waiting => waiting.push(thread),
                Some(_) => pending.push(thread),
            }
        }
        let callers = first_waiting..waiting.len();
        let mut steps = 0;
        while let Some(mut thread) = pending.pop() {
            thread.node = closures.resolve(thread.node);
            let visit = &mut self.visits[thread.node][usize::from(thread.is_inside)];
            if std::mem::replace(visit, self.way_count) == self.way_count {
                continue;
            }
            steps += 1;
            match &nodes[thread.node] {
                Node::Call {
                    callee,
                    after,
                    first_empty_exit,
                } => {
                    waiting.push(Thread {
                        is_waiting: true,
                        ..thread
                    });
                    pending.push_all(
                        after[*first_empty_exit..]
                            .iter()
                            .map(|&node| Thread { node, ..thread }),
                    );
                    pending.push(Thread {
                        node: self.network.starts[*callee],
                        is_inside: true,
                        ..thread
                    });
                }
                Node::Return(callee, exit) if thread.is_inside => {
                    for caller in &waiting[callers.clone()] {
                        if let Node::Call {
                            callee: called,
                            after,
                            ..
                        } = &nodes[caller.node]
                            && called == callee
                        {
                            pending.push(Thread {
                                node: after[*exit],
                                is_waiting: false,
                                ..*caller
                            });
                        }
                    }
                }
                Node::Shift(..) | Node::Return(..) | Node::End(_) | Node::Accept => {
                    threads.push(thread)
                }
                other => {
                    pending.push_all(other.next().iter().map(|&node| Thread { node, ..thread }))
                }
            }
        }
        steps
    }

    /// Adds where a thread is after the terminal, or after the partner of an opening `bracket`.
    /// Gives false if it can no longer fail, so that no later thread matters.
    fn advance(&mut self, thread: Thread, bracket: Option<&Pair>, next: &mut Vec<Thread>) -> bool {
        let Some(&Node::Shift(_, node)) = self.network.nodes.get(thread.node.index()) else {
            // Its way's other threads no longer matter either.
            next.retain(|other| other.way != thread.way);
            next.push(Thread {
                node: NodeId::NONE,
                is_inside: false,
                ..thread
            });
            return false;
        };
        match bracket {
            None => next.push(Thread { node, ..thread }),
            Some(pair) => {
                let after = self.after_closing[node]
                    .get_or_insert_with(|| pair.after_closing(self.network, node));
                next.push_all(after.iter().map(|&node| Thread { node, ..thread }));
            }
        }
        true
    }

    /// The threads in a fixed order, with those of the `waiting` calls that they can return to.
    fn with_callers(
        &mut self,
        threads: &[Thread],
        mut waiting: &[Thread],
        closures: &Closures<'_>,
    ) -> Vec<Thread> {
        let mut all = Vec::new();
        for way in threads.chunk_by(|one, other| one.way == other.way) {
            self.way_count += 1;
            waiting = &waiting[waiting.partition_point(|caller| caller.way < way[0].way)..];
            let callers = &waiting[..waiting.partition_point(|caller| caller.way == way[0].way)];
            let mut next = all.len();
            all.extend_from_slice(way);
            while let Some(&Thread {
                node, is_inside, ..
            }) = all.get(next)
            {
                next += 1;
                if !is_inside || closures.resolve(node) == NodeId::FAIL {
                    continue;
                }
                let frame = self.frames[node];
                if std::mem::replace(&mut self.entered[frame], self.way_count) != self.way_count {
                    let calls_it = |caller: &&Thread| matches!(self.network.nodes[caller.node], Node::Call { callee, .. } if callee == frame);
                    all.extend(callers.iter().filter(calls_it));
                }
            }
        }
        let mut all = in_order(all);
        all.dedup();
        all
    }
}

/// The cell that ends a look. See [`Op::Look`].
fn tell(way: u32, is_the_only_one: bool) -> Op {
    Op::Return(Exit(2 * way + u32::from(is_the_only_one)))
}

/// The callee that each node belongs to.
fn frames(network: &Network) -> Vec<CalleeId> {
    let mut frames = vec![CalleeId::NONE; network.nodes.len()];
    for (callee, &start) in CalleeId::all(network.starts.len()).zip(&network.starts) {
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut frames[node], callee) != callee {
                pending.extend_from_slice(network.nodes[node].successors());
            }
        }
    }
    frames
}
