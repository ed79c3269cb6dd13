//! Tokens that nest deeper than the lexer's DFA follows them.
//!
//! Once the DFA has overflowed, each token of the mode that can nest is run from the start by its
//! program, on [`Threads`]. The longest match among those and the DFA's own then wins.

mod stacks;
mod threads;

pub use stacks::StacksId;
pub use threads::{Thread, Threads};

use super::lexer::{Reached, Search};
use super::{Cursor, utf8};
use crate::format::lexer::Lexer;
use crate::format::nesting::{END, Entry};

/// The steps that one input may spend here, and the further steps for each byte of such a token.
/// Only rules that read the same brackets in very many ways come near it.
const BASE_WORK: usize = 2_000_000;
const WORK_PER_BYTE: usize = 200;
/// What a node of a stack counts as, so that the limit bounds memory too.
const WORK_PER_NODE: usize = 40;

/// How many ordered threads are kept at first. Brackets that balance need only the first few.
const FIRST_WIDTH: usize = 12;

pub(super) enum Outcome {
    Found(Search),
    /// The text has run out, and more may follow.
    Waiting,
    /// At the limit of this many steps.
    GaveUp(usize),
}

#[derive(Clone, Default)]
pub(super) struct Nesting {
    threads: Threads,
    /// The length of all earlier tokens that were found here.
    passed: usize,
    /// The best match so far for the token at the cursor, while that is under way.
    pub(super) search: Option<Search>,
    /// The place of the token being tried, among the lexer's tokens that nest.
    candidate: usize,
    run: Option<Run>,
}

/// One try at one token.
#[derive(Clone, Copy)]
struct Run {
    /// The bytes read.
    length: usize,
    /// Where it last matched, and whether that took `EOF`.
    longest: Option<(usize, bool)>,
    /// How many threads are kept.
    width: usize,
    dropped: Dropped,
}

/// What the threads beyond the width could still have changed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dropped {
    Nothing,
    /// The next match would have ended them all, since they come after every thread that is kept.
    UntilMatch,
    Anything,
}

impl Nesting {
    /// Goes on with the [`search`](Self::search), in which the DFA overflowed.
    pub(super) fn resume(
        &mut self,
        mut search: Search,
        lexer: &Lexer<'_>,
        text: &[u8],
        cursor: &Cursor,
        reads_bytes: bool,
    ) -> Outcome {
        let text = &text[cursor.offset..];
        let mut width = FIRST_WIDTH;
        while self.candidate < lexer.nesting_tokens.len() {
            let token = lexer.nesting_tokens.get(self.candidate);
            if token.mode() as usize != cursor.lexing.mode {
                self.candidate += 1;
                continue;
            }
            let entry = Entry {
                instruction: token.entry().instruction(),
                is_ordered: token.entry().is_ordered(),
            };
            let mut run = self.run.take().unwrap_or_else(|| {
                self.threads.start(&lexer.program, entry);
                let width = if entry.is_ordered { width } else { usize::MAX };
                Run {
                    length: 0,
                    longest: None,
                    width,
                    dropped: Dropped::Nothing,
                }
            });
            while !self.threads.live.is_empty() {
                let terminal = match text.get(run.length) {
                    None if cursor.is_open => {
                        (self.search, self.run) = (Some(search), Some(run));
                        return Outcome::Waiting;
                    }
                    None => END,
                    Some(&byte) if reads_bytes || byte.is_ascii() => byte.into(),
                    Some(_) => utf8::decode(text, run.length).into(),
                };
                run.length += match char::from_u32(terminal) {
                    Some(c) if !reads_bytes => c.len_utf8(),
                    c => usize::from(c.is_some()),
                };
                self.step(&mut run, lexer, terminal);
                search.head.length = search.head.length.max(run.length);
                let limit = (self.passed.saturating_add(search.head.length))
                    .saturating_mul(WORK_PER_BYTE)
                    .saturating_add(BASE_WORK);
                if self.threads.work + WORK_PER_NODE * self.threads.nodes().len() > limit {
                    self.candidate = 0;
                    return Outcome::GaveUp(limit);
                }
            }
            if run.dropped != Dropped::Nothing {
                width = 4 * run.width;
                continue;
            }
            if let Some((length, takes_end)) = run.longest {
                search.offer(
                    lexer,
                    Reached {
                        state: token.final_state() as u16,
                        length,
                    },
                    takes_end,
                );
            }
            (self.candidate, width) = (self.candidate + 1, FIRST_WIDTH);
        }
        self.candidate = 0;
        self.passed = self
            .passed
            .saturating_add(search.longest.map_or(0, |token| token.length));
        Outcome::Found(search)
    }

    fn step(&mut self, run: &mut Run, lexer: &Lexer<'_>, terminal: u32) {
        self.threads.step(&lexer.program, terminal);
        if self.threads.has_matched {
            run.longest = Some((run.length, terminal == END));
            if run.dropped == Dropped::UntilMatch {
                run.dropped = Dropped::Nothing;
            }
        }
        let live = &mut self.threads.live;
        if terminal == END {
            live.clear();
        } else if live.len() > run.width {
            let are_lazy = live.drain(run.width..).all(|thread| thread.is_lazy);
            run.dropped = run.dropped.max(if are_lazy {
                Dropped::UntilMatch
            } else {
                Dropped::Anything
            });
        }
    }
}

impl Search {
    /// Takes a match that is longer, or that goes on into `EOF`, or else that has priority.
    fn offer(&mut self, lexer: &Lexer<'_>, token: Reached, takes_end: bool) {
        let rank = |token: Reached, takes_end| {
            (
                token.length,
                takes_end,
                core::cmp::Reverse(lexer.kind(token.state)),
            )
        };
        if (self.longest)
            .is_none_or(|longest| rank(token, takes_end) > rank(longest, self.takes_end))
        {
            (self.longest, self.takes_end) = (Some(token), takes_end);
        }
    }
}
