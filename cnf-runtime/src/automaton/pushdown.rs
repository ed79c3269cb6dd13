//! The loops of an automaton that may push and pop, and that can stop and go on.

use super::skip::Skipper;
use super::{Automaton, bounded, entry};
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
    /// Reads all the words or tokens that the scanner gives.
    pub(super) fn read_scanned(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> Halt {
        if self.is_narrow() {
            self.read_tokens::<1>(scanner, text, at, stack)
        } else {
            self.read_tokens::<2>(scanner, text, at, stack)
        }
    }

    /// Reads all the characters or bytes from `offset` on, and decodes only where one byte does not decide.
    pub(super) fn read_direct(
        &self,
        text: &[u8],
        offset: &mut usize,
        at: &mut Configuration,
        stack: &mut [u16],
    ) -> Halt {
        let mut next = at.entry;
        loop {
            next = if self.is_narrow() {
                self.read_bytes::<1>(next, text, offset, at, stack)
            } else {
                self.read_bytes::<2>(next, text, offset, at, stack)
            };
            if self.is_state(next) {
                return Halt::End;
            } else if !self.is_dead(next) && !self.needs_decoding(next) {
                at.entry = next;
                return Halt::StackFull;
            }
            let token = self.alphabet.decode(text, *offset - 1);
            (*offset, next) = (token.end, self.after_class(at.entry, token.class));
            if self.is_dead(next) {
                return Halt::Dead(token);
            }
        }
    }

    /// Whether some sentence goes on from `state` with a terminal of this class.
    pub(super) fn fits(&self, state: usize, class: ClassId) -> bool {
        !self.is_dead(self.after_class(state, class))
    }

    fn after_class(&self, state: usize, class: ClassId) -> usize {
        if self.is_narrow() {
            self.transition::<1>(state, class.index())
        } else {
            self.transition::<2>(state, class.index())
        }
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
        let mut skipper = Skipper::NEW;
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
                offset = skipper.skip(self.loop_set(state), text, offset);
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
