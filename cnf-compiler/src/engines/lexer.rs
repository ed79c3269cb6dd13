//! Lays the lexer's DFA out as the runtime reads it. `cnf_runtime::format::lexer` has the layout.

use cnf_runtime::format::ClassId;
use cnf_runtime::format::lexer::{LexerData, NestingToken, STOP, TokenKind, Unfinished};

use crate::base::classes::Classes;
use crate::base::{Interner, Listed, PushAll, components, reach};
use crate::grammar::lexer::{Dfa, KindId, LexerStateId, Lexicon};

/// Enough to part any two tokens of a real language.
const MOST_SEPARATORS: usize = 8;

/// Which state of the DFA each state of the table is.
struct Layout {
    /// The dead state, a copy of each state that a token's first terminal leads to, a copy of
    /// each start state, and then every live state.
    states: Vec<LexerStateId>,
    first_start: usize,
    /// What to add to a live state's number.
    shift: u32,
    /// The copy of each state that a first terminal leads to.
    copies: Vec<u32>,
    /// For each state of the DFA, whether a token ends there and the next can simply begin.
    restarts: Vec<bool>,
}

impl Layout {
    fn new(lexicon: &Lexicon) -> Self {
        let dfa = &lexicon.dfa;
        let restarts = |state: usize| {
            dfa.overflows[state].is_none()
                && dfa.accepts[state].is_some_and(|kind| !lexicon.kinds[kind].has_effect())
        };
        let mut states = vec![LexerStateId::DEAD];
        let mut copies = vec![u32::from(STOP); dfa.len()];
        for &start in &dfa.starts {
            for &target in dfa.row(start) {
                if target != LexerStateId::DEAD && copies[target] == u32::from(STOP) {
                    copies[target] = states.len() as u32;
                    states.push(target);
                }
            }
        }
        let first_start = states.len();
        states.extend_from_slice(&dfa.starts);
        let shift = states.len() as u32 - 1;
        states.push_all(LexerStateId::all(dfa.len()).skip(1));
        Self {
            states,
            first_start,
            shift,
            copies,
            restarts: (0..dfa.len()).map(restarts).listed(),
        }
    }

    fn is_start(&self, state: usize) -> bool {
        (self.first_start..=self.shift as usize).contains(&state)
    }

    /// The kind that ends in each state. None ends in a start state: an empty one has a copy.
    fn accepted(&self, dfa: &Dfa) -> Vec<Option<KindId>> {
        let kind = |(place, &state): (usize, &LexerStateId)| {
            dfa.accepts[state].filter(|_| !self.is_start(place))
        };
        self.states.iter().enumerate().map(kind).listed()
    }

    /// One entry for each state.
    fn column(&self, dfa: &Dfa, class: usize) -> Vec<u32> {
        let (next, width) = (dfa.next.as_slice(), dfa.classes.count);
        let first_moves: Vec<u32> = dfa
            .starts
            .iter()
            .map(|&start| self.copies[dfa.row(start)[class]])
            .listed();
        let (states, restarts, modes) = (
            self.states.as_slice(),
            self.restarts.as_slice(),
            dfa.modes.as_slice(),
        );
        let mut column = vec![u32::from(STOP); states.len()];
        let (entries, mut place) = (column.as_mut_slice(), 1);
        while place < states.len() {
            let state = states[place].index();
            let target = next[state * width + class].0;
            if target != LexerStateId::DEAD.0 {
                entries[place] = target + self.shift;
            } else if restarts[state] {
                entries[place] = first_moves[modes[state]];
            }
            place += 1;
        }
        column[self.first_start..][..first_moves.len()].copy_from_slice(&first_moves);
        column
    }
}

/// The class of the token that ends in each state, for an engine with these `classes` of kinds.
pub(super) fn token_classes(lexicon: &Lexicon, classes: &Classes) -> Vec<ClassId> {
    let layout = Layout::new(lexicon);
    let class = |(place, kind): (usize, Option<KindId>)| match kind {
        Some(kind) if !lexicon.kinds[kind].is_dropped => classes.class_of(kind.0),
        None if !layout.is_start(place) => ClassId::STRAY,
        _ => ClassId::DROPPED,
    };
    layout
        .accepted(&lexicon.dfa)
        .into_iter()
        .enumerate()
        .map(class)
        .listed()
}

