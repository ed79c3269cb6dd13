//! The grammar as a recursive transition network: minimal finite automata that call each other.
//!
//! Rules are inlined into their users, from the innermost out, and each result is determinized
//! and minimized. Only the uses that truly nest stay calls. This removes much of what would
//! multiply the sets of stacks: a regular grammar becomes one DFA, and levels of precedence become
//! operands with operators between them.
//!
//! [`plan`] decides which uses are calls, [`determinize`] builds one rule's automaton.
//! [`inclusion`] compares the languages of two states, and [`link`] turns the finished network
//! into frames.

mod determinize;
mod inclusion;
mod link;
mod plan;

use std::ops::Range;

use cnf_runtime::format::{ClassId, SymbolId};

use super::{Automaton, MOST_VERTICES, Vertex, VertexId};
use crate::base::TerminalSet;
use crate::base::classes::Classes;
use crate::grammar::Grammar;
use crate::grammar::regular::{Edge, SINK, StateId, minimize, push_edge};
use determinize::Nfa;
use inclusion::Inclusions;
use plan::{Element, Plan};

/// A table with more transitions would add too much to the build and to the binary.
const MOST_CELLS: usize = 4 << 20;

impl StateId {
    /// The one final state of a network that has no edges.
    const END: Self = Self(0);
}

/// Every state can reach a final one.
#[derive(Clone, Default)]
struct NetworkState {
    is_final: bool,
    /// The low letters are the classes of terminals. After them comes one for each nonterminal,
    /// which is a call: it stands for the nonterminal's strings other than the empty one.
    edges: Vec<Edge>,
    /// The nonterminal in whose automaton it lies.
    home: SymbolId,
}

pub(crate) struct Network {
    states: Vec<NetworkState>,
    /// The first state of each nonterminal that has an automaton.
    entries: Vec<StateId>,
    start: SymbolId,
    pub(super) classes: Classes,
    /// For each nonterminal, the written rule to blame.
    owners: Vec<u32>,
    inclusions: Inclusions,
    /// Steps left, of about 50 ns each in an unoptimized build.
    budget: isize,
}

/// Why there is no network.
#[derive(Clone, Copy)]
pub(crate) enum Unbuilt {
    /// The budget ran out in this written rule.
    TooLarge(u32),
    /// A rule can call itself without reading, after a nullable symbol.
    HiddenLeftRecursion,
}

impl Network {
    /// The grammar must have a sentence.
    pub(crate) fn new(grammar: &Grammar, budget: usize) -> Result<Self, Unbuilt> {
        let mut grammar = grammar.clone();
        grammar.remove_useless();
        let mut budget = budget as isize;
        let plan = Plan::new(&grammar, &mut budget)
            .ok_or(Unbuilt::TooLarge(grammar.owners[grammar.start as usize]))?;
        let unused = TerminalSet::default();
        let mut sets = vec![&unused; grammar.terminals.len()];
        plan.each_item(&mut |_, _, item| {
            if let Element::Terminal(set) = item {
                sets[set as usize] = grammar.terminal(set);
            }
        });
        let mut network = Self {
            states: vec![NetworkState::end()],
            entries: vec![StateId::NONE; plan.rules.len()],
            start: SymbolId(grammar.start),
            classes: Classes::new(&sets),
            owners: plan.owners.clone(),
            inclusions: Inclusions::default(),
            budget,
        };
        let leaves = Leaves::new(&mut network, &plan.nullable);
        for group in &plan.groups {
            let nfa = Nfa::new(&plan, group, &leaves, &network.entries);
            for &head in group.iter().filter(|&&head| plan.is_needed[head]) {
                network.entries[head] = nfa
                    .automaton(head, &mut network)
                    .ok_or(Unbuilt::TooLarge(plan.owners[head]))?;
            }
        }
        network.link()?;
        Ok(network)
    }

