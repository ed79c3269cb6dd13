//! The fast path's table, by a subset construction that keeps threads in their order.
//!
//! A state is a list of threads, best first. Neighbours that read the same terminal after the same
//! instructions go on together, as in a DFA. Any others become choices to backtrack over.

use cnf_runtime::__private::goals::GoalId;
use cnf_runtime::format::trees::{ActionId, FastPathData, Op, StateId, column};
use cnf_runtime::format::{ClassId, lookahead};

use super::Attempt;
use super::plan::Plan;
use super::steps::{Step, ThreadId};
use super::threads::{Exit, OpsId, Threads};
use crate::base::Interner;
use crate::base::classes::Classes;

/// How many cells take as long to fill in as one step of a thread.
const CELLS_PER_STEP: usize = 8;

pub(super) struct Table<'p> {
    plan: &'p Plan<'p>,
    classes: &'p Classes,
    attempt: &'p Attempt,
    threads: Threads<'p>,
    states: Interner,
    /// Each action as its instructions, its last instruction and its alternative, and its place.
    actions: Interner,
    action_places: Vec<ActionId>,
    /// Each call as its goal and the thread that waits, and its place in the table.
    calls: Interner,
    call_places: Vec<u32>,
    data: FastPathData,
}

impl<'p> Table<'p> {
    pub(super) fn new(plan: &'p Plan<'p>, classes: &'p Classes, attempt: &'p Attempt) -> Self {
        Self {
            plan,
            classes,
            attempt,
            threads: Threads::new(plan),
            states: Interner::default(),
            actions: Interner::default(),
            action_places: Vec::new(),
            calls: Interner::default(),
            call_places: Vec::new(),
            data: FastPathData {
                columns: classes.count + column::END,
                ..FastPathData::default()
            },
        }
    }

    /// `None` if it takes more steps or cells than the attempt allows.
    pub(super) fn build(mut self) -> Option<FastPathData> {
        let accept = self.threads.thread(Step::Accept, ThreadId::NONE);
        let (start, accept) = (self.start_of(GoalId::START), self.state(&[accept.0]));
        self.data.calls = vec![start, accept, accept];
        let mut state = 0;
        while state < self.states.len() {
            if self.states.len() * self.data.columns > self.attempt.most_cells {
                return None;
            }
            let exits = self
                .threads
                .exits(self.states.get(state as u32), self.attempt.budget)?;
            self.add_row(&exits);
            state += 1;
        }
        Some(self.data)
    }

    fn state(&mut self, threads: &[u32]) -> StateId {
        StateId::new(self.states.intern(threads).0 as usize * self.data.columns)
    }

    fn start_of(&mut self, goal: GoalId) -> StateId {
        let base = self.threads.thread(Step::Return(goal), ThreadId::NONE);
        let thread = self.threads.thread(Step::Begin(goal), base);
        self.state(&[thread.0])
    }

    fn add_row(&mut self, exits: &[(OpsId, Exit)]) {
        let state = StateId::new(self.data.cells.len());
        let mut columns = vec![Vec::new(); self.classes.count + 1];
        for (place, (_, exit)) in exits.iter().enumerate() {
            self.enter_exit(*exit, place as u32, &mut columns);
        }
        // Most columns have the same exits as some other.
        let (mut seen, mut cells) = (Interner::default(), Vec::new());
        let mut size = columns.len();
        for column in &columns {
            size += column.len();
            let (number, is_new) = seen.intern(column);
            if is_new {
                cells.push(self.cell(column, exits).code());
            }
            self.data.cells.push(cells[number as usize]);
        }
        // The column of the bytes that continue a character.
        self.data.cells.push(Op::Shift(state).code());
        self.threads.work += size / CELLS_PER_STEP;
    }

