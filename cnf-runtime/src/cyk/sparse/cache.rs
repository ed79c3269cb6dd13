//! The steps that have been taken, as a pushdown automaton that is built while it runs.
//!
//! A step depends only on the terminal, the scanned cells and the top few columns. A *state* is
//! the scanned cells with the columns that the last step read, and the lower columns are the
//! automaton's stack. A step is filed under the state and the terminal's class, and then under the
//! shape of each lower column that it read. YAEP and Herman's relational parser remember their
//! steps in a like way.

use alloc::vec::Vec;

use super::shapes::{ShapeId, Shapes, StateId};
use super::stack::Stack;
use super::step::Stepper;
use crate::cyk::ColumnId;
use crate::format::ClassId;
use crate::hash::Map;
use crate::input::{Scanner, Token};

crate::id! {
    /// A step that is partly looked up, and that the shape of one more column decides.
    struct PopId;
}

#[derive(Clone, Copy)]
enum Move {
    /// The lowest `pushed` columns of the old state go on the stack.
    Go {
        next: StateId,
        pushed: u16,
    },
    Pop(PopId),
}

impl Default for Move {
    fn default() -> Self {
        Self::Pop(PopId::NONE)
    }
}

#[inline(always)]
fn state_key(state: StateId, class: ClassId) -> u64 {
    u64::from(class.0) << 32 | u64::from(state.0)
}

/// The top bit keeps the key of a pop apart from every key of a state.
#[inline(always)]
fn pop_key(pop: PopId, shape: ShapeId) -> u64 {
    1 << 63 | u64::from(shape.0) << 32 | u64::from(pop.0)
}

/// Why [`Cache::replay`] has stopped.
pub(super) enum Halt {
    EndOfText,
    /// The step over this terminal is not known. The scanner is past it.
    Unknown(Token),
    /// It took as many steps as it was allowed. The last terminal begins at `offset`.
    Enough {
        offset: usize,
    },
}

/// The steps of one grammar. It never changes an answer, nor what is counted against the limits.
///
/// It follows one [`Stack`] at a time. Replayed steps change only `state` and `below`, so the
/// stack lags behind until [`write_back`](Self::write_back). Only a
/// [`Run`](super::configuration::Run) makes it follow one, and sees to that.
#[derive(Default)]
pub(in crate::cyk) struct Cache {
    pub(super) stepper: Stepper,
    shapes: Shapes,
    /// By [`state_key`], and then by [`pop_key`] for each lower column that the step read.
    moves: Map<u64, Move>,
    pop_count: usize,
    state: StateId,
    /// The shapes of the columns from `base` up to the state's.
    below: Vec<ShapeId>,
    /// How many of the lowest columns have no shape yet. No replayed step has touched them.
    base: usize,
    /// How many of the first shapes in `below` still match the stack's own columns.
    unchanged: usize,
}

