//! The subset construction for one nonterminal, over the finished automata that it inlines.

use cnf_runtime::format::SymbolId;

use super::plan::{Element, Plan};
use super::{Edge, Leaves, Network, NetworkState, StateId, push_edge};
use crate::base::Interner;

cnf_runtime::id! {
    /// A place between two items of a rule.
    struct NodeId;
}

/// A point inside an inlined automaton, and where to go on once that has matched.
#[derive(Clone, Copy)]
struct Thread {
    state: StateId,
    then: NodeId,
}

/// A [`Thread`] as its `then` and its `state`, which sorts those of one inlining together.
type Packed = (u32, u32);

/// The rules of one group, as a graph whose arcs are whole automata.
///
/// Node `i` belongs to member `i`. If the group recurses on the right, each member starts at its
/// own node, and all end at a shared one. If not, all start at the shared node and end at their own.
pub(super) struct Nfa<'p> {
    members: &'p [SymbolId],
    is_right_recursive: bool,
    arcs: Vec<Vec<Thread>>,
}

impl<'p> Nfa<'p> {
    /// `members` ascend, and `entries` has the automata of all earlier groups.
    pub(super) fn new(
        plan: &Plan,
        members: &'p [SymbolId],
        leaves: &Leaves,
        entries: &[StateId],
    ) -> Self {
        let mut nfa = Self {
            members,
            is_right_recursive: plan.cycles.after_first[plan.cycles.of[members[0]] as usize],
            arcs: vec![Vec::new(); members.len() + 1],
        };
        for &member in members {
            for body in &plan.rules[member] {
                let ((mut from, mut to), mut body) = (nfa.ends(member), body.as_slice());
                if nfa.is_right_recursive {
                    if let [rest @ .., Element::Inline(last)] = body
                        && let Some(node) = nfa.node(*last)
                    {
                        (body, to) = (rest, node);
                    }
                } else if let [Element::Inline(first), rest @ ..] = body
                    && let Some(node) = nfa.node(*first)
                {
                    (from, body) = (node, rest);
                }
                if body.is_empty() {
                    nfa.arcs[from].push(Thread {
                        state: StateId::END,
                        then: to,
                    });
                }
                while let [item, rest @ ..] = body {
                    let state = match *item {
                        Element::Terminal(set) => leaves.of_set[set as usize],
                        Element::Call(callee) => leaves.of_call[callee],
                        Element::Inline(used) => entries[used],
                    };
                    let mut then = to;
                    if !rest.is_empty() {
                        then = NodeId::new(nfa.arcs.len());
                        nfa.arcs.push(Vec::new());
                    }
                    nfa.arcs[from].push(Thread { state, then });
                    (from, body) = (then, rest);
                }
            }
        }
        nfa
    }

    fn node(&self, symbol: SymbolId) -> Option<NodeId> {
        self.members.binary_search(&symbol).ok().map(NodeId::new)
    }

    /// The nodes at which a member starts and ends.
    fn ends(&self, member: SymbolId) -> (NodeId, NodeId) {
        let own = self.node(member).expect("it is a member");
        let shared = NodeId::new(self.members.len());
        if self.is_right_recursive {
            (own, shared)
        } else {
            (shared, own)
        }
    }

    /// Adds the minimal automaton of `head` to the network, and returns its first state.
    pub(super) fn automaton(&self, head: SymbolId, network: &mut Network) -> Option<StateId> {
        let (start, end) = self.ends(head);
        if self.arcs.len() == 2
            && self.arcs[end].is_empty()
            && let [only] = self.arcs[start][..]
        {
            return Some(only.state);
        }
        network.spend(50 + 10 * self.arcs.len())?;
        // A state is named by its kernel: the threads that have just read a letter.
        let mut kernels = Interner::default();
        kernels.intern(&[start.0, StateId::END.0]);
        let mut visited_by = vec![usize::MAX; self.arcs.len()];
        let mut states = Vec::new();
        while states.len() < kernels.len() {
            let id = states.len();
            let threads =
                self.closure(kernels.get(id as u32), &network.states, &mut visited_by, id);
            states.push(NetworkState {
                is_final: visited_by[end] == id,
                edges: edges(&threads, &mut kernels, network)?,
                home: head,
            });
        }
        Some(network.add_minimal(states, &[StateId(0)])?[0])
    }

