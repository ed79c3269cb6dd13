//! Unfolds one derivation of the graph into a flat tree.

use alloc::vec;
use alloc::vec::Vec;

use super::Forest;
use super::graph::{Graph, NONE};
use super::tables::Role;
use super::tree::Entry;
use crate::format::lookahead;

/// Picks a link of an ambiguous node, given the node and the entry of the rule around it.
pub(super) type Choose<'f> = &'f mut dyn FnMut(u32, usize) -> u32;

#[derive(Clone, Copy)]
enum Task {
    /// A node, and the number of terminals up to its end.
    Unfold(u32, u32),
    /// Ends the open entry, and goes back to this one.
    Close(u32),
}

struct Unfolding<'f> {
    graph: &'f Graph<'f>,
    input: &'f [u8],
    spans: &'f [(u32, u32)],
    entries: Vec<Entry>,
    tasks: Vec<Task>,
    /// The entry of the innermost rule that has not ended.
    open: u32,
    /// Where the last leaf ends.
    text_end: u32,
}

/// Returns the entries in preorder.
pub(super) fn unfold<R>(forest: &Forest<'_, R>, choose: Choose<'_>) -> Vec<Entry> {
    let unfolding = Unfolding {
        graph: &forest.graph,
        input: forest.input.as_bytes(),
        spans: &forest.spans,
        entries: Vec::with_capacity(2 * forest.terminal_count as usize),
        tasks: vec![Task::Unfold(forest.root, forest.terminal_count)],
        open: 0,
        text_end: 0,
    };
    unfolding.run(choose)
}

impl Unfolding<'_> {
    fn run(mut self, choose: Choose<'_>) -> Vec<Entry> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Unfold(node, end) => self.descend(node, end, choose),
                Task::Close(outer) => {
                    let after = self.entries.len() as u32;
                    let entry = &mut self.entries[self.open as usize];
                    (entry.end, entry.after, self.open) = (self.text_end, after, outer);
                }
            }
        }
        self.entries
    }

    /// Goes down the left edge, leaving the right children for later.
    #[inline(always)]
    fn descend(&mut self, mut node: u32, mut end: u32, choose: Choose<'_>) {
        let graph = self.graph;
        while node != graph.tables.empty {
            if let Some(symbol) = graph.single_symbol(node) {
                return self.add_single(symbol, end - 1);
            }
            let role = graph.role(node);
            match role {
                Role::Rule => {
                    self.tasks.push(Task::Close(self.open));
                    self.open = self.entries.len() as u32;
                }
                Role::Helper => {}
                Role::Leaf if !graph.is_empty(node) => {
                    let (start, end) =
                        (self.span(self.start_of(node, end)).0, self.span(end - 1).1);
                    self.move_to(start);
                    return self.add_leaf(start, end);
                }
                _ => return,
            }
            let mut link = &graph.links[node as usize];
            if link.next != NONE {
                link = &graph.links[choose(node, self.open as usize) as usize];
            }
            if role == Role::Rule {
                self.entries.push(Entry {
                    production: link.production,
                    start: self.text_end,
                    end: self.text_end,
                    after: 0,
                });
            }
            if link.left == graph.tables.empty {
                if let Some(symbol) = graph.single_symbol(link.right) {
                    return (self.start_of(node, end)..end)
                        .for_each(|terminal| self.add_single(symbol, terminal));
                }
                node = link.right;
            } else {
                self.tasks.push(Task::Unfold(link.right, end));
                (node, end) = (link.left, self.start_of(link.right, end));
            }
        }
    }

    /// Follows the one chain of unit rules from `symbol` to a terminal.
    #[inline(always)]
    fn add_single(&mut self, mut symbol: u32, terminal: u32) {
        let tables = self.graph.tables;
        let (start, end) = self.span(terminal);
        if tables.symbol(symbol).role() == Role::Skip {
            return;
        }
        self.move_to(start);
        let first = self.entries.len();
        let next = crate::input::Scanner::new(&tables.alphabet)
            .next(&self.input[start as usize..end as usize])
            .map_or(0, |token| lookahead::bit(token.class));
        while let role @ (Role::Rule | Role::Helper) = tables.symbol(symbol).role() {
            let leads_on = |&id: &u32| {
                let production = tables.production(id);
                production.left == tables.empty
                    && tables.symbol(production.right).single() & next != 0
            };
            let Some(production) = tables.symbol(symbol).productions().find(leads_on) else {
                break;
            };
            if role == Role::Rule {
                self.entries.push(Entry {
                    production,
                    start,
                    end,
                    after: 0,
                });
            }
            symbol = tables.production(production).right;
        }
        let after = self.entries.len() as u32 + 1;
        self.entries[first..]
            .iter_mut()
            .for_each(|entry| entry.after = after);
        self.add_leaf(start, end);
    }

    #[inline(always)]
    fn add_leaf(&mut self, start: u32, end: u32) {
        self.entries.push(Entry {
            production: NONE,
            start,
            end,
            after: self.entries.len() as u32 + 1,
        });
        self.text_end = end;
    }

    /// Skipped text belongs to no node that begins after it, so the open ones start at the leaf.
    #[inline(always)]
    fn move_to(&mut self, start: u32) {
        if start != self.text_end {
            let since_leaf = self
                .entries
                .iter()
                .rposition(|entry| entry.production == NONE)
                .map_or(0, |leaf| leaf + 1);
            for entry in self.entries[since_leaf..]
                .iter_mut()
                .skip_while(|entry| entry.after != 0)
            {
                (entry.start, entry.end) = (start, start);
            }
        }
    }

    #[inline(always)]
    fn start_of(&self, node: u32, end: u32) -> u32 {
        if self.graph.is_placed(node) {
            self.graph.links[node as usize].start
        } else {
            end - u32::from(!self.graph.is_empty(node))
        }
    }

    #[inline(always)]
    fn span(&self, terminal: u32) -> (u32, u32) {
        self.spans
            .get(terminal as usize)
            .copied()
            .unwrap_or((terminal, terminal + 1))
    }
}
