//! The lexer's fast path: a block of text at a time, with no branch at the end of a token.
//!
//! Tokens are short and their lengths are hard to predict, so a loop for each token would spend
//! its time on mispredicted branches. Here one loop runs the DFA over the whole block. It writes
//! down every state and place, and keeps the entry only where a new token begins.
//! [`Commands::next`] takes over for one token wherever the table says [`STOP`].

use alloc::boxed::Box;

use super::lexer::Reached;
use super::{Commands, Cursor, Token};
use crate::format::ClassId;
use crate::format::alphabet::Alphabet;
use crate::format::lexer::{Lexer, STOP};

/// The bytes in a block, and so the most tokens that it can end. A `u8` indexes that many.
const BLOCK: usize = 256;

/// The tokens of one block.
#[derive(Clone)]
pub(super) struct Batch {
    tokens: [Token; BLOCK],
    /// Those from `taken` up to `count` are still to be handed out.
    taken: usize,
    count: usize,
    /// For each token that ends in the block, its last state and where it ends.
    ends: [(u16, u16); BLOCK],
    /// How far the token at the cursor has been read. [`STOP`] hands it to the slow path.
    head: Reached,
    pub(super) commands: Commands,
}

impl Batch {
    #[inline(never)]
    pub(super) fn new(lexer: &Lexer<'_>) -> Box<Self> {
        Box::new(Self {
            tokens: [Token::default(); BLOCK],
            taken: 0,
            count: 0,
            ends: [(0, 0); BLOCK],
            head: Reached {
                state: lexer.start(0),
                length: 0,
            },
            commands: Commands::default(),
        })
    }

    #[inline(always)]
    pub(super) fn next(
        &mut self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        cursor: &mut Cursor,
    ) -> Option<Token> {
        if self.taken == self.count && !self.refill(alphabet, text, cursor) {
            return None;
        }
        self.taken += 1;
        Some(self.tokens[(self.taken - 1) % BLOCK])
    }

    /// Gives whether it found a token.
    #[inline(never)]
    fn refill(&mut self, alphabet: &Alphabet<'_>, text: &[u8], cursor: &mut Cursor) -> bool {
        let lexer = &alphabet.lexer;
        (self.taken, self.count) = (0, 0);
        while self.count == 0 {
            let offset = cursor.offset + self.head.length;
            if self.head.state != STOP && offset < text.len() {
                let ended = self.read_block(lexer, &text[offset..text.len().min(offset + BLOCK)]);
                self.collect(alphabet, ended, offset, cursor);
                continue;
            }
            if self.head.state != STOP && cursor.is_open {
                return false;
            }
            self.head = Reached {
                state: STOP,
                length: 0,
            };
            let Some(token) = self
                .commands
                .next(lexer, text, cursor, alphabet.reads_bytes)
            else {
                return false;
            };
            let class = alphabet.token_classes.get(token.state.into());
            self.tokens[0] = Token {
                start: cursor.offset - token.length,
                end: cursor.offset,
                class,
            };
            self.count = usize::from(class != ClassId::DROPPED);
            if cursor.lexing.is_plain() && self.commands.is_plain() {
                self.head.state = lexer.start(cursor.lexing.mode);
            }
        }
        true
    }

    /// Runs the DFA up to the end of the block or a stop. Returns how many tokens ended.
    #[inline(always)]
    fn read_block(&mut self, lexer: &Lexer<'_>, block: &[u8]) -> usize {
        let Some(columns) = lexer.byte_columns.0.first_chunk::<256>() else {
            unreachable!("every byte has a column");
        };
        let (mut state, mut ended) = (self.head.state, 0);
        for (place, &byte) in block.iter().enumerate() {
            let next = lexer.entry(
                state,
                u32::from_le_bytes(columns[usize::from(byte)]) as usize,
            );
            self.ends[ended % BLOCK] = (state, place as u16);
            state = next;
            if next == STOP {
                break;
            }
            ended += usize::from(lexer.leaves_token(next));
        }
        self.head = Reached {
            state,
            length: self.head.length + block.len(),
        };
        ended
    }

    /// Turns the ends in the block at `offset` into tokens, less the dropped ones.
    #[inline(always)]
    fn collect(
        &mut self,
        alphabet: &Alphabet<'_>,
        ended: usize,
        offset: usize,
        cursor: &mut Cursor,
    ) {
        let (mut start, mut count) = (cursor.offset, 0);
        for &(state, place) in &self.ends[..ended] {
            let (end, class) = (
                offset + usize::from(place),
                alphabet.token_classes.get(state.into()),
            );
            self.tokens[count % BLOCK] = Token { start, end, class };
            count += usize::from(class != ClassId::DROPPED);
            start = end;
        }
        self.head.length -= start - cursor.offset;
        (cursor.offset, self.count) = (start, count);
    }
}
