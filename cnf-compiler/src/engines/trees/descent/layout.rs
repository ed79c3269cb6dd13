//! Lays out the rows of the table: whole if it is small, and else packed.
//!
//! Most columns of a row have the same moves as some other, and many rows part their columns in
//! the same way. So a row is a shared *pattern*, and one cell for each distinct list of moves.

use std::rc::Rc;

use cnf_runtime::format::trees::{ActionId, DescentData, Op, StateId, column};

use super::closure::Move;
use super::lookahead::Lookahead;
use super::subsets::Table;
use crate::base::{Interner, Listed, PushAll};

cnf_runtime::id! {
    pub(super) struct PatternId;
}

pub(super) struct Row {
    pub(super) pattern: PatternId,
    /// One for each of the pattern's lists.
    pub(super) cells: Vec<Op>,
}

#[derive(Default)]
pub(super) struct Patterns {
    /// Each as the columns of its moves.
    keys: Interner,
    /// For each, its lists of moves, by their places.
    lists: Vec<Rc<[Vec<u32>]>>,
    /// For each, one after the other, the block of each [`column::BLOCK`] columns.
    directories: Vec<u32>,
    /// Each column's list. The list after the last stands for the pause.
    blocks: Interner,
}

impl Patterns {
    pub(super) fn of(&mut self, moves: &[Move], lookahead: &Lookahead) -> PatternId {
        let (pattern, is_new) = self
            .keys
            .intern(&moves.iter().map(|one| one.columns.0).listed());
        if is_new {
            self.add(moves, lookahead);
        }
        PatternId(pattern)
    }

    pub(super) fn lists(&self, pattern: PatternId) -> Rc<[Vec<u32>]> {
        self.lists[pattern].clone()
    }

    fn add(&mut self, moves: &[Move], lookahead: &Lookahead) {
        let width = (lookahead.end + column::END).next_multiple_of(column::BLOCK);
        // A trie of the lists. Each has the one before it, its last move, and the latest after it.
        let mut trie = vec![(0, 0, 0), (0, 0, 0)];
        let mut columns = vec![EMPTY_LIST; width];
        let columns = columns.as_mut_slice();
        for (one, place) in moves.iter().zip(0..) {
            let first_new = trie.len() as u32;
            let (words, mut word) = (lookahead.bits(one.columns), 0);
            while word < words.len() {
                let mut bits = words[word];
                while bits != 0 {
                    let list = &mut columns[word * column::BLOCK + bits.trailing_zeros() as usize];
                    if trie[*list as usize].2 < first_new {
                        trie[*list as usize].2 = trie.len() as u32;
                        trie.push((*list, place, 0));
                    }
                    *list = trie[*list as usize].2;
                    bits &= bits - 1;
                }
                word += 1;
            }
        }
        columns[lookahead.end + column::END - column::PAUSE] = PAUSE;

        let (mut numbers, mut lists) = (vec![u32::MAX; trie.len()], vec![Vec::new()]);
        (numbers[PAUSE as usize], numbers[EMPTY_LIST as usize]) = (PAUSE, EMPTY_LIST);
        let mut column = 0;
        while column < width {
            let mut list = columns[column] as usize;
            if numbers[list] == u32::MAX {
                numbers[list] = lists.len() as u32 + 1;
                let mut places = Vec::new();
                while list != EMPTY_LIST as usize {
                    places.push(trie[list].1);
                    list = trie[list].0 as usize;
                }
                places.reverse();
                lists.push(places);
            }
            columns[column] = numbers[columns[column] as usize];
            column += 1;
        }
        for block in columns.chunks(column::BLOCK) {
            self.directories.push(self.blocks.intern(block).0);
        }
        self.lists.push(lists.into());
    }
}

/// In a block, the pause. Any other number is one more than the place of a list.
const PAUSE: u32 = 0;
const EMPTY_LIST: u32 = 1;

/// Fills in all that holds a state. `columns` counts the three after the classes' too.
pub(super) fn lay_out(table: Table, columns: usize, is_packed: bool) -> DescentData {
    let Table {
        rows,
        patterns,
        mut data,
        states_in_calls,
    } = table;
    let (mut places, mut size) = (Vec::with_capacity(rows.len()), 0);
    for row in &rows {
        places.push(StateId::new(size));
        size += if is_packed {
            row.cells.len() + 2
        } else {
            columns
        };
    }
    let placed = |op: Op| match op {
        Op::Shift(state) => Op::Shift(places[state]).code(),
        Op::Goto(state) => Op::Goto(places[state]).code(),
        Op::Look(state) => Op::Look(places[state]).code(),
        _ => op.code(),
    };
    for code in &mut data.ops {
        *code = placed(Op::from_code(*code));
    }
    for place in states_in_calls {
        data.calls[place] = places[data.calls[place] as usize].0;
    }

    let blocks_in_row = columns.div_ceil(column::BLOCK);
    let mut cells = Vec::new();
    for (row, &state) in rows.iter().zip(&places) {
        cells.clear();
        cells.push(Op::Jump(ActionId::PAUSE).code());
        cells.push_all(row.cells.iter().map(|&cell| placed(cell)));
        let directory = row.pattern.index() * blocks_in_row;
        if is_packed {
            data.cells.push(directory as u32);
            data.cells.extend_from_slice(&cells);
            continue;
        }
        for &block in &patterns.directories[directory..][..blocks_in_row] {
            for &number in patterns.blocks.get(block) {
                data.cells.push(cells[number as usize]);
            }
        }
        data.cells
            .truncate(state.index() + columns - column::CONTINUATION);
        data.cells.push(Op::Shift(state).code());
    }
    if is_packed {
        data.directories = (patterns
            .directories
            .iter()
            .map(|block| block * column::BLOCK as u32))
        .listed();
        for block in 0..patterns.blocks.len() as u32 {
            data.blocks
                .push_all(patterns.blocks.get(block).iter().map(|number| number + 1));
        }
    }
    (data.columns, data.states) = (columns, rows.len());
    data
}
