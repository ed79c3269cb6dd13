//! The PDA's stack: in place while it is shallow, and on the heap beyond.

use alloc::vec::Vec;

use super::Automaton;
use super::pushdown::{Cursor, Halt};
use crate::Expected;
use crate::input::{Scanner, Stop};

/// Stack symbols that `accepts` holds without allocating.
const SHALLOW: usize = 128;

impl<'t> Automaton<'t> {
    /// Membership.
    pub fn accepts(&self, input: &[u8]) -> bool {
        let scanner = &mut Scanner::new(&self.alphabet);
        let mut cursor = Cursor {
            offset: 0,
            entry: self.start,
            depth: 0,
        };
        let mut shallow = [0; SHALLOW];
        let halt = match self.scan(scanner, input, &mut cursor, &mut shallow) {
            Halt::StackFull => {
                self.scan_on_heap(scanner, input, &mut cursor, &mut shallow.to_vec())
            }
            halt => halt,
        };
        matches!(halt, Halt::End) && self.accepting[cursor.entry] != 0
    }

    fn scan_on_heap(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        cursor: &mut Cursor,
        stack: &mut Vec<u16>,
    ) -> Halt {
        loop {
            match self.scan(scanner, text, cursor, stack) {
                Halt::StackFull => stack.resize((2 * stack.len()).max(16), 0),
                halt => return halt,
            }
        }
    }
}

/// An automaton in the middle of its input.
#[derive(Clone)]
pub(crate) struct Run<'t> {
    pub(crate) tables: &'t Automaton<'t>,
    cursor: Cursor,
    stack: Vec<u16>,
}

impl<'t> Run<'t> {
    pub(crate) fn new(tables: &'t Automaton<'t>) -> Self {
        Self {
            tables,
            cursor: Cursor {
                offset: 0,
                entry: tables.start,
                depth: 0,
            },
            stack: Vec::new(),
        }
    }

    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>, text: &[u8]) -> Result<(), Stop> {
        self.cursor.offset = 0;
        match self
            .tables
            .scan_on_heap(scanner, text, &mut self.cursor, &mut self.stack)
        {
            Halt::Dead(token) => Err(Stop::Rejected(token)),
            _ => {
                if self.tables.alphabet.is_direct() {
                    scanner.cursor.offset = text.len();
                }
                Ok(())
            }
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.tables.accepting[self.cursor.entry] != 0
    }

    pub(crate) fn expected(&self) -> Expected {
        Expected::new(&self.tables.alphabet, self.is_complete(), &|class| {
            self.tables.fits(self.cursor.entry, class)
        })
    }
}
