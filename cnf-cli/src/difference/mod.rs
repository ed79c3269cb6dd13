//! A breadth-first search for a string that just one of two grammars accepts.
//!
//! It walks the product of the two grammars' automata, whose states the compiler makes on
//! demand. Prefixes that lead to the same pair of states have the same continuations, so only
//! the first of them is followed.

mod classes;

use std::collections::HashSet;
use std::iter::successors;
use std::thread;

use cnf_compiler::Grammar;
use cnf_compiler::engines::automaton::{Derivatives, SetId};

use self::classes::Class;
use crate::terminals::{join, numbers};

// Work is counted and not timed, so that the same grammars always get the same answer.
const MOST_STEPS: usize = 500_000_000;
const MOST_PREFIXES: usize = 4_000_000;
/// For each grammar's states. It also bounds their memory, to about 400 MB.
const MOST_DERIVING_STEPS: usize = 60_000_000;
/// Deriving recurses over a state's height, so the search has a thread with room for this one.
const TALLEST_STATE: u32 = 100_000;
const STACK_BYTES: usize = 256 << 20;

const PREFIXES_BETWEEN_REPORTS: usize = 20_000;

pub enum Comparison {
    /// A shortest string that only the grammar with this index accepts.
    Differ {
        text: Vec<u8>,
        accepted_by: usize,
    },
    Agree,
    /// The search ran past its limits. The grammars agree up to this length.
    GaveUp {
        agreed: usize,
    },
    /// A lexer cuts this text in a way that depends on what stands around it, as with modes.
    DependsOnContext {
        text: Vec<u8>,
    },
}

struct Spent;

/// The first string to reach a pair of states.
#[derive(Clone, Copy)]
struct Prefix {
    states: [SetId; 2],
    length: usize,
    /// The prefix before this one, and the class of the terminal after that.
    last: Option<(usize, usize)>,
}

/// Compares two results of [`Grammar::normalize`] on every string but the empty one.
///
/// Now and then, `progress` is told the length being tried and the number of states met.
pub fn search(
    cnfs: [&Grammar; 2],
    max_length: usize,
    progress: &mut (dyn FnMut(usize, usize) + Send),
) -> Comparison {
    let run = || {
        let classes = match classes::joint(cnfs) {
            Ok(classes) => classes,
            Err(ending) => return ending,
        };
        Derivatives::with(cnfs[0], MOST_DERIVING_STEPS, |first| {
            Derivatives::with(cnfs[1], MOST_DERIVING_STEPS, |second| {
                let mut product = Product {
                    cnfs,
                    first,
                    second,
                };
                product.search(&classes, max_length, progress)
            })
        })
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        match thread.spawn_scoped(scope, run) {
            Ok(search) => search.join().expect("the search does not panic"),
            Err(_) => Comparison::GaveUp { agreed: 0 },
        }
    })
}

/// The two automata, side by side.
struct Product<'p, 'a, 'b> {
    cnfs: [&'p Grammar; 2],
    first: &'p mut Derivatives<'a>,
    second: &'p mut Derivatives<'b>,
}

impl Product<'_, '_, '_> {
    fn search(
        &mut self,
        classes: &[Class],
        max_length: usize,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Comparison {
        let mut seen = HashSet::new();
        let mut prefixes = vec![Prefix {
            states: self.start(),
            length: 0,
            last: None,
        }];
        let (mut index, mut ending) = (0, Comparison::Agree);
        while let Some(&prefix) = prefixes.get(index).filter(|next| next.length < max_length) {
            let length = prefix.length + 1;
            let gave_up = Comparison::GaveUp {
                agreed: prefix.length,
            };
            if prefixes.len() > MOST_PREFIXES || index * classes.len() > MOST_STEPS {
                return gave_up;
            }
            for (number, class) in classes.iter().enumerate() {
                let Ok(states) = self.after(prefix.states, &class.terminals) else {
                    return gave_up;
                };
                let last = Some((index, number));
                if let Some(accepted_by) = self.lone_acceptor(states) {
                    let path = successors(last, |&(earlier, _)| prefixes[earlier].last);
                    let mut path = Vec::from_iter(path.map(|(_, class)| &classes[class]));
                    path.reverse();
                    match self.spell(&path, accepted_by) {
                        Some(text) if self.confirms(&text, accepted_by) => {
                            return Comparison::Differ { text, accepted_by };
                        }
                        Some(text) => ending = Comparison::DependsOnContext { text },
                        None => {}
                    }
                }
                if length < max_length && seen.insert(states.map(|state| state.0)) {
                    prefixes.push(Prefix {
                        states,
                        length,
                        last,
                    });
                }
            }
            index += 1;
            if index % PREFIXES_BETWEEN_REPORTS == 0 {
                progress(length, prefixes.len());
            }
        }
        ending
    }

    fn start(&self) -> [SetId; 2] {
        [self.first.start(), self.second.start()]
    }

    fn after(&mut self, states: [SetId; 2], texts: &[Vec<u32>; 2]) -> Result<[SetId; 2], Spent> {
        let read = |automaton: &mut Derivatives<'_>, mut state, terminals: &[u32]| {
            for &terminal in terminals {
                state = automaton.after(state, terminal).map_err(|_| Spent)?;
            }
            let is_too_tall = automaton.height(state) > TALLEST_STATE;
            if is_too_tall { Err(Spent) } else { Ok(state) }
        };
        Ok([
            read(self.first, states[0], &texts[0])?,
            read(self.second, states[1], &texts[1])?,
        ])
    }

    fn lone_acceptor(&self, states: [SetId; 2]) -> Option<usize> {
        let (first, second) = (
            self.first.accepts(states[0]),
            self.second.accepts(states[1]),
        );
        (first != second).then_some(usize::from(second))
    }

    /// `None` if these tokens always run together, so that no input has them.
    fn spell(&self, path: &[&Class], side: usize) -> Option<Vec<u8>> {
        let pieces = Vec::from_iter(path.iter().map(|class| &*class.text));
        let terminals = path.iter().flat_map(|class| &class.terminals[side]);
        join(
            self.cnfs[side],
            &pieces,
            &Vec::from_iter(terminals.copied()),
        )
    }

    /// The other lexer may cut the joined tokens in another way, so the whole text is read again.
    fn confirms(&mut self, text: &[u8], accepted_by: usize) -> bool {
        let terminals = self.cnfs.map(|cnf| numbers(cnf, text));
        let states = self.after(self.start(), &terminals);
        states.is_ok_and(|states| self.lone_acceptor(states) == Some(accepted_by))
    }
}
