//! The subset construction: each state of the DFA is a set of the NFA's states.
//!
//! A lexer with a thousand keywords has thousands of states and a hundred classes, and the macro
//! runs unoptimized. So each state first groups the classes by their targets, and takes one
//! ε-closure for each group.

use cnf_runtime::format::ClassId;

use super::{Edge, Nfa, StateId, push_edge};
use crate::base::Interner;

/// The caller asks for the edges of each state in turn, until no new state has appeared.
pub(crate) struct Subsets<'n> {
    nfa: &'n Nfa<'n>,
    /// The classes that make up each of the NFA's terminals, ascending.
    classes_of: &'n dyn Fn(u32) -> &'n [ClassId],
    /// The NFA states that the caller looks for in a subset. Others are left out unless they read.
    is_marked: &'n [bool],
    /// For each NFA state, the `work` at the start of the last closure that held it.
    visited_in: Box<[usize]>,
    /// For each class, its place in the groups of the state at hand. All 0 between two states.
    group_of: Box<[usize]>,
    subsets: Interner,
    /// In steps of about 100 ns in an unoptimized build.
    pub(crate) work: usize,
    most_work: usize,
}

/// The classes on which the moves seen so far agree. Its targets are `target` and its parent's.
/// Group 0 has no target.
#[derive(Clone, Copy, Default)]
struct Group {
    parent: usize,
    target: u32,
    /// The last move that split it, counted from 1, and the part that the move took.
    split_by: usize,
    part: usize,
    /// Where its classes lead, once that is known. `NONE` if nowhere.
    next: Option<StateId>,
}

impl<'n> Subsets<'n> {
    pub(crate) fn new(
        nfa: &'n Nfa<'n>,
        class_count: usize,
        classes_of: &'n dyn Fn(u32) -> &'n [ClassId],
        is_marked: &'n [bool],
        most_work: usize,
    ) -> Self {
        Self {
            nfa,
            classes_of,
            is_marked,
            visited_in: vec![0; nfa.moves.len()].into_boxed_slice(),
            group_of: vec![0; class_count].into_boxed_slice(),
            subsets: Interner::default(),
            work: 0,
            most_work,
        }
    }

    /// How many states have appeared.
    pub(crate) fn len(&self) -> usize {
        self.subsets.len()
    }

    /// The NFA states of a state, ascending.
    pub(crate) fn members(&self, state: StateId) -> &[u32] {
        self.subsets.get(state.0)
    }

    /// The state for the ε-closure of some NFA states.
    pub(crate) fn closure(&mut self, mut stack: Vec<u32>) -> StateId {
        self.work += 1;
        let (round, mut subset) = (self.work, Vec::new());
        let (moves, empty_moves) = (self.nfa.moves.as_slice(), self.nfa.empty_moves.as_slice());
        while let Some(state) = stack.pop() {
            self.work += 1;
            let place = state as usize;
            if self.visited_in[place] != round {
                self.visited_in[place] = round;
                stack.extend_from_slice(&empty_moves[place]);
                if self.is_marked[place] || !moves[place].is_empty() {
                    subset.push(state);
                }
            }
        }
        subset.sort_unstable();
        StateId(self.subsets.intern(&subset).0)
    }

    /// The edges of a state, whose letters are classes. `None` once the work has passed its limit.
    ///
    /// `adjust` sees the NFA states that some class leads to. It may add to them, or clear them
    /// to leave the class without an edge.
    pub(crate) fn edges(
        &mut self,
        state: StateId,
        adjust: &dyn Fn(&mut Vec<u32>),
    ) -> Option<Vec<Edge>> {
        let (mut groups, mut class, end) = self.group_classes(state);
        let mut edges = Vec::new();
        self.work += end.saturating_sub(class) / 64;
        while class < end {
            let (first, group) = (class, self.group_of[class]);
            while class < end && self.group_of[class] == group {
                self.group_of[class] = 0;
                class += 1;
            }
            if group == 0 {
                continue;
            }
            let next = match groups[group].next {
                Some(next) => next,
                None if self.work > self.most_work => return None,
                None => self.target(&groups, group, adjust),
            };
            groups[group].next = Some(next);
            if !matches!(next, StateId::NONE) {
                let (first, last) = (first as u32, class as u32 - 1);
                push_edge(&mut edges, Edge { first, last, next });
            }
        }
        (self.work <= self.most_work).then_some(edges)
    }

    /// Fills in `group_of`. Returns the groups, and the bounds of the classes that have a move.
    fn group_classes(&mut self, state: StateId) -> (Vec<Group>, usize, usize) {
        let mut groups = vec![Group::default()];
        let (mut number, mut start, mut end) = (0, usize::MAX, 0);
        for &member in self.subsets.get(state.0) {
            for &(terminal, target) in &self.nfa.moves[member as usize] {
                let mut classes = (self.classes_of)(terminal);
                if let ([first, ..], [.., last]) = (classes, classes) {
                    (start, end) = (start.min(first.index()), end.max(last.index() + 1));
                }
                number += 1;
                self.work += classes.len() / 4;
                while let [class, rest @ ..] = classes {
                    let (parent, part) = (self.group_of[*class], groups.len());
                    let mut group = &mut groups.as_mut_slice()[parent];
                    if group.split_by != number {
                        (group.split_by, group.part) = (number, part);
                        groups.push(Group {
                            parent,
                            target,
                            ..Group::default()
                        });
                        group = &mut groups.as_mut_slice()[parent];
                    }
                    (self.group_of[*class], classes) = (group.part, rest);
                }
            }
        }
        (groups, start, end)
    }

    /// Where the classes of a group lead.
    fn target(
        &mut self,
        groups: &[Group],
        mut group: usize,
        adjust: &dyn Fn(&mut Vec<u32>),
    ) -> StateId {
        let mut targets = Vec::new();
        while group != 0 {
            targets.push(groups[group].target);
            group = groups[group].parent;
        }
        adjust(&mut targets);
        if targets.is_empty() {
            StateId::NONE
        } else {
            self.closure(targets)
        }
    }
}
