//! Runs one token's program on all paths at once, as Pike's machine runs a regular expression.
//!
//! Without a non-greedy loop, only the set of paths matters, so those at one instruction share a
//! thread with a set of stacks. With one, each stack has a thread of its own, in order of priority.
//! A match then ends each later thread that has passed such a loop, which is ANTLR's rule.

use alloc::vec::Vec;

use super::stacks::{Node, Stacks, StacksId};
use crate::format::nesting::{END, Entry, Instruction, Program};
use crate::hash::Map;

/// Some paths through a program, which have read the same text.
#[derive(Clone, Copy)]
pub struct Thread {
    /// Where they stand.
    pub instruction: u32,
    /// Whether it has passed a non-greedy loop.
    pub is_lazy: bool,
    /// Their return addresses.
    pub stacks: StacksId,
}

/// The compiler steps this too, to build the DFA for the shallow part of a token.
#[derive(Clone, Default)]
pub struct Threads {
    /// Those that wait to read, in order of priority.
    pub live: Vec<Thread>,
    /// Whether the token can end after the last step.
    pub has_matched: bool,
    /// The steps taken so far.
    pub work: u64,
    /// The height of the lowest stack that a return has left in the last step, or `u32::MAX`.
    pub(super) lowest_return: u32,
    /// Those that were live before the last step.
    pub(super) previous: Vec<Thread>,
    pub(super) is_ordered: bool,
    stacks: Stacks,
    /// Threads that have yet to move on without reading. The last has priority.
    agenda: Vec<Thread>,
    /// The place in `live` of each thread met in this step.
    met: Map<[u32; 3], u32>,
}

impl Threads {
    /// Begins a token. The program must not be left-recursive.
    ///
    /// Unless the entry is ordered, a non-greedy loop is read as a plain one.
    pub fn start(&mut self, program: &Program<'_>, entry: Entry) {
        self.stacks.clear();
        self.is_ordered = entry.is_ordered;
        self.live.clear();
        self.agenda.push(Thread {
            instruction: entry.instruction,
            is_lazy: false,
            stacks: StacksId::EMPTY,
        });
        self.close(program, false);
    }

    /// Reads one terminal, which may be [`END`].
    pub fn step(&mut self, program: &Program<'_>, terminal: u32) {
        core::mem::swap(&mut self.live, &mut self.previous);
        self.live.clear();
        let mut waiting = self.previous.as_slice();
        while let [earlier @ .., thread] = waiting {
            waiting = earlier;
            if let Some(instruction) = program.after_reading(thread.instruction, terminal) {
                self.agenda.push(Thread {
                    instruction,
                    ..*thread
                });
            }
        }
        self.close(program, terminal == END);
    }

    /// The nodes that the threads' sets of stacks refer to.
    pub fn nodes(&self) -> &[Node] {
        &self.stacks.nodes
    }

    /// The height of a thread's lowest stack.
    pub(super) fn height(&self, thread: &Thread) -> u32 {
        self.stacks.height(thread.stacks)
    }

    /// Follows every move that reads nothing, depth first. At the end, `EOF` is such a move.
    fn close(&mut self, program: &Program<'_>, is_at_end: bool) {
        (self.has_matched, self.lowest_return) = (false, u32::MAX);
        self.met.clear();
        while let Some(mut thread) = self.agenda.pop() {
            self.work += 1;
            if (self.has_matched && thread.is_lazy) || !self.meet(thread) {
                continue;
            }
            let instruction = program.instructions.get(thread.instruction as usize);
            thread.is_lazy |=
                self.is_ordered && matches!(instruction, Instruction::LazyFork { .. });
            let mut go = |instruction, stacks| {
                self.agenda.push(Thread {
                    instruction,
                    stacks,
                    ..thread
                })
            };
            match instruction {
                Instruction::Read { next, .. } => {
                    if is_at_end && program.after_reading(thread.instruction, END).is_some() {
                        go(next, thread.stacks);
                    }
                }
                Instruction::Fork { first, second } | Instruction::LazyFork { first, second } => {
                    go(second, thread.stacks);
                    go(first, thread.stacks);
                }
                Instruction::Jump { next } => go(next, thread.stacks),
                Instruction::Call { rule, next } => go(rule, self.stacks.push(next, thread.stacks)),
                Instruction::Return => {
                    let mut rest = thread.stacks;
                    while let Some(node) = self.stacks.nodes.get(rest.index()) {
                        go(node.top, node.below);
                        self.lowest_return = self.lowest_return.min(self.stacks.height(node.below));
                        rest = node.others;
                    }
                    self.has_matched |= rest == StacksId::EMPTY;
                }
            }
        }
        self.live.retain(|thread| {
            matches!(
                program.instructions.get(thread.instruction as usize),
                Instruction::Read { .. }
            )
        });
    }

    /// Adds a thread to `live`. Tells whether it brings anything new.
    fn meet(&mut self, thread: Thread) -> bool {
        let own_stack = if self.is_ordered { thread.stacks.0 } else { 0 };
        let key = [thread.instruction, thread.is_lazy.into(), own_stack];
        let Some(place) = self.met.get(key) else {
            self.met.insert(key, self.live.len() as u32);
            self.live.push(thread);
            return true;
        };
        let known = &mut self.live[place as usize].stacks;
        let union = self.stacks.union(*known, thread.stacks, &mut self.work);
        core::mem::replace(known, union) != union
    }
}

impl Program<'_> {
    /// Where a thread goes on, if it stands at a `Read` that takes `terminal`.
    pub fn after_reading(&self, instruction: u32, terminal: u32) -> Option<u32> {
        let Instruction::Read { set, next } = self.instructions.get(instruction as usize) else {
            return None;
        };
        let ranges = self.sets.get(set as usize);
        let place = ranges.partition_point(|range| range.last() < terminal);
        (place < ranges.len() && ranges.get(place).first() <= terminal).then_some(next)
    }
}
