//! Unfolds one derivation of the forest into a flat tree.

use alloc::vec;
use alloc::vec::Vec;

use super::Parsed;
use super::graph::{FamilyId, Graph, NodeId, NodeKind};
use super::terminals::{Terminal, Terminals};
use super::tree::Entry;
use crate::format::trees::{ProductionId, Role};
use crate::format::{SymbolId, lookahead};

/// Picks a family of an ambiguous node, given its first and the entry of the rule around it.
pub(super) type Choose<'f> = &'f mut dyn FnMut(FamilyId, usize) -> FamilyId;

#[derive(Clone, Copy)]
enum Task {
    /// A node that ends after `end` terminals.
    Unfold { node: NodeId, end: u32 },
    /// Ends the open entry, and goes back to `outer`.
    Close { outer: u32 },
}

struct Unfolding<'f> {
    graph: &'f Graph<'f>,
    terminals: &'f Terminals<'f>,
    /// One that has not ended has 0 for `after`.
    entries: Vec<Entry>,
    tasks: Vec<Task>,
    /// The entry of the innermost rule that has not ended.
    open: u32,
    /// Where the last leaf ends.
    text_end: u32,
}

/// Returns the entries in preorder.
pub(super) fn unfold(parsed: &Parsed<'_>, choose: Choose<'_>) -> Vec<Entry> {
    let (node, end) = (parsed.root, parsed.terminals.len());
    let unfolding = Unfolding {
        graph: &parsed.graph,
        terminals: &parsed.terminals,
        entries: Vec::with_capacity(2 * end as usize),
        tasks: vec![Task::Unfold { node, end }],
        open: 0,
        text_end: 0,
    };
    unfolding.run(choose)
}

impl Unfolding<'_> {
    fn run(mut self, choose: Choose<'_>) -> Vec<Entry> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Unfold { node, end } => self.descend(node, end, choose),
                Task::Close { outer } => {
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
    fn descend(&mut self, mut node: NodeId, mut end: u32, choose: Choose<'_>) {
        let graph = self.graph;
        while node != graph.filler() {
            if let NodeKind::UnitChain(symbol) = graph.kind(node) {
                return self.add_unit_chain(symbol, end - 1);
            }
            let role = graph.role(node);
            match role {
                Role::Rule => {
                    self.tasks.push(Task::Close { outer: self.open });
                    self.open = self.entries.len() as u32;
                }
                Role::Helper => {}
                Role::Leaf if !graph.is_empty(node) => {
                    let start = self.terminals.get(graph.start(node, end)).start;
                    self.move_to(start);
                    return self.add_leaf(start, self.terminals.get(end - 1).end);
                }
                _ => return,
            }
            let mut chosen = node.first_family();
            if graph.next_family(chosen).is_some() {
                chosen = choose(chosen, self.open as usize);
            }
            let family = graph.family(chosen);
            if role == Role::Rule {
                self.open_entry(family.production, self.text_end, self.text_end);
            }
            if family.left != graph.filler() {
                let right = family.right;
                self.tasks.push(Task::Unfold { node: right, end });
                (node, end) = (family.left, graph.start(right, end));
            } else if let NodeKind::UnitChain(symbol) = graph.kind(family.right) {
                return (graph.start(node, end)..end)
                    .for_each(|terminal| self.add_unit_chain(symbol, terminal));
            } else {
                node = family.right;
            }
        }
    }

    /// Follows the one chain of unit rules from `symbol` to a terminal.
    #[inline(always)]
    fn add_unit_chain(&mut self, mut symbol: SymbolId, terminal: u32) {
        let tables = self.graph.tables;
        if tables.symbol(symbol).role() == Role::Skip {
            return;
        }
        let Terminal { start, end, class } = self.terminals.get(terminal);
        self.move_to(start);
        let first = self.entries.len();
        while let role @ (Role::Rule | Role::Helper) = tables.symbol(symbol).role() {
            let leads_on = |&id: &ProductionId| {
                let production = tables.production(id);
                production.left() == tables.empty
                    && tables.symbol(production.right()).unit_chain() & lookahead::bit(class) != 0
            };
            let Some(production) = tables.symbol(symbol).productions().find(leads_on) else {
                break;
            };
            if role == Role::Rule {
                self.open_entry(production, start, end);
            }
            symbol = tables.production(production).right();
        }
        let after = self.entries.len() as u32 + 1;
        for entry in &mut self.entries[first..] {
            entry.after = after;
        }
        self.add_leaf(start, end);
    }

    #[inline(always)]
    fn open_entry(&mut self, production: ProductionId, start: u32, end: u32) {
        self.entries.push(Entry {
            production,
            start,
            end,
            after: 0,
        });
    }

    #[inline(always)]
    fn add_leaf(&mut self, start: u32, end: u32) {
        self.entries.push(Entry {
            production: ProductionId::NONE,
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
            let since_leaf = (self.entries.iter())
                .rposition(Entry::is_leaf)
                .map_or(0, |leaf| leaf + 1);
            for entry in self.entries[since_leaf..]
                .iter_mut()
                .skip_while(|entry| entry.after != 0)
            {
                (entry.start, entry.end) = (start, start);
            }
        }
    }
}
