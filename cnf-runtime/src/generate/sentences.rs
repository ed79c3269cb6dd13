//! Lists each sentence once, by a search over prefixes that never meets a dead end.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::lengths::Lengths;
use crate::format::cnf::{Body, CnfProduction, CnfTables};
use crate::format::{Records, SymbolId};
use crate::{Cnf, Input};

/// Under `tokens`, the search ends after this many terminals in a row went into sequences that
/// could not be written. Without skipped text, no two names can, however long the list.
const MOST_UNWRITTEN: u64 = 100_000;

const START: SymbolId = SymbolId(0);

/// Every sentence once: the shortest first, and those of one length in the order of their
/// terminals. It ends if the language is finite.
///
/// Under `words` and `tokens`, length is the number of those, and one text stands for each
/// sequence of them. Each sentence takes time polynomial in
/// its length, however ambiguous the grammar is, and none is remembered. There is no limit on that
/// length: `next` takes as long as the next sentence needs.
///
/// ```
/// cnf_grammar::grammar! { S -> '(' S ')' S | ""; }
///
/// let first: Vec<String> = Recognizer::sentences().take(4).collect();
/// assert_eq!(first, ["", "()", "(())", "()()"]);
/// ```
#[must_use = "iterators are lazy"]
pub struct Sentences<'t, I: ?Sized = str> {
    search: Search<'t>,
    input: PhantomData<fn(&I)>,
}

impl<I: ?Sized> Clone for Sentences<'_, I> {
    fn clone(&self) -> Self {
        Self {
            search: self.search.clone(),
            input: PhantomData,
        }
    }
}

#[derive(Clone)]
struct Search<'t> {
    cnf: CnfTables<'t>,
    owes_empty: bool,
    lengths: Lengths,
    predictions: Vec<Prediction>,
    /// By end and symbol, the latest prediction. An entry may be stale.
    latest: Vec<usize>,
    /// Counts the calls of `due`.
    round: u64,
    /// One for each terminal of the current sentence.
    places: Vec<Place>,
}

/// A nonterminal that can run from its place to exactly `end`, in a sentence of the current length.
#[derive(Clone)]
struct Prediction {
    symbol: SymbolId,
    end: usize,
    /// The last round in which it was finished.
    round: u64,
    /// The predictions that it is a child of, each with the right sibling still to come, if any.
    parents: Vec<(usize, Option<SymbolId>)>,
}

#[derive(Clone)]
struct Place {
    first_prediction: usize,
    /// The ranges of terminals that fit here, each with the prediction that it finishes.
    options: Vec<(u32, u32, usize)>,
    terminal: u32,
}

impl Place {
    #[cfg_attr(debug_assertions, inline)]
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
    pub fn __sentences<I: Input + ?Sized>(&self) -> Sentences<'t, I> {
        let owes_empty = self
            .tables
            .rules_of(START)
            .iter()
            .any(|rule| matches!(rule.body(), Body::Empty));
        let search = Search {
            cnf: self.tables,
            owes_empty,
            lengths: Lengths::new(&self.tables),
            predictions: Vec::new(),
            latest: Vec::new(),
            round: 0,
            places: Vec::new(),
        };
        Sentences {
            search,
            input: PhantomData,
        }
    }
}

impl<'t> CnfTables<'t> {
    #[cfg_attr(debug_assertions, inline)]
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

impl Search<'_> {
    /// Moves the last place that can move to its next terminal, dropping those after it.
    #[cfg_attr(debug_assertions, inline)]
    fn turn(&mut self) -> bool {
        while let Some(place) = self.places.last_mut() {
            if let Some(terminal) = place.option_from(place.terminal + 1) {
                place.terminal = terminal;
                return true;
            }
            self.predictions.truncate(place.first_prediction);
            self.places.pop();
        }
        false
    }

    /// The right siblings that the last terminal makes due, each with its parent.
    #[cfg_attr(debug_assertions, inline)]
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
        while let Some(prediction) = finished.pop() {
            if core::mem::replace(&mut self.predictions[prediction].round, self.round) != self.round
            {
                for &(parent, sibling) in &self.predictions[prediction].parents {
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
    #[cfg_attr(debug_assertions, inline)]
    fn extend(&mut self) {
        let (position, first_prediction) = (self.places.len(), self.predictions.len());
        let (due, symbol_count) = (self.due(), self.cnf.names.len());
        self.latest
            .resize((self.lengths.known + 1) * symbol_count, 0);
        let mut want = |predictions: &mut Vec<Prediction>,
                        symbol: SymbolId,
                        end: usize,
                        parent: Option<(usize, Option<SymbolId>)>| {
            let latest = &mut self.latest[end * symbol_count + symbol.index()];
            if *latest < first_prediction
                || predictions
                    .get(*latest)
                    .is_none_or(|prediction| (prediction.symbol, prediction.end) != (symbol, end))
            {
                *latest = predictions.len();
                predictions.push(Prediction {
                    symbol,
                    end,
                    round: 0,
                    parents: Vec::new(),
                });
            }
            predictions[*latest].parents.extend(parent);
        };
        if position == 0 {
            want(&mut self.predictions, START, self.lengths.known, None);
        }
        for (symbol, parent) in due {
            let end = self.predictions[parent].end;
            want(&mut self.predictions, symbol, end, Some((parent, None)));
        }
        let mut place = Place {
            first_prediction,
            options: Vec::new(),
            terminal: 0,
        };
        let mut prediction = first_prediction;
        while let Some(&Prediction { symbol, end, .. }) = self.predictions.get(prediction) {
            for rule in self.cnf.rules_of(symbol).iter() {
                match rule.body() {
                    Body::Terminal(set) if end == position + 1 => {
                        let ranges = self.cnf.sets.get(set as usize).iter();
                        place
                            .options
                            .extend(ranges.map(|range| (range.first(), range.last(), prediction)));
                    }
                    Body::Pair(left, right) => {
                        for length in self.lengths.splits(left, right, end - position) {
                            want(
                                &mut self.predictions,
                                left,
                                position + length,
                                Some((prediction, Some(right))),
                            );
                        }
                    }
                    _ => {}
                }
            }
            prediction += 1;
        }
        place.terminal = place.option_from(0).unwrap_or_default();
        self.places.push(place);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<Vec<u8>> {
        if core::mem::take(&mut self.owes_empty) {
            return Some(Vec::new());
        }
        let mut unwritten = 0;
        while unwritten < MOST_UNWRITTEN && (self.turn() || self.lengths.advance(&self.cnf)) {
            while self.places.len() < self.lengths.known {
                self.extend();
            }
            let terminals: Vec<u32> = self.places.iter().map(|place| place.terminal).collect();
            if let sentence @ Some(_) = self.cnf.alphabet.spell(&terminals) {
                return sentence;
            }
            unwritten += terminals.len() as u64;
        }
        self.places.clear();
        self.lengths.most = 0;
        None
    }
}

impl<I: ?Sized> Sentences<'_, I> {
    /// Ends instead of searching for a sentence of more than `length` terminals.
    #[doc(hidden)]
    pub fn __up_to(mut self, length: usize) -> Self {
        self.search.lengths.most = length;
        self
    }
}

impl<I: Input + ?Sized> Iterator for Sentences<'_, I> {
    type Item = I::Owned;

    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<I::Owned> {
        self.search.next().map(I::__from_bytes)
    }
}

impl<I: Input + ?Sized> core::iter::FusedIterator for Sentences<'_, I> {}

impl<I: ?Sized> fmt::Debug for Sentences<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences")
            .field("length", &self.search.lengths.known)
            .finish_non_exhaustive()
    }
}
