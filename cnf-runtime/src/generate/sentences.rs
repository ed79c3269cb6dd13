//! Lists each sentence once, by a search over prefixes that never meets a dead end.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::lengths::Lengths;
use crate::Cnf;
use crate::format::cnf::{Body, CnfProduction, CnfTables};
use crate::format::{Records, SymbolId};

const START: SymbolId = SymbolId(0);

/// Every sentence once: the shortest first, and those of one length in the order of their
/// terminals. It ends if the language is finite.
///
/// Under `words`, length is the number of words. Each sentence takes time polynomial in
/// its length, however ambiguous the grammar is, and none is remembered. There is no limit on that
/// length: `next` takes as long as the next sentence needs.
///
/// ```
/// cnf_grammar::grammar! { S -> '(' S ')' S | ""; }
///
/// let first: Vec<String> = Recognizer::sentences().take(4).collect();
/// assert_eq!(first, ["", "()", "(())", "()()"]);
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Sentences<'t> {
    cnf: CnfTables<'t>,
    owes_empty: bool,
    lengths: Lengths,
    goals: Vec<Goal>,
    /// By end and symbol, the latest goal. An entry may be stale.
    latest: Vec<usize>,
    /// Counts the calls of `due`.
    round: u64,
    /// One for each terminal of the current sentence.
    places: Vec<Place>,
}

/// A nonterminal that can run from its place to exactly `end`, in a sentence of the current length.
#[derive(Clone)]
struct Goal {
    symbol: SymbolId,
    end: usize,
    /// The last round in which it was finished.
    round: u64,
    /// The goals that it is a child of, each with the right sibling still to come, if any.
    parents: Vec<(usize, Option<SymbolId>)>,
}

#[derive(Clone)]
struct Place {
    first_goal: usize,
    /// The ranges of terminals that fit here, each with the goal that it finishes.
    options: Vec<(u32, u32, usize)>,
    terminal: u32,
}

impl Place {
    fn option_from(&self, least: u32) -> Option<u32> {
        self.options
            .iter()
            .filter(|option| option.1 >= least)
            .map(|option| option.0.max(least))
            .min()
    }
}

impl<'t> Cnf<'t> {
    #[doc(hidden)]
    pub fn __sentences(&self) -> Sentences<'t> {
        let owes_empty = self
            .tables
            .rules_of(START)
            .iter()
            .any(|rule| matches!(rule.body(), Body::Empty));
        Sentences {
            cnf: self.tables,
            owes_empty,
            lengths: Lengths::new(&self.tables),
            goals: Vec::new(),
            latest: Vec::new(),
            round: 0,
            places: Vec::new(),
        }
    }
}

impl<'t> CnfTables<'t> {
    fn rules_of(&self, symbol: SymbolId) -> Records<'t, CnfProduction> {
        let first = self
            .productions
            .partition_point(|rule| rule.head() < symbol);
        let end = self
            .productions
            .partition_point(|rule| rule.head() <= symbol);
        self.productions.slice(first..end)
    }
}

impl Sentences<'_> {
    /// Moves the last place that can move to its next terminal, dropping those after it.
    fn turn(&mut self) -> bool {
        while let Some(place) = self.places.last_mut() {
            if let Some(terminal) = place.option_from(place.terminal + 1) {
                place.terminal = terminal;
                return true;
            }
            self.goals.truncate(place.first_goal);
            self.places.pop();
        }
        false
    }

    /// The right siblings that the last terminal makes due, each with its parent.
    fn due(&mut self) -> Vec<(SymbolId, usize)> {
        let Some(last) = self.places.last() else {
            return Vec::new();
        };
        let fitting = last
            .options
            .iter()
            .filter(|option| (option.0..=option.1).contains(&last.terminal));
        let mut finished: Vec<usize> = fitting.map(|option| option.2).collect();
        let mut due = Vec::new();
        self.round += 1;
        while let Some(goal) = finished.pop() {
            if core::mem::replace(&mut self.goals[goal].round, self.round) != self.round {
                for &(parent, sibling) in &self.goals[goal].parents {
                    match sibling {
                        Some(sibling) => due.push((sibling, parent)),
                        None => finished.push(parent),
                    }
                }
            }
        }
        due
    }

    /// Adds a place, with the first terminal that fits there.
    fn extend(&mut self) {
        let (position, first_goal) = (self.places.len(), self.goals.len());
        let (due, symbol_count) = (self.due(), self.cnf.names.len());
        self.latest
            .resize((self.lengths.known + 1) * symbol_count, 0);
        let mut want = |goals: &mut Vec<Goal>,
                        symbol: SymbolId,
                        end: usize,
                        parent: Option<(usize, Option<SymbolId>)>| {
            let latest = &mut self.latest[end * symbol_count + symbol.index()];
            if *latest < first_goal
                || goals
                    .get(*latest)
                    .is_none_or(|goal| (goal.symbol, goal.end) != (symbol, end))
            {
                *latest = goals.len();
                goals.push(Goal {
                    symbol,
                    end,
                    round: 0,
                    parents: Vec::new(),
                });
            }
            goals[*latest].parents.extend(parent);
        };
        if position == 0 {
            want(&mut self.goals, START, self.lengths.known, None);
        }
        for (symbol, parent) in due {
            let end = self.goals[parent].end;
            want(&mut self.goals, symbol, end, Some((parent, None)));
        }
        let mut place = Place {
            first_goal,
            options: Vec::new(),
            terminal: 0,
        };
        let mut goal = first_goal;
        while let Some(&Goal { symbol, end, .. }) = self.goals.get(goal) {
            for rule in self.cnf.rules_of(symbol).iter() {
                match rule.body() {
                    Body::Terminal(set) if end == position + 1 => {
                        let ranges = self.cnf.sets.get(set as usize).iter();
                        place
                            .options
                            .extend(ranges.map(|range| (range.first(), range.last(), goal)));
                    }
                    Body::Pair(left, right) => {
                        for length in self.lengths.splits(left, right, end - position) {
                            want(
                                &mut self.goals,
                                left,
                                position + length,
                                Some((goal, Some(right))),
                            );
                        }
                    }
                    _ => {}
                }
            }
            goal += 1;
        }
        place.terminal = place.option_from(0).unwrap_or_default();
        self.places.push(place);
    }
}

impl Iterator for Sentences<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let mut sentence = String::new();
        if core::mem::take(&mut self.owes_empty) {
            return Some(sentence);
        }
        if !self.turn() && !self.lengths.advance(&self.cnf) {
            return None;
        }
        while self.places.len() < self.lengths.known {
            self.extend();
        }
        self.places
            .iter()
            .for_each(|place| self.cnf.vocabulary.append(place.terminal, &mut sentence));
        Some(sentence)
    }
}

impl core::iter::FusedIterator for Sentences<'_> {}

impl fmt::Debug for Sentences<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences")
            .field("length", &self.lengths.known)
            .finish_non_exhaustive()
    }
}
