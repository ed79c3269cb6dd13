//! Finite sets of stacks, as shared tries with the top frame at the root. Equal sets are one number.

use super::frames::{BOTTOM, Frames};
use crate::base::{Interner, NONE};

/// The set of no stacks.
pub(super) const DEAD: u32 = 0;
/// The set of just the empty stack.
pub(super) const EMPTY: u32 = 1;

/// The operations recurse over a trie's height, which the explorer keeps below this.
pub(super) const TALLEST: u32 = 200;

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// One of its stacks can pop to nothing without reading.
    pub(super) can_vanish: bool,
    /// One can pop to the bottom frame without reading.
    pub(super) accepts: bool,
    /// One has a self-embedding frame on top.
    pub(super) embeds_on_top: bool,
    /// The most self-embedding frames in one stack.
    pub(super) nesting: u32,
    pub(super) height: u32,
    /// The nearest node below that every stack passes through.
    pub(super) dominator: u32,
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Concatenate,
    Above,
}

pub(super) struct Stacks<'c> {
    pub(super) frames: Frames<'c>,
    /// A node is 1 if it holds the empty stack and else 0, then ascending frames, each with its rest.
    nodes: Interner,
    facts: Vec<Facts>,
    calls: Interner,
    results: Vec<u32>,
    pub(super) work: usize,
    pub(super) budget: usize,
}

impl<'c> Stacks<'c> {
    pub(super) fn new(frames: Frames<'c>, budget: usize) -> Self {
        let (nodes, facts, calls, results) = Default::default();
        let mut stacks = Self {
            frames,
            nodes,
            facts,
            calls,
            results,
            work: 0,
            budget,
        };
        stacks.node(&[0]);
        stacks.node(&[1]);
        stacks
    }

    /// From then on, results are meaningless, and come at once.
    pub(super) fn is_spent(&self) -> bool {
        self.work > self.budget
    }

    pub(super) fn facts(&self, node: u32) -> Facts {
        self.facts.as_slice()[node as usize]
    }

    /// Each top frame with what lies below it.
    pub(super) fn edges(&self, node: u32) -> &[[u32; 2]] {
        self.nodes.get(node)[1..].as_chunks().0
    }

    /// The stack of one frame, or of none for `NONE`.
    pub(super) fn single(&mut self, frame: u32) -> u32 {
        if frame == NONE {
            EMPTY
        } else {
            self.node(&[0, frame, EMPTY])
        }
    }

    pub(super) fn union(&mut self, a: u32, b: u32) -> u32 {
        if a == DEAD || a == b {
            b
        } else if b == DEAD {
            a
        } else if a < b {
            self.memoized(Operation::Union, a, b)
        } else {
            self.memoized(Operation::Union, b, a)
        }
    }

    /// Each stack of `upper` on each stack of `lower`.
    pub(super) fn concatenate(&mut self, upper: u32, lower: u32) -> u32 {
        if upper == EMPTY {
            lower
        } else if lower == EMPTY || upper == DEAD {
            upper
        } else {
            self.memoized(Operation::Concatenate, upper, lower)
        }
    }

    /// What lies above `cut`, which every stack of `node` passes through.
    pub(super) fn above(&mut self, node: u32, cut: u32) -> u32 {
        if node == cut {
            EMPTY
        } else {
            self.memoized(Operation::Above, node, cut)
        }
    }

    fn memoized(&mut self, operation: Operation, a: u32, b: u32) -> u32 {
        self.work += 3;
        if self.is_spent() {
            return EMPTY;
        }
        let (call, is_new) = self.calls.intern(&[operation as u32, a, b]);
        if is_new {
            self.results.push(DEAD);
            let key = self.nodes.get(a).to_vec();
            self.results[call as usize] = match operation {
                Operation::Union => self.merge(&key, b),
                Operation::Concatenate => self.append(key, b),
                Operation::Above => self.cut_off(key, b),
            };
        }
        self.results.as_slice()[call as usize]
    }

    fn merge(&mut self, a: &[u32], b: u32) -> u32 {
        let b = self.nodes.get(b).to_vec();
        let b = b.as_slice();
        let mut key = Vec::with_capacity(a.len() + b.len());
        key.push(a[0] | b[0]);
        let (mut i, mut j) = (1, 1);
        while i < a.len() || j < b.len() {
            let from_a = j == b.len() || (i < a.len() && a[i] <= b[j]);
            let from_b = i == a.len() || (j < b.len() && b[j] <= a[i]);
            key.push(if from_a { a[i] } else { b[j] });
            key.push(self.union(
                if from_a { a[i + 1] } else { DEAD },
                if from_b { b[j + 1] } else { DEAD },
            ));
            (i, j) = (i + 2 * from_a as usize, j + 2 * from_b as usize);
        }
        self.node(&key)
    }

    fn append(&mut self, mut key: Vec<u32>, lower: u32) -> u32 {
        let had_empty = std::mem::take(&mut key[0]) == 1;
        for [frame, rest] in key[1..].as_chunks_mut().0 {
            *rest = self.concatenate(*rest, lower);
            if self.frames.all[*frame as usize].is_loop {
                *rest = self.without_top(*rest, *frame);
            }
        }
        let appended = self.node(&key);
        self.union(appended, if had_empty { lower } else { DEAD })
    }

    /// Pops `frame` from the stacks that have it on top.
    fn without_top(&mut self, node: u32, frame: u32) -> u32 {
        let Some(edge) = self.edges(node).iter().position(|edge| edge[0] == frame) else {
            return node;
        };
        let mut key = self.nodes.get(node).to_vec();
        let rest = key[2 * edge + 2];
        key.drain(2 * edge + 1..2 * edge + 3);
        let others = self.node(&key);
        self.union(others, rest)
    }

    fn cut_off(&mut self, mut key: Vec<u32>, cut: u32) -> u32 {
        for [_, rest] in key[1..].as_chunks_mut().0 {
            *rest = self.above(*rest, cut);
        }
        self.node(&key)
    }

    fn node(&mut self, key: &[u32]) -> u32 {
        self.work += 8 + 2 * key.len();
        let (node, is_new) = self.nodes.intern(key);
        if is_new {
            self.facts.push(self.study(key));
        }
        node
    }

    fn study(&self, key: &[u32]) -> Facts {
        let (known, frames) = (self.facts.as_slice(), self.frames.all.as_slice());
        let has_empty = key[0] == 1;
        let dominator = if has_empty || key.len() == 1 {
            EMPTY
        } else {
            key[2]
        };
        let mut facts = Facts {
            can_vanish: has_empty,
            dominator,
            ..Facts::default()
        };
        let mut place = 1;
        while place < key.len() {
            let (frame, mut rest) = (&frames[key[place] as usize], key[place + 1]);
            let below = &known[rest as usize];
            facts.can_vanish |= frame.is_loop && below.can_vanish;
            facts.accepts |= key[place] == BOTTOM || (frame.is_loop && below.accepts);
            facts.embeds_on_top |= frame.embeds;
            facts.nesting = facts.nesting.max(below.nesting + frame.embeds as u32);
            facts.height = facts.height.max(below.height + 1);
            // A node is numbered after all below it, so the higher number is the one to move.
            while rest != facts.dominator {
                let higher = if rest > facts.dominator {
                    &mut rest
                } else {
                    &mut facts.dominator
                };
                *higher = known[*higher as usize].dominator;
            }
            place += 2;
        }
        facts
    }
}
