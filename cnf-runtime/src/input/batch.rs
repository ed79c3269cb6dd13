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

/// The bytes in a block, and so the most tokens that it can end.
const BLOCK: usize = 256;
/// In place of a token's start: it began before the block.
const EARLIER: u16 = u16::MAX;

/// A token by its place in the block. It is small, since every input pays for clearing them all.
#[derive(Clone, Copy, Default)]
struct Entry {
    start: u16,
    end: u16,
    /// The token's last state until the block is collected, and its class afterwards.
    label: u32,
}

/// The tokens of one block.
#[derive(Clone)]
pub(super) struct Batch {
    entries: [Entry; BLOCK],
    /// Those from `taken` up to `count` are still to be handed out.
    taken: usize,
    count: usize,
    /// Where the block begins in the text.
    offset: usize,
    /// Where its first token does.
    earlier_start: usize,
    /// How far the token at the cursor has been read. [`STOP`] hands it to the slow path.
    head: Reached,
    /// The last token of the earlier blocks, unless its text has been forgotten.
    pub(super) previous: Option<Token>,
    pub(super) commands: Commands,
}

impl Batch {
    #[inline(never)]
    pub(super) fn new(lexer: &Lexer<'_>) -> Box<Self> {
        Box::new(Self {
            entries: [Entry::default(); BLOCK],
            taken: 0,
            count: 0,
            offset: 0,
            earlier_start: 0,
            head: Reached {
                state: lexer.start(0),
                length: 0,
            },
            previous: None,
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
        Some(self.token(self.entries[(self.taken - 1) % BLOCK]))
    }

    /// Hands out all the tokens that are cut already.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Token> {
        let taken = core::mem::replace(&mut self.taken, self.count);
        self.entries[taken..self.count]
            .iter()
            .map(|&entry| self.token(entry))
    }

    /// The last token that was handed out, not counting the latest `ignored`, which is 0 or 1.
    #[inline]
    pub(super) fn last_token(&self, ignored: usize) -> Option<Token> {
        match self.taken.checked_sub(ignored + 1) {
            Some(place) => Some(self.token(self.entries[place % BLOCK])),
            None => self.previous,
        }
    }

    #[inline(always)]
    fn token(&self, Entry { start, end, label }: Entry) -> Token {
        Token {
            start: if start == EARLIER {
                self.earlier_start
            } else {
                self.offset + usize::from(start)
            },
            end: self.offset + usize::from(end),
            class: ClassId(label),
        }
    }

    /// Gives whether it found a token.
    #[inline(never)]
    fn refill(&mut self, alphabet: &Alphabet<'_>, text: &[u8], cursor: &mut Cursor) -> bool {
        let lexer = &alphabet.lexer;
        self.previous = self.last_token(0);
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
            (self.offset, self.earlier_start) = (cursor.offset, cursor.offset - token.length);
            self.entries[0] = Entry {
                start: EARLIER,
                end: 0,
                label: class.0,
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
            let entry = &mut self.entries[ended % BLOCK];
            (entry.label, entry.end) = (state.into(), place as u16);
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
        let (mut start, mut count) = (EARLIER, 0);
        for index in 0..ended {
            let Entry { end, label, .. } = self.entries[index % BLOCK];
            let class = alphabet.token_classes.get(label as usize);
            self.entries[count % BLOCK] = Entry {
                start,
                end,
                label: class.0,
            };
            count += usize::from(class != ClassId::DROPPED);
            start = end;
        }
        (self.offset, self.earlier_start, self.count) = (offset, cursor.offset, count);
        if start != EARLIER {
            cursor.offset = offset + usize::from(start);
            self.head.length -= cursor.offset - self.earlier_start;
        }
    }
}
