//! The PDA's stack: in place while it is shallow, and on the heap beyond.

use alloc::vec::Vec;

use super::Automaton;
use super::pushdown::{Configuration, Halt};
use crate::Expected;
use crate::input::{Scanner, Stop};

/// Stack symbols that `accepts` holds without allocating.
const SHALLOW: usize = 128;

impl Automaton<'_> {
    /// Membership.
    pub fn accepts(&self, input: &[u8]) -> bool {
        let scanner = &mut Scanner::new(&self.alphabet);
        let mut at = self.initial();
        let mut shallow = [0; SHALLOW];
        let halt = match self.read_all(scanner, input, &mut at, &mut shallow) {
            Halt::StackFull => self.read_on_heap(scanner, input, &mut at, &mut shallow.to_vec()),
            halt => halt,
        };
        matches!(halt, Halt::End) && self.is_accepting(at.entry)
    }

    fn initial(&self) -> Configuration {
        Configuration {
            entry: self.start,
            depth: 0,
        }
    }

    fn read_on_heap(
        &self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        at: &mut Configuration,
        stack: &mut Vec<u16>,
    ) -> Halt {
        loop {
            match self.read_all(scanner, text, at, stack) {
                Halt::StackFull => stack.resize((2 * stack.len()).max(16), 0),
                halt => return halt,
            }
        }
    }
}

/// An automaton in the middle of its input.
#[derive(Clone)]
pub(crate) struct Pushdown<'t> {
    tables: &'t Automaton<'t>,
    at: Configuration,
    stack: Vec<u16>,
}

impl<'t> Pushdown<'t> {
    pub(crate) fn new(tables: &'t Automaton<'t>) -> Self {
        Self {
            tables,
            at: tables.initial(),
            stack: Vec::new(),
        }
    }

    pub(crate) fn read(&mut self, scanner: &mut Scanner<'_>, text: &[u8]) -> Result<(), Stop> {
        match self
            .tables
            .read_on_heap(scanner, text, &mut self.at, &mut self.stack)
        {
            Halt::Dead(token) => Err(Stop::Rejected(token)),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.tables.is_accepting(self.at.entry)
    }

    pub(crate) fn expected(&self) -> Expected {
        Expected::new(&self.tables.alphabet, self.is_complete(), &|class| {
            self.tables.fits(self.at.entry, class)
        })
    }
}
