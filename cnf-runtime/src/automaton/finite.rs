//! The loop of a DFA. It is `const`, so it can run during the user's build.

use super::{Automaton, bounded, skip_run};
use crate::input::Cursor;

impl Automaton<'_> {
    /// Membership, for tables that never push.
    #[inline]
    pub const fn accepts_without_stack(&self, input: &[u8]) -> bool {
        debug_assert!(self.stack_symbols == 0);
        match (self.alphabet.is_direct(), self.is_narrow()) {
            (true, true) => self.accepts_bytes::<1>(input),
            (true, false) => self.accepts_bytes::<2>(input),
            (false, true) => self.accepts_tokens::<1>(input),
            (false, false) => self.accepts_tokens::<2>(input),
        }
    }

    const fn accepts_tokens<const WIDTH: usize>(&self, text: &[u8]) -> bool {
        let (mut state, mut cursor) = (self.start, Cursor::START);
        while let Some(token) = self.alphabet.next(text, &mut cursor) {
            state = self.transition::<WIDTH>(state, token.class.index());
            if self.is_dead(state) {
                return false;
            }
        }
        self.is_accepting(state)
    }

    const fn accepts_bytes<const WIDTH: usize>(&self, text: &[u8]) -> bool {
        let columns = self.byte_columns();
        let (mut state, mut offset) = (bounded::<WIDTH>(self.start), 0);
        while offset < text.len() {
            let mut next = self.after_byte::<WIDTH>(columns, state, text[offset]);
            offset += 1;
            if !self.is_plain_state(next) {
                if self.needs_decoding(next) {
                    let token = self.alphabet.decode(text, offset - 1);
                    next = self.transition::<WIDTH>(state, token.class.index());
                    offset = token.end;
                } else if self.is_state(next) {
                    offset = skip_run(self.loop_set(next), text, offset);
                }
                if self.is_dead(next) {
                    return false;
                }
            }
            state = next;
        }
        self.is_accepting(state)
    }
}
