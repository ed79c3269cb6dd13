//! The tree that the parser has built so far, and the spans of its nodes.
//!
//! Nodes are listed children first. A remembered match keeps its nodes in the list after the parser
//! has gone back, so during a search the list also holds *links*. Read backwards, a link says where
//! the nodes before it really are. [`Nodes::flatten`] makes it a plain list again.

use alloc::vec::Vec;

use super::stack::Mark;
use crate::forest::entries::Entry;
use crate::format::trees::LabelId;

/// The latest skipped text: the offsets at which the terminals before it and in it end.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    from: u32,
    to: u32,
}

/// Some nodes of a tree, as the list holds them before a place, and the latest gap at that time.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    place: u32,
    count: u32,
    gap: Gap,
}

/// The whole tree at some earlier time.
pub(super) type Progress = Stretch;

pub(super) struct Nodes {
    /// An entry without a label is a link: to the `end` nodes before the place `start`.
    list: Vec<Entry>,
    /// The nodes in the tree less the entries in the list, wrapping.
    surplus: u32,
    /// There is no link before this place, and no choice lies before it.
    plain: usize,
    has_links: bool,
    /// A remembered match may need the entries before this place.
    remembered: usize,
    /// Whether remembered matches have made more nodes than can be counted.
    has_overflowed: bool,
    /// The latest node of a start rule that is not kept.
    root: Option<Entry>,
    pub(super) gap: Gap,
    has_empty_nodes: bool,
}

impl Nodes {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new() -> Self {
        Self {
            list: Vec::with_capacity(16),
            surplus: 0,
            plain: 0,
            has_links: false,
            remembered: 0,
            has_overflowed: false,
            root: None,
            gap: Gap::default(),
            has_empty_nodes: false,
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> u32 {
        (self.list.len() as u32).wrapping_add(self.surplus)
    }

    /// Of the list, or of the tree once it is flat if that is larger.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn memory(&self) -> u64 {
        let count = if self.has_overflowed {
            u32::MAX
        } else {
            self.count()
        };
        u64::from(count).max(self.list.len() as u64) * size_of::<Entry>() as u64
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.list.len() == self.list.capacity()
    }

    /// By a half, since doubling could take twice the memory that the tree needs.
    pub(super) fn growth(&self) -> usize {
        self.list.len() / 2
    }

    pub(super) fn grow(&mut self) {
        self.list.reserve_exact(self.growth());
    }

    /// Where the last terminal ends that was not skipped, given where the very last one does.
    #[inline(always)]
    pub(super) fn text_end(&self, end: u32) -> u32 {
        if end == self.gap.to {
            self.gap.from
        } else {
            end
        }
    }

    #[inline(always)]
    pub(super) fn skip(&mut self, from: u32, to: u32) {
        self.gap = Gap { from, to };
    }

    /// Makes a node of all from a mark up to an offset.
    #[inline(always)]
    pub(super) fn add(&mut self, label: LabelId, mark: Mark, end: u32) {
        let node = self.node(label, mark, end);
        self.list.push(node);
    }

    #[inline(always)]
    pub(super) fn set_root(&mut self, label: LabelId, mark: Mark, end: u32) {
        self.root = Some(self.node(label, mark, end));
    }

    #[inline(always)]
    fn node(&mut self, label: LabelId, mark: Mark, end: u32) -> Entry {
        let (mut start, end) = (mark.start, self.text_end(end));
        if start >= end {
            crate::compat::cold_path();
            (start, self.has_empty_nodes) = (end, true);
        }
        Entry {
            label,
            start,
            end,
            descendants: self.count().wrapping_sub(mark.nodes),
        }
    }

    #[inline(always)]
    pub(super) fn progress(&self) -> Progress {
        Stretch {
            place: self.list.len() as u32,
            count: self.count(),
            gap: self.gap,
        }
    }

    /// The nodes since a mark, which stay in the list from now on.
    #[inline(always)]
    pub(super) fn since(&mut self, mark: Mark) -> Stretch {
        let count = self.count().wrapping_sub(mark.nodes);
        if count > 0 {
            self.remembered = self.list.len();
        }
        Stretch {
            count,
            ..self.progress()
        }
    }

    /// Adds those nodes to the tree once more.
    #[inline]
    pub(super) fn repeat(&mut self, nodes: Stretch) {
        if nodes.count > 0 {
            let count = self.count().saturating_add(nodes.count);
            self.has_overflowed |= count > u32::MAX / 2;
            self.link(nodes, count);
        }
        self.gap = nodes.gap;
    }

    #[inline(always)]
    pub(super) fn go_back(&mut self, progress: Progress) {
        self.list
            .truncate(self.remembered.max(progress.place as usize));
        if self.list.len() > progress.place as usize {
            self.link(progress, progress.count);
        } else {
            self.surplus = progress.count.wrapping_sub(progress.place);
        }
        self.gap = progress.gap;
    }

    /// `count` is that of the whole tree, with these nodes as its last.
    #[inline]
    fn link(&mut self, nodes: Stretch, count: u32) {
        if self.is_full() {
            self.grow();
        }
        self.list.push(Entry {
            label: LabelId::NONE,
            start: nodes.place,
            end: nodes.count,
            descendants: 0,
        });
        (self.surplus, self.has_links) = (count.wrapping_sub(self.list.len() as u32), true);
    }

    /// Goes back to a checkpoint, whose nodes must lie before all links.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn replace(&mut self, count: u32, gap: Gap) {
        self.list.truncate(count as usize);
        (self.gap, self.has_links) = (gap, false);
        self.flatten();
    }

    /// Drops all that is not in the tree. No choice or remembered match may be used afterwards.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn flatten(&mut self) {
        if core::mem::take(&mut self.has_links) {
            let (mut place, mut left) = (self.list.len(), self.count() as usize - self.plain);
            let mut backwards = Vec::with_capacity(left);
            // For each link that is being followed, what is left to read before it.
            let mut interrupted = Vec::new();
            loop {
                while left > 0 {
                    place -= 1;
                    let entry = self.list[place];
                    if entry.label != LabelId::NONE {
                        backwards.push(entry);
                        left -= 1;
                        continue;
                    }
                    let count = left.min(entry.end as usize);
                    interrupted.extend((left > count).then_some((place, left - count)));
                    (place, left) = (entry.start as usize, count);
                }
                let Some(rest) = interrupted.pop() else { break };
                (place, left) = rest;
            }
            self.list.truncate(self.plain);
            self.list.extend(backwards.into_iter().rev());
        }
        (self.plain, self.surplus, self.remembered) = (self.list.len(), 0, 0);
    }

    /// The tree in postorder, and whether it may have empty nodes.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn finish(mut self) -> (Vec<Entry>, bool) {
        self.flatten();
        if let Some(root) = self.root {
            self.list.reserve_exact(1);
            self.list.push(root);
        }
        (self.list, self.has_empty_nodes)
    }
}
