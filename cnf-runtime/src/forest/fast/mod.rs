//! The fast path of `tree`: the left-corner parser of `goals`, run from a table.
//!
//! For a state and the next terminal, the table lists the actions that can lead to reading that
//! terminal, best first. Mostly there is one. Otherwise the parser takes the first and notes the
//! next, to go back to. So the first tree that it finds is the preferred one.
//!
//! Going back can take exponential time, so it has a budget that is linear in the input. Past that,
//! or if the choice that is needed has been forgotten, the general parser takes over.

mod source;
mod stack;

use alloc::vec::Vec;

use super::entries::Entry;
use super::kept::Check;
use crate::format::trees::{ActionId, Cell, LabelId, Op, StateId, TreeTables};
use crate::limits::{Meter, bytes_of};
use crate::{Error, Limits};
use source::{Direct, Source, Window};
use stack::{Choice, Gap, Mark, Stack};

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

struct Parser<'p, S> {
    tables: &'p TreeTables<'p>,
    input: &'p [u8],
    check: Check<'p>,
    source: S,
    stack: Stack,
    /// In postorder.
    nodes: Vec<Entry>,
    root: Option<Entry>,
    gap: Gap,
    has_empty_nodes: bool,
    meter: Meter,
    /// The bytes given up by going back, and one more for each time.
    reread: u64,
}

/// The preferred tree, in postorder.
pub(super) fn parse(
    tables: &TreeTables<'_>,
    check: Check<'_>,
    input: &[u8],
    limits: Limits,
) -> Result<Vec<Entry>, Stop> {
    let (alphabet, columns) = (&tables.alphabet, tables.fast_path.columns);
    if columns == 0 || input.len() >= u32::MAX as usize / 2 {
        return Err(Stop::GaveUp);
    }
    let end_column = columns - 1;
    if alphabet.is_direct() {
        let source = Direct {
            alphabet,
            input,
            end_column,
        };
        Parser::new(tables, check, input, limits, source).run()
    } else {
        let source = Window::new(alphabet, input, end_column);
        Parser::new(tables, check, input, limits, source).run()
    }
}

impl<'p, S: Source> Parser<'p, S> {
    fn new(
        tables: &'p TreeTables<'p>,
        check: Check<'p>,
        input: &'p [u8],
        limits: Limits,
        source: S,
    ) -> Self {
        Self {
            tables,
            input,
            check,
            source,
            stack: Stack::new(),
            nodes: Vec::new(),
            root: None,
            gap: Gap::default(),
            has_empty_nodes: false,
            meter: Meter::new(limits, tables.productions.len()),
            reread: 0,
        }
    }

    fn run(mut self) -> Result<Vec<Entry>, Stop> {
        let path = self.tables.fast_path;
        let cells: &[[u8; 2]] = path.cells.as_chunks().0;
        let cell_at = |row: usize, column: usize| Cell(u16::from_le_bytes(cells[row + column]));
        let mut position = S::START;
        let (mut column, mut after) = self.source.read(position);
        self.mark(position, 0);
        let mut state = path.calls.get(0);
        loop {
            let row = state.index() * path.columns;
            let cell = cell_at(row, column);
            let stays = |column| cell_at(row, column) == cell;
            let mut id = match cell.read() {
                Ok(next) => {
                    position = if next == state {
                        self.source.skip(after, stays)
                    } else {
                        after
                    };
                    (column, after) = self.source.read(position);
                    state = next;
                    continue;
                }
                Err(id) => id,
            };
            let mut earliest = position;
            if id == ActionId::FAIL {
                (id, position) = self.go_back(position)?;
                (column, after) = self.source.read(position);
                // The row that was looked up no longer applies, so no loop is to be skipped.
                (earliest, state) = (position, StateId::NONE);
            }
            let action = path.actions.get(id.index());
            let mut next_op = action.first_op() as usize;
            if action.alternative() != ActionId::FAIL {
                if path.ops.get(next_op) == Op::Shift(state).code() && after == position + 1 {
                    after = self.source.skip(after, stays);
                    position = after - 1;
                }
                self.stack.note(Choice {
                    action: action.alternative(),
                    earliest,
                    position,
                    nodes: self.nodes.len() as u32,
                    gap: self.gap,
                });
            }
            self.meter.work += 1;
            if self.meter.steps_before_check() == 0 {
                self.check_limits(position)?;
            }
            state = loop {
                match Op::from_code(path.ops.get(next_op)) {
                    Op::Mark => self.mark(position, 0),
                    Op::Unmark => _ = self.stack.pop(),
                    Op::Node(label) => {
                        let node = self.node(label, position);
                        self.add(node);
                    }
                    Op::Root(label) => self.root = Some(self.node(label, position)),
                    Op::Skipped => self.skipped(position)?,
                    Op::Shift(next) => {
                        position = after;
                        (column, after) = self.source.read(position);
                        break next;
                    }
                    Op::Call(call) => {
                        self.mark(position, call);
                        break path.calls.get(call as usize);
                    }
                    Op::Return(target) => {
                        let mark = self.stack.pop();
                        let was_empty = u32::from(mark.position == position);
                        break (path.calls).get((mark.call + 1 + 2 * target + was_empty) as usize);
                    }
                    Op::Accept => return Ok(self.finish()),
                }
                next_op += 1;
            };
        }
    }

