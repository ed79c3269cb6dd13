//! Facts about a grammar's symbols, each an exact fixed point.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, Symbol, marked};
use crate::base::{Listed, components, reach};

/// A nonterminal's cheapest derivation.
#[derive(Clone, Copy)]
pub(crate) struct Shortest {
    /// Saturates.
    pub(crate) length: u64,
    /// The rule to begin with. Following these always ends, even in a cyclic grammar.
    pub(crate) alternative: usize,
}

/// A rule that waits for the nonterminals on its right side to be settled.
struct Waiting {
    head: u32,
    alternative: usize,
    missing: usize,
    length: u64,
}

impl Grammar {
    /// The nonterminals that derive the empty string, ascending. Takes linear time.
    pub fn nullable(&self) -> Vec<u32> {
        marked(&self.nullable_marks()).listed()
    }

    /// The nonterminals that derive some sentence, ascending. Takes linear time.
    pub fn productive(&self) -> Vec<u32> {
        marked(&self.productive_marks()).listed()
    }

    /// The nonterminals that the start symbol leads to, ascending. Takes linear time.
    pub fn reachable(&self) -> Vec<u32> {
        marked(&self.reachable_marks()).listed()
    }

    /// Each `(A, B)` where `A` derives another nonterminal `B` by unit rules alone.
    ///
    /// There can be quadratically many, so they come lazily, each `A` in linear time.
    pub fn unit_pairs(&self) -> impl Iterator<Item = (u32, u32)> + use<> {
        let units = self.unit_edges();
        (0..units.len() as u32).flat_map(move |from| {
            let has_units = !units[from as usize].is_empty();
            let reached = if has_units {
                reach(&units, [from])
            } else {
                Vec::new()
            };
            marked(&reached)
                .filter(|&to| to != from)
                .map(|to| (from, to))
                .listed()
        })
    }

    /// The number of terminals in a shortest sentence, or `None` if there is no sentence.
    ///
    /// Saturates at `u64::MAX`. Takes O(n log n) time.
    pub fn shortest_length(&self) -> Option<u64> {
        self.shortest(&|_| 1)[self.start as usize].map(|shortest| shortest.length)
    }

    /// Whether the language has finitely many sentences. Takes linear time.
    pub fn is_finite(&self) -> bool {
        let mut useful = self.clone();
        useful.remove_useless();
        let nonempty = useful.nonempty_marks();
        let cycles = components(&useful.uses());
        let adds_text =
            |symbol: &&Symbol| symbol.nonterminal().is_none_or(|id| nonempty[id as usize]);
        useful.rules.iter().enumerate().all(|(head, bodies)| {
            let recurs = |symbol: &Symbol| {
                symbol
                    .nonterminal()
                    .is_some_and(|id| cycles.of[id as usize] == cycles.of[head])
            };
            bodies
                .iter()
                .all(|body| !body.iter().any(recurs) || body.iter().filter(adds_text).count() < 2)
        })
    }

    pub(crate) fn nullable_marks(&self) -> Vec<bool> {
        self.derivable(false)
    }

    pub(crate) fn productive_marks(&self) -> Vec<bool> {
        self.derivable(true)
    }

    pub(crate) fn reachable_marks(&self) -> Vec<bool> {
        reach(&self.uses(), [self.start])
    }

    /// The nonterminals that lead to some terminal.
    pub(crate) fn nonempty_marks(&self) -> Vec<bool> {
        let has_terminal = |&id: &u32| {
            self.rules[id as usize]
                .iter()
                .any(|body| body.iter().any(|s| s.nonterminal().is_none()))
        };
        reach(
            &self.users(),
            (0..self.rules.len() as u32).filter(has_terminal),
        )
    }

    /// For each nonterminal, those with it on a right side, with repeats.
    pub(crate) fn users(&self) -> Vec<Vec<u32>> {
        let mut users = vec![Vec::new(); self.rules.len()];
        for (user, used) in self.uses().iter().enumerate() {
            for &id in used {
                users[id as usize].push(user as u32);
            }
        }
        users
    }

