//! The fast path of `tree`: the left-corner parser of `goals`, run from a table.
//!
//! For a state and the next terminal, the table lists the actions that can lead to reading that
//! terminal, best first. Mostly there is one. Otherwise the parser takes the first and notes the
//! next, to go back to. So the first tree that it finds is the preferred one.
//!
//! Most inputs never need a second choice, so a first pass notes none. If that fails, the parser
//! starts over.
//!
//! Going back can take exponential time, so it has a budget that is linear in the input. Past that,
//! or if the choice that is needed has been forgotten, the general parser takes over.

mod failures;
mod nodes;
mod source;
mod stack;

use alloc::vec::Vec;

use super::entries::Entry;
use super::kept::Check;
use crate::format::trees::{ActionId, Cell, LabelId, Op, StateId, TreeTables, column};
use crate::limits::{Meter, bytes_of};
use crate::{Error, Limits};
use failures::Failures;
use nodes::{Gap, Nodes};
use source::{Direct, Source, Window};
use stack::{Choice, Mark, Stack};

/// The bytes that may be read again, for each byte of the input, before the recognizer is asked
/// whether there is a tree at all, and before the general parser is the better bet.
const REREADS_BEFORE_CHECK: u64 = 2;
const MOST_REREADS: u64 = 40;
/// A short input gets the budget of one that is longer by this much.
const HEAD_START: u64 = 256;

/// Why the fast path has no tree.
pub(super) enum Stop {
    GaveUp,
    Failed(Error),
}

struct Parser<'p> {
    tables: &'p TreeTables<'p>,
    input: &'p [u8],
    check: Check<'p>,
    notes_choices: bool,
    stack: Stack,
    failures: Failures,
    nodes: Nodes,
    meter: Meter,
    /// The bytes given up by going back, and one more for each time.
    reread: u64,
}

/// The preferred tree, in postorder. `check` may be called many times.
pub(super) fn parse(
    tables: &TreeTables<'_>,
    check: Check<'_>,
    input: &[u8],
    limits: Limits,
) -> Result<Vec<Entry>, Stop> {
    if tables.fast_path.columns == 0 || input.len() >= u32::MAX as usize / 2 {
        return Err(Stop::GaveUp);
    }
    let mut parser = Parser {
        tables,
        input,
        check,
        notes_choices: false,
        stack: Stack::new(),
        failures: Failures::default(),
        nodes: Nodes::new(),
        meter: Meter::new(limits, tables.productions.len()),
        reread: 0,
    };
    match parser.pass() {
        Err(Stop::GaveUp) => {
            parser.notes_choices = true;
            parser.pass()?;
        }
        outcome => outcome?,
    }
    Ok(parser.nodes.finish())
}

