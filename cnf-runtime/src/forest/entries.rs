//! Trees as flat arrays, in preorder or in postorder.

use alloc::vec::Vec;
use core::ops::Range;

use crate::format::trees::LabelId;

/// A node or a leaf. Its descendants lie right after it in preorder, and right before it in postorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// `NONE` for a leaf.
    pub label: LabelId,
    /// In bytes.
    pub start: u32,
    /// In bytes.
    pub end: u32,
    /// How many it has.
    pub descendants: u32,
}

impl Entry {
    #[inline]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The places of the outermost entries in a stretch of a tree in preorder.
#[derive(Clone)]
pub(super) struct Siblings<'e> {
    entries: &'e [Entry],
    rest: Range<usize>,
    /// Preorder leads only forwards, so a step from the back lists all that are left.
    listed: Vec<u32>,
}

impl<'e> Siblings<'e> {
    #[inline]
    pub(super) fn new(entries: &'e [Entry], rest: Range<usize>) -> Self {
        let listed = Vec::new();
        Self {
            entries,
            rest,
            listed,
        }
    }
}

impl Iterator for Siblings<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let index = self.rest.next()?;
        self.rest.start += self.entries[index].descendants as usize;
        Some(index)
    }
}

impl DoubleEndedIterator for Siblings<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn next_back(&mut self) -> Option<usize> {
        if self.rest.is_empty() {
            return None;
        }
        if self.listed.is_empty() {
            self.listed = self.clone().map(|index| index as u32).collect();
        }
        self.rest.end = self.listed.pop()? as usize;
        Some(self.rest.end)
    }
}

/// Moves each parent from after its descendants to before them, in place and in linear time.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn to_preorder(entries: &mut [Entry]) {
    // The ancestors of the place being read, each with the `first` of the one before it.
    let mut ancestors: Vec<(Entry, u32)> = Vec::new();
    // The place of the last ancestor's first descendant.
    let mut first = u32::MAX;
    // The gap between the two places is as long as that list, so nothing unread is overwritten.
    let (mut read, mut write) = (entries.len(), entries.len());
    while read > 0 {
        read -= 1;
        let entry = entries[read];
        if entry.descendants > 0 {
            ancestors.push((entry, first));
            first = read as u32 - entry.descendants;
            continue;
        }
        write -= 1;
        entries[write] = entry;
        while first == read as u32
            && let Some((parent, outer_first)) = ancestors.pop()
        {
            write -= 1;
            (entries[write], first) = (parent, outer_first);
        }
    }
}

/// Whether two trees in one order are the same, wherever their empty nodes lie.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn is_same_derivation(one: &[Entry], other: &[Entry]) -> bool {
    let placed = |entry: &Entry| {
        let span = (entry.start < entry.end).then(|| entry.span());
        (entry.label, entry.descendants, span)
    };
    one.iter().map(placed).eq(other.iter().map(placed))
}
