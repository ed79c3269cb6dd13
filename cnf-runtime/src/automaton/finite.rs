//! The loop of a DFA. It is `const`, so it can run during the user's build.

use super::{Automaton, layout};

impl Automaton<'_> {
    /// Membership, for tables that never push.
    #[inline]
    pub const fn accepts_without_stack(&self, input: &str) -> bool {
        if self.is_narrow {
            self.accepts_by::<1>(input.as_bytes())
        } else {
            self.accepts_by::<2>(input.as_bytes())
        }
    }

    const fn accepts_by<const WIDTH: usize>(&self, text: &[u8]) -> bool {
        // The mask changes nothing, but tells the optimizer that every state fits its width.
        let (mut state, mut offset) = (self.start & ((1 << (8 * WIDTH)) - 1), 0);
        while offset < text.len() {
            let mut next = self.after_byte::<WIDTH>(state, text[offset]);
            offset += 1;
            if next >= self.plain_states {
                if next == self.states + layout::DECODE {
                    let Some(token) = self.alphabet.token(text, offset - 1) else {
                        break;
                    };
                    (next, offset) = (
                        self.transition::<WIDTH>(state, token.class as usize),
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
