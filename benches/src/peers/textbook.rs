//! The triple loop of the textbooks, with a bitset for each cell and our own CNF.

use cnf_compiler::{Grammar, Symbol};

pub struct Textbook {
    /// The symbols that derive each ASCII character. Bit 0 is the start symbol.
    letters: [u64; 128],
    /// For each left child, the right child and the parent of its rules.
    rules: Vec<Vec<(u64, u64)>>,
}

impl Textbook {
    pub fn new(rules: &str) -> Self {
        let cnf = rules
            .parse::<Grammar>()
            .expect("the grammar is well formed")
            .normalize()
            .expect("it is small");
        let order = cnf.nonterminals();
        let index = |id: u32| {
            order
                .iter()
                .position(|&other| other == id)
                .expect("every symbol is listed")
        };
        let mut textbook = Self {
            letters: [0; 128],
            rules: vec![Vec::new(); order.len()],
        };
        for (parent, &id) in order.iter().enumerate() {
            for body in cnf.alternatives(id) {
                match *body {
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        textbook.rules[index(left)].push((1 << index(right), 1 << parent));
                    }
                    [Symbol::Terminal(set)] => (0..128)
                        .filter(|&code| cnf.terminal(set).contains(code))
                        .for_each(|code| textbook.letters[code as usize] |= 1 << parent),
                    _ => {}
                }
            }
        }
        textbook
    }

    /// The table is kept by start and by end, so that the inner loop reads both in order.
    pub fn accepts(&self, input: &str) -> bool {
        let size = input.len() + 1;
        let (mut by_start, mut by_end) = (vec![0u64; size * size], vec![0u64; size * size]);
        for length in 1..size {
            for (start, end) in (0..).zip(length..size) {
                let mut cell = if length == 1 {
                    self.letters[input.as_bytes()[start] as usize]
                } else {
                    0
                };
                let (lefts, rights) = (
                    &by_start[start * size..][start + 1..end],
                    &by_end[end * size..][start + 1..end],
                );
                for (&left, &right) in lefts.iter().zip(rights) {
                    let mut left = if right == 0 { 0 } else { left };
                    while left != 0 {
                        for &(wanted, parent) in &self.rules[left.trailing_zeros() as usize] {
                            cell |= if right & wanted != 0 { parent } else { 0 };
                        }
                        left &= left - 1;
                    }
                }
                (by_start[start * size + end], by_end[end * size + start]) = (cell, cell);
            }
        }
        by_start[input.len()] & 1 != 0
    }
}
