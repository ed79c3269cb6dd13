//! The minimal DFA for one regular language less another.

use super::{Edge, Failure, Nfa, StateId, Subsets, minimize, trim};
use crate::base::classes::Classes;
use crate::base::limits::DIFFERENCE_STATES;
use crate::base::{Listed, PushAll, TerminalSet};
use crate::grammar::Symbol;

/// A state of a DFA that reads terminals, and not classes of them.
pub(crate) struct DfaState {
    pub(crate) is_final: bool,
    /// The sets do not overlap.
    pub(crate) moves: Vec<(TerminalSet, u32)>,
}

impl Nfa<'_> {
    /// The minimal automaton for all that `nonterminal` derives.
    pub(crate) fn into_dfa(
        mut self,
        nonterminal: u32,
        work: &mut usize,
    ) -> Result<Vec<DfaState>, Failure> {
        let ends = [
            self.add(Symbol::Nonterminal(nonterminal), work)?,
            self.add_nothing(),
        ];
        determinize(&self, ends, work)
    }
}

/// The minimal automaton for the NFA's first language less its second. It starts at state 0.
///
/// Each language comes as its first and its final state. `work` is spent out of the NFA's budget.
pub(crate) fn determinize(
    nfa: &Nfa<'_>,
    [kept, removed]: [(u32, u32); 2],
    work: &mut usize,
) -> Result<Vec<DfaState>, Failure> {
    let mut terminals: Vec<u32> = nfa.moves.concat().iter().map(|step| step.0).listed();
    terminals.sort_unstable();
    terminals.dedup();
    let sets = terminals
        .iter()
        .map(|&id| nfa.grammar.terminal(id))
        .listed();
    let classes = Classes::new(&sets);
    let classes_of = |terminal| &*classes.of_set[terminals.partition_point(|&id| id < terminal)];
    let mut is_final = vec![false; nfa.moves.len()];
    (is_final[kept.1 as usize], is_final[removed.1 as usize]) = (true, true);

    // The kept side's states have the lower numbers, and without one of them nothing can match.
    let prune = |targets: &mut Vec<u32>| {
        if targets.iter().all(|&target| target >= removed.0) {
            targets.clear();
        }
    };
    let most_work = nfa.budget.saturating_sub(*work);
    let mut subsets = Subsets::new(nfa, classes.count, &classes_of, &is_final, most_work);
    let start = subsets.closure(vec![kept.0, removed.0]);
    let (mut edges, mut labels, mut finals) = (Vec::new(), Vec::new(), Vec::new());
    while edges.len() < subsets.len() {
        let state = StateId::new(edges.len());
        let members = subsets.members(state);
        let accepts = members.contains(&kept.1) && !members.contains(&removed.1);
        labels.push(accepts.into());
        finals.push_all(accepts.then_some(state.0));
        edges.push(subsets.edges(state, &prune).ok_or(Failure::TooLarge)?);
        if subsets.len() > DIFFERENCE_STATES {
            return Err(Failure::TooLarge);
        }
    }
    *work += subsets.work;

    trim(&mut edges, finals);
    let (minimal, members) = (minimize(&edges, &labels, &[start], 0), classes.members());
    let state = |(edges, &original): (&Vec<Edge>, &StateId)| DfaState {
        is_final: labels[original] == 1,
        moves: moves(edges, &members),
    };
    Ok(minimal
        .edges
        .iter()
        .zip(&minimal.originals)
        .map(state)
        .listed())
}

/// One move for each target, ascending. `members` has the ranges of terminals in each class.
fn moves(edges: &[Edge], members: &[Vec<(u32, u32)>]) -> Vec<(TerminalSet, u32)> {
    let mut targets: Vec<(u32, u32)> = edges
        .iter()
        .zip(0..)
        .map(|(edge, place)| (edge.next.0, place))
        .listed();
    targets.sort_unstable();
    let mut moves = Vec::new();
    for same_target in targets.chunk_by(|a, b| a.0 == b.0) {
        let mut ranges = Vec::new();
        for &(_, place) in same_target {
            let Edge { first, last, .. } = edges[place as usize];
            for class in &members[first as usize..=last as usize] {
                ranges.extend_from_slice(class);
            }
        }
        moves.push((TerminalSet::from_ranges(ranges), same_target[0].0));
    }
    moves
}
