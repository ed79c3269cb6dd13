//! The lexer's DFA, as the minimal automaton for the union of all tokens.

use cnf_runtime::format::lexer::ModeChange;

use super::explore::OVERFLOW;
use super::{Dfa, Kind, KindId, LexerStateId};
use crate::base::classes::Classes;
use crate::base::limits::LEXER_STATES;
use crate::base::{Interner, Listed, NONE, TerminalSet};
use crate::grammar::regular::{
    Cycles, DfaState, Edge, Nfa, SINK, StateId, Subsets, minimize, trim,
};
use crate::grammar::{Grammar, Symbol};

/// In steps of about 50 ns. A step of the subset construction counts as two.
const BUDGET: usize = 2_000 * LEXER_STATES;

/// The texts of one kind of token, in terms of the grammar of characters.
pub(crate) enum Language {
    /// Those of this nonterminal, which is regular.
    Symbol(u32),
    /// It starts at state 0.
    Dfa(Vec<TokenState>),
}

/// A [`DfaState`] whose sets are terminals of the grammar.
pub(crate) struct TokenState {
    pub(crate) is_final: bool,
    /// A terminal, and a state or [`OVERFLOW`].
    moves: Vec<(u32, u32)>,
}

impl Language {
    /// `terminal` gives the grammar's number for a set.
    pub(crate) fn of_dfa(
        states: Vec<DfaState>,
        terminal: &mut dyn FnMut(TerminalSet) -> u32,
    ) -> Self {
        let mut convert = |DfaState { is_final, moves }| {
            let moves = moves
                .into_iter()
                .map(|(set, target)| (terminal(set), target))
                .listed();
            TokenState { is_final, moves }
        };
        Self::Dfa(states.into_iter().map(&mut convert).listed())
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
            nfa.moves.push(state.moves.iter().map(shift).listed());
            nfa.empty_moves
                .push(state.is_final.then_some(last).listed());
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
    let classes = Classes::new(&grammar.terminals.iter().listed());
    let classes_of = |terminal: u32| classes.of_set.as_slice()[terminal as usize].as_slice();
    let is_marked: Vec<bool> = marks.iter().map(|&mark| mark != Mark::Nothing).listed();
    let most_work = BUDGET.saturating_sub(work) / 2;
    let mut subsets = Subsets::new(&nfa, classes.count, &classes_of, &is_marked, most_work);
    let starts: Vec<StateId> = firsts
        .into_iter()
        .map(|firsts| subsets.closure(firsts))
        .listed();
    let (mut edges, mut outputs) = (Vec::new(), Vec::new());
    while edges.len() < subsets.len() {
        let state = StateId::new(edges.len());
        let (output, overflow) = Output::of(subsets.members(state), &owners, &marks, kinds);
        outputs.push(output);
        // The table will have an entry for each class.
        subsets.work += classes.count / 2;
        let keep_overflow = |targets: &mut Vec<u32>| targets.extend_from_slice(overflow.as_slice());
        match subsets.edges(state, &keep_overflow) {
            Some(found) if subsets.len() <= LEXER_STATES => edges.push(found),
            _ => return Err(most_frequent_kind(&subsets, &owners)),
        }
    }
    let mut dfa = minimal_dfa(edges, &outputs, &starts, classes);
    for (id, kind) in KindId::all(kinds.len()).zip(kinds) {
        // No move leads to this state. The runtime names the kind by it, once the program matches.
        if kind.program.is_some() {
            dfa.add_state(&[], Some(id), None, kind.mode);
        }
    }
    Ok(dfa)
}

/// What a state of the DFA tells the lexer.
#[derive(Clone, Copy, Default)]
struct Output {
    mode: usize,
    /// The first kind that ends there.
    accepts: Option<KindId>,
    /// The first kind that has nested too deep on the way there.
    overflows: Option<KindId>,
}

impl Output {
    /// The output of a subset, and the NFA state that marks its overflow. `owners` has the kind of
    /// each NFA state, and those ascend.
    fn of(
        mut members: &[u32],
        owners: &[KindId],
        marks: &[Mark],
        kinds: &[Kind],
    ) -> (Self, Option<u32>) {
        let (mut output, mut overflow) = (Self::default(), None);
        if let [first, ..] = members {
            output.mode = kinds[owners[*first as usize]].mode;
        }
        while let [earlier @ .., member] = members {
            let kind = Some(owners[*member as usize]);
            match marks[*member as usize] {
                Mark::Nothing => {}
                Mark::Final => output.accepts = kind,
                Mark::Overflow => (output.overflows, overflow) = (kind, Some(*member)),
            }
            members = earlier;
        }
        (output, overflow)
    }
}

fn minimal_dfa(
    mut edges: Vec<Vec<Edge>>,
    outputs: &[Output],
    starts: &[StateId],
    classes: Classes,
) -> Dfa {
    let is_goal = |&state: &u32| {
        outputs[state as usize]
            .accepts
            .or(outputs[state as usize].overflows)
            .is_some()
    };
    let is_live = trim(
        &mut edges,
        (0..outputs.len() as u32).filter(is_goal).listed(),
    );
    let (mut distinct, mut labels) = (Interner::default(), Vec::new());
    for (output, is_live) in outputs.iter().zip(is_live) {
        let number = |kind: Option<KindId>| kind.map_or(NONE, |kind| kind.0);
        let key = [
            output.mode as u32,
            number(output.accepts),
            number(output.overflows),
        ];
        labels.push(if is_live {
            distinct.intern(&key).0
        } else {
            SINK
        });
    }
    let mut dfa = Dfa::new(classes);
    let minimal = minimize(&edges, &labels, starts, dfa.len());
    for (edges, &original) in minimal.edges.iter().zip(&minimal.originals) {
        let output = outputs[original];
        dfa.add_state(edges, output.accepts, output.overflows, output.mode);
    }
    dfa.starts = minimal
        .roots
        .iter()
        .map(|root| LexerStateId(root.0))
        .listed();
    dfa
}

/// The kind with the most NFA states in the latest subsets, which is the one that grows.
fn most_frequent_kind(subsets: &Subsets<'_>, owners: &[KindId]) -> KindId {
    let mut counts = vec![0; owners.last().map_or(1, |kind| kind.index() + 1)];
    for subset in subsets.len().saturating_sub(100)..subsets.len() {
        for &state in subsets.members(StateId::new(subset)) {
            counts[owners[state as usize]] += 1;
        }
    }
    (KindId::all(counts.len()).max_by_key(|&kind| counts[kind])).unwrap_or_default()
}
