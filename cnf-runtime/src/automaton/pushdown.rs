//! The loop of an automaton that may push and pop, and that can stop and go on.

use super::band::Bands;
use super::{Automaton, entry, layout};
use crate::input::{Scanner, Token};

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub(super) offset: usize,
    /// A state, or the push that found the stack full.
    pub(super) entry: usize,
    /// The stack symbols in use.
    pub(super) depth: usize,
}

pub(super) enum Halt {
    End,
    /// The terminal at the cursor does not fit.
    Dead(Token),
    /// Call again with a larger stack.
    StackFull,
}

impl Automaton<'_> {
    #[inline]
    pub(super) fn scan(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        cursor: &mut Cursor,
        stack: &mut [u16],
    ) -> Halt {
        if self.is_narrow {
            self.scan_by::<1>(scanner, text, cursor, stack)
        } else {
            self.scan_by::<2>(scanner, text, cursor, stack)
        }
    }

    pub(super) fn fits(&self, state: usize, class: crate::format::ClassId) -> bool {
        let transition = if self.is_narrow {
            Self::transition::<1>
        } else {
            Self::transition::<2>
        };
        transition(self, state, class.index()) != self.states + layout::DEAD
    }

    fn scan_by<const WIDTH: usize>(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        cursor: &mut Cursor,
        stack: &mut [u16],
    ) -> Halt {
        let mut next = cursor.entry;
        loop {
            next = self.scan_bytes::<WIDTH>(next, text, cursor, stack);
            if next < self.states {
                return Halt::End;
            } else if next >= self.states + layout::PUSHES {
                cursor.entry = next;
                return Halt::StackFull;
            }
            if self.alphabet.is_direct() {
                scanner.cursor.offset = cursor.offset - 1;
            }
            let Some(token) = scanner.next(text) else {
                return Halt::End;
            };
            next = self.transition::<WIDTH>(cursor.entry, token.class.index());
            if next == self.states + layout::DEAD {
                return Halt::Dead(token);
            }
            cursor.offset = token.end;
        }
    }

    /// Follows `next`, and goes on as far as single bytes decide. Returns the entry that it
    /// stopped at, with the cursor at the last state. It calls nothing, so its values stay in registers.
    #[inline(never)]
    fn scan_bytes<const WIDTH: usize>(
        &self,
        mut next: usize,
        text: &[u8],
        cursor: &mut Cursor,
        stack: &mut [u16],
    ) -> usize {
        let Cursor {
            mut offset,
            entry: mut state,
            ..
        } = *cursor;
        let mut bands = Bands::new();
        // Changes nothing, but tells the optimizer that every entry fits its width.
        next &= (1 << (8 * WIDTH)) - 1;
        'scan: loop {
            while next < self.plain_states {
                state = next;
                let Some(&byte) = text.get(offset) else {
                    break 'scan;
                };
                (next, offset) = (self.after_byte::<WIDTH>(state, byte), offset + 1);
            }
            if next < self.states {
                state = next;
                let set = self.stay_set(state);
                offset = bands
                    .skip(self.stay_sets, set, text, offset)
                    .unwrap_or_else(|| self.skip_run(set, text, offset));
                let Some(&byte) = text.get(offset) else { break };
                (next, offset) = (self.after_byte::<WIDTH>(state, byte), offset + 1);
            } else if let Some(pop) = next.checked_sub(self.first_pop) {
                cursor.depth -= 1;
                next = entry::<WIDTH>(
                    self.pops,
                    pop * self.stack_symbols + usize::from(stack[cursor.depth]),
                );
            } else if let Some(push) = next.checked_sub(self.states + layout::PUSHES)
                && let Some(top) = stack.get_mut(cursor.depth)
            {
                *top = entry::<WIDTH>(self.pushes, 2 * push) as u16;
                cursor.depth += 1;
                next = entry::<WIDTH>(self.pushes, 2 * push + 1);
            } else {
                break;
            }
        }
        (cursor.offset, cursor.entry) = (offset, state);
        next
    }
}