    /// The start symbol's automaton, if it makes no calls.
    pub(super) fn dfa(&self) -> Option<Automaton> {
        let (start, mut vertices) = (self.entries[self.start], Vec::new());
        if self.states.len() > MOST_VERTICES || self.states.len() * self.classes.count > MOST_CELLS
        {
            return None;
        }
        // `END` is there even if nothing leads to it.
        let leads_to_end =
            |state: &NetworkState| state.edges.iter().any(|edge| edge.next == StateId::END);
        let unused = u32::from(start != StateId::END && !self.states.iter().any(leads_to_end));
        for state in &self.states[unused as usize..] {
            let mut next = vec![VertexId::NONE; self.classes.count].into_boxed_slice();
            for edge in &state.edges {
                let letters = edge.first as usize..=edge.last as usize;
                next.get_mut(letters)?.fill(VertexId(edge.next.0 - unused));
            }
            let accepts = state.is_final;
            vertices.push(Vertex::State { accepts, next });
        }
        let start = VertexId(start.0 - unused);
        Some(Automaton::new(vertices, start, 0, &self.classes))
    }

    fn add(&mut self, state: NetworkState) -> StateId {
        self.states.push(state);
        StateId::new(self.states.len() - 1)
    }

    /// Adds one state for each distinct language among the `states` that `roots` lead to.
    ///
    /// The edges of `states` lead to places in that list. Returns what the roots have become.
    fn add_minimal(
        &mut self,
        mut states: Vec<NetworkState>,
        roots: &[StateId],
    ) -> Option<Vec<StateId>> {
        let (mut edges, mut labels) = (Vec::new(), Vec::new());
        for state in &mut states {
            labels.push(if state.edges.is_empty() {
                SINK
            } else {
                state.is_final as u32
            });
            edges.push(std::mem::take(&mut state.edges));
        }
        let minimal = minimize(&edges, &labels, roots, self.states.len());
        self.spend(minimal.work)?;
        for (edges, &original) in minimal.edges.into_iter().zip(&minimal.originals) {
            self.states.push(NetworkState {
                edges,
                ..states[original]
            });
        }
        Some(minimal.roots)
    }

    /// Takes `steps` out of the budget, and fails once that is used up.
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget -= steps as isize;
        (self.budget >= 0).then_some(())
    }
}

impl NetworkState {
    fn end() -> Self {
        Self {
            is_final: true,
            edges: Vec::new(),
            home: SymbolId::NONE,
        }
    }

    /// Makes the edges that it has for any of `letters` lead to `target`.
    fn redirect(&mut self, letters: Range<u32>, target: StateId) {
        for Edge { first, last, next } in std::mem::take(&mut self.edges) {
            let end = last + 1;
            let (low, high) = (
                letters.start.clamp(first, end),
                letters.end.clamp(first, end),
            );
            for (first, end, next) in [(first, low, next), (low, high, target), (high, end, next)] {
                if first < end {
                    push_edge(
                        &mut self.edges,
                        Edge {
                            first,
                            last: end - 1,
                            next,
                        },
                    );
                }
            }
        }
    }
}

/// The automata of one letter, from which all others are built.
struct Leaves {
    of_set: Vec<StateId>,
    of_call: Vec<StateId>,
}

impl Leaves {
    fn new(network: &mut Network, nullable: &[bool]) -> Self {
        let leaf = |letters: &[ClassId], is_final: bool| {
            let mut state = NetworkState {
                is_final,
                ..NetworkState::end()
            };
            for &ClassId(first) in letters {
                let (last, next) = (first, StateId::END);
                push_edge(&mut state.edges, Edge { first, last, next });
            }
            state
        };
        let (mut of_set, mut of_call) = (Vec::new(), Vec::new());
        for set in 0..network.classes.of_set.len() {
            of_set.push(network.add(leaf(&network.classes.of_set[set], false)));
        }
        for (callee, &is_nullable) in nullable.iter().enumerate() {
            let letter = ClassId::new(network.classes.count + callee);
            of_call.push(network.add(leaf(&[letter], is_nullable)));
        }
        Self { of_set, of_call }
    }
}