impl Parser<'_> {
    fn pass(&mut self) -> Result<(), Stop> {
        self.stack.clear();
        self.nodes.go_back(0, Gap::default());
        let (alphabet, input) = (&self.tables.alphabet, self.input);
        let columns = self.tables.fast_path.columns;
        match self.tables.fast_path.byte_columns.first_chunk() {
            Some(byte_columns) => self.run(Direct {
                alphabet,
                input,
                byte_columns,
                runs: self.tables.fast_path.runs.as_chunks().0,
                columns,
            }),
            None => self.run(Window::new(alphabet, input, columns - column::END)),
        }
    }

    #[inline(never)]
    fn run<S: Source>(&mut self, mut source: S) -> Result<(), Stop> {
        let path = self.tables.fast_path;
        let mut position = S::START;
        let mut column = source.column(position);
        let mut state = self.call(&source, position, 0)?;
        loop {
            let mut next_op = match Cell::from_code(path.cells.get(state.index() + column)) {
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
                let op = Op::from_code(path.ops.get(next_op));
                next_op += 1;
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
                    Op::Call(call) => break self.call(&source, position, call)?,
                    Op::Return(target) => {
                        let mark = self.stack.pop();
                        let was_empty = u32::from(mark.position == position);
                        break path
                            .calls
                            .get((mark.call + 1 + 2 * target + was_empty) as usize);
                    }
                    Op::Accept => return Ok(()),
                    Op::Fail => {
                        let choice = (self.next_choice())
                            .filter(|choice| source.holds(choice.position))
                            .ok_or(Stop::GaveUp)?;
                        self.undo(
                            choice,
                            source.start(position) - source.start(choice.position),
                        )?;
                        (next_op, position) = (choice.action.index(), choice.position);
                        column = source.column(position);
                    }
                    Op::Jump(_) => unreachable!("only a cell holds a jump"),
                    Op::Try(action) => self.note(action, position, position),
                    Op::Repeat(run) => {
                        let earliest = position;
                        // A long character is in no such run, and is read by itself.
                        position = source.run_end(position, run).max(position + 1) - 1;
                        if let Op::Try(action) = Op::from_code(path.ops.get(next_op)) {
                            self.note(action, earliest, position);
                            next_op += 1;
                        }
                    }
                    Op::Mark => self.mark(&source, position, 0, 0),
                    Op::Unmark => _ = self.stack.pop(),
                    Op::Node(label) => self.add_node(&source, label, position)?,
                    Op::LastNode(label) => {
                        self.add_node(&source, label, position)?;
                        self.stack.pop();
                    }
                    Op::Root(label) => {
                        let root = self.nodes.node(&source, label, self.stack.top(), position);
                        self.nodes.root = Some(root);
                    }
                    Op::Skipped => self.skipped(&source, position)?,
                }
            };
        }
    }

    /// Returns the state to start in.
    #[inline(always)]
    fn call(&mut self, source: &impl Source, position: u32, call: u32) -> Result<StateId, Stop> {
        // Only calls can repeat without reading, so they alone count as work.
        self.meter.work += 1;
        if self.meter.steps_before_check() == 0 {
            self.check_limits(source.start(position))?;
        }
        self.mark(source, position, call, self.meter.work as u32);
        Ok(self.tables.fast_path.calls.get(call as usize))
    }

    #[inline(always)]
    fn note(&mut self, action: ActionId, earliest: u32, position: u32) {
        if self.notes_choices {
            self.stack.note(Choice {
                action,
                earliest,
                position,
                nodes: self.nodes.count(),
                gap: self.nodes.gap,
            });
        }
    }

    #[inline(always)]
    fn add_node(
        &mut self,
        source: &impl Source,
        label: LabelId,
        position: u32,
    ) -> Result<(), Stop> {
        if self.nodes.finished.len() == self.nodes.finished.capacity() {
            self.grow(source.start(position))?;
        }
        let node = self.nodes.node(source, label, self.stack.top(), position);
        self.nodes.finished.push(node);
        Ok(())
    }

    #[inline(always)]
    fn mark(&mut self, source: &impl Source, position: u32, call: u32, serial: u32) {
        self.stack.push(Mark {
            position,
            start: source.start(position),
            nodes: self.nodes.count(),
            call,
            serial,
        });
    }

    #[inline(always)]
    fn skipped(&mut self, source: &impl Source, position: u32) -> Result<(), Stop> {
        let mark = self.stack.top();
        // Nodes in skipped text would have to go, but a choice in there may count on them.
        if mark.nodes != self.nodes.count() || !source.holds(mark.position) {
            return Err(Stop::GaveUp);
        }
        if mark.position < position {
            self.nodes.skip(source, mark.position, position);
            self.stack.move_starts(mark.start, source.start(position));
        }
        Ok(())
    }

    /// The latest choice that is not known to fail.
    fn next_choice(&mut self) -> Option<Choice> {
        loop {
            let choice = self.stack.go_back()?;
            if self.failures.insert(&choice, self.stack.serial()) {
                return Some(choice);
            }
            self.reread += 1;
        }
    }

    /// Forgets what was found since a choice that lies this many bytes back.
    fn undo(&mut self, choice: Choice, bytes: u32) -> Result<(), Stop> {
        self.nodes.go_back(choice.nodes, choice.gap);
        let length = self.input.len() as u64 + HEAD_START;
        self.reread += u64::from(bytes) + 1;
        if self.reread > REREADS_BEFORE_CHECK * length {
            (self.check)().map_err(Stop::Failed)?;
        }
        if self.reread > MOST_REREADS * length {
            return Err(Stop::GaveUp);
        }
        Ok(())
    }

    /// By a half, since doubling could take twice the memory that the tree needs.
    #[cold]
    fn grow(&mut self, offset: u32) -> Result<(), Stop> {
        let more = self.nodes.finished.len() / 2;
        // The meter looks at memory only after work.
        self.meter.work += more as u64;
        self.check_limits(offset)?;
        self.nodes.finished.reserve_exact(more);
        Ok(())
    }

    #[cold]
    fn check_limits(&mut self, offset: u32) -> Result<(), Stop> {
        // Serial numbers come from the count of work, and must not wrap.
        if self.meter.work > u64::from(u32::MAX / 2) {
            return Err(Stop::GaveUp);
        }
        self.meter.terminals = self.meter.terminals.max(offset.into());
        let memory = bytes_of(&self.nodes.finished) + self.stack.memory();
        self.meter.check(|| memory).map_err(|limit| {
            // A rejection tells more than a limit.
            let gave_up = || self.tables.gave_up(self.input, offset as usize, limit);
            Stop::Failed((self.check)().err().unwrap_or_else(gave_up))
        })
    }
}
