//! The inner loop. It is `const`, so a DFA can run during the user's build.

use super::{Automaton, layout};
use crate::blob::index;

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
    Dead,
    /// Call again with a larger stack.
    StackFull,
}

impl Automaton<'_> {
    #[inline]
    pub(super) const fn scan(&self, text: &[u8], cursor: &mut Cursor, stack: &mut [u16]) -> Halt {
        if self.is_narrow {
            self.scan_by::<1>(text, cursor, stack)
        } else {
            self.scan_by::<2>(text, cursor, stack)
        }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn fits(&self, state: usize, class: u32) -> bool {
        let place = class as usize * self.states + state;
        let read = if self.is_narrow {
            entry::<1>
        } else {
            entry::<2>
        };
        read(self.transitions, place) != self.states + layout::DEAD
    }

    #[inline(never)]
    const fn scan_by<const WIDTH: usize>(
        &self,
        text: &[u8],
        cursor: &mut Cursor,
        stack: &mut [u16],
    ) -> Halt {
        let Cursor {
            mut offset,
            entry: mut next,
            mut depth,
        } = *cursor;
        let mut state = next;
        let halt = 'scan: loop {
            // `next` is where the terminal before `offset` led from `state`.
            if next >= self.states {
                if next >= self.first_pop {
                    depth -= 1;
                    let row = (next - self.first_pop) * self.stack_symbols;
                    next = entry::<WIDTH>(self.pops, row + stack[depth] as usize);
                } else if next >= self.states + layout::PUSHES {
                    if depth >= stack.len() {
                        state = next;
                        break Halt::StackFull;
                    }
                    let push = (next - self.states - layout::PUSHES) * 2;
                    stack[depth] = entry::<WIDTH>(self.pushes, push) as u16;
                    depth += 1;
                    next = entry::<WIDTH>(self.pushes, push + 1);
                } else if next == self.states + layout::DEAD {
                    offset -= 1;
                    break Halt::Dead;
                } else {
                    let Some(token) = self.alphabet.token(text, offset - 1) else {
                        break Halt::End;
                    };
                    next = entry::<WIDTH>(
                        self.transitions,
                        token.class as usize * self.states + state,
                    );
                    offset = if next == self.states + layout::DEAD {
                        token.start + 1
                    } else {
                        token.end
                    };
                }
                continue;
            }
            if next >= self.plain_states {
                offset = skip_run(
                    &self.stay_sets[self.stay_set_of[next - self.plain_states] as usize],
                    text,
                    offset,
                );
            }
            loop {
                state = next;
                if offset >= text.len() {
                    break 'scan Halt::End;
                }
                next = entry::<WIDTH>(
                    self.transitions,
                    index(self.columns[text[offset] as usize]) + state,
                );
                offset += 1;
                if next >= self.plain_states {
                    break;
                }
            }
        };
        *cursor = Cursor {
            offset,
            entry: state,
            depth,
        };
        halt
    }
}

#[inline(always)]
const fn entry<const WIDTH: usize>(table: &[u8], place: usize) -> usize {
    let bytes = table.as_chunks::<WIDTH>().0[place];
    if WIDTH == 1 {
        bytes[0] as usize
    } else {
        u16::from_le_bytes([bytes[0], bytes[WIDTH - 1]]) as usize
    }
}

/// The end of the run of bytes that stay. No load here depends on another byte's.
#[inline(always)]
const fn skip_run(stays: &[u8; 256], text: &[u8], mut offset: usize) -> usize {
    while offset < text.len() && stays[text[offset] as usize] != 0 {
        offset += 1;
    }
    offset
}
