//! Builds the tree that the actions run on.

use alloc::vec::Vec;

use super::Reductions;
use crate::error::Position;
use crate::forest::Entry;
use crate::format::trees::{LabelId, TreeTables};
use crate::limits::Exceeded;
use crate::{Error, Limits};

/// The tables of one type's `value`. Labels are numbered through all of `trees`.
pub struct Tables<'t> {
    /// Those of the whole input, and then those of the tokens with nodes inside.
    pub trees: &'t [TreeTables<'t>],
    /// For each label of the first, the place in `trees` of the tables for its inside, or else 0.
    pub insides: &'t [u32],
    /// For each label, whether its rule has a type.
    pub is_typed: &'t [bool],
}

impl Tables<'_> {
    /// Takes the time of `tree`. `check` gives the error for a rejected input.
    #[inline]
    pub fn steps(
        &self,
        check: &dyn Fn() -> Result<(), Error>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Reductions, Error> {
        let mut entries = self.trees[0].postorder(check, input, limits)?;
        if self.trees.len() > 1 {
            entries = self.open_tokens(&entries, input, limits)?;
        }
        if let Some(most) = limits.depth()
            && let Some(entry) = self.higher_than(most, &entries)
        {
            return Err(Error::limit(
                self.position(input, entry.start),
                Exceeded::Depth(most),
            ));
        }
        Ok(Reductions {
            entries: entries.into_iter(),
            next: 0,
        })
    }

    /// Replaces each token that has nodes inside it by their tree.
    #[inline]
    fn open_tokens(
        &self,
        outer: &[Entry],
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        let mut entries = Vec::with_capacity(outer.len());
        // For each entry of `outer`, where it or its replacement begins in `entries`.
        let mut places = Vec::with_capacity(outer.len());
        for (index, entry) in outer.iter().enumerate() {
            places.push(entries.len() as u32);
            let inside = self.insides[entry.label] as usize;
            if inside == 0 {
                let descendants = places[index] - places[index - entry.descendants as usize];
                entries.push(Entry {
                    descendants,
                    ..*entry
                });
                continue;
            }
            let text = &input[entry.start as usize..entry.end as usize];
            let inner = self.trees[inside].postorder(&|| Ok(()), text, limits);
            let inner = inner.map_err(|error| error.moved_to(self.position(input, entry.start)))?;
            let first_label: usize = self.trees[..inside]
                .iter()
                .map(|tree| tree.labels.len())
                .sum();
            entries.extend(inner.into_iter().map(|inner| Entry {
                label: LabelId::new(first_label + inner.label.index()),
                start: entry.start + inner.start,
                end: entry.start + inner.end,
                ..inner
            }));
        }
        Ok(entries)
    }

    /// The first node in which typed nodes nest more than `most` deep, itself included.
    #[cfg_attr(debug_assertions, inline)]
    fn higher_than(&self, most: usize, entries: &[Entry]) -> Option<Entry> {
        // The place and the height of each node whose parent is still to come.
        let mut orphans: Vec<(u32, u32)> = Vec::new();
        for (entry, index) in entries.iter().zip(0..) {
            let mut height = 0;
            while let Some(child) = orphans.pop_if(|child| child.0 >= index - entry.descendants) {
                height = height.max(child.1);
            }
            height += u32::from(self.is_typed[entry.label]);
            if height as usize > most {
                return Some(*entry);
            }
            orphans.push((index, height));
        }
        None
    }

    #[cfg_attr(debug_assertions, inline)]
    fn position(&self, input: &[u8], offset: u32) -> Position {
        Position::start(&self.trees[0].alphabet).after(&input[..offset as usize])
    }
}
