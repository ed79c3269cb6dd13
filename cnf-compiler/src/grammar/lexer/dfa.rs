//! The lexer's DFA as a table, and the texts that lead to its states.

use std::fmt;

use cnf_runtime::format::ClassId;
use cnf_runtime::format::nesting::END;

use super::KindId;
use crate::base::Listed;
use crate::base::classes::Classes;
use crate::grammar::regular::Edge;

cnf_runtime::id! {
    /// A state of the lexer's DFA.
    pub(crate) struct LexerStateId;
}

impl LexerStateId {
    /// No token can be finished from here.
    pub(crate) const DEAD: Self = Self(0);
}

pub(crate) struct Dfa {
    pub(crate) classes: Classes,
    /// A row for each state, with an entry for each class.
    pub(crate) next: Vec<LexerStateId>,
    /// For each state, the kind that wins if the token ends there.
    pub(crate) accepts: Vec<Option<KindId>>,
    /// For each state, a kind that has nested too deep for the DFA on the way there.
    pub(crate) overflows: Vec<Option<KindId>>,
    /// For each state. Modes share no state but the dead one.
    pub(crate) modes: Vec<usize>,
    /// For each mode.
    pub(crate) starts: Vec<LexerStateId>,
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a DFA of {} states", self.len())
    }
}

impl Dfa {
    /// It has just the dead state.
    pub(super) fn new(classes: Classes) -> Self {
        let (next, accepts, overflows, modes, starts) = Default::default();
        let mut dfa = Self {
            classes,
            next,
            accepts,
            overflows,
            modes,
            starts,
        };
        dfa.add_state(&[], None, None, 0);
        dfa
    }

    pub(crate) fn len(&self) -> usize {
        self.accepts.len()
    }

    pub(crate) fn row(&self, state: LexerStateId) -> &[LexerStateId] {
        &self.next[state.index() * self.classes.count..][..self.classes.count]
    }

    pub(crate) fn step(&self, state: LexerStateId, c: char) -> LexerStateId {
        self.row(state)[self.classes.class_of(c.into())]
    }

    /// The state after ANTLR's `EOF`.
    pub(crate) fn at_end(&self, state: LexerStateId) -> LexerStateId {
        self.row(state)[self.classes.class_of(END)]
    }

    pub(super) fn add_state(
        &mut self,
        edges: &[Edge],
        accepts: Option<KindId>,
        overflows: Option<KindId>,
        mode: usize,
    ) {
        let start = self.next.len();
        self.next
            .resize(start + self.classes.count, LexerStateId::DEAD);
        let row = &mut self.next[start..];
        for edge in edges {
            let mut class = edge.first as usize;
            while class <= edge.last as usize {
                row[class] = LexerStateId(edge.next.0);
                class += 1;
            }
        }
        self.accepts.push(accepts);
        self.overflows.push(overflows);
        self.modes.push(mode);
    }

    /// For each state, the live states with a move to it.
    pub(crate) fn sources(&self) -> Vec<Vec<u32>> {
        let mut sources = vec![Vec::new(); self.len()];
        let mut last_source = vec![0; self.len()].into_boxed_slice();
        for source in 1..self.len() as u32 {
            let mut row = self.row(LexerStateId(source));
            while let [target, rest @ ..] = row {
                if last_source[*target] != source {
                    last_source[*target] = source;
                    sources[*target].push(source);
                }
                row = rest;
            }
        }
        sources
    }

    /// Each live state with a shortest text that leads to it and is not empty, the shortest first.
    pub(crate) fn paths(&self) -> Vec<(LexerStateId, String)> {
        let plain_members = self.plain_members();
        let mut paths = self
            .starts
            .iter()
            .map(|&start| (start, String::new()))
            .listed();
        // After an overflow, the DFA no longer knows what the text is.
        let mut is_found: Box<[bool]> = self.overflows.iter().map(Option::is_some).collect();
        is_found[0] = true;
        let mut done = 0;
        while let Some((state, text)) = paths.get(done).cloned() {
            done += 1;
            let (row, mut members) = (self.row(state), plain_members.as_slice());
            while let [(class, c), rest @ ..] = members {
                if !is_found[row[*class]] {
                    is_found[row[*class]] = true;
                    paths.push((row[*class], format!("{text}{c}")));
                }
                members = rest;
            }
        }
        paths.split_off(self.starts.len())
    }

    /// One member of each class, those that read best in an example first.
    fn plain_members(&self) -> Vec<(ClassId, char)> {
        let firsts = self
            .classes
            .intervals
            .iter()
            .filter_map(|interval| char::from_u32(interval.first));
        let mut candidates = String::new();
        for range in ['a'..='z', '0'..='9', 'A'..='Z', ' '..='~', '\n'..='\n'] {
            candidates.extend(range);
        }
        candidates.extend(firsts);
        let mut is_taken = vec![false; self.classes.count];
        let members = candidates
            .chars()
            .map(|c| (self.classes.class_of(c.into()), c));
        members
            .filter(|&(class, _)| !std::mem::replace(&mut is_taken[class], true))
            .listed()
    }
}
