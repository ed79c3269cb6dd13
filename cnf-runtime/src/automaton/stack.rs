//! The PDA's stack: in place while it is shallow, and on the heap beyond.

use alloc::vec::Vec;

use super::Automaton;
use super::pushdown::{Configuration, Halt};
use crate::Expected;
use crate::input::{Scanner, Stop};

/// Stack symbols that `accepts` holds without allocating.
const SHALLOW: usize = 128;

/// Goes on reading, with this memory for the stack.
type Read<'r> = &'r mut dyn FnMut(&mut Configuration, &mut [u16]) -> Halt;

impl Automaton<'_> {
    /// Membership. Once this is inlined, a binary links only the loop that its tables need.
    #[inline]
    pub fn accepts(&self, input: &[u8]) -> bool {
        match (self.alphabet.is_direct(), self.stack_symbols) {
            (true, 0) => self.accepts_without_stack(input),
            (true, _) => self.accepts_direct(input),
            (false, _) => self.accepts_scanned(input),
        }
    }

    pub(super) fn accepts_direct(&self, text: &[u8]) -> bool {
        let offset = &mut 0;
        self.accepts_all(&mut |at, stack| self.read_direct(text, offset, at, stack))
    }

    fn accepts_scanned(&self, text: &[u8]) -> bool {
        let scanner = &mut Scanner::new(&self.alphabet);
        let is_accepted =
            self.accepts_all(&mut |at, stack| self.read_scanned(scanner, text, at, stack));
        scanner.assert_within_limit();
        is_accepted
    }

    #[inline(always)]
    fn accepts_all(&self, read: Read<'_>) -> bool {
        let (mut at, mut shallow) = (self.initial(), [0; SHALLOW]);
        let halt = match read(&mut at, &mut shallow) {
            Halt::StackFull => read_on_heap(read, &mut at, &mut shallow.to_vec()),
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
}

fn read_on_heap(read: Read<'_>, at: &mut Configuration, stack: &mut Vec<u16>) -> Halt {
    loop {
        match read(at, stack) {
            Halt::StackFull => stack.resize((2 * stack.len()).max(16), 0),
            halt => return halt,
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
        let tables = self.tables;
        let read: Read<'_> = &mut |at, stack| {
            if tables.alphabet.is_direct() {
                tables.read_direct(text, &mut scanner.cursor.offset, at, stack)
            } else {
                tables.read_scanned(scanner, text, at, stack)
            }
        };
        match read_on_heap(read, &mut self.at, &mut self.stack) {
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