/// A chart that owns its cache is cloned without it.
impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Cache {
    /// Begins to follow a stack, in a state without columns.
    pub(super) fn enter(&mut self, stack: &Stack) {
        self.below.clear();
        (self.base, self.unchanged) = (stack.len(), 0);
        self.state = self.shapes.state(stack, ColumnId::new(stack.len()));
    }

    /// Takes known steps: at most `most`, but at least one if it can. Returns how many.
    #[inline(never)]
    pub(super) fn replay(
        &mut self,
        stack: &Stack,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        most: u64,
    ) -> (u64, Halt) {
        let single_bytes = scanner.alphabet.single_bytes;
        let (mut state, mut offset, mut count) = (self.state, scanner.cursor.offset, 0);
        let halt = loop {
            let single = text
                .get(offset)
                .and_then(|&byte| single_bytes.get(usize::from(byte)));
            let (start, end, class) = if let Some(&class) = single {
                offset += 1;
                (offset - 1, offset, ClassId(class.into()))
            } else {
                scanner.cursor.offset = offset;
                let token = scanner.next(text);
                offset = scanner.cursor.offset;
                match token {
                    Some(token) => (token.start, token.end, token.class),
                    None => break Halt::EndOfText,
                }
            };
            let Some(next) = self.follow(stack, state, class, 0) else {
                break Halt::Unknown(Token { start, end, class });
            };
            (state, count) = (next, count + 1);
            if count >= most {
                break Halt::Enough { offset: start };
            }
        };
        (self.state, scanner.cursor.offset) = (state, offset);
        (count, halt)
    }

    /// Takes one step, if it is known and reads none of the lowest `floor` columns.
    pub(super) fn replay_above(&mut self, stack: &Stack, class: ClassId, floor: usize) -> bool {
        let next = self.follow(stack, self.state, class, floor);
        self.state = next.unwrap_or(self.state);
        next.is_some()
    }

    #[inline(always)]
    fn follow(
        &mut self,
        stack: &Stack,
        state: StateId,
        class: ClassId,
        floor: usize,
    ) -> Option<StateId> {
        let mut found = self.moves.get(state_key(state, class))?;
        if let Move::Go { next, pushed } = found {
            if pushed > 0 {
                self.below
                    .extend(self.shapes.columns(state).take(pushed.into()));
            }
            return Some(next);
        }
        let mut popped = 0;
        loop {
            match found {
                Move::Pop(pop) => {
                    popped += 1;
                    if self.height() - popped < floor {
                        return None;
                    }
                    let shape = self.shape_at(stack, popped);
                    found = self.moves.get(pop_key(pop, shape))?;
                }
                Move::Go { next, pushed } => {
                    debug_assert_eq!(pushed, 0, "what a step reads stays in the state");
                    self.pop(popped);
                    return Some(next);
                }
            }
        }
    }

    /// Files the step that the stepper has just taken on `stack`, and commits it.
    pub(super) fn learn(&mut self, stack: &mut Stack, class: ClassId) {
        let (height, floor) = (self.height(), self.stepper.floor);
        let popped = height.saturating_sub(floor.index());
        let mut key = state_key(self.state, class);
        for depth in 1..=popped {
            let pop = match self.moves.get(key) {
                Some(Move::Pop(pop)) => pop,
                _ => {
                    let pop = PopId::new(self.pop_count);
                    self.pop_count += 1;
                    self.moves.insert(key, Move::Pop(pop));
                    pop
                }
            };
            key = pop_key(pop, self.shape_at(stack, depth));
        }
        self.pop(popped);
        let pushed = floor.index().saturating_sub(height);
        self.below
            .extend(self.shapes.columns(self.state).take(pushed));
        self.unchanged = self.below.len();

        self.stepper.commit(stack);
        self.state = self.shapes.state(stack, floor);
        let (next, pushed) = (self.state, pushed as u16);
        self.moves.insert(key, Move::Go { next, pushed });
    }

    /// How many columns lie below the state's.
    pub(super) fn height(&self) -> usize {
        self.base + self.below.len()
    }

    /// Brings the columns below the state up to date, and drops the others.
    pub(super) fn write_back_below(&mut self, stack: &mut Stack) {
        stack.truncate(self.base + self.unchanged);
        for &shape in &self.below[self.unchanged..] {
            self.shapes.push(shape, stack);
        }
        self.unchanged = self.below.len();
    }

    /// Brings the whole stack up to date.
    pub(super) fn write_back(&mut self, stack: &mut Stack) {
        self.write_back_below(stack);
        self.shapes.restore(self.state, stack);
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.below.truncate(self.below.len() - count);
        self.unchanged = self.unchanged.min(self.below.len());
    }

    /// The shape of the column at `depth` below the state, from 1. Depths are asked for in order.
    #[inline(always)]
    fn shape_at(&mut self, stack: &Stack, depth: usize) -> ShapeId {
        if depth > self.below.len() {
            self.lower_base(stack);
        }
        self.below[self.below.len() - depth]
    }

    /// Gives a shape to more of the low columns. It doubles `below`, so that the shifting of that
    /// list takes constant time for each column.
    #[cold]
    fn lower_base(&mut self, stack: &Stack) {
        let count = self.below.len().clamp(1, self.base);
        for column in self.base - count..self.base {
            let shape = self.shapes.column(stack, ColumnId::new(column));
            self.below.push(shape);
        }
        self.below.rotate_right(count);
        self.base -= count;
        self.unchanged += count;
    }

    /// The entries reserved for following a stack, which [`memory`](Self::memory) leaves out.
    pub(super) fn working_space(&self) -> usize {
        self.below.capacity() + self.stepper.working_space()
    }

    /// The bytes of what has been learnt.
    pub(super) fn memory(&self) -> usize {
        self.stepper.corners.memory() + self.shapes.memory() + self.moves.memory()
    }
}