    pub(crate) fn unit_edges(&self) -> Vec<Vec<u32>> {
        let target = |body: &Vec<Symbol>| match body[..] {
            [Symbol::Nonterminal(id)] => Some(id),
            _ => None,
        };
        self.rules
            .iter()
            .map(|bodies| bodies.iter().filter_map(target).listed())
            .listed()
    }

    /// Knuth's form of Dijkstra's algorithm, with `cost` giving each terminal's length.
    pub(crate) fn shortest(&self, cost: &dyn Fn(u32) -> u64) -> Vec<Option<Shortest>> {
        let (mut rules, occurrences) = self.waiting_rules(Some(cost));
        let ready = rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.missing == 0);
        let mut ready: BinaryHeap<_> = ready
            .map(|(index, rule)| Reverse((rule.length, index)))
            .collect();
        let mut shortest = vec![None; self.rules.len()];
        while let Some(Reverse((length, index))) = ready.pop() {
            let Waiting {
                head, alternative, ..
            } = rules[index];
            if shortest[head as usize].is_some() {
                continue;
            }
            shortest[head as usize] = Some(Shortest {
                length,
                alternative,
            });
            for &user in &occurrences[head as usize] {
                let rule = &mut rules[user];
                rule.length = rule.length.saturating_add(length);
                rule.missing -= 1;
                if rule.missing == 0 {
                    ready.push(Reverse((rule.length, user)));
                }
            }
        }
        shortest
    }

    /// A bound on each nonterminal's longest string, with `cost` giving each terminal's. Saturates.
    ///
    /// Any recursion counts as unbounded.
    pub(crate) fn longest(&self, cost: &dyn Fn(u32) -> u32) -> Vec<u32> {
        let groups = components(&self.uses());
        let mut longest = vec![u32::MAX; self.rules.len()];
        for &head in groups
            .order
            .iter()
            .filter(|&&head| !groups.on_cycle[head as usize])
        {
            let mut most = 0;
            for body in &self.rules[head as usize] {
                let mut length = 0u32;
                for symbol in body {
                    length = length.saturating_add(match *symbol {
                        Symbol::Terminal(set) => cost(set),
                        Symbol::Nonterminal(id) => longest[id as usize],
                    });
                }
                most = most.max(length);
            }
            longest[head as usize] = most;
        }
        longest
    }

    fn derivable(&self, with_terminals: bool) -> Vec<bool> {
        let (mut rules, occurrences) = self.waiting_rules(with_terminals.then_some(&|_| 1));
        let mut ready: Vec<u32> = rules
            .iter()
            .filter(|r| r.missing == 0)
            .map(|r| r.head)
            .listed();
        let mut derivable = vec![false; self.rules.len()];
        while let Some(id) = ready.pop() {
            if !std::mem::replace(&mut derivable[id as usize], true) {
                for &user in &occurrences[id as usize] {
                    let rule = &mut rules[user];
                    rule.missing -= 1;
                    if rule.missing == 0 {
                        ready.push(rule.head);
                    }
                }
            }
        }
        derivable
    }

    /// The rules, and where each nonterminal occurs. Without a `cost`, no terminal is ever settled.
    fn waiting_rules(&self, cost: Option<&dyn Fn(u32) -> u64>) -> (Vec<Waiting>, Vec<Vec<usize>>) {
        let mut rules = Vec::new();
        let mut occurrences = vec![Vec::new(); self.rules.len()];
        for (head, bodies) in self.rules.iter().enumerate() {
            for (alternative, body) in bodies.iter().enumerate() {
                let mut rule = Waiting {
                    head: head as u32,
                    alternative,
                    missing: 0,
                    length: 0,
                };
                for &symbol in body {
                    match (symbol, cost) {
                        (Symbol::Nonterminal(id), _) => {
                            occurrences[id as usize].push(rules.len());
                            rule.missing += 1;
                        }
                        (Symbol::Terminal(id), Some(cost)) if !self.terminal(id).is_empty() => {
                            rule.length += cost(id);
                        }
                        (Symbol::Terminal(_), _) => rule.missing += 1,
                    }
                }
                rules.push(rule);
            }
        }
        (rules, occurrences)
    }
}
