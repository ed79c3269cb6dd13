//! Tokens that nest deeper than the lexer's DFA follows them.
//!
//! Once the DFA has overflowed, each token of the mode that can nest is run from the start by its
//! program, on [`Threads`]. The longest match among those and the DFA's own then wins.
//! [`dead_ends`] keeps brackets that are never closed from being read again and again.

mod dead_ends;
mod stacks;
mod threads;

pub use stacks::StacksId;
pub use threads::{Thread, Threads};

use alloc::vec::Vec;
use core::ops::Range;

use super::lexer::{Reached, Search};
use super::{Cursor, utf8};
use crate::format::lexer::Lexer;
use crate::format::nesting::{END, Entry, Instruction};
use dead_ends::DeadEnds;

/// The steps that one input may spend here, and the further steps for each byte of such a token.
/// Only rules that read the same brackets in very many ways come near it.
const BASE_WORK: u64 = 2_000_000;
const WORK_PER_BYTE: u64 = 200;
/// What a node of a stack counts as, so that the limit bounds memory too.
const WORK_PER_NODE: u64 = 40;

/// How many ordered threads are kept at first. Brackets that balance need only the first few.
const FIRST_WIDTH: usize = 12;

pub(super) enum Outcome {
    Found(Search),
    /// The text has run out, and more may follow.
    Waiting,
    /// At the limit of this many steps.
    GaveUp(u64),
}

#[derive(Clone, Default)]
pub(super) struct Nesting {
    threads: Threads,
    dead_ends: DeadEnds,
    /// How many distinct bytes of the input the programs have read, and where the last one ends.
    bytes_read: u64,
    read_up_to: u64,
    /// The best match so far for the token at the cursor, while that is under way.
    pub(super) search: Option<Search>,
    /// The place of the token being tried, among the lexer's tokens that nest.
    candidate: usize,
    run: Option<Run>,
    /// If no token has matched: the instructions that could not read on at the head of the search.
    stuck: Vec<u32>,
    /// Whether a program has got further than the DFA did.
    pub(super) has_passed_dfa: bool,
}

