//! The parser of `tree` and `value`: backtracking recursive descent, run from a table.
//!
//! For a state and the next terminal, the table lists the actions that can lead to reading that
//! terminal, best first. The parser takes the first, and comes back for the next only if that
//! fails. So the first tree that it finds is the preferred one.
//!
//! Most text never needs a second choice, so the parser starts out noting none, and only leaves a
//! checkpoint now and then. When it fails, it reads again from the last checkpoint with a
//! `Search`, which notes choices and remembers what rules have matched. Once past the trouble, it
//! forgets those. If a forgotten choice was the wrong one, it goes back four times as many checkpoints
//! each time. So trouble costs time and memory only around the place where it is.

mod amend;
mod course;
mod memo;
mod nodes;
mod search;
mod source;
mod stack;

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::entries::Entry;
use super::kept::Check;
use crate::format::trees::{
    ActionId, CallId, Cell, Exit, LabelId, Op, OperatorId, StateId, TreeTables,
};
use crate::limits::Meter;
use crate::{Error, Limits};
use course::Course;
pub use course::{Effort, Pace};
use nodes::Nodes;
use search::{Resume, Search};
use source::{Direct, Source, Window};
use stack::{Mark, Purpose, Stack};

struct Parser<'p> {
    tables: &'p TreeTables<'p>,
    input: &'p [u8],
    check: Check<'p>,
    stack: Stack,
    nodes: Nodes,
    /// Present while the parser notes its choices.
    search: Option<Box<Search>>,
    course: Course,
    meter: Meter,
}

/// The preferred tree, in postorder, and what it took to find. `check` may be called many times.
#[inline]
pub(super) fn parse(
    tables: &TreeTables<'_>,
    check: Check<'_>,
    input: &[u8],
    limits: Limits,
    pace: Option<Pace>,
) -> Result<(Vec<Entry>, Effort), Error> {
    let (table, alphabet) = (&tables.descent, &tables.alphabet);
    let byte_columns = table.byte_columns.first_chunk();
    let usual_pace = byte_columns.map_or(Pace::OF_TOKENS, |_| Pace::OF_BYTES);
    let mut parser = Parser {
        tables,
        input,
        check,
        stack: Stack::new(),
        nodes: Nodes::new(),
        search: None,
        course: Course::new(pace.unwrap_or(usual_pace)),
        meter: Meter::new(limits, table.states),
    };
    parser.check_input()?;
    match byte_columns {
        Some(byte_columns) => parser.run(Direct::new(alphabet, table, byte_columns, input))?,
        None => parser.run(Window::new(alphabet, table, input))?,
    }
    if parser.search.is_some() {
        // A few links can stand for a tree that no memory holds.
        parser.check_limits_now(input.len() as u32)?;
    }
    let entries = amend::amend(parser.nodes.finish(), tables);
    Ok((entries, parser.course.effort))
}

