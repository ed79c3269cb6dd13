//! The source of a sample's choices.

use crate::format::{Records, TerminalRange};

/// SplitMix64: small, and the same everywhere.
pub(super) struct Random(pub(super) u64);

impl Random {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((u128::from(mixed ^ (mixed >> 31)) * u128::from(bound)) >> 64) as u64
    }

    pub(super) fn pick<T>(&mut self, mut options: impl Iterator<Item = T> + Clone) -> Option<T> {
        let count = options.clone().count();
        options.nth(self.below(count as u64) as usize)
    }

    /// Each range is as likely as any other.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn member(
        &mut self,
        ranges: Records<'_, TerminalRange>,
        favours_ascii: bool,
    ) -> u32 {
        let range = ranges.get(self.below(ranges.len() as u64) as usize);
        self.within(range.first(), range.last(), favours_ascii)
    }

    /// If ASCII is favoured, the range's ASCII end gets half of the picks.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn within(&mut self, first: u32, mut last: u32, favours_ascii: bool) -> u32 {
        if favours_ascii && first < 0x7F && self.below(2) == 0 {
            last = last.min(0x7E);
        }
        first + self.below(u64::from(last - first) + 1) as u32
    }
}
