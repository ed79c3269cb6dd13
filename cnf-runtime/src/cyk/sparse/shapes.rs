//! Names for the parts of a stack, which are the same at whatever height the parts stand.

use alloc::vec::Vec;

use super::stack::{Cell, Stack};
use crate::cyk::ColumnId;
use crate::format::SymbolId;
use crate::hash::Interner;

crate::id! {
    /// A list of cells, with each origin given by its distance below some column.
    pub(super) struct ShapeId;
}

crate::id! {
    /// The shape of the scanned cells, with those of some columns at the top of the stack.
    pub(super) struct StateId;
}

#[derive(Default)]
pub(super) struct Shapes {
    /// Each cell is two words: a distance and a symbol.
    shapes: Interner,
    /// Each word is a shape: those of the columns, lowest first, and then that of the cells.
    states: Interner,
    shape_words: Vec<u32>,
    state_words: Vec<u32>,
}

impl Shapes {
    pub(super) fn column(&mut self, stack: &Stack, column: ColumnId) -> ShapeId {
        self.shape(stack.column(column), column)
    }

    /// The state of a stack, with the columns from `floor` up.
    pub(super) fn state(&mut self, stack: &Stack, floor: ColumnId) -> StateId {
        self.state_words.clear();
        for column in floor.index()..stack.len() {
            let shape = self.column(stack, ColumnId::new(column));
            self.state_words.push(shape.0);
        }
        let scanned = self.shape(&stack.scanned, stack.last());
        self.state_words.push(scanned.0);
        StateId(self.states.intern(&self.state_words).0)
    }

    /// The columns of a state, lowest first.
    #[inline]
    pub(super) fn columns(&self, state: StateId) -> impl Iterator<Item = ShapeId> {
        let words = self.states.get(state.0);
        words[..words.len() - 1].iter().map(|&word| ShapeId(word))
    }

    pub(super) fn push(&self, column: ShapeId, stack: &mut Stack) {
        stack.push_column(self.cells(column, ColumnId::new(stack.len())));
    }

    /// Pushes the columns of a state, and gives the stack its scanned cells.
    pub(super) fn restore(&self, state: StateId, stack: &mut Stack) {
        for column in self.columns(state) {
            self.push(column, stack);
        }
        let words = self.states.get(state.0);
        let scanned = ShapeId(words[words.len() - 1]);
        stack.scanned.clear();
        stack.scanned.extend(self.cells(scanned, stack.last()));
    }

    /// The cells of a shape, if its distances are measured from `column`.
    fn cells(&self, shape: ShapeId, column: ColumnId) -> impl Iterator<Item = Cell> {
        let (pairs, _) = self.shapes.get(shape.0).as_chunks();
        pairs.iter().map(move |&[distance, symbol]| Cell {
            origin: ColumnId(column.0 - distance),
            symbol: SymbolId(symbol),
        })
    }

    fn shape(&mut self, cells: &[Cell], column: ColumnId) -> ShapeId {
        self.shape_words.clear();
        for cell in cells {
            let distance = column.0 - cell.origin.0;
            self.shape_words
                .extend_from_slice(&[distance, cell.symbol.0]);
        }
        ShapeId(self.shapes.intern(&self.shape_words).0)
    }

    pub(super) fn memory(&self) -> usize {
        self.shapes.memory() + self.states.memory()
    }
}
