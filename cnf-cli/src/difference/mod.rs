//! A breadth-first search for a string that just one of two grammars accepts.

mod classes;
mod reader;

use std::collections::HashSet;
use std::iter::successors;
use std::rc::Rc;

use self::reader::{Reader, State};
use crate::cnf_rules::CnfRules;
use crate::terminals::Unit;

const MOST_WORK: usize = 500_000_000;
const MOST_BYTES: usize = 512 << 20;
const WORK_BETWEEN_REPORTS: usize = 2_000_000;

pub enum Comparison {
    /// A shortest string that only the grammar with this index accepts.
    Differ {
        text: String,
        accepted_by: usize,
    },
    Agree,
    /// The search ran past its limits. The grammars agree up to this length.
    GaveUp {
        agreed: usize,
    },
}

/// Counted and not timed, so that the same grammars always get the same answer.
#[derive(Default)]
struct Budget {
    work: usize,
    bytes: usize,
}

struct Spent;

impl Budget {
    /// Counts a list of this many entries, and roughly what a hash table adds to it.
    fn store(&mut self, entries: usize) {
        self.bytes += 160 + 8 * entries;
    }

    fn check(&self) -> Result<(), Spent> {
        if self.work > MOST_WORK || self.bytes > MOST_BYTES {
            Err(Spent)
        } else {
            Ok(())
        }
    }
}

/// The first string to reach a pair of states.
struct Prefix {
    states: Rc<[State; 2]>,
    length: usize,
    /// The prefix before this one, and the class of the token after that.
    last: Option<(usize, usize)>,
}

/// Now and then, `progress` is told the length being tried and the number of states met.
pub fn search(
    rules: &[CnfRules; 2],
    unit: Unit,
    max_length: usize,
    mut progress: impl FnMut(usize, usize),
) -> Comparison {
    let budget = &mut Budget::default();
    let (mut first, first_state) = Reader::new(&rules[0], budget);
    let (mut second, second_state) = Reader::new(&rules[1], budget);
    let states = Rc::new([first_state, second_state]);
    if let Some(accepted_by) = lone_acceptor(&states) {
        let text = String::new();
        return Comparison::Differ { text, accepted_by };
    }
    let Ok(classes) = classes::joint(rules, unit, budget) else {
        return Comparison::GaveUp { agreed: 0 };
    };
    let mut seen = HashSet::from([Rc::clone(&states)]);
    let mut prefixes = vec![Prefix {
        states,
        length: 0,
        last: None,
    }];
    let (mut index, mut next_report) = (0, WORK_BETWEEN_REPORTS);
    while let Some(prefix) = prefixes.get(index).filter(|next| next.length < max_length) {
        let (before, length) = (Rc::clone(&prefix.states), prefix.length + 1);
        for (number, class) in classes.iter().enumerate() {
            let states = Rc::new([
                first.read(&before[0], &class.heads[0], budget),
                second.read(&before[1], &class.heads[1], budget),
            ]);
            let last = Some((index, number));
            if let Some(accepted_by) = lone_acceptor(&states) {
                let path = successors(last, |&(earlier, _)| prefixes[earlier].last);
                let mut tokens: Vec<&str> = path.map(|(_, class)| &*classes[class].token).collect();
                tokens.reverse();
                let text = unit.join(&tokens);
                return Comparison::Differ { text, accepted_by };
            }
            if budget.check().is_err() {
                return Comparison::GaveUp { agreed: length - 1 };
            }
            if length < max_length && seen.insert(Rc::clone(&states)) {
                budget.store(states[0].goals.len() + states[1].goals.len());
                prefixes.push(Prefix {
                    states,
                    length,
                    last,
                });
            }
        }
        if budget.work >= next_report {
            next_report = budget.work + WORK_BETWEEN_REPORTS;
            progress(length, prefixes.len());
        }
        index += 1;
    }
    Comparison::Agree
}

fn lone_acceptor([first, second]: &[State; 2]) -> Option<usize> {
    (first.is_sentence != second.is_sentence).then_some(usize::from(second.is_sentence))
}
