//! CYK from left to right, keeping only the cells that can be part of a sentence.
//!
//! Textbook CYK finds every nonterminal that derives every stretch of the input. Graham, Harrison
//! and Ruzzo showed that it becomes Earley's algorithm if the table is filled one column at a
//! time, and a nonterminal is kept only where it was predicted. This is that recognizer, for a
//! grammar in CNF and with one terminal of lookahead.
//!
//! A *cell* is a nonterminal that derives the input from some earlier column, its *origin*, up to
//! the current position. An *item* is a rule `A -> B • C` whose left child has been found, with
//! the origin of that child. A *column* holds items that end at one position. Reading a terminal
//! takes three stages:
//!
//! 1. **Complete.** A cell `C` finishes each item `A -> B • C` in its origin, which gives a cell `A`.
//! 2. **Advance.** A cell `B` begins an item `A -> B • C`, if `A` was predicted at its origin.
//! 3. **Predict and scan.** Each `C` of the new items is predicted, and so are its left corners.
//!    Those that derive the terminal are the first cells of the next position.
//!
//! Leo's optimization keeps right recursion linear.
//!
//! The chart has two forms. It begins [`sparse`], where it is kept so small that the same steps
//! recur, and a step is looked up once it has been taken. If the input keeps very many readings
//! open, it turns [`dense`], where one operation serves 64 origins. `docs/engines.md` traces an
//! example.

mod dense;
mod sparse;
mod tables;

use alloc::boxed::Box;
use alloc::vec;
use core::mem;

use crate::format::ClassId;
use crate::input::{Scanner, Stop};
use crate::limits::Meter;
use crate::{Expected, Limits};
use dense::Dense;
use sparse::{Pause, Sparse};
pub use tables::Cyk;

crate::id! {
    /// A column of the chart. Columns are dropped and merged, so this is no place in the input.
    struct ColumnId;
}

impl Cyk<'_> {
    /// Backs [`Grammar::accepts`](crate::Grammar::accepts).
    #[track_caller]
    pub fn accepts(&self, input: &[u8]) -> bool {
        let mut chart = Chart::new(self, Limits::new());
        let scanner = &mut Scanner::new(&self.alphabet);
        match chart.read(scanner, input) {
            Ok(()) => chart.is_complete(),
            Err(Stop::Rejected(_)) => {
                scanner.assert_within_limit();
                false
            }
            Err(_) => panic!(
                "the input ran past the CYK engine's limit on memory or work, so `accepts` has no answer; \
                 call `check`, which returns this as an error, or `check_with` to raise the limits"
            ),
        }
    }
}

/// The CYK table in the middle of its input.
#[derive(Clone)]
pub(crate) struct Chart<'t> {
    tables: &'t Cyk<'t>,
    meter: Meter,
    form: Form<'t>,
}

#[derive(Clone)]
enum Form<'t> {
    Sparse(Sparse<'t>),
    Dense(Box<Dense<'t>>),
}

impl<'t> Chart<'t> {
    pub(crate) fn new(tables: &'t Cyk<'t>, limits: Limits) -> Self {
        Self {
            tables,
            meter: Meter::new(limits, tables.rules.len()),
            form: Form::Sparse(Sparse::new(tables)),
        }
    }

    /// Reads all that the scanner gives.
    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>, text: &[u8]) -> Result<(), Stop> {
        loop {
            match &mut self.form {
                Form::Dense(dense) => return dense.read(scanner, text, &mut self.meter),
                Form::Sparse(sparse) => match sparse.read(scanner, text, &mut self.meter)? {
                    Pause::EndOfText => return Ok(()),
                    Pause::TurnedDense(mut dense, token) => {
                        dense.read_one(token, &mut self.meter)?;
                        self.form = Form::Dense(dense);
                    }
                },
            }
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        match &self.form {
            _ if self.meter.terminals == 0 => self.tables.accepts_empty,
            Form::Sparse(sparse) => sparse.is_complete(),
            Form::Dense(dense) => dense.is_complete(),
        }
    }

    pub(crate) fn expected(&self) -> Expected {
        let tables = self.tables;
        let mut stack = match &self.form {
            Form::Sparse(sparse) => sparse.next_goals(),
            Form::Dense(dense) => dense.next_goals(),
        };
        let mut is_predicted = vec![false; tables.symbols.len()];
        while let Some(symbol) = stack.pop() {
            if !mem::replace(&mut is_predicted[symbol], true) {
                stack.extend(tables.left_children(symbol).iter());
            }
        }
        let fits = |class: ClassId| {
            let preterminals = tables.preterminals.get(class.index());
            preterminals.iter().any(|symbol| is_predicted[symbol])
        };
        Expected::new(&tables.alphabet, self.is_complete(), &fits)
    }
}
