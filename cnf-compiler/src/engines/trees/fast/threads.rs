//! Runs the left-corner parser at compile time, from one terminal up to the next.

use cnf_runtime::__private::goals::{Climb, CornerId, GoalId, Move, Seed};
use cnf_runtime::format::SymbolId;
use cnf_runtime::format::trees::Op;

use super::plan::Plan;
use super::steps::{Step, ThreadId};
use crate::base::Interner;

cnf_runtime::id! {
    /// A list of instructions. `NONE` is the empty one.
    pub(super) struct OpsId;
}

#[derive(Clone, Copy)]
struct Thread {
    step: Step,
    rest: ThreadId,
    /// The same thread once a terminal has been read: with no [`Step::AwaitProgress`].
    progressed: ThreadId,
    /// The last search that reached it.
    search: u32,
}

/// How a thread leaves its state.
#[derive(Clone, Copy)]
pub(super) enum Exit {
    Shift { terminal: SymbolId, next: ThreadId },
    Call { goal: GoalId, waiting: ThreadId },
    Return { goal: GoalId, target: usize },
    Accept,
}

/// What a step can lead to.
#[derive(Clone, Copy)]
enum Next {
    Thread(ThreadId),
    Exit(Exit),
}

pub(super) struct Threads<'p> {
    plan: &'p Plan<'p>,
    keys: Interner,
    all: Vec<Thread>,
    /// Each list of instructions, as a shorter list and a last instruction.
    ops: Interner,
    searches: u32,
    pub(super) work: usize,
}

impl<'p> Threads<'p> {
    pub(super) fn new(plan: &'p Plan<'p>) -> Self {
        Self {
            plan,
            keys: Interner::default(),
            all: Vec::new(),
            ops: Interner::default(),
            searches: 0,
            work: 0,
        }
    }

    pub(super) fn thread(&mut self, step: Step, rest: ThreadId) -> ThreadId {
        self.work += 1;
        let (number, is_new) = self.keys.intern(&step.key(rest));
        let id = ThreadId(number);
        if is_new {
            self.all.push(Thread {
                step,
                rest,
                progressed: id,
                search: 0,
            });
            // The rest is known already, so this recurses only once.
            let progressed = self.progressed(rest);
            if let Step::AwaitProgress(goal, corner) = step {
                self.all[id].progressed = self.thread(Step::AwaitRight(goal, corner), progressed);
            } else if progressed != rest {
                self.all[id].progressed = self.thread(step, progressed);
            }
        }
        id
    }

    pub(super) fn progressed(&self, thread: ThreadId) -> ThreadId {
        (self.all.get(thread.index())).map_or(thread, |thread| thread.progressed)
    }

    /// The thread after all steps that offer no choice and do nothing, so that like states are one.
    pub(super) fn settle(&mut self, mut step: Step, mut rest: ThreadId) -> ThreadId {
        while let Some(next) = self.only_next(step, rest) {
            self.work += 1;
            (step, rest) = next;
        }
        self.thread(step, rest)
    }

