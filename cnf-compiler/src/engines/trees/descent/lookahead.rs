//! For each node of the network, the columns in which it can lead anywhere.

use cnf_runtime::format::trees::column;

use super::brackets::Pair;
use super::network::{Network, Node, NodeId};
use super::program::{Program, SetId};
use crate::base::{Interner, PushAll, components};

cnf_runtime::id! {
    /// A set of columns.
    pub(super) struct ColumnsId;
}

impl ColumnsId {
    pub(super) const EMPTY: Self = Self(0);
    /// Only the end of the input.
    pub(super) const END: Self = Self(1);
    pub(super) const ALL: Self = Self(2);
}

pub(super) struct Lookahead {
    /// Each set as its bits, with one word for each [`column::BLOCK`].
    sets: Interner,
    /// The column of the end. Those before it are the classes', which wrap round if they are more.
    pub(super) end: usize,
    /// For each node.
    pub(super) of: Vec<ColumnsId>,
    /// For the opening bracket of each pair.
    pub(super) of_brackets: Vec<ColumnsId>,
}

impl Lookahead {
    pub(super) fn new(program: &Program, network: &Network, brackets: &[Pair], end: usize) -> Self {
        let mut lookahead = Self {
            sets: Interner::default(),
            end,
            of: Vec::new(),
            of_brackets: Vec::new(),
        };
        lookahead.set(&mut [].into_iter());
        lookahead.set(&mut [end].into_iter());
        lookahead.set(&mut (0..=end));
        for pair in brackets {
            let columns = lookahead.set(&mut [pair.open as usize].into_iter());
            lookahead.of_brackets.push(columns);
        }
        let mut terminals = vec![ColumnsId::NONE; program.sets.len()];
        let mut own = vec![ColumnsId::EMPTY; network.nodes.len()];
        let mut edges = vec![Vec::new(); own.len()];
        for (id, node) in NodeId::all(own.len()).zip(&network.nodes) {
            match node {
                &Node::Shift(SetId(set), _) => {
                    if terminals[set as usize] == ColumnsId::NONE {
                        let classes = program.sets.get(set).iter();
                        terminals[set as usize] =
                            lookahead.set(&mut classes.map(|&class| class as usize % end));
                    }
                    own[id] = terminals[set as usize];
                }
                Node::Call {
                    callee,
                    after,
                    first_empty_exit,
                } => {
                    edges[id].push(network.starts[*callee].0);
                    edges[id].push_all(after[*first_empty_exit..].iter().map(|next| next.0));
                }
                Node::End(_) => {}
                _ => edges[id].push_all(node.next().iter().map(|next| next.0)),
            }
        }
        // First only what a node can read before its frame ends, so that one call of a callee
        // learns nothing of what follows the others.
        own = lookahead.gather(&edges, &own);

        let mut returns = vec![Vec::new(); network.starts.len()];
        for (id, node) in NodeId::all(own.len()).zip(&network.nodes) {
            match node {
                Node::Return(callee, exit) => returns[*callee].push((id, *exit)),
                Node::Call { .. } => _ = edges[id].remove(0),
                Node::End(_) | Node::Accept => own[id] = ColumnsId::END,
                _ => {}
            }
        }
        for node in &network.nodes {
            if let Node::Call { callee, after, .. } = node {
                for &(id, exit) in &returns[*callee] {
                    edges[id].push(after[exit].0);
                }
            }
        }
        lookahead.of = lookahead.gather(&edges, &own);
        lookahead
    }

    pub(super) fn bits(&self, set: ColumnsId) -> &[u32] {
        self.sets.get(set.0)
    }

    pub(super) fn has_end(&self, set: ColumnsId) -> bool {
        self.bits(set)[self.end / column::BLOCK] >> (self.end % column::BLOCK) & 1 == 1
    }

    fn set(&mut self, columns: &mut dyn Iterator<Item = usize>) -> ColumnsId {
        let mut bits = vec![0; (self.end + column::END).div_ceil(column::BLOCK)];
        for column in columns {
            bits[column / column::BLOCK] |= 1 << (column % column::BLOCK);
        }
        ColumnsId(self.sets.intern(&bits).0)
    }

    /// Gives each node the union of the sets of all that it leads to, its own included.
    fn gather(&mut self, edges: &[Vec<u32>], own: &[ColumnsId]) -> Vec<ColumnsId> {
        let (found, mut all) = (components(edges), own.to_vec());
        let (mut parts, mut bits) = (Vec::new(), Vec::new());
        for members in (found.order).chunk_by(|a, b| found.of[*a as usize] == found.of[*b as usize])
        {
            parts.clear();
            for &member in members {
                for &node in std::iter::once(&member).chain(&edges[member as usize]) {
                    let part = all[node as usize];
                    if part != ColumnsId::EMPTY && parts.last() != Some(&part) {
                        parts.push(part);
                    }
                }
            }
            let mut union = parts.pop().unwrap_or(ColumnsId::EMPTY);
            if !parts.is_empty() {
                self.bits(union).clone_into(&mut bits);
                for &part in &parts {
                    let (part, bits, mut word) = (self.bits(part), bits.as_mut_slice(), 0);
                    while word < part.len() {
                        bits[word] |= part[word];
                        word += 1;
                    }
                }
                union = ColumnsId(self.sets.intern(&bits).0);
            }
            for &member in members {
                all[member as usize] = union;
            }
        }
        all
    }
}
