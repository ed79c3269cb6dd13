//! Builds the tree, and tells each node which stack its value belongs on.

use alloc::vec::Vec;

use super::Steps;
use super::tables::{Case, NOWHERE, TEXT, ValueTables, WRAPPER};
use crate::error::Position;
use crate::forest::Entry;
use crate::format::trees::{LabelId, TreeTables};
use crate::format::{RuleId, Stored};
use crate::limits::Exceeded;
use crate::{Error, Limits};

/// What takes the place of an entry's label, so that a node costs no more memory.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) action: u16,
    pub(super) stack: u16,
}

impl Target {
    #[inline(always)]
    fn pack(self) -> LabelId {
        LabelId(u32::from(self.stack) << 16 | u32::from(self.action))
    }

    #[inline(always)]
    pub(super) fn unpack(LabelId(label): LabelId) -> Self {
        Self {
            action: label as u16,
            stack: (label >> 16) as u16,
        }
    }
}

/// A node whose nearest typed ancestor is still to come.
#[derive(Clone, Copy)]
struct Orphan {
    index: u32,
    rule: RuleId,
    /// The node directly around it, if that is a wrapper.
    wrapper: RuleId,
    /// How deeply typed nodes nest in it, itself included.
    height: u32,
}

impl ValueTables<'_> {
    /// Takes the time of `tree`, and then linear time. `check` gives the error for a rejected input.
    pub fn steps(
        &self,
        trees: &[TreeTables<'_>],
        check: &dyn Fn() -> Result<(), Error>,
        input: &[u8],
        limits: Limits,
    ) -> Result<Steps, Error> {
        let mut entries = trees[0].postorder(check, input, limits)?;
        if trees.len() > 1 {
            entries = self.open_tokens(&entries, trees, input, limits)?;
        }
        let most = limits.depth().unwrap_or(usize::MAX);
        match self.route(&mut entries, most) {
            Ok(()) => Ok(Steps::new(entries)),
            Err(offset) => Err(Error::limit(
                position(trees, input, offset),
                Exceeded::Depth(most),
            )),
        }
    }

    /// Replaces each token that has nodes inside it by their tree.
    fn open_tokens(
        &self,
        outer: &[Entry],
        trees: &[TreeTables<'_>],
        input: &[u8],
        limits: Limits,
    ) -> Result<Vec<Entry>, Error> {
        let mut entries = Vec::with_capacity(outer.len());
        // For each entry of `outer`, where it or its replacement begins in `entries`.
        let mut places = Vec::with_capacity(outer.len());
        for (index, entry) in outer.iter().enumerate() {
            places.push(entries.len() as u32);
            let inside = self.cases.get(entry.label.index()).inside() as usize;
            if inside == 0 {
                let descendants = places[index] - places[index - entry.descendants as usize];
                entries.push(Entry {
                    descendants,
                    ..*entry
                });
                continue;
            }
            let text = &input[entry.start as usize..entry.end as usize];
            let inner = trees[inside]
                .postorder(&|| Ok(()), text, limits)
                .map_err(|error| error.moved_to(position(trees, input, entry.start as usize)))?;
            entries.extend(inner.into_iter().map(|inner| Entry {
                label: LabelId(self.first_cases.get(inside) + inner.label.0),
                start: entry.start + inner.start,
                end: entry.start + inner.end,
                ..inner
            }));
        }
        Ok(entries)
    }

    /// Replaces each label by a [`Target`]. An error is the offset of a node that is higher than `most`.
    fn route(&self, entries: &mut [Entry], most: usize) -> Result<(), usize> {
        let mut orphans: Vec<Orphan> = Vec::new();
        for index in 0..entries.len() {
            let entry = entries[index];
            let case = self.cases.get(entry.label.index());
            let action = case.action() as u16;
            // Stack 0 is right for the root, and any other node hears from its ancestor.
            entries[index].label = Target { action, stack: 0 }.pack();
            let mut height = 0;
            if action == WRAPPER {
                if let Some(child) = orphans.last_mut() {
                    child.wrapper = case.rule();
                }
                continue;
            } else if action != TEXT {
                let first = index as u32 - entry.descendants;
                let others = orphans
                    .iter()
                    .rposition(|orphan| orphan.index < first)
                    .map_or(0, |last| last + 1);
                height = 1 + self.adopt(case, &orphans[others..], entries);
                orphans.truncate(others);
                if height as usize > most {
                    return Err(entry.start as usize);
                }
            }
            orphans.push(Orphan {
                index: index as u32,
                rule: case.rule(),
                wrapper: RuleId::NONE,
                height,
            });
        }
        Ok(())
    }

    /// Gives each child its stack, and returns the greatest height among them.
    #[inline(always)]
    fn adopt(&self, parent: Stored<'_, Case>, children: &[Orphan], entries: &mut [Entry]) -> u32 {
        let (mut turn, turns_end) = (parent.routes_start() as usize, parent.turns_end() as usize);
        let find = |rule| {
            let mut routes = self
                .routes
                .slice(turns_end..parent.routes_end() as usize)
                .iter();
            routes.find(|route| route.rule() == rule)
        };
        let mut height = 0;
        for child in children {
            let mut route = if child.wrapper == RuleId::NONE {
                None
            } else {
                find(child.wrapper)
            };
            if route.is_none() && turn < turns_end && self.routes.get(turn).rule() == child.rule {
                route = Some(self.routes.get(turn));
                turn += 1;
            }
            let stack = route
                .or_else(|| find(child.rule))
                .map_or(NOWHERE, |route| route.stack() as u16);
            let label = &mut entries[child.index as usize].label;
            *label = Target {
                stack,
                ..Target::unpack(*label)
            }
            .pack();
            height = height.max(child.height);
        }
        debug_assert_eq!(
            turn, turns_end,
            "each item that is taken in turn occurs once"
        );
        height
    }
}

fn position(trees: &[TreeTables<'_>], input: &[u8], offset: usize) -> Position {
    Position::start(&trees[0].alphabet).after(&input[..offset])
}