    /// The threads that can read next. Marks the nodes that it passes with `visitor`.
    fn closure(
        &self,
        mut kernel: &[u32],
        states: &[NetworkState],
        visited_by: &mut [usize],
        visitor: usize,
    ) -> Vec<Thread> {
        let mut threads = Vec::with_capacity(kernel.len());
        while let [then, state, rest @ ..] = kernel {
            threads.push(Thread {
                state: StateId(*state),
                then: NodeId(*then),
            });
            kernel = rest;
        }
        let mut done = 0;
        while done < threads.len() {
            let Thread { state, then } = threads.as_slice()[done];
            if states[state].is_final && visited_by[then] != visitor {
                visited_by[then] = visitor;
                threads.extend_from_slice(&self.arcs[then]);
            }
            done += 1;
        }
        threads
    }
}

/// The edges of the state that has these threads. They lead to numbers from `kernels`.
fn edges(threads: &[Thread], kernels: &mut Interner, network: &mut Network) -> Option<Vec<Edge>> {
    // Between two neighbouring bounds, all letters act alike.
    let mut bounds = Vec::new();
    for thread in threads {
        for edge in &network.states[thread.state].edges {
            bounds.extend_from_slice(&[edge.first, edge.last + 1]);
        }
    }
    network.spend(30 + 4 * threads.len() + 5 * bounds.len())?;
    bounds.sort_unstable();
    bounds.dedup();
    let bounds = bounds.as_slice();
    let mut steps: Vec<Vec<Packed>> = vec![Vec::new(); bounds.len()];
    for thread in threads {
        let mut place = 0;
        for edge in &network.states[thread.state].edges {
            place = find(bounds, place, edge.first);
            while bounds[place] <= edge.last {
                steps.as_mut_slice()[place].push((thread.then.0, edge.next.0));
                place += 1;
                network.budget -= 3;
            }
        }
        network.spend(0)?;
    }
    let mut edges = Vec::new();
    for (place, stepped) in steps.iter_mut().enumerate() {
        if !stepped.is_empty() {
            let next = match stepped[..] {
                [(then, state)] => kernels.intern(&[then, state]),
                _ => kernels.intern(&kernel(stepped, network)?),
            };
            let (first, last) = (bounds[place], bounds[place + 1] - 1);
            push_edge(
                &mut edges,
                Edge {
                    first,
                    last,
                    next: StateId(next.0),
                },
            );
        }
    }
    network.spend(10 * bounds.len())?;
    Some(edges)
}

/// The place of `bound`, which is at `low` or after it.
#[inline(always)]
fn find(bounds: &[u32], mut low: usize, bound: u32) -> usize {
    let mut high = bounds.len();
    while bounds[low] != bound {
        let middle = (low + high) / 2;
        if bounds[middle] <= bound {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

/// Names a set of threads, without those that another thread of the same inlining subsumes.
///
/// In `(X{1,32})*`, for one, only the thread that has counted least matters. Keeping the others
/// would give a state for each set of counts.
fn kernel(threads: &mut Vec<Packed>, network: &mut Network) -> Option<Vec<u32>> {
    threads.sort_unstable();
    threads.dedup();
    let mut kernel: Vec<u32> = Vec::with_capacity(2 * threads.len());
    'threads: for &(then, state) in threads.iter() {
        let home = network.states[StateId(state)].home;
        let mut end = kernel.len();
        while let [.., other_then, other] = kernel[..end]
            && other_then == then
            && home != SymbolId::NONE
            && network.states[StateId(other)].home == home
        {
            end -= 2;
            if network.includes(StateId(other), StateId(state))? {
                continue 'threads;
            } else if network.includes(StateId(state), StateId(other))? {
                kernel.drain(end..end + 2);
            }
        }
        kernel.extend_from_slice(&[then, state]);
    }
    network.spend(10 + 8 * threads.len())?;
    Some(kernel)
}
