//! What an automaton that was emitted as code reads from.

use super::Automaton;
use super::skip::skip;

/// The input, and the place in it.
///
/// The code holds a `&mut Tape`, and every method takes exactly that. A method whose receiver needs
/// no adjusting is found first, so no trait of the user's can take its place.
pub struct Tape<'a> {
    tables: &'a Automaton<'a>,
    text: &'a [u8],
    offset: usize,
}

impl Automaton<'_> {
    /// Membership, by the code that the compiler emitted for these tables.
    #[inline(always)]
    pub fn accepts_by(&self, text: &[u8], code: impl FnOnce(&mut Tape<'_>) -> bool) -> bool {
        code(&mut Tape {
            tables: self,
            text,
            offset: 0,
        })
    }

    #[inline(never)]
    fn class_and_end(&self, text: &[u8], start: usize) -> (u32, usize) {
        let token = self.alphabet.decode(text, start);
        (token.class.0, token.end)
    }
}

impl Tape<'_> {
    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn peek(&mut self) -> u32 {
        if self.offset < self.text.len() {
            self.text[self.offset] as u32
        } else {
            256
        }
    }

    /// The same, and moves past it.
    #[inline(always)]
    pub fn read(&mut self) -> u32 {
        let byte = self.peek();
        self.offset += 1;
        byte
    }

    /// Moves to the end of the character whose first byte was just read, and returns its class.
    #[inline(always)]
    pub fn decode(&mut self) -> u32 {
        let class;
        (class, self.offset) = self.tables.class_and_end(self.text, self.offset - 1);
        class
    }

    /// Moves past some of the following bytes that are in a set, as a `ChunkForm` gives it.
    #[inline(always)]
    pub fn skip<const N: usize>(&mut self, stops_inside: bool, ranges: [[i8; 2]; N]) {
        let mut lanes = [[[0; 16]; 2]; N];
        for place in 0..N {
            let [before, last] = ranges[place];
            lanes[place] = [[before as u8; 16], [last as u8; 16]];
        }
        self.offset = skip(stops_inside, &lanes, self.text, self.offset);
    }

    /// Moves past all the following bytes that have the digit 1 in `members`.
    #[inline(always)]
    pub fn skip_members(&mut self, members: &[u8; 256]) {
        while self.offset < self.text.len() && members[self.text[self.offset] as usize] == b'1' {
            self.offset += 1;
        }
    }

    /// Starts again with the tables, whose stack can grow.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn fall_back(&mut self) -> bool {
        self.tables.accepts_direct(self.text)
    }
}
