//! Unfolds one derivation of the graph into a flat tree.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Graph, NONE};
use super::tables::Role;
use super::tree::Entry;

/// Picks a link of an ambiguous node, given the node and the entry of the rule around it.
pub(super) type Choose<'f> = &'f mut dyn FnMut(u32, usize) -> u32;

enum Task {
    /// A node, and the number of terminals up to its end.
    Unfold(u32, u32),
    /// Ends the open entry, and goes back to this one.
    Close(u32),
}

/// Returns the entries in preorder. `spans` is as in [`Forest`](super::Forest).
pub(super) fn unfold(
    graph: &Graph<'_>,
    root: u32,
    terminal_count: u32,
    spans: &[(u32, u32)],
    choose: Choose<'_>,
) -> Vec<Entry> {
    let start_of = |node: u32, end: u32| {
        if graph.is_placed(node) {
            graph.links[node as usize].start
        } else {
            end - u32::from(!graph.is_empty(node))
        }
    };
    let span_of = |terminal: u32| {
        spans
            .get(terminal as usize)
            .copied()
            .unwrap_or((terminal, terminal + 1))
    };
    let mut entries: Vec<Entry> = Vec::new();
    let (mut open, mut text_end) = (0, 0);
    let mut tasks = vec![Task::Unfold(root, terminal_count)];
    while let Some(task) = tasks.pop() {
        let (mut node, mut end) = match task {
            Task::Unfold(node, end) => (node, end),
            Task::Close(outer) => {
                let after = entries.len() as u32;
                let entry = &mut entries[open as usize];
                (entry.end, entry.after, open) = (text_end, after, outer);
                continue;
            }
        };
        // Goes down the left edge, leaving the right children for later.
        while node != graph.tables.empty {
            let role = graph.role(node);
            if !matches!(role, Role::Rule | Role::Helper) {
                if role != Role::Skip && !graph.is_empty(node) {
                    let start = span_of(start_of(node, end)).0;
                    if start != text_end {
                        move_past_gap(&mut entries, start);
                    }
                    text_end = span_of(end - 1).1;
                    let after = entries.len() as u32 + 1;
                    entries.push(Entry {
                        rule: NONE,
                        alternative: 0,
                        start,
                        end: text_end,
                        after,
                    });
                }
                break;
            }
            if role == Role::Rule {
                tasks.push(Task::Close(open));
                open = entries.len() as u32;
            }
            let mut link = graph.links[node as usize];
            if link.next != NONE {
                link = graph.links[choose(node, open as usize) as usize];
            }
            if role == Role::Rule {
                let production = graph.tables.production(link.production);
                let (rule, alternative) = (production.head, production.alternative);
                entries.push(Entry {
                    rule,
                    alternative,
                    start: text_end,
                    end: text_end,
                    after: 0,
                });
            }
            if link.left == graph.tables.empty {
                node = link.right;
            } else {
                tasks.push(Task::Unfold(link.right, end));
                (node, end) = (link.left, start_of(link.right, end));
            }
        }
    }
    entries
}

/// Skipped text belongs to no node that begins after it, so the open ones start at the leaf.
fn move_past_gap(entries: &mut [Entry], start: u32) {
    let since_leaf = entries
        .iter()
        .rposition(|entry| entry.rule == NONE)
        .map_or(0, |leaf| leaf + 1);
    for entry in entries[since_leaf..]
        .iter_mut()
        .skip_while(|entry| entry.after != 0)
    {
        (entry.start, entry.end) = (start, start);
    }
}
