//! Lets the parser read characters a byte at a time, and runs of bytes at once.

use cnf_runtime::format::automaton::{LoopSet, RANGES};
use cnf_runtime::format::trees::{ActionId, DescentData, Op, RunId, StateId, column};

use crate::base::classes::Classes;
use crate::base::{Interner, Listed};
use crate::engines::alphabet::characters_beginning_with;
use crate::engines::automaton::skips::chunk_form;
use crate::grammar::Unit;

/// The table is not packed, and has a column for each class.
pub(super) fn read_bytes(data: &mut DescentData, classes: &Classes, unit: Unit) {
    let columns = data.columns;
    data.byte_columns = (0..=u8::MAX)
        .map(|byte| byte_column(byte, classes, unit, columns))
        .listed();
    let mut runs = Runs {
        data,
        sets: Interner::default(),
        unit,
    };
    // What each shift to a state becomes.
    let mut shifts = Vec::new();
    for row in (0..runs.data.cells.len()).step_by(columns) {
        let state = StateId::new(row);
        runs.add_repeat(state);
        let run = runs.run(state, Op::Shift(state).code());
        shifts.push(
            run.map_or(Op::Shift(state), |run| Op::ShiftRun(state, run))
                .code(),
        );
    }
    for codes in [&mut data.cells, &mut data.ops] {
        for code in codes {
            if let Op::Shift(state) = Op::from_code(*code) {
                *code = shifts[state.index() / columns];
            }
        }
    }
}

fn byte_column(byte: u8, classes: &Classes, unit: Unit, columns: usize) -> u8 {
    let fitted = |column: usize| u8::try_from(column).unwrap_or(column::DECODE);
    let (first, last) = match characters_beginning_with(byte) {
        _ if unit == Unit::Byte => (byte.into(), byte.into()),
        Some(characters) => characters,
        // UTF-8 has none of those past the continuation bytes, so they may as well keep ranges whole.
        None => return fitted(columns - column::CONTINUATION),
    };
    if classes.interval_of(first) == classes.interval_of(last) {
        fitted(classes.class_of(first).index())
    } else {
        column::DECODE
    }
}

struct Runs<'r> {
    data: &'r mut DescentData,
    /// Each set of `data.runs`, as its columns.
    sets: Interner,
    unit: Unit,
}

impl Runs<'_> {
    /// Lets a loop that passes over another action note a whole run at once.
    fn add_repeat(&mut self, state: StateId) {
        let row = state.index()..state.index() + self.data.columns;
        for place in row.clone() {
            let cell = self.data.cells[place];
            if let Op::Jump(action) = Op::from_code(cell)
                && let Op::Try(_) = Op::from_code(self.data.ops[action])
                && self.data.ops[action.index() + 1] == Op::Shift(state).code()
                && let Some(run) = self.run(state, cell)
            {
                let ops = &mut self.data.ops;
                let repeat = Op::Jump(ActionId::new(ops.len())).code();
                ops.push(Op::Repeat(run).code());
                ops.extend_from_within(action.index()..action.index() + 2);
                for other in &mut self.data.cells[row.clone()] {
                    if *other == cell {
                        *other = repeat;
                    }
                }
            }
        }
    }

    /// The set of the bytes for which the state has this cell.
    fn run(&mut self, state: StateId, cell: u32) -> Option<RunId> {
        let row = &self.data.cells[state.index()..][..self.data.columns];
        let continuation = row.len() - column::CONTINUATION;
        if !row[..continuation].contains(&cell) {
            return None;
        }
        let mut columns: Vec<u32> = (0..row.len() as u32).listed();
        columns.retain(|&column| row[column as usize] == cell);
        let (set, is_new) = self.sets.intern(&columns);
        if set as usize >= RunId::MOST {
            return None;
        }
        if is_new {
            // A run must not end inside a character that it began.
            let has_long_characters = self.unit == Unit::Byte || row[continuation] == cell;
            let mut members = [false; 256];
            for (byte, &column) in self.data.byte_columns.iter().enumerate() {
                members[byte] = column != column::DECODE
                    && row[usize::from(column)] == cell
                    && (byte < 0x80 || has_long_characters);
            }
            let chunks = chunk_form(&members, RANGES);
            LoopSet { members, chunks }.append_to(&mut self.data.runs);
        }
        Some(RunId(set))
    }
}
