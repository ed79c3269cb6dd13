//! Mends what the parser could not know at the time when it made a node.

use alloc::vec::Vec;

use crate::forest::entries::Entry;
use crate::format::RuleId;
use crate::format::trees::{LabelId, TreeTables};

/// Takes a tree in postorder, and whether it may have empty nodes.
#[inline]
pub(super) fn amend(
    (mut nodes, has_empty_nodes): (Vec<Entry>, bool),
    tables: &TreeTables<'_>,
) -> Vec<Entry> {
    let table = &tables.descent;
    if table.late != LabelId::NONE {
        nodes = move_late_nodes(&nodes, table.late);
    }
    if table.decisions.len() > 0 {
        decide_labels(&mut nodes, tables);
    }
    if has_empty_nodes {
        move_empty_nodes_inside(&mut nodes);
    }
    nodes
}

/// See [`Descent::late`](crate::format::trees::Descent::late). The two nodes with that label are dropped.
#[cold]
#[cfg_attr(debug_assertions, inline)]
fn move_late_nodes(nodes: &[Entry], late: LabelId) -> Vec<Entry> {
    // Each late stretch, by the place before which it belongs. The outermost was made last, and comes first.
    let mut stretches = Vec::new();
    let mut stays = Vec::from_iter(nodes.iter().map(|node| node.label != late));
    // How many nodes lie before each place.
    let mut before = Vec::with_capacity(nodes.len());
    let mut count = 0;
    for (place, node) in nodes.iter().enumerate() {
        before.push(count);
        count += u32::from(node.label != late);
        // Of two such nodes in a row, the second is the outer of a pair if it holds the first.
        if let Some(inner) = nodes[..place].last()
            && (node.label, inner.label) == (late, late)
            && node.descendants > 0
        {
            let first = place - 1 - inner.descendants as usize;
            stays[first..place].fill(false);
            stretches.push((place - node.descendants as usize, usize::MAX - place, first));
        }
    }
    stretches.sort_unstable();
    let (mut moved, mut stretches) = (Vec::with_capacity(count as usize), &stretches[..]);
    for (place, &node) in nodes.iter().enumerate() {
        while let [(at, outer, first), others @ ..] = stretches
            && *at == place
        {
            let (outer, start) = (usize::MAX - outer, nodes[usize::MAX - outer].start);
            let empty = |node: &Entry| Entry {
                start,
                end: start,
                ..*node
            };
            moved.extend(nodes[*first..outer - 1].iter().map(empty));
            stretches = others;
        }
        if stays[place] {
            let descendants = before[place] - before[place - node.descendants as usize];
            moved.push(Entry {
                descendants,
                ..node
            });
        }
    }
    moved
}

/// See [`Decision`](crate::format::trees::Decision). A node decides only for its descendants.
#[cold]
#[cfg_attr(debug_assertions, inline)]
fn decide_labels(nodes: &mut [Entry], tables: &TreeTables<'_>) {
    let decisions = |label: LabelId| tables.descent.decisions.get(label.index());
    let is_undecided =
        |label| tables.label(label).rule() == RuleId::NONE && decisions(label).len() == 0;
    // The ancestors that decide something, each with the place of its first descendant.
    let mut deciders: Vec<(LabelId, usize)> = Vec::new();
    for (place, node) in nodes.iter_mut().enumerate().rev() {
        while deciders.pop_if(|decider| decider.1 > place).is_some() {}
        if decisions(node.label).len() > 0 {
            deciders.push((node.label, place - node.descendants as usize));
        }
        let mut outwards = deciders.iter().rev();
        while is_undecided(node.label)
            && let Some(&(decider, _)) = outwards.next()
        {
            let decision = decisions(decider)
                .iter()
                .find(|one| one.undecided() == node.label);
            node.label = decision.map_or(node.label, |decision| decision.decided());
        }
    }
}

/// An empty node lies where the text before it ends, unless its parent begins after a gap there.
#[cfg_attr(debug_assertions, inline)]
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
