//! Sets of terminals, as sorted ranges.

use cnf_runtime::format::TerminalRange;

use crate::base::{Listed, PushAll};

/// A set of terminals: Unicode scalar values, bytes, or the numbers of words or tokens.
///
/// ```
/// # use cnf_syntax::TerminalSet;
/// let letters = TerminalSet::chars('a', 'z');
/// let rest = letters.difference(&TerminalSet::chars('b', 'y'));
/// assert_eq!(rest.ranges(), [(97, 97), (122, 122)]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet {
    ranges: Vec<(u32, u32)>,
}

impl TerminalSet {
    /// The characters from `first` to `last`, both included.
    pub fn chars(first: char, last: char) -> Self {
        Self::code_points(first.into(), last.into())
    }

    /// One character, in both ASCII cases if `ignore_case`.
    #[doc(hidden)]
    pub fn of_char(c: char, ignore_case: bool) -> Self {
        let cases = if ignore_case {
            [c.to_ascii_lowercase(), c.to_ascii_uppercase()]
        } else {
            [c, c]
        };
        Self::from_ranges(cases.map(|c| (c.into(), c.into())).to_vec())
    }

    /// The characters among the code points `first..=last`: no surrogates, none past U+10FFFF.
    pub fn code_points(first: u32, last: u32) -> Self {
        Self::from_ranges(vec![
            (first, last.min(0xD7FF)),
            (first.max(0xE000), last.min(0x10_FFFF)),
        ])
    }

    /// The union of inclusive ranges, given in any order. Takes O(n log n) time.
    pub fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.retain(|(first, last)| first <= last);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// The members, as inclusive ranges that ascend and do not touch.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The same ranges, as tables hold them.
    #[doc(hidden)]
    pub fn records(&self) -> Vec<TerminalRange> {
        self.ranges
            .iter()
            .map(|&(first, last)| TerminalRange { first, last })
            .listed()
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `terminal` is a member. Takes O(log n) time.
    pub fn contains(&self, terminal: u32) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < terminal);
        self.ranges
            .get(index)
            .is_some_and(|&(first, _)| first <= terminal)
    }

    /// Every member, ascending.
    #[doc(hidden)]
    pub fn members(&self) -> Vec<u32> {
        let mut members = Vec::new();
        for &(first, last) in &self.ranges {
            members.push_all(first..=last);
        }
        members
    }

    /// How many members it has.
    #[doc(hidden)]
    pub fn len(&self) -> usize {
        self.ranges
            .iter()
            .map(|&(first, last)| (last - first) as usize + 1)
            .sum()
    }

    #[doc(hidden)]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The members of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges([self.ranges(), other.ranges()].concat())
    }

    /// The characters that are not members.
    #[doc(hidden)]
    pub fn other_chars(&self) -> Self {
        Self::chars('\0', char::MAX).difference(self)
    }

    /// The members of `self` that are not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(first, last) in &self.ranges {
            let mut rest = Some(first);
            let skipped = other.ranges.partition_point(|hole| hole.1 < first);
            for hole in other.ranges[skipped..]
                .iter()
                .take_while(|hole| hole.0 <= last)
            {
                ranges.push_all(
                    rest.filter(|&from| from < hole.0)
                        .map(|from| (from, hole.0 - 1)),
                );
                rest = hole.1.checked_add(1);
            }
            ranges.push_all(rest.filter(|&from| from <= last).map(|from| (from, last)));
        }
        Self { ranges }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn from_bits(bits: u32) -> TerminalSet {
        TerminalSet::from_ranges(
            (0..6)
                .filter(|i| bits >> i & 1 == 1)
                .map(|i| (i, i))
                .collect(),
        )
    }

    #[test]
    fn operations_agree_with_bit_masks() {
        for a in 0..64 {
            for b in 0..64 {
                assert_eq!(from_bits(a).union(&from_bits(b)), from_bits(a | b));
                assert_eq!(from_bits(a).difference(&from_bits(b)), from_bits(a & !b));
            }
            assert!((0..8).all(|i| from_bits(a).contains(i) == (a >> i & 1 == 1)));
        }
    }

    #[test]
    fn code_points_leave_out_surrogates() {
        let set = TerminalSet::code_points(0x20, u32::MAX);
        assert_eq!(set.ranges(), [(0x20, 0xD7FF), (0xE000, 0x10_FFFF)]);
        assert!(TerminalSet::code_points(0xD800, 0xDFFF).is_empty());
    }
}
