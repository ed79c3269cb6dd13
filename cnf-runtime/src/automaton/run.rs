//! The PDA's stack: in place while it is shallow, and on the heap beyond.

use alloc::vec::Vec;

use super::Automaton;
use super::pushdown::{Cursor, Halt};
use crate::Expected;
use crate::machine::{Recognizer, Stop};

/// Stack symbols that `accepts` holds without allocating.
const SHALLOW: usize = 128;

impl<'t> Automaton<'t> {
    /// Membership.
    pub fn accepts(&self, input: &str) -> bool {
        let mut cursor = Cursor {
            offset: 0,
            entry: self.start,
            depth: 0,
        };
        let mut shallow = [0; SHALLOW];
        let halt = match self.scan(input.as_bytes(), &mut cursor, &mut shallow) {
            Halt::StackFull => self.scan_on_heap(input, &mut cursor, &mut shallow.to_vec()),
            halt => halt,
        };
        matches!(halt, Halt::End) && self.accepting[cursor.entry] != 0
    }

    /// These tables, as one engine among others.
    pub fn recognizer(&'t self) -> Recognizer<'t> {
        Recognizer::Automaton(self)
    }

    fn scan_on_heap(&self, text: &str, cursor: &mut Cursor, stack: &mut Vec<u16>) -> Halt {
        loop {
            match self.scan(text.as_bytes(), cursor, stack) {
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

    pub(crate) fn read(&mut self, text: &str) -> Result<(), Stop> {
        self.cursor.offset = 0;
        match self
            .tables
            .scan_on_heap(text, &mut self.cursor, &mut self.stack)
        {
            Halt::End => Ok(()),
            _ => Err(Stop {
                offset: self.cursor.offset,
                exceeded: None,
            }),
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
