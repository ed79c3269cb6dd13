//! The subset construction over all tokens at once.
//!
//! A language with a thousand keywords has thousands of states and a hundred classes, and the
//! macro runs unoptimized. So each state groups its classes by target first, and takes one
//! closure for each group.

use cnf_runtime::format::ClassId;

use super::{Dfa, KindId, LexerStateId};
use crate::base::Interner;
use crate::base::classes::Classes;
use crate::base::limits::LEXER_STATES;
use crate::grammar::regular::{Cycles, Failure, Nfa};
use crate::grammar::{Grammar, Symbol};

/// In steps of about 50 ns.
const BUDGET: usize = 2_000 * LEXER_STATES;

/// The texts of one kind of token in one mode.
pub(crate) struct Pattern {
    pub(crate) kind: KindId,
    pub(crate) mode: usize,
    /// Of the grammar of characters.
    pub(crate) symbol: Symbol,
}

/// The minimal DFA for `patterns`, which ascend by kind. A failure comes with the kind to blame.
pub(crate) fn determinize(
    grammar: &Grammar,
    patterns: &[Pattern],
    modes: usize,
) -> Result<Dfa, (KindId, Failure)> {
    let cycles = Cycles::new(&grammar.uses());
    let mut nfa = Nfa::new(grammar, &cycles, None, BUDGET);
    let (mut work, mut firsts) = (0, vec![Vec::new(); modes]);
    let (mut owners, mut is_final) = (Vec::new(), Vec::new());
    for pattern in patterns {
        let ends = nfa.add(pattern.symbol, &mut work);
        let (first, last) = ends.map_err(|failure| (pattern.kind, failure))?;
        firsts[pattern.mode].push(first);
        owners.resize(nfa.moves.len(), pattern.kind);
        is_final.resize(nfa.moves.len(), false);
        is_final[last as usize] = true;
    }
    let mut builder = Builder {
        visited_in: vec![0; owners.len()],
        nfa: &nfa,
        owners,
        is_final,
        subsets: Interner::default(),
        work,
        dfa: Dfa::new(Classes::new(&grammar.terminals.iter().collect::<Vec<_>>())),
    };
    builder.state(Vec::new(), 0);
    for (mode, states) in firsts.into_iter().enumerate() {
        let start = builder.state(states, mode);
        builder.dfa.starts.push(start);
    }
    let mut done = 0;
    while done < builder.subsets.len() {
        builder.add_row(LexerStateId::new(done));
        done += 1;
        if builder.subsets.len() > LEXER_STATES || builder.work > BUDGET {
            return Err((builder.most_frequent_kind(), Failure::TooLarge));
        }
    }
    Ok(builder.dfa.minimized())
}

struct Builder<'n> {
    nfa: &'n Nfa<'n>,
    /// The kind that each NFA state belongs to.
    owners: Vec<KindId>,
    is_final: Vec<bool>,
    /// For each NFA state, the last closure that held it.
    visited_in: Vec<usize>,
    /// The NFA states of each DFA state, ascending, and so by ascending kind.
    subsets: Interner,
    work: usize,
    dfa: Dfa,
}

/// The classes on which the moves seen so far agree. Its targets are `target` and the parent's.
#[derive(Clone, Copy, Default)]
struct Group {
    parent: usize,
    target: u32,
    /// The last move that split it, from 1, and the part that the move took.
    split_by: usize,
    part: usize,
    state: Option<LexerStateId>,
}

impl Builder<'_> {
    /// The DFA state for the closure of some NFA states.
    fn state(&mut self, mut stack: Vec<u32>, mode: usize) -> LexerStateId {
        self.work += 10;
        let (round, mut subset) = (self.work, Vec::new());
        while let Some(state) = stack.pop() {
            self.work += 2;
            let place = state as usize;
            if std::mem::replace(&mut self.visited_in[place], round) != round {
                stack.extend_from_slice(&self.nfa.empty_moves[place]);
                if self.is_final[place] || !self.nfa.moves[place].is_empty() {
                    subset.push(state);
                }
            }
        }
        subset.sort_unstable();
        let (number, is_new) = self.subsets.intern(&subset);
        if is_new {
            let winner = subset.iter().find(|&&state| self.is_final[state as usize]);
            self.dfa
                .accepts
                .push(winner.map(|&state| self.owners[state as usize]));
            self.dfa.modes.push(mode);
        }
        LexerStateId(number)
    }

    fn add_row(&mut self, state: LexerStateId) {
        let class_count = self.dfa.classes.count;
        let mut groups = vec![Group {
            state: Some(LexerStateId::DEAD),
            ..Group::default()
        }];
        let mut group_of = vec![0; class_count].into_boxed_slice();
        let mut number = 0;
        for &member in self.subsets.get(state.0) {
            for &(terminal, target) in &self.nfa.moves[member as usize] {
                number += 1;
                let mut classes: &[ClassId] = &self.dfa.classes.of_set[terminal as usize];
                self.work += classes.len();
                while let [class, rest @ ..] = classes {
                    let (parent, part) = (group_of[*class], groups.len());
                    if groups[parent].split_by != number {
                        (groups[parent].split_by, groups[parent].part) = (number, part);
                        groups.push(Group {
                            parent,
                            target,
                            ..Group::default()
                        });
                    }
                    (group_of[*class], classes) = (groups[parent].part, rest);
                }
            }
        }
        self.work += class_count;
        for &group in &group_of {
            let next = groups[group].state.unwrap_or_else(|| {
                let (mut targets, mut link) = (Vec::new(), group);
                while link != 0 {
                    targets.push(groups[link].target);
                    link = groups[link].parent;
                }
                self.state(targets, self.dfa.modes[state])
            });
            groups[group].state = Some(next);
            self.dfa.next.push(next);
        }
    }

    /// The kind with the most NFA states in the latest subsets, which is the one that grows.
    fn most_frequent_kind(&self) -> KindId {
        let mut counts = vec![0; self.owners.last().map_or(1, |kind| kind.index() + 1)];
        for subset in self.subsets.len().saturating_sub(100)..self.subsets.len() {
            for &state in self.subsets.get(subset as u32) {
                counts[self.owners[state as usize]] += 1;
            }
        }
        (KindId::all(counts.len()).max_by_key(|&kind| counts[kind])).unwrap_or_default()
    }
}
