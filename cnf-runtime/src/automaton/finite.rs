//! The loop of a DFA. It is `const`, so it can run during the user's build.

use super::{Automaton, layout};

impl Automaton<'_> {
    /// Membership, for tables that never push.
    #[inline]
    pub const fn accepts_without_stack(&self, input: &[u8]) -> bool {
        if !self.alphabet.is_direct() {
            self.accepts_terminals(input)
        } else if self.is_narrow {
            self.accepts_by::<1>(input)
        } else {
            self.accepts_by::<2>(input)
        }
    }

    const fn accepts_terminals(&self, text: &[u8]) -> bool {
        let (mut state, mut cursor) = (self.start, crate::input::Cursor::START);
        while let Some(token) = self.alphabet.next(text, &mut cursor) {
            state = if self.is_narrow {
                self.transition::<1>(state, token.class.index())
            } else {
                self.transition::<2>(state, token.class.index())
            };
            if state == self.states + layout::DEAD {
                return false;
            }
        }
        self.accepting[state] != 0
    }

    const fn accepts_by<const WIDTH: usize>(&self, text: &[u8]) -> bool {
        // The mask changes nothing, but tells the optimizer that every state fits its width.
        let (mut state, mut offset) = (self.start & ((1 << (8 * WIDTH)) - 1), 0);
        while offset < text.len() {
            let mut next = self.after_byte::<WIDTH>(state, text[offset]);
            offset += 1;
            if next >= self.plain_states {
                if next == self.states + layout::DECODE {
                    let token = self.alphabet.decode(text, offset - 1);
                    (next, offset) = (
                        self.transition::<WIDTH>(state, token.class.index()),
                        token.end,
                    );
                } else if next < self.states {
                    offset = self.skip_run(self.stay_set(next), text, offset);
                }
                if next == self.states + layout::DEAD {
                    return false;
                }
            }
            state = next;
        }
        self.accepting[state] != 0
    }
}
