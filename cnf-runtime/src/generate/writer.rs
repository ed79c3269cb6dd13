//! From terminals to a text that is read as those terminals.

use alloc::vec::Vec;

use super::random::Random;
use crate::format::alphabet::Alphabet;
use crate::format::lexer::STOP;
use crate::input::{Commands, Cursor};

/// How many other texts a token gets, if its first runs into the token before it.
const RESPELLINGS: usize = 4;

/// A sentence in the making.
pub(super) struct Writer<'t> {
    alphabet: &'t Alphabet<'t>,
    pub(super) text: Vec<u8>,
    /// In characters, or under `bytes` in bytes.
    pub(super) length: u64,
    /// Under `tokens`, the lexer after all the tokens that no further text can change.
    cursor: Cursor,
    commands: Commands,
    /// The kinds of the tokens after those.
    undecided: Vec<u32>,
}

impl Alphabet<'_> {
    /// A short text that is read as these terminals, if one is found.
    #[cfg_attr(debug_assertions, inline)]
    pub fn spell(&self, terminals: &[u32]) -> Option<Vec<u8>> {
        let (mut writer, mut random) = (Writer::new(self), Random(0));
        (terminals
            .iter()
            .all(|&terminal| writer.push(terminal, 0, &mut random)))
        .then_some(writer.text)
    }

    /// The least that a terminal adds to a text, counting a space after a word.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn shortest_length(&self, terminal: u32) -> u64 {
        if self.lexer.is_used() {
            self.lexer
                .examples
                .get(terminal as usize)
                .chars()
                .count()
                .max(1) as u64
        } else if self.vocabulary.is_used() {
            self.vocabulary.words.get(terminal as usize).chars().count() as u64 + 1
        } else {
            1
        }
    }
}

impl<'t> Writer<'t> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(alphabet: &'t Alphabet<'t>) -> Self {
        Self {
            alphabet,
            text: Vec::new(),
            length: 0,
            cursor: Cursor::START,
            commands: Commands::default(),
            undecided: Vec::new(),
        }
    }

    /// Appends a terminal. A token may take up to `spare` characters more than its shortest text.
    ///
    /// Returns false if it finds no way to keep a token apart from the one before.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn push(&mut self, terminal: u32, spare: u64, random: &mut Random) -> bool {
        let Alphabet {
            lexer, vocabulary, ..
        } = self.alphabet;
        if lexer.is_used() {
            let first = self.token_text(terminal, spare, random);
            return self.push_token(terminal, &first)
                || (0..RESPELLINGS).any(|_| {
                    let other = self.respell(terminal, spare.max(1), random);
                    self.push_token(terminal, &other)
                });
        }
        if vocabulary.is_used() {
            self.extend((!self.text.is_empty()).then_some(' '));
            self.extend(vocabulary.words.get(terminal as usize).chars());
        } else {
            self.extend(char::from_u32(terminal));
        }
        true
    }

    fn extend(&mut self, characters: impl IntoIterator<Item = char>) {
        for c in characters {
            self.length += 1;
            if self.alphabet.reads_bytes {
                self.text.push(c as u8);
            } else {
                self.text
                    .extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
    }

    /// Tries the token with nothing before it, and then with each separator. The lexer judges.
    #[cfg_attr(debug_assertions, inline)]
    fn push_token(&mut self, kind: u32, token: &[char]) -> bool {
        let separators = self.alphabet.lexer.separators;
        let (bytes, length) = (self.text.len(), self.length);
        self.undecided.push(kind);
        for separator in
            core::iter::once("").chain((0..separators.len()).map(|place| separators.get(place)))
        {
            self.extend(separator.chars().chain(token.iter().copied()));
            let mut kinds = Vec::new();
            let mut read = |mut cursor: Cursor, mut commands: Commands, is_open| {
                cursor.is_open = is_open;
                while let Some(kind) = commands.next_kind(self.alphabet, &self.text, &mut cursor) {
                    kinds.push(kind);
                }
                (cursor, commands, kinds.len())
            };
            let (cursor, commands, decided) = read(self.cursor, self.commands.clone(), true);
            read(cursor, commands.clone(), false);
            if kinds == self.undecided {
                (self.cursor, self.commands) = (cursor, commands);
                self.undecided.drain(..decided);
                return true;
            }
            self.text.truncate(bytes);
            self.length = length;
        }
        self.undecided.pop();
        false
    }

    #[cfg_attr(debug_assertions, inline)]
    fn token_text(&self, kind: u32, spare: u64, random: &mut Random) -> Vec<char> {
        let lexer = &self.alphabet.lexer;
        if spare == 0 || lexer.kinds.get(kind as usize).is_literal() {
            lexer.examples.get(kind as usize).chars().collect()
        } else {
            self.respell(kind, spare, random)
        }
    }

    /// Replaces a part of the kind's example by a random walk of the DFA, such as the inside of a string.
    #[cfg_attr(debug_assertions, inline)]
    fn respell(&self, kind: u32, spare: u64, random: &mut Random) -> Vec<char> {
        let lexer = &self.alphabet.lexer;
        let example: Vec<char> = lexer.examples.get(kind as usize).chars().collect();
        let start = lexer.start(self.cursor.mode());
        let run = |state: u16, text: &[char]| {
            text.iter().fold(state, |state, &c| {
                lexer.step(state, lexer.column_of(c.into()), state == start)
            })
        };
        let kept = random.below(example.len() as u64 + 1) as usize;
        let ending = &example[(kept + random.below(2) as usize).min(example.len())..];
        let mut text = example[..kept].to_vec();
        let (mut state, mut longest) = (run(start, &text), None);
        // A walk that leaves the kind for good is noticed only by its lack of success.
        let mut tries = 4 * lexer.intervals.len() as u64 + 64 * spare;
        while tries > 0 && (text.len() + ending.len()) as u64 <= example.len() as u64 + spare {
            tries -= 1;
            let place = random.below(lexer.intervals.len() as u64 - 1) as usize;
            let (first, end) = (
                lexer.intervals.get(place).first(),
                lexer.intervals.get(place + 1).first(),
            );
            let Some(c) = char::from_u32(random.within(first, end - 1, true)) else {
                continue;
            };
            let next = run(state, &[c]);
            let fits = lexer.kind(run(next, ending)) == Some(kind);
            let is_midway = next != STOP
                && lexer.kind(next).is_none()
                && lexer.unfinished.get(next.into()).kind() == kind;
            if fits || is_midway {
                text.push(c);
                state = next;
            }
            if fits && (text.len() + ending.len()) as u64 <= example.len() as u64 + spare {
                longest = Some(text.len());
            }
        }
        longest.map_or(example.clone(), |length| [&text[..length], ending].concat())
    }
}