    #[inline(always)]
    fn mark(&mut self, position: u32, call: u32) {
        self.stack.push(Mark {
            position,
            start: self.source.start(position),
            nodes: self.nodes.len() as u32,
            call,
        });
    }

    /// Where the last terminal before a position ends that was not skipped.
    #[inline(always)]
    fn text_end(&self, position: u32) -> u32 {
        let end = self.source.previous_end(position);
        if end == self.gap.to {
            self.gap.from
        } else {
            end
        }
    }

    #[inline(always)]
    fn node(&mut self, label: LabelId, position: u32) -> Entry {
        let (mark, end) = (self.stack.top(), self.text_end(position));
        self.has_empty_nodes |= mark.start >= end;
        Entry {
            label,
            start: mark.start.min(end),
            end,
            descendants: self.nodes.len() as u32 - mark.nodes,
        }
    }

    #[inline(always)]
    fn add(&mut self, node: Entry) {
        // Doubling could take twice the memory that the tree needs.
        if self.nodes.len() == self.nodes.capacity() {
            self.nodes.reserve_exact(self.nodes.len() / 2 + 16);
        }
        self.nodes.push(node);
    }

    fn skipped(&mut self, position: u32) -> Result<(), Stop> {
        let mark = self.stack.top();
        // A choice inside the skipped text may count on nodes that would have to go.
        if mark.nodes as usize != self.nodes.len() || !self.source.holds(mark.position) {
            return Err(Stop::GaveUp);
        }
        if mark.position < position {
            self.gap = Gap {
                from: self.text_end(mark.position),
                to: self.source.previous_end(position),
            };
            self.stack
                .move_starts(mark.start, self.source.start(position));
        }
        Ok(())
    }

    /// Returns the action to take instead, and its position.
    #[inline(never)]
    fn go_back(&mut self, from: u32) -> Result<(ActionId, u32), Stop> {
        let choice = (self.stack.go_back())
            .filter(|choice| self.source.holds(choice.position))
            .ok_or(Stop::GaveUp)?;
        self.nodes.truncate(choice.nodes as usize);
        self.gap = choice.gap;
        let (before, length) = (self.reread, self.input.len() as u64 + HEAD_START);
        self.reread += u64::from(self.source.start(from) - self.source.start(choice.position)) + 1;
        if (before..self.reread).contains(&(REREADS_BEFORE_CHECK * length)) {
            (self.check)().map_err(Stop::Failed)?;
        }
        if self.reread > MOST_REREADS * length {
            return Err(Stop::GaveUp);
        }
        Ok((choice.action, choice.position))
    }

    #[inline(never)]
    fn check_limits(&mut self, position: u32) -> Result<(), Stop> {
        self.meter.terminals = self.meter.terminals.max(position.into());
        let memory = bytes_of(&self.nodes) + self.stack.memory();
        self.meter.check(|| memory).map_err(|limit| {
            // A rejection tells more than a limit.
            let offset = self.source.start(position) as usize;
            let gave_up = || self.tables.gave_up(self.input, offset, limit);
            Stop::Failed((self.check)().err().unwrap_or_else(gave_up))
        })
    }

    fn finish(mut self) -> Vec<Entry> {
        if let Some(root) = self.root {
            self.add(root);
        }
        if self.has_empty_nodes {
            move_empty_nodes_inside(&mut self.nodes);
        }
        self.nodes
    }
}

/// An empty node lies where the text before it ends, unless its parent begins after a gap there.
fn move_empty_nodes_inside(nodes: &mut [Entry]) {
    for index in 0..nodes.len() {
        let parent = nodes[index];
        for node in &mut nodes[index - parent.descendants as usize..index] {
            if node.start >= parent.start {
                break;
            }
            (node.start, node.end) = (parent.start, parent.start);
        }
    }
}
