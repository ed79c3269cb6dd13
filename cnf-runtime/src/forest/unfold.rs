//! Unfolds one derivation of the forest into a flat tree.

use alloc::vec;
use alloc::vec::Vec;

use super::Parsed;
use super::entries::Entry;
use super::graph::{FamilyId, Graph, NodeId, NodeKind};
use super::terminals::{Terminal, Terminals};
use crate::format::SymbolId;
use crate::format::trees::{LabelId, ProductionId, Role};
use crate::limits::{Exceeded, Meter, bytes_of, grow_if_nearly_full};

/// Picks a family of an ambiguous node, given its first and the entry of the rule around it.
pub(super) type Choose<'f> = &'f mut dyn FnMut(FamilyId, usize) -> FamilyId;

/// The `descendants` of an entry that has not ended.
const OPEN: u32 = u32::MAX;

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
    meter: Option<&'f mut Meter>,
    entries: Vec<Entry>,
    tasks: Vec<Task>,
    /// The entry of the innermost rule that has not ended.
    open: u32,
    /// Where the last terminal ends that was not skipped, and how many entries there were then.
    text_end: u32,
    entries_before_gap: usize,
}

/// Returns the entries in preorder. Fails only under a meter.
#[inline]
pub(super) fn unfold(
    parsed: &Parsed<'_>,
    choose: Choose<'_>,
    meter: Option<&mut Meter>,
) -> Result<Vec<Entry>, Exceeded> {
    let (node, end) = (parsed.root, parsed.terminals.len());
    let has_leaves = !parsed.graph.tables.has_keep;
    let mut unfolding = Unfolding {
        graph: &parsed.graph,
        terminals: &parsed.terminals,
        meter,
        entries: Vec::with_capacity(if has_leaves { 2 * end as usize } else { 0 }),
        tasks: vec![Task::Unfold { node, end }],
        open: 0,
        text_end: 0,
        entries_before_gap: 0,
    };
    while let Some(task) = unfolding.tasks.pop() {
        match task {
            Task::Unfold { node, end } => unfolding.descend(node, end, choose)?,
            Task::Close { outer } => {
                unfolding.close(unfolding.open as usize);
                unfolding.open = outer;
            }
        }
    }
    Ok(unfolding.entries)
}

impl Unfolding<'_> {
    /// Goes down the left edge, leaving the right children for later.
    #[inline(always)]
    fn descend(
        &mut self,
        mut node: NodeId,
        mut end: u32,
        choose: Choose<'_>,
    ) -> Result<(), Exceeded> {
        let graph = self.graph;
        while node != graph.filler() {
            if let NodeKind::UnitChain(symbol) = graph.kind(node) {
                return self.add_unit_chain(symbol, end - 1);
            }
            self.spend()?;
            let mut chosen = node.first_family();
            let is_node = match graph.role(node) {
                Role::Rule => self.open_entry(graph.family(chosen).production),
                Role::Helper => false,
                Role::Leaf if graph.start(node, end) < end => {
                    let start = self.terminals.get(graph.start(node, end)).start;
                    self.add_text(start, self.terminals.get(end - 1).end);
                    break;
                }
                _ => break,
            };
            if is_node {
                self.tasks.push(Task::Close { outer: self.open });
                self.open = self.entries.len() as u32 - 1;
            }
            if graph.next_family(chosen).is_some() {
                chosen = choose(chosen, self.open as usize);
                if is_node {
                    let production = graph.tables.production(graph.family(chosen).production);
                    self.entries[self.open as usize].label = production.label();
                }
            }
            let family = graph.family(chosen);
            if family.left != graph.filler() {
                let right = family.right;
                self.tasks.push(Task::Unfold { node: right, end });
                (node, end) = (family.left, graph.start(right, end));
            } else if let NodeKind::UnitChain(symbol) = graph.kind(family.right) {
                return (graph.start(node, end)..end)
                    .try_for_each(|terminal| self.add_unit_chain(symbol, terminal));
            } else {
                node = family.right;
            }
        }
        Ok(())
    }

    /// Follows the one chain of unit rules from `symbol` to a terminal.
    #[inline(always)]
    fn add_unit_chain(&mut self, mut symbol: SymbolId, terminal: u32) -> Result<(), Exceeded> {
        let tables = self.graph.tables;
        let Terminal { start, end, class } = self.terminals.get(terminal);
        let first = self.entries.len();
        while let role @ (Role::Rule | Role::Helper) = tables.symbol(symbol).role() {
            let Some(production) = tables.unit_chain_step(symbol, class) else {
                break;
            };
            if role == Role::Rule {
                self.open_entry(production);
            }
            symbol = tables.production(production).right();
        }
        let nodes = first..self.entries.len();
        if tables.symbol(symbol).role() != Role::Skip {
            self.add_text(start, end);
        }
        nodes.for_each(|entry| self.close(entry));
        self.spend()
    }

    #[inline(always)]
    fn spend(&mut self) -> Result<(), Exceeded> {
        let Some(meter) = &mut self.meter else {
            return Ok(());
        };
        meter.work += 1;
        meter.check(|| {
            grow_if_nearly_full(&mut self.entries);
            bytes_of(&self.entries)
        })
    }

    /// Returns false for the start rule below the root, unless it is kept.
    #[inline(always)]
    fn open_entry(&mut self, production: ProductionId) -> bool {
        let tables = self.graph.tables;
        let label = tables.production(production).label();
        let is_node = self.entries.is_empty() || !tables.is_only_root(label);
        if is_node {
            self.entries.push(Entry {
                label,
                start: self.text_end,
                end: self.text_end,
                descendants: OPEN,
            });
        }
        is_node
    }

    #[inline(always)]
    fn close(&mut self, entry: usize) {
        let descendants = (self.entries.len() - entry - 1) as u32;
        let entry = &mut self.entries[entry];
        (entry.end, entry.descendants) = (self.text_end, descendants);
    }

    #[inline(always)]
    fn add_text(&mut self, start: u32, end: u32) {
        // Skipped text belongs to no node that begins after it, so the open ones start here.
        if start != self.text_end {
            let since_gap = self.entries[self.entries_before_gap..].iter_mut();
            for entry in since_gap.skip_while(|entry| entry.descendants != OPEN) {
                (entry.start, entry.end) = (start, start);
            }
        }
        if !self.graph.tables.has_keep {
            self.entries.push(Entry {
                label: LabelId::NONE,
                start,
                end,
                descendants: 0,
            });
        }
        (self.text_end, self.entries_before_gap) = (end, self.entries.len());
    }
}