    /// Adds an exit to each column in which it can succeed.
    fn enter_exit(&self, exit: Exit, place: u32, columns: &mut [Vec<u32>]) {
        let (plan, end) = (self.plan, self.classes.count);
        let mask = match exit {
            Exit::Shift { terminal, .. } => {
                for &class in
                    &self.classes.of_set[terminal.index() - plan.data.first_terminal.index()]
                {
                    columns[class].push(place);
                }
                return;
            }
            Exit::Call { goal, .. } => {
                let mut mask = 0;
                for (target, follow) in plan.goals[goal].targets.iter().zip(&plan.follow[goal]) {
                    let symbol = &plan.data.symbols[target.symbol];
                    mask |= symbol.first
                        | if symbol.shortest_length == 0 {
                            *follow
                        } else {
                            0
                        };
                }
                mask
            }
            Exit::Return { goal, target } => plan.follow[goal][target],
            Exit::Accept => lookahead::END,
        };
        let mut class = ClassId::STRAY.0 + 1;
        while (class as usize) < end {
            if mask & lookahead::bit(ClassId(class)) != 0 {
                columns[class as usize].push(place);
            }
            class += 1;
        }
        if mask & lookahead::END != 0 {
            columns[end].push(place);
        }
    }

    /// `column` holds places in `exits`.
    fn cell(&mut self, column: &[u32], exits: &[(OpsId, Exit)]) -> Op {
        self.threads.work += column.len();
        let mut ways: Vec<(OpsId, Op)> = Vec::new();
        // The threads that this terminal leads to, and those of them that go on together.
        let (mut reached, mut together) = (Interner::default(), Vec::new());
        for (index, &place) in column.iter().enumerate() {
            let (ops, exit) = exits[place as usize];
            let last = match exit {
                Exit::Shift { next, .. } => {
                    if reached.intern(&[next.0]).1 {
                        together.push(next.0);
                    }
                    let neighbour = column.get(index + 1).map(|&place| exits[place as usize]);
                    let is_joined =
                        matches!(neighbour, Some((same, Exit::Shift { .. })) if same == ops);
                    if together.is_empty() || is_joined && self.attempt.merges_threads {
                        continue;
                    }
                    Op::Shift(self.state(&std::mem::take(&mut together)))
                }
                Exit::Call { goal, waiting } => Op::Call(self.call(goal, waiting)),
                Exit::Return { target, .. } => Op::Return(target as u32),
                Exit::Accept => Op::Accept,
            };
            ways.push((ops, last));
        }
        match ways[..] {
            [] => ways.push((OpsId::NONE, Op::Fail)),
            [(OpsId::NONE, shift @ Op::Shift(_))] => return shift,
            _ => {}
        }
        let mut action = ActionId::NONE;
        while let Some((ops, last)) = ways.pop() {
            action = self.action(ops, last, action);
        }
        Op::Jump(action)
    }

    fn call(&mut self, goal: GoalId, waiting: ThreadId) -> u32 {
        let (number, is_new) = self.calls.intern(&[goal.0, waiting.0]);
        if is_new {
            self.call_places.push(self.data.calls.len() as u32);
            let start = self.start_of(goal);
            self.data.calls.push(start);
            for target in &self.plan.goals[goal].targets {
                let progressed = self.threads.progressed(waiting);
                let is_nullable = self.plan.data.symbols[target.symbol].shortest_length == 0;
                for waiting in [progressed, if is_nullable { waiting } else { progressed }] {
                    let thread = self.threads.settle(Step::Deliver(target.symbol), waiting);
                    let state = self.state(&[thread.0]);
                    self.data.calls.push(state);
                }
            }
        }
        self.call_places[number as usize]
    }

    fn action(&mut self, mut ops: OpsId, last: Op, alternative: ActionId) -> ActionId {
        let (number, is_new) = self.actions.intern(&[ops.0, last.code(), alternative.0]);
        if is_new {
            let first = self.data.ops.len();
            self.data.ops.push(last.code());
            while let Some((before, op)) = self.threads.split_last(ops) {
                self.data.ops.push(op.code());
                ops = before;
            }
            if alternative != ActionId::NONE {
                self.data.ops.push(Op::Try(alternative).code());
            }
            self.data.ops[first..].reverse();
            self.threads.work += self.data.ops.len() - first;
            self.action_places.push(ActionId::new(first));
        }
        self.action_places[number as usize]
    }
}