impl Parser<'_> {
    #[inline(never)]
    fn run<S: Source>(&mut self, mut source: S) -> Result<(), Error> {
        let table = self.tables.descent;
        let (mut state, mut position) = (StateId(0), 0);
        source.show(position, self.course.pace.pause_every);
        self.mark(&source, position, Purpose::PLAIN);
        let mut column = source.column(position);
        loop {
            let mut next_op = match Cell::from_code(source.cell(&table, state, column)) {
                Cell::Shift(next) => {
                    (state, position) = (next, position + 1);
                    column = source.column(position);
                    continue;
                }
                Cell::ShiftRun(next, run) => {
                    (state, position) = (next, source.run_end(position + 1, run));
                    column = source.column(position);
                    continue;
                }
                Cell::Jump(action) => action.index(),
            };
            state = loop {
                let op = Op::from_code(table.ops.get(next_op));
                next_op += 1;
                // Each arm that fails goes on with the action that only fails.
                const FAIL: usize = ActionId::FAIL.index();
                match op {
                    Op::Shift(next) => {
                        position += 1;
                        column = source.column(position);
                        break next;
                    }
                    Op::ShiftRun(next, run) => {
                        position = source.run_end(position + 1, run);
                        column = source.column(position);
                        break next;
                    }
                    Op::Goto(next) => break next,
                    Op::Call(call) => match self.call(&source, position, call)? {
                        Some((next, end)) if end == position => break next,
                        Some((next, end)) => {
                            (position, column) = (end, source.column(end));
                            break next;
                        }
                        None => next_op = FAIL,
                    },
                    Op::Return(exit) => match self.leave(position, exit) {
                        Some(next) => break next,
                        None => next_op = FAIL,
                    },
                    Op::Accept => return Ok(()),
                    Op::Fail => {
                        let (resume, back) =
                            self.go_back(position, source.previous_end(position))?;
                        position = back;
                        if let Some(horizon) = self.course.take_horizon() {
                            source.show(position, horizon);
                        }
                        if self.stack.is_empty() {
                            self.mark(&source, position, Purpose::PLAIN);
                        }
                        column = source.column(position);
                        match resume {
                            Resume::Action(action) => next_op = action.index(),
                            Resume::State(next) => break next,
                        }
                    }
                    Op::Pause => {
                        match self.pause(state, position, source.previous_end(position))? {
                            Some(horizon) => {
                                source.forget_before(self.course.oldest_position());
                                source.show(position, horizon);
                                column = source.column(position);
                                break state;
                            }
                            None => next_op = FAIL,
                        }
                    }
                    Op::Jump(action) => next_op = action.index(),
                    Op::Look(look) => match source.look(&table, look, position) {
                        Some(jump) => next_op += jump,
                        None => next_op = FAIL,
                    },
                    Op::Try(action) => self.note(action, position, position),
                    Op::Repeat(run) => {
                        let earliest = position;
                        // A long character is in no such run, and is read by itself.
                        position = source.run_end(position, run).max(position + 1) - 1;
                        if let Op::Try(action) = Op::from_code(table.ops.get(next_op)) {
                            self.note(action, earliest, position);
                            next_op += 1;
                        }
                    }
                    Op::Expect(set) if source.is_in(position, table.sets.get(set as usize)) => {}
                    Op::Expect(_) => next_op = FAIL,
                    Op::Mark => self.mark(&source, position, Purpose::PLAIN),
                    Op::Unmark => _ = self.stack.pop(),
                    Op::Node(label) => self.add_node(&source, label, position)?,
                    Op::LastNode(label) => {
                        self.add_node(&source, label, position)?;
                        self.stack.pop();
                    }
                    Op::Root(label) => self.set_root(&source, label, position),
                    Op::BeginGap => self.stack.push(Mark {
                        start: self.nodes.text_end(source.previous_end(position)),
                        nodes: self.nodes.count(),
                        purpose: Purpose::PLAIN,
                    }),
                    Op::EndGap => {
                        let from = self.stack.pop().start;
                        self.nodes.skip(from, source.previous_end(position));
                    }
                    Op::Wait(operator) => {
                        self.mark(&source, position, Purpose::of_operator(operator))
                    }
                    Op::Reduce(bound) => {
                        while let Some(operator) = self.waiting_below(bound) {
                            self.stack.pop();
                            match Op::from_code(table.operators.get(operator.index()).node()) {
                                Op::Node(label) => self.add_node(&source, label, position)?,
                                Op::Root(label) => self.set_root(&source, label, position),
                                _ => {}
                            }
                        }
                    }
                }
            };
        }
    }

    /// The state and the position at which to go on, or `None` if the rule is known not to match here.
    #[inline(always)]
    fn call(
        &mut self,
        source: &impl Source,
        position: u32,
        id: CallId,
    ) -> Result<Option<(StateId, u32)>, Error> {
        // Calls can repeat without reading, so they count as work.
        self.meter.work += 1;
        if self.meter.steps_before_check() == 0 {
            self.check_limits(source.start(position))?;
        }
        let table = &self.tables.descent;
        if let Some(search) = &mut self.search {
            let callee = table.callee(id);
            let text_end = self.nodes.text_end(source.previous_end(position));
            // A remembered match has no root, so the outermost call of the start rule must run.
            if position <= search.furthest
                && let Some(ends) = search.memo.recall(callee, position, text_end)
                && (callee != table.root || self.stack.depth() > 1)
            {
                let end = search.reuse(id, ends, position, &mut self.stack, &mut self.nodes);
                return Ok(end.map(|(exit, end)| (table.after(id, exit), end)));
            }
            search.memo.enter(callee, position, text_end);
        }
        self.mark(source, position, Purpose::of_call(id));
        Ok(Some((table.start_of(id), position)))
    }

    /// The state in which the caller goes on, or `None` if that has failed from here before.
    #[inline(always)]
    fn leave(&mut self, position: u32, exit: Exit) -> Option<StateId> {
        let mark = self.stack.pop();
        if let Some(search) = &mut self.search
            && !search.leave(exit, position, mark, self.stack.depth(), &mut self.nodes)
        {
            return None;
        }
        Some(self.tables.descent.after(mark.purpose.call(), exit))
    }

    #[inline(always)]
    fn note(&mut self, action: ActionId, earliest: u32, position: u32) {
        if let Some(search) = &mut self.search {
            search.note(action, earliest, position, &mut self.stack, &self.nodes);
        }
    }

    #[inline(always)]
    fn waiting_below(&self, bound: u32) -> Option<OperatorId> {
        let operator = self.stack.top().purpose.operator()?;
        let level = self.tables.descent.operators.get(operator.index()).level();
        (level < bound).then_some(operator)
    }

    #[inline(always)]
    fn mark(&mut self, source: &impl Source, position: u32, purpose: Purpose) {
        self.stack.push(Mark {
            start: source.start(position),
            nodes: self.nodes.count(),
            purpose,
        });
    }

    #[inline(always)]
    fn add_node(
        &mut self,
        source: &impl Source,
        label: LabelId,
        position: u32,
    ) -> Result<(), Error> {
        let end = source.previous_end(position);
        if self.nodes.is_full() {
            self.grow(end)?;
        }
        self.nodes.add(label, self.stack.top(), end);
        Ok(())
    }

    #[inline(always)]
    fn set_root(&mut self, source: &impl Source, label: LabelId, position: u32) {
        (self.nodes).set_root(label, self.stack.top(), source.previous_end(position));
    }
}