    fn only_next(&mut self, step: Step, rest: ThreadId) -> Option<(Step, ThreadId)> {
        let plan = self.plan;
        match step {
            Step::Hold(goal, corner) => match plan.goals[goal].corners[corner].moves[..] {
                [only] => Some((self.step_of(goal, corner, only), rest)),
                _ => None,
            },
            Step::ReadOn(goal, corner) => {
                let right = plan.goals[goal].corners[corner].rest;
                (!plan.is_called[right])
                    .then(|| (Step::Begin(right), self.waiting(goal, corner, rest)))
            }
            Step::Climb(goal, climb) if plan.op(climb).is_none() => {
                Some((Step::Hold(goal, climb.head), rest))
            }
            Step::Finish(goal, symbol) if !self.has_own_mark(goal) => {
                Some((Step::Deliver(symbol), rest))
            }
            Step::Deliver(_) => {
                let Thread { step, rest, .. } = self.all[rest];
                match step {
                    Step::Forward(symbol) => Some((Step::Deliver(symbol), rest)),
                    Step::AwaitRight(goal, corner) => {
                        match plan.goals[goal].corners[corner].pairs[..] {
                            [only] => Some((Step::Climb(goal, only), rest)),
                            _ => None,
                        }
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn step_of(&self, goal: GoalId, corner: CornerId, choice: Move) -> Step {
        match choice {
            Move::ReadOn => Step::ReadOn(goal, corner),
            Move::Unit(climb) => Step::Climb(goal, climb),
            Move::Finish(target) => {
                Step::Finish(goal, self.plan.goals[goal].targets[target].symbol)
            }
        }
    }

    /// A call leaves a mark anyway.
    fn has_own_mark(&self, goal: GoalId) -> bool {
        self.plan.needs_mark[goal] && !self.plan.is_called[goal]
    }

    /// What waits while the right child of one of the corner's pairs is read.
    fn waiting(&mut self, goal: GoalId, id: CornerId, rest: ThreadId) -> ThreadId {
        let (data, corner) = (self.plan.data, &self.plan.goals[goal].corners[id]);
        let repeats_nothing = |pair: &Climb| {
            let right = data.productions[pair.production].right;
            pair.head == id && data.symbols[right].shortest_length == 0
        };
        match self.plan.ends_as(goal, corner) {
            Some(_) if matches!(self.all[rest].step, Step::Forward(_)) => rest,
            Some(symbol) => self.thread(Step::Forward(symbol), rest),
            None if corner.pairs.iter().any(repeats_nothing) => {
                self.thread(Step::AwaitProgress(goal, id), rest)
            }
            None => self.thread(Step::AwaitRight(goal, id), rest),
        }
    }

    /// Every way out of the state that holds these threads, best first, with the instructions on the way.
    ///
    /// A thread that is reached again is dropped, since it can only succeed where it did the first time.
    pub(super) fn exits(&mut self, threads: &[u32], budget: usize) -> Option<Vec<(OpsId, Exit)>> {
        self.searches += 1;
        let (mut exits, mut nexts) = (Vec::new(), Vec::new());
        let mut stack = Vec::new();
        for &thread in threads.iter().rev() {
            stack.push((OpsId::NONE, Next::Thread(ThreadId(thread))));
        }
        while let Some((mut ops, next)) = stack.pop() {
            match next {
                _ if self.work > budget => return None,
                Next::Exit(exit) => exits.push((ops, exit)),
                Next::Thread(id) if self.all[id].search == self.searches => {}
                Next::Thread(id) => {
                    self.all[id].search = self.searches;
                    if let Some(op) = self.take_step(id, &mut nexts) {
                        ops = self.append(ops, op);
                    }
                    while let Some(next) = nexts.pop() {
                        stack.push((ops, next));
                    }
                }
            }
        }
        Some(exits)
    }

    /// Lists what a settled thread's first step leads to, best first, and returns what it does.
    fn take_step(&mut self, id: ThreadId, nexts: &mut Vec<Next>) -> Option<Op> {
        let (plan, Thread { step, rest, .. }) = (self.plan, self.all[id]);
        match step {
            Step::Begin(goal) => {
                for &seed in &plan.goals[goal].seeds {
                    nexts.push(match seed {
                        Seed::Empty(climb) => {
                            Next::Thread(self.settle(Step::Climb(goal, climb), rest))
                        }
                        Seed::Terminal(corner) => Next::Exit(Exit::Shift {
                            terminal: plan.goals[goal].corners[corner].symbol,
                            next: self.settle(Step::Hold(goal, corner), self.progressed(rest)),
                        }),
                    });
                }
                return self.has_own_mark(goal).then_some(Op::Mark);
            }
            Step::Hold(goal, corner) => {
                for &choice in &plan.goals[goal].corners[corner].moves {
                    nexts.push(Next::Thread(
                        self.settle(self.step_of(goal, corner, choice), rest),
                    ));
                }
            }
            Step::ReadOn(goal, corner) => nexts.push(Next::Exit(Exit::Call {
                goal: plan.goals[goal].corners[corner].rest,
                waiting: self.waiting(goal, corner, rest),
            })),
            Step::Climb(goal, climb) => {
                nexts.push(Next::Thread(
                    self.settle(Step::Hold(goal, climb.head), rest),
                ));
                return plan.op(climb);
            }
            Step::Finish(_, symbol) => {
                nexts.push(Next::Thread(self.settle(Step::Deliver(symbol), rest)));
                return Some(Op::Unmark);
            }
            Step::Deliver(symbol) => self.deliver(symbol, rest, nexts),
            Step::Accept => nexts.push(Next::Exit(Exit::Accept)),
            _ => unreachable!("a step that waits is never the first"),
        }
        None
    }

    fn deliver(&mut self, symbol: SymbolId, waiting: ThreadId, nexts: &mut Vec<Next>) {
        let (plan, Thread { step, rest, .. }) = (self.plan, self.all[waiting]);
        match step {
            Step::Return(goal) => {
                let target = plan.target(goal, symbol);
                nexts.push(Next::Exit(Exit::Return { goal, target }));
            }
            Step::AwaitRight(goal, corner) | Step::AwaitProgress(goal, corner) => {
                for &pair in &plan.goals[goal].corners[corner].pairs {
                    self.work += 1;
                    let repeats_nothing =
                        pair.head == corner && matches!(step, Step::AwaitProgress(..));
                    if plan.data.productions[pair.production].right == symbol && !repeats_nothing {
                        nexts.push(Next::Thread(self.settle(Step::Climb(goal, pair), rest)));
                    }
                }
            }
            _ => unreachable!("settling passes a step that forwards"),
        }
    }

    /// Leaves out what does nothing: a mark that is popped at once, or no text being skipped.
    fn append(&mut self, ops: OpsId, op: Op) -> OpsId {
        match (self.split_last(ops), op) {
            (Some((before, Op::Mark)), Op::Unmark) => before,
            (Some((_, Op::Mark)), Op::Skipped) => ops,
            (Some((before, Op::Node(label))), Op::Unmark) => {
                self.append(before, Op::LastNode(label))
            }
            _ => OpsId(self.ops.intern(&[ops.0, op.code()]).0),
        }
    }

    pub(super) fn split_last(&self, ops: OpsId) -> Option<(OpsId, Op)> {
        let key = (ops != OpsId::NONE).then(|| self.ops.get(ops.0))?;
        Some((OpsId(key[0]), Op::from_code(key[1])))
    }
}