pub(super) fn build(lexicon: &Lexicon) -> LexerData {
    let dfa = &lexicon.dfa;
    let layout = Layout::new(lexicon);
    let mut columns = Interner::default();
    let class_columns: Vec<u32> = (0..dfa.classes.count)
        .map(|class| columns.intern(&layout.column(dfa, class)).0)
        .listed();
    let byte_columns = byte_columns(lexicon, &layout, &class_columns, &mut columns);
    let state_count = layout.states.len();
    let mut transitions = vec![0; 2 * state_count * columns.len()];
    for (column, mut bytes) in transitions.chunks_mut(2 * state_count).enumerate() {
        let mut entries = columns.get(column as u32);
        while let ([entry, more @ ..], [low, high, rest @ ..]) = (entries, bytes) {
            (*low, *high, entries, bytes) = (*entry as u8, (*entry >> 8) as u8, more, rest);
        }
    }
    let offsets = |columns: &[u32]| {
        columns
            .iter()
            .map(|column| column * state_count as u32)
            .listed()
    };
    let unfinished = unfinished(dfa);
    let skipped = dfa
        .paths()
        .into_iter()
        .filter(|path| dfa.accepts[path.0].is_some_and(|kind| lexicon.kinds[kind].is_dropped));
    let mut data = LexerData {
        state_count,
        first_start: layout.first_start,
        longest_acyclic: dfa.accepts.iter().filter(|kind| kind.is_none()).count(),
        byte_columns: offsets(&byte_columns),
        class_columns: offsets(&class_columns),
        intervals: dfa.classes.intervals.clone(),
        transitions,
        accepted: layout
            .accepted(dfa)
            .iter()
            .map(|kind| kind.unwrap_or(KindId::NONE).0)
            .listed(),
        unfinished: layout
            .states
            .iter()
            .map(|&state| unfinished[state])
            .listed(),
        separators: skipped.take(MOST_SEPARATORS).map(|path| path.1).listed(),
        ..LexerData::default()
    };
    for kind in &lexicon.kinds {
        data.kinds.push(TokenKind {
            is_literal: kind.is_literal,
            is_dropped: kind.is_dropped,
            is_piece: kind.commands.is_piece,
            is_hidden: kind.commands.is_hidden,
        });
        data.names.push(kind.display_name.clone());
        data.examples.push(if kind.is_literal {
            kind.display_name.clone()
        } else {
            kind.example.clone().unwrap_or_default()
        });
    }
    if lexicon.needs_memory() {
        add_commands(lexicon, &layout, &mut data);
    }
    data
}

/// Fills in what the lexer needs beyond its DFA.
fn add_commands(lexicon: &Lexicon, layout: &Layout, data: &mut LexerData) {
    let dfa = &lexicon.dfa;
    data.needs_memory = true;
    for &start in &dfa.starts {
        (data.empty_tokens)
            .push(dfa.accepts[start].map_or(STOP.into(), |_| start.0 + layout.shift));
    }
    for (kind, id) in lexicon.kinds.iter().zip(KindId::all(lexicon.kinds.len())) {
        data.mode_changes.push(kind.commands.changes.clone());
        if let Some(entry) = kind.program {
            let state = dfa
                .accepts
                .iter()
                .rposition(|&accepted| accepted == Some(id));
            let final_state =
                state.expect("a kind that nests has a state of its own") as u32 + layout.shift;
            data.nesting_tokens.push(NestingToken {
                mode: kind.mode as u32,
                entry,
                final_state,
            });
        }
    }
    if !data.nesting_tokens.is_empty() {
        data.overflows = (layout
            .states
            .iter()
            .map(|&state| dfa.overflows[state].is_some().into()))
        .listed();
        data.program = lexicon.machine.data();
    }
}

/// A character's first byte stands for all of it, in the states where that decides the move.
fn byte_columns(
    lexicon: &Lexicon,
    layout: &Layout,
    class_columns: &[u32],
    columns: &mut Interner,
) -> Vec<u32> {
    let classes = &lexicon.dfa.classes;
    let stay: Vec<u32> = (layout.states.iter())
        .map(|&state| {
            if state == LexerStateId::DEAD {
                STOP.into()
            } else {
                state.0 + layout.shift
            }
        })
        .listed();
    let stay = columns.intern(&stay).0;
    let column = |byte: u8| {
        let (first, last) = match super::alphabet::characters_beginning_with(byte) {
            _ if lexicon.reads_bytes => (byte.into(), byte.into()),
            Some(range) => range,
            None => return stay,
        };
        let intervals = &classes.intervals[classes.interval_of(first)..=classes.interval_of(last)];
        let mut candidates: Vec<u32> = intervals
            .iter()
            .map(|interval| class_columns[interval.class])
            .listed();
        candidates.sort_unstable();
        candidates.dedup();
        if let [only] = candidates[..] {
            return only;
        }
        let mut agreed = columns.get(candidates[0]).to_vec();
        for &candidate in &candidates[1..] {
            let (mut entries, mut others) = (agreed.as_mut_slice(), columns.get(candidate));
            while let ([entry, rest @ ..], [other, more @ ..]) = (entries, others) {
                if *entry != *other {
                    *entry = STOP as u32;
                }
                (entries, others) = (rest, more);
            }
        }
        columns.intern(&agreed).0
    };
    (0..=u8::MAX).map(column).listed()
}

/// For each state in which no token ends, the nearest kind that can still be finished.
fn unfinished(dfa: &Dfa) -> Vec<Unfinished> {
    let mut sources = dfa.sources();
    sources[LexerStateId::DEAD].clear();
    for sources in &mut sources {
        sources.retain(|&source| dfa.accepts[source as usize].is_none());
    }
    let mut kinds = (dfa.accepts.iter().zip(&dfa.overflows))
        .map(|(ended, deep)| ended.or(*deep))
        .listed();
    let mut queue: Vec<usize> = (0..dfa.len())
        .filter(|&state| kinds[state].is_some())
        .listed();
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        for &source in &sources[state] {
            if kinds[source as usize].is_none() {
                kinds[source as usize] = kinds[state];
                queue.push(source as usize);
            }
        }
    }
    let on_cycle = components(&sources).on_cycle;
    let before_cycle = reach(
        &sources,
        (0..dfa.len() as u32)
            .filter(|&state| on_cycle[state as usize] || dfa.overflows[state as usize].is_some()),
    );
    let entry = |state: usize| Unfinished {
        kind: kinds[state].unwrap_or(KindId::NONE).0,
        is_open_ended: before_cycle[state],
    };
    (0..dfa.len()).map(entry).listed()
}
