//! All derivations of one input, with their common parts shared.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::tables::{Role, TreeTables};

pub(super) const NONE: u32 = u32::MAX;

/// One way to derive a node. A node is the first link of its list, which is the preferred way.
///
/// A node whose only child is a one-terminal node repeats that child over all its span.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// `NONE` in a node without children, and in a link that Leo's shortcut has put off.
    pub(super) production: u32,
    pub(super) left: u32,
    pub(super) right: u32,
    /// The number of terminals before the node.
    pub(super) start: u32,
    pub(super) next: u32,
}

impl Link {
    pub(super) fn new(production: u32, left: u32, right: u32) -> Self {
        Self {
            production,
            left,
            right,
            start: 0,
            next: NONE,
        }
    }
}

/// The first nodes have no fixed place. A symbol's own number is its empty string, and that
/// plus the number of symbols is its one terminal, as [`Symbol::single`](super::tables::Symbol::single) allows.
#[derive(Clone)]
pub(super) struct Graph<'t> {
    pub(super) tables: &'t TreeTables<'t>,
    pub(super) links: Vec<Link>,
}

impl<'t> Graph<'t> {
    pub(super) fn new(tables: &'t TreeTables<'t>) -> Self {
        let links = alloc::vec![Link::new(NONE, NONE, NONE); 2 * tables.symbols.len()];
        let mut graph = Self { tables, links };
        let is_nullable = |symbol: u32| tables.symbol(symbol).is_nullable();
        for symbol in (0..tables.first_terminal)
            .filter(|&symbol| is_nullable(symbol) && symbol != tables.empty)
        {
            let link =
                |id: u32| Link::new(id, tables.production(id).left, tables.production(id).right);
            let first = link(tables.symbol(symbol).shortest_choice());
            graph.links[symbol as usize] = first;
            for other in tables.symbol(symbol).productions().map(link) {
                if other.production != first.production
                    && is_nullable(other.left)
                    && is_nullable(other.right)
                {
                    graph.add_link(symbol, other);
                }
            }
        }
        graph
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, start: u32, link: Link) -> u32 {
        self.links.push(Link { start, ..link });
        self.links.len() as u32 - 1
    }

    pub(super) fn add_link(&mut self, node: u32, link: Link) {
        let first = self.links[node as usize];
        let (front, behind) = if self.prefers(link, first) {
            (link, first)
        } else {
            (first, link)
        };
        self.links[node as usize] = Link {
            start: first.start,
            next: self.links.len() as u32,
            ..front
        };
        self.links.push(Link {
            next: first.next,
            ..behind
        });
    }

    /// The earlier alternative wins, and then the shorter right child.
    ///
    /// A link that stays on a cycle never displaces another. It is first only if it was found
    /// first, when its child already had a derivation, so preferred links form no cycle.
    fn prefers(&self, link: Link, other: Link) -> bool {
        let rank = |link: Link| {
            let right = self.links[link.right as usize];
            let is_run = right.production == link.production
                && right.left == self.tables.empty
                && self.tables.production(link.production).left != self.tables.empty;
            // A run's last item is one terminal, and the longer run keeps it so for longer.
            let (last_item_start, run_start) = match self.is_placed(link.right) {
                true if is_run => (NONE - 1, right.start),
                true => (right.start, NONE),
                false => (NONE - u32::from(!self.is_empty(link.right)), NONE),
            };
            (link.production, Reverse(last_item_start), run_start)
        };
        let leads_on = |link: Link| link.production != NONE && !self.stays_on_cycle(link);
        leads_on(link) && (!leads_on(other) || rank(link) < rank(other))
    }

    fn stays_on_cycle(&self, link: Link) -> bool {
        let production = self.tables.production(link.production);
        let cycle = |symbol: u32| self.tables.symbol(symbol).cycle();
        let own = cycle(production.head);
        own != 0
            && (self.is_empty(link.left) && cycle(production.right) == own
                || self.is_empty(link.right) && cycle(production.left) == own)
    }

    #[inline(always)]
    pub(super) fn is_placed(&self, node: u32) -> bool {
        node as usize >= 2 * self.tables.symbols.len()
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, node: u32) -> bool {
        (node as usize) < self.tables.symbols.len()
    }

    #[inline(always)]
    pub(super) fn single_node(&self, symbol: u32) -> u32 {
        symbol + self.tables.symbols.len() as u32
    }

    /// The symbol of a node that [`single_node`](Self::single_node) gave.
    #[inline(always)]
    pub(super) fn single_symbol(&self, node: u32) -> Option<u32> {
        node.checked_sub(self.tables.symbols.len() as u32)
            .filter(|_| !self.is_placed(node))
    }

    /// Of a node that is placed or empty.
    #[inline(always)]
    pub(super) fn role(&self, node: u32) -> Role {
        let production = self.links[node as usize].production;
        let symbol = if self.is_placed(node) {
            self.tables.production(production).head
        } else {
            node
        };
        self.tables.symbol(symbol).role()
    }

    pub(super) fn links_of(&self, node: u32) -> impl Iterator<Item = Link> {
        core::iter::successors(self.links.get(node as usize), |link| {
            self.links.get(link.next as usize)
        })
        .copied()
    }
}
