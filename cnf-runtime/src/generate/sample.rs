//! Random derivations of the rules as written, within a length.
//!
//! A sample first draws the length that it aims for. Each symbol then gets an allowance: the
//! characters that it may add to its shortest string. It picks a production that can use most of
//! that, and shares the rest out between the two children. What is left over passes to the right.

use alloc::vec;
use alloc::vec::Vec;

use super::random::Random;
use super::writer::Writer;
use crate::Input;
use crate::format::SymbolId;
use crate::format::trees::{ProductionId, TreeTables};

/// A `max_len` with more room than this, such as `usize::MAX`, is taken to mean no bound.
const MOST_SPARE: u64 = 1 << 20;
/// The most characters that a sample without a bound adds to the shortest sentence.
const UNBOUNDED_SPARE: u64 = 1 << 12;
/// An allowance this small may go unused, so that short alternatives are picked too.
const SLACK: u64 = 8;
/// The most characters that a token adds to its shortest text.
const TOKEN_SPARE: u64 = 24;
/// Under `tokens`, the derivations to try, since skipped text may make one too long.
const ATTEMPTS: u64 = 64;

impl TreeTables<'_> {
    /// Backs [`Grammar::sample`](crate::Grammar::sample).
    pub fn sample<I: Input + ?Sized>(&self, seed: u64, max_len: usize) -> Option<I::Owned> {
        self.sample_bytes(seed, max_len as u64).map(I::__from_bytes)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn sample_bytes(&self, seed: u64, max_len: u64) -> Option<Vec<u8>> {
        if self.shortest(self.start) == u64::from(u32::MAX) {
            return None;
        }
        // Lengths count a space after every word, and the last has none.
        let most = max_len.saturating_add(self.alphabet.vocabulary.is_used().into());
        let most_spare = match most.checked_sub(self.shortest(self.start))? {
            spare @ ..=MOST_SPARE => spare,
            _ => UNBOUNDED_SPARE,
        };
        let mut random = Random(seed);
        let mut spare = random.below(most_spare + 1);
        for attempt in 1..=ATTEMPTS {
            match self.derive(spare, &mut random) {
                Some(writer) if writer.length <= max_len => return Some(writer.text),
                // The shortest sentence may be one whose tokens cannot be kept apart.
                _ if spare == 0 => spare = random.below(most_spare.min(attempt) + 1),
                _ => spare = spare * 2 / 3,
            }
        }
        None
    }

    #[cfg_attr(debug_assertions, inline)]
    fn shortest(&self, symbol: SymbolId) -> u64 {
        self.symbol(symbol).shortest_length().into()
    }

    /// The most that a symbol can add to its shortest string.
    #[cfg_attr(debug_assertions, inline)]
    fn capacity(&self, symbol: SymbolId) -> u64 {
        u64::from(self.symbol(symbol).longest_length()).saturating_sub(self.shortest(symbol))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn derive(&self, allowance: u64, random: &mut Random) -> Option<Writer<'_>> {
        // Free choices are rationed, since a cycle can make any number and write nothing.
        let mut choices =
            16 * (allowance + self.shortest(self.start)) + 2 * self.productions.len() as u64;
        let mut writer = Writer::new(&self.alphabet);
        let (mut stack, mut spare) = (vec![(self.start, allowance)], 0);
        while let Some((symbol, allowance)) = stack.pop() {
            spare += allowance;
            let record = self.symbol(symbol);
            let room = spare + self.shortest(symbol);
            if let Some(set) = symbol.index().checked_sub(self.first_terminal.index()) {
                let mut terminal = random.member(self.sets.get(set), self.alphabet.is_direct());
                if self.alphabet.shortest_length(terminal) > room {
                    terminal = record.shortest_choice();
                }
                spare = room - self.alphabet.shortest_length(terminal);
                let before = writer.length;
                if !writer.push(terminal, random.below(spare.min(TOKEN_SPARE) + 1), random) {
                    return None;
                }
                if self.alphabet.lexer.is_used() {
                    spare = room.saturating_sub(writer.length - before);
                }
            } else if symbol != self.empty && (choices > 0 || !record.is_nullable()) {
                let chosen = (choices > 0)
                    .then(|| self.pick(symbol, room, random))
                    .flatten();
                let production =
                    self.production(chosen.unwrap_or(ProductionId(record.shortest_choice())));
                let (left, right) = (production.left(), production.right());
                choices = choices.saturating_sub(1);
                spare = room - self.shortest(left) - self.shortest(right);
                let share = match random.below(4) {
                    0 => random.below(spare.min(SLACK) + 1),
                    1 => spare - random.below(spare.min(SLACK) + 1),
                    _ => random.below(spare + 1),
                };
                let share = share
                    .max(spare.saturating_sub(self.capacity(left)))
                    .min(self.capacity(right));
                spare -= share;
                stack.extend([(right, share), (left, 0)]);
            }
        }
        Some(writer)
    }

    /// One of the productions that fit in `room`, and if possible one that can fill most of it.
    #[cfg_attr(debug_assertions, inline)]
    fn pick(&self, symbol: SymbolId, room: u64, random: &mut Random) -> Option<ProductionId> {
        let shortest = |id| {
            self.shortest(self.production(id).left()) + self.shortest(self.production(id).right())
        };
        let longest = |id| {
            shortest(id)
                + self.capacity(self.production(id).left())
                + self.capacity(self.production(id).right())
        };
        let fitting = self
            .symbol(symbol)
            .productions()
            .filter(|&id| shortest(id) <= room);
        // Where no production can fill the room, none is better than another.
        let can_fill = self.shortest(symbol) + self.capacity(symbol) >= room;
        let filling = fitting
            .clone()
            .filter(|&id| can_fill && 2 * longest(id) + SLACK >= room);
        random.pick(filling).or_else(|| random.pick(fitting))
    }
}