/// One try at one token.
#[derive(Clone, Copy)]
struct Run {
    /// The bytes that some thread has got through.
    length: usize,
    /// Where it last matched, and whether that took `EOF`.
    longest: Option<(usize, bool)>,
    /// How many threads are kept, if they are ordered.
    width: usize,
    dropped: Dropped,
    /// Whether it only asks if a longer match than `longest` could exist. That needs no order,
    /// and so no width. Without it, each bracket that is never closed would need a thread.
    is_probe: bool,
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
        let (text, start) = (&text[cursor.offset..], cursor.position());
        if self.run.is_none() {
            (self.candidate, self.has_passed_dfa) = (0, false);
            self.stuck.clear();
        }
        while self.candidate < lexer.nesting_tokens.len() {
            let token = lexer.nesting_tokens.get(self.candidate);
            if token.mode() as usize != cursor.lexing.mode {
                self.candidate += 1;
                continue;
            }
            let mut run = match self.run.take() {
                Some(run) => run,
                None => self.start(lexer, start, Run::new(FIRST_WIDTH)),
            };
            while !self.threads.live.is_empty() {
                let (terminal, length) = match text.get(run.length) {
                    None if cursor.is_open => {
                        (self.search, self.run) = (Some(search), Some(run));
                        return Outcome::Waiting;
                    }
                    None => (END, 0),
                    Some(&byte) if reads_bytes || byte.is_ascii() => (byte.into(), 1),
                    Some(_) => {
                        let c = utf8::decode(text, run.length);
                        (c.into(), c.len_utf8())
                    }
                };
                self.step(&mut run, lexer, terminal, length);
                let position = start + run.length as u64;
                // Without any match an error follows, which must know how far the threads can get.
                if search.longest.is_some() || run.longest.is_some() {
                    self.dead_ends.watch(&mut self.threads, position);
                }
                if let Some(limit) = self.exceeded_limit(position, length) {
                    return Outcome::GaveUp(limit);
                }
                if run.is_probe && self.threads.has_matched && run.is_past_longest(terminal) {
                    run = self.start(lexer, start, Run::new(4 * run.width));
                }
            }
            self.dead_ends.finish_run();
            if run.dropped != Dropped::Nothing {
                self.run = Some(self.start(lexer, start, run.probe()));
                continue;
            }
            self.conclude(run, &mut search, lexer, token.final_state() as u16);
            self.candidate += 1;
        }
        Outcome::Found(search)
    }

    /// The terminals with which the programs could have gone on, after a search that found no token.
    pub(super) fn continuations(&self, lexer: &Lexer<'_>) -> Vec<Range<u32>> {
        let (program, mut ranges) = (&lexer.program, Vec::new());
        for &instruction in &self.stuck {
            if let Instruction::Read { set, .. } = program.instructions.get(instruction as usize) {
                let set = program.sets.get(set as usize);
                ranges.extend(set.iter().map(|range| range.first()..range.last() + 1));
            }
        }
        ranges
    }

    /// Puts the threads at the start of the candidate's program.
    fn start(&mut self, lexer: &Lexer<'_>, position: u64, run: Run) -> Run {
        let entry = lexer.nesting_tokens.get(self.candidate).entry();
        let entry = Entry {
            instruction: entry.instruction(),
            is_ordered: entry.is_ordered() && !run.is_probe,
        };
        self.threads.start(&lexer.program, entry);
        self.dead_ends.start_run(position);
        run
    }

    /// Reads a terminal of `length` bytes.
    fn step(&mut self, run: &mut Run, lexer: &Lexer<'_>, terminal: u32, length: usize) {
        let threads = &mut self.threads;
        threads.step(&lexer.program, terminal);
        if threads.has_matched || !threads.live.is_empty() {
            run.length += length;
        }
        if threads.has_matched && !run.is_probe {
            run.longest = Some((run.length, terminal == END));
            if run.dropped == Dropped::UntilMatch {
                run.dropped = Dropped::Nothing;
            }
        }
        if terminal == END {
            threads.live.clear();
        } else if threads.is_ordered && threads.live.len() > run.width {
            let are_lazy = threads.live.drain(run.width..).all(|thread| thread.is_lazy);
            run.dropped = run.dropped.max(if are_lazy {
                Dropped::UntilMatch
            } else {
                Dropped::Anything
            });
            self.dead_ends.forget_suspects();
        }
    }

    /// Notes that `length` bytes up to `position` were read. Gives the limit, if it is passed.
    fn exceeded_limit(&mut self, position: u64, length: usize) -> Option<u64> {
        if position > self.read_up_to {
            self.bytes_read += length as u64;
            self.read_up_to = position;
        }
        let limit = BASE_WORK + WORK_PER_BYTE * self.bytes_read;
        let work = self.threads.work + WORK_PER_NODE * self.threads.nodes().len() as u64;
        (work > limit).then_some(limit)
    }

    /// Adds what a finished run found to the search. Its token ends in `final_state`.
    fn conclude(&mut self, run: Run, search: &mut Search, lexer: &Lexer<'_>, final_state: u16) {
        if run.length > search.head.length {
            (search.head.length, self.has_passed_dfa) = (run.length, true);
            self.stuck.clear();
        }
        if let Some((length, takes_end)) = run.longest {
            let state = final_state;
            search.offer(lexer, Reached { state, length }, takes_end);
        } else if run.length == search.head.length {
            let threads = self.threads.previous.iter();
            self.stuck.extend(threads.map(|thread| thread.instruction));
        }
    }
}

impl Run {
    fn new(width: usize) -> Self {
        Self {
            length: 0,
            longest: None,
            width,
            dropped: Dropped::Nothing,
            is_probe: false,
        }
    }

    /// The run that asks whether the threads that this one dropped could matter.
    fn probe(self) -> Self {
        Self {
            longest: self.longest,
            is_probe: true,
            ..Self::new(self.width)
        }
    }

    /// Whether a match here, after `terminal`, would beat the longest.
    fn is_past_longest(&self, terminal: u32) -> bool {
        Some((self.length, terminal == END)) > self.longest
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
