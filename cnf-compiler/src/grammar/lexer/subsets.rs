//! The subset construction over all tokens at once.
//!
//! A language with a thousand keywords has thousands of states and a hundred classes, and the
//! macro runs unoptimized. So each state groups its classes by target first, and takes one
//! closure for each group.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::lexer::ModeChange;

use super::explore::OVERFLOW;
use super::{Dfa, Kind, KindId, LexerStateId};
use crate::base::classes::Classes;
use crate::base::limits::LEXER_STATES;
use crate::base::{Interner, TerminalSet};
use crate::grammar::regular::{Cycles, Nfa, State};
use crate::grammar::{Grammar, Symbol};

/// In steps of about 50 ns.
const BUDGET: usize = 2_000 * LEXER_STATES;

/// The texts of one kind of token, in terms of the grammar of characters.
pub(crate) enum Language {
    /// Those of this nonterminal, which is regular.
    Symbol(u32),
    /// It starts at state 0.
    Dfa(Vec<DfaState>),
}

pub(crate) struct DfaState {
    pub(crate) is_final: bool,
    /// A terminal, and a state or [`OVERFLOW`].
    moves: Vec<(u32, u32)>,
}

impl Language {
    /// `terminal` gives the grammar's number for a set.
    pub(crate) fn of_dfa(states: Vec<State>, terminal: &mut dyn FnMut(TerminalSet) -> u32) -> Self {
        let mut convert = |State { is_final, moves }| {
            let moves = moves
                .into_iter()
                .map(|(set, target)| (terminal(set), target))
                .collect();
            DfaState { is_final, moves }
        };
        Self::Dfa(states.into_iter().map(&mut convert).collect())
    }

    /// Whether some of its texts nest deeper than its DFA follows.
    pub(crate) fn overflows(&self) -> bool {
        matches!(self, Self::Dfa(states) if states.iter().any(|state| state.moves.iter().any(|step| step.1 == OVERFLOW)))
    }

    /// Adds its states, and gives the first, the final one, and the one for an overflow.
    fn add_to(&self, nfa: &mut Nfa<'_>, work: &mut usize) -> Option<(u32, u32, Option<u32>)> {
        let states = match self {
            Self::Symbol(symbol) => {
                let (first, last) = nfa.add(Symbol::Nonterminal(*symbol), work).ok()?;
                return Some((first, last, None));
            }
            Self::Dfa(states) => states,
        };
        let (last, overflow) = nfa.add_nothing();
        let first = overflow + 1;
        for state in states {
            let shift = |&(terminal, target)| {
                (
                    terminal,
                    if target == OVERFLOW {
                        overflow
                    } else {
                        first + target
                    },
                )
            };
            nfa.moves.push(state.moves.iter().map(shift).collect());
            nfa.empty_moves
                .push(Vec::from_iter(state.is_final.then_some(last)));
        }
        Some((first, last, Some(overflow)))
    }
}

/// What it means for a subset to hold a state of the NFA.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Nothing,
    Final,
    /// It stays in the subset for as long as any other state does.
    Overflow,
}

/// The minimal DFA for the `kinds`, each of which has one of the `languages`.
///
/// If it is too large, the error is the kind to blame.
pub(crate) fn determinize(
    grammar: &Grammar,
    kinds: &[Kind],
    languages: &[Language],
) -> Result<Dfa, KindId> {
    let cycles = Cycles::new(&grammar.uses());
    let mut nfa = Nfa::new(grammar, &cycles, None, BUDGET);
    let (mut work, mut firsts) = (0, vec![Vec::new()]);
    let (mut owners, mut marks) = (Vec::new(), Vec::new());
    for (kind, language) in KindId::all(kinds.len()).zip(languages) {
        let (first, last, overflow) = language.add_to(&mut nfa, &mut work).ok_or(kind)?;
        // A command may name a mode that has only fragments.
        let mut last_mode = kinds[kind].mode;
        for change in &kinds[kind].commands.changes {
            if let ModeChange::Set(mode) | ModeChange::Push(mode) = *change {
                last_mode = last_mode.max(mode as usize);
            }
        }
        firsts.resize(firsts.len().max(last_mode + 1), Vec::new());
        firsts[kinds[kind].mode].push(first);
        owners.resize(nfa.moves.len(), kind);
        marks.resize(nfa.moves.len(), Mark::Nothing);
        marks[last as usize] = Mark::Final;
        if let Some(overflow) = overflow {
            marks[overflow as usize] = Mark::Overflow;
        }
    }
    let mut builder = Builder {
        visited_in: vec![0; owners.len()],
        nfa: &nfa,
        owners,
        marks,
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
            return Err(builder.most_frequent_kind());
        }
    }
    let mut dfa = builder.dfa.minimized();
    for (id, kind) in KindId::all(kinds.len()).zip(kinds) {
        if kind.program.is_some() {
            dfa.add_final(id, kind.mode);
        }
    }
    Ok(dfa)
}

struct Builder<'n> {
    nfa: &'n Nfa<'n>,
    /// The kind that each NFA state belongs to.
    owners: Vec<KindId>,
    marks: Vec<Mark>,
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
                if !matches!(self.marks[place], Mark::Nothing) || !self.nfa.moves[place].is_empty()
                {
                    subset.push(state);
                }
            }
        }
        subset.sort_unstable();
        let (number, is_new) = self.subsets.intern(&subset);
        if is_new {
            let (mut winner, mut overflow) = (None, None);
            for &state in subset.iter().rev() {
                match self.marks[state as usize] {
                    Mark::Nothing => {}
                    Mark::Final => winner = Some(self.owners[state as usize]),
                    Mark::Overflow => overflow = Some(self.owners[state as usize]),
                }
            }
            self.dfa.accepts.push(winner);
            self.dfa.overflows.push(overflow);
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
        let mut members = self.subsets.get(state.0).iter().copied();
        let overflow = self.dfa.overflows[state]
            .and_then(|_| members.find(|&member| self.marks[member as usize] == Mark::Overflow));
        for &group in &group_of {
            let next = groups[group].state.unwrap_or_else(|| {
                let (mut targets, mut link) = (overflow.as_slice().to_vec(), group);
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
