//! The loops of an automaton that may push and pop, and that can stop and go on.

use super::vector::Skipper;
use super::{Automaton, bounded, entry, skip_run};
use crate::format::ClassId;
use crate::format::automaton::FIRST_PUSH;
use crate::input::{Scanner, Token};

/// Where a PDA stands, apart from the content of its stack.
#[derive(Clone, Copy)]
pub(super) struct Configuration {
    /// A state, or the push that found the stack full.
    pub(super) entry: usize,
    /// The number of symbols on the stack.
    pub(super) depth: usize,
}

pub(super) enum Halt {
    End,
    /// This terminal does not fit. The configuration is as it was before it.
    Dead(Token),
    /// Call again with a larger stack.
    StackFull,
}

impl Automaton<'_> {
    /// Reads all that the scanner gives.
    #[inline]
    pub(super) fn read_all(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> Halt {
        match (self.alphabet.is_direct(), self.is_narrow()) {
            (true, true) => self.read_direct::<1>(scanner, text, at, stack),
            (true, false) => self.read_direct::<2>(scanner, text, at, stack),
            (false, true) => self.read_tokens::<1>(scanner, text, at, stack),
            (false, false) => self.read_tokens::<2>(scanner, text, at, stack),
        }
    }

    /// Whether some sentence goes on from `state` with a terminal of this class.
    pub(super) fn fits(&self, state: usize, class: ClassId) -> bool {
        !self.is_dead(if self.is_narrow() {
            self.transition::<1>(state, class.index())
        } else {
            self.transition::<2>(state, class.index())
        })
    }

    /// Does the push or the pop that `next` is, and returns the entry after it.
    ///
    /// Returns `None` if it is neither, or if the stack is full.
    #[inline(always)]
    fn use_stack<const WIDTH: usize>(
        &self,
        next: usize,
        depth: &mut usize,
        stack: &mut [u16],
    ) -> Option<usize> {
        if let Some(pop) = next.checked_sub(self.first_pop) {
            *depth -= 1;
            let symbol = usize::from(stack[*depth]);
            Some(entry::<WIDTH>(self.pops, pop * self.stack_symbols + symbol))
        } else {
            let push = next.checked_sub(self.states + FIRST_PUSH)?;
            *stack.get_mut(*depth)? = entry::<WIDTH>(self.pushes, 2 * push) as u16;
            *depth += 1;
            Some(entry::<WIDTH>(self.pushes, 2 * push + 1))
        }
    }

    /// The loop for words and tokens, which the scanner cuts.
    fn read_tokens<const WIDTH: usize>(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> Halt {
        let (mut next, mut depth) = (bounded::<WIDTH>(at.entry), at.depth);
        let halt = loop {
            if !self.is_state(next) {
                match self.use_stack::<WIDTH>(next, &mut depth, stack) {
                    Some(after) => next = after,
                    None => break Halt::StackFull,
                }
            } else if let Some(token) = scanner.next(text) {
                let after = self.transition::<WIDTH>(next, token.class.index());
                if self.is_dead(after) {
                    break Halt::Dead(token);
                }
                next = after;
            } else {
                break Halt::End;
            }
        };
        *at = Configuration { entry: next, depth };
        halt
    }

    /// The loop for characters and bytes. It asks the scanner only where one byte does not decide.
    fn read_direct<const WIDTH: usize>(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> Halt {
        let mut next = at.entry;
        loop {
            next = self.read_bytes::<WIDTH>(next, text, &mut scanner.cursor.offset, at, stack);
            if self.is_state(next) {
                return Halt::End;
            } else if !self.is_dead(next) && !self.needs_decoding(next) {
                at.entry = next;
                return Halt::StackFull;
            }
            let token = self.alphabet.decode(text, scanner.cursor.offset - 1);
            scanner.cursor.offset = token.end;
            next = self.transition::<WIDTH>(at.entry, token.class.index());
            if self.is_dead(next) {
                return Halt::Dead(token);
            }
        }
    }

    /// Follows `next`, and goes on as far as single bytes decide. Returns the entry that it
    /// stopped at, with `at` in the last state. It calls nothing, so its values stay in registers.
    #[inline(never)]
    fn read_bytes<const WIDTH: usize>(
        &self,
        next: usize,
        text: &[u8],
        position: &mut usize,
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> usize {
        let (mut next, mut state, mut offset) = (bounded::<WIDTH>(next), at.entry, *position);
        let columns = self.byte_columns();
        let mut skipper = Skipper::new();
        'bytes: loop {
            while self.is_plain_state(next) {
                state = next;
                let Some(&byte) = text.get(offset) else {
                    break 'bytes;
                };
                (next, offset) = (self.after_byte::<WIDTH>(columns, state, byte), offset + 1);
            }
            if self.is_state(next) {
                state = next;
                let set = self.loop_set_number(state);
                offset = (skipper.skip(self, set, text, offset))
                    .unwrap_or_else(|| skip_run(self.loop_set(set), text, offset));
                let Some(&byte) = text.get(offset) else { break };
                (next, offset) = (self.after_byte::<WIDTH>(columns, state, byte), offset + 1);
            } else if let Some(after) = self.use_stack::<WIDTH>(next, &mut at.depth, stack) {
                next = after;
            } else {
                break;
            }
        }
        (*position, at.entry) = (offset, state);
        next
    }
}
