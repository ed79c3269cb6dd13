//! Random derivations of the rules as written, within a length.

use alloc::string::String;
use alloc::vec;

use crate::format::trees::{ProductionId, TreeTables};
use crate::format::{Records, TerminalRange};

/// The most characters that a sample aims to add to the shortest sentence.
const MOST_SPARE: u64 = 1 << 20;

/// SplitMix64: small, and the same everywhere.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((u128::from(mixed ^ (mixed >> 31)) * u128::from(bound)) >> 64) as u64
    }

    fn pick<T>(&mut self, mut options: impl Iterator<Item = T> + Clone) -> Option<T> {
        let count = options.clone().count();
        options.nth(self.below(count as u64) as usize)
    }

    /// Each range is as likely as any other, and half the time its ASCII end is favoured.
    fn terminal(&mut self, ranges: Records<'_, TerminalRange>, favours_ascii: bool) -> u32 {
        let range = ranges.get(self.below(ranges.len() as u64) as usize);
        let (first, mut last) = (range.first(), range.last());
        if favours_ascii && first < 0x7F && self.below(2) == 0 {
            last = last.min(0x7E);
        }
        first + self.below(u64::from(last - first) + 1) as u32
    }
}

impl TreeTables<'_> {
    /// Backs [`Grammar::sample`](crate::Grammar::sample).
    pub fn sample(&self, seed: u64, max_len: usize) -> Option<String> {
        let vocabulary = &self.alphabet.vocabulary;
        let shortest = |symbol| u64::from(self.symbol(symbol).shortest_length());
        if shortest(self.start) == u64::from(u32::MAX) {
            return None;
        }
        // Lengths count a space after every word, and the last has none.
        let most = (max_len as u64).saturating_add(vocabulary.is_used().into());
        // The characters to spare once all that is still to come has its shortest string.
        let mut spare = most.checked_sub(shortest(self.start))?.min(MOST_SPARE);
        // Free choices are rationed, since a cycle can make any number and write nothing.
        let mut choices = 16 * (spare + shortest(self.start)) + 2 * self.productions.len() as u64;
        let mut random = Random(seed);
        let mut text = String::new();
        // Each symbol comes with spare characters that were kept back for it.
        let mut stack = vec![(self.start, 0)];
        while let Some((symbol, kept_back)) = stack.pop() {
            spare += kept_back;
            let record = self.symbol(symbol);
            let room = spare + shortest(symbol);
            if let Some(set) = symbol.index().checked_sub(self.first_terminal.index()) {
                let mut terminal = random.terminal(self.sets.get(set), !vocabulary.is_used());
                if vocabulary.is_used() {
                    match room.checked_sub(
                        vocabulary.words.get(terminal as usize).chars().count() as u64 + 1,
                    ) {
                        Some(left_over) => spare = left_over,
                        None => terminal = record.shortest_choice(),
                    }
                }
                vocabulary.append(terminal, &mut text);
            } else if symbol != self.empty && (choices > 0 || !record.is_nullable()) {
                let needs = |id| {
                    shortest(self.production(id).left()) + shortest(self.production(id).right())
                };
                let fitting = record
                    .productions()
                    .filter(|&id| choices > 0 && needs(id) <= room);
                let chosen = random
                    .pick(fitting)
                    .unwrap_or(ProductionId(record.shortest_choice()));
                choices = choices.saturating_sub(1);
                spare = room - needs(chosen);
                // Or the left child would nearly always use it all.
                let kept_back = if random.below(2) == 0 {
                    random.below(spare + 1)
                } else {
                    0
                };
                spare -= kept_back;
                stack.extend([
                    (self.production(chosen).right(), kept_back),
                    (self.production(chosen).left(), 0),
                ]);
            }
        }
        Some(text)
    }
}
