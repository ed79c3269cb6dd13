//! The tree that the fast path has built so far, and the spans of its nodes.

use alloc::vec::Vec;

use super::source::Source;
use super::stack::Mark;
use crate::forest::entries::Entry;
use crate::format::trees::LabelId;

/// The latest skipped text: the offsets at which the terminals before it and in it end.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    from: u32,
    to: u32,
}

pub(super) struct Nodes {
    /// In postorder.
    pub(super) finished: Vec<Entry>,
    /// The latest node of a start rule that is not kept.
    pub(super) root: Option<Entry>,
    pub(super) gap: Gap,
    has_empty_nodes: bool,
}

impl Nodes {
    pub(super) fn new() -> Self {
        Self {
            finished: Vec::with_capacity(16),
            root: None,
            gap: Gap::default(),
            has_empty_nodes: false,
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> u32 {
        self.finished.len() as u32
    }

    pub(super) fn go_back(&mut self, count: u32, gap: Gap) {
        self.finished.truncate(count as usize);
        self.gap = gap;
    }

    /// Where the last terminal before a position ends that was not skipped.
    #[inline(always)]
    fn text_end(&self, source: &impl Source, position: u32) -> u32 {
        let end = source.previous_end(position);
        if end == self.gap.to {
            self.gap.from
        } else {
            end
        }
    }

    /// Notes that the terminals between two positions are skipped text.
    #[inline(always)]
    pub(super) fn skip(&mut self, source: &impl Source, from: u32, to: u32) {
        self.gap = Gap {
            from: self.text_end(source, from),
            to: source.previous_end(to),
        };
    }

    /// The node of all from a mark up to a position.
    #[inline(always)]
    pub(super) fn node(
        &mut self,
        source: &impl Source,
        label: LabelId,
        mark: Mark,
        position: u32,
    ) -> Entry {
        let (mut start, end) = (mark.start, self.text_end(source, position));
        if start >= end {
            crate::compat::cold_path();
            (start, self.has_empty_nodes) = (end, true);
        }
        Entry {
            label,
            start,
            end,
            descendants: self.count() - mark.nodes,
        }
    }

    pub(super) fn finish(mut self) -> Vec<Entry> {
        if let Some(root) = self.root {
            self.finished.reserve_exact(1);
            self.finished.push(root);
        }
        if self.has_empty_nodes {
            move_empty_nodes_inside(&mut self.finished);
        }
        self.finished
    }
}

/// An empty node lies where the text before it ends, unless its parent begins after a gap there.
fn move_empty_nodes_inside(nodes: &mut [Entry]) {
    for index in 0..nodes.len() {
        let parent = nodes[index];
        for node in &mut nodes[index - parent.descendants as usize..index] {
            if node.start >= parent.start {
                break;
            }
            (node.start, node.end) = (parent.start, parent.start);
        }
    }
}
