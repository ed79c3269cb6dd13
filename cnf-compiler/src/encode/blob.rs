//! The writing side of cnf-runtime's `blob::Reader`.

use crate::base::classes::Classes;
use crate::base::flat;
use crate::{Grammar, TerminalSet};

#[derive(Default)]
pub(super) struct Blob(pub(super) Vec<u8>);

impl Blob {
    pub(super) fn number(&mut self, number: usize) {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    /// Also serves for records, given end to end.
    pub(super) fn numbers(&mut self, numbers: &[u32]) {
        self.entries(numbers, 4);
    }

    /// Numbers of `width` bytes each.
    pub(super) fn entries(&mut self, mut numbers: &[u32], width: usize) {
        let mut bytes = vec![0; numbers.len() * width].into_boxed_slice();
        let mut place = 0;
        while let [number, rest @ ..] = numbers {
            let mut byte = 0;
            while byte < width {
                bytes[place + byte] = (*number >> (8 * byte)) as u8;
                byte += 1;
            }
            (numbers, place) = (rest, place + width);
        }
        self.bytes(&bytes);
    }

    pub(super) fn lists(&mut self, lists: &[Vec<u32>], record_length: usize) {
        self.bounds(&mut lists.iter().map(|list| list.len() / record_length));
        self.numbers(&lists.concat());
    }

    pub(super) fn strings(&mut self, strings: &[&str]) {
        self.bounds(&mut strings.iter().map(|string| string.len()));
        self.bytes(strings.concat().as_bytes());
    }

    pub(super) fn sets(&mut self, sets: &[&TerminalSet]) {
        self.lists(
            &sets
                .iter()
                .map(|set| flat(set.ranges()))
                .collect::<Vec<_>>(),
            2,
        );
    }

    pub(super) fn alphabet(&mut self, grammar: &Grammar, classes: &Classes) {
        let data = crate::engines::alphabet::alphabet(grammar, classes);
        self.0
            .extend(super::bytes::<cnf_runtime::format::alphabet::Alphabet<'_>>(
                &data,
            ));
    }

    pub(super) fn symbol_lists(&mut self, lists: &[Vec<cnf_runtime::format::SymbolId>]) {
        self.lists(
            &lists
                .iter()
                .map(|list| list.iter().map(|id| id.0).collect())
                .collect::<Vec<_>>(),
            1,
        );
    }

    fn bounds(&mut self, lengths: &mut dyn Iterator<Item = usize>) {
        let mut bounds = vec![0];
        for length in lengths {
            bounds.push(bounds[bounds.len() - 1] + length as u32);
        }
        self.numbers(&bounds);
    }
}
