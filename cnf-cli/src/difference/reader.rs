//! Reads input from left to right, in states that can be compared.
//!
//! A `Matcher` would do, but for one thing: it cannot tell that two prefixes leave it in the same
//! state. Then a search must try every string, and gets no further than a few characters into JSON.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::Budget;
use crate::cnf_rules::CnfRules;

/// What may follow a prefix. Prefixes with equal states have the same continuations.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    pub is_sentence: bool,
    /// Indices of the goals that begin here.
    pub goals: Vec<u32>,
}

/// A nonterminal that is awaited, and what its end would mean.
#[derive(PartialEq, Eq, Hash)]
struct Goal {
    symbol: u32,
    /// Each nonterminal that would end with it, and the goal that that one is a left corner of.
    finishes: Vec<(u32, u32)>,
}

/// The goal of the start symbol.
const ROOT: u32 = 0;

pub struct Reader<'a> {
    rules: &'a CnfRules<'a>,
    goals: Vec<Rc<Goal>>,
    numbers: HashMap<Rc<Goal>, u32>,
    /// For each symbol that has been a goal.
    corners: HashMap<u32, LeftCorners>,
}

struct LeftCorners {
    /// The nonterminals that a symbol's derivations can begin with, itself included.
    symbols: HashSet<u32>,
    is_left_recursive: bool,
}

impl<'a> Reader<'a> {
    /// Also gives the state before any input.
    pub fn new(rules: &'a CnfRules<'a>, budget: &mut Budget) -> (Self, State) {
        let mut reader = Self {
            rules,
            goals: Vec::new(),
            numbers: HashMap::new(),
            corners: HashMap::new(),
        };
        let state = State {
            is_sentence: rules.holds_empty(),
            goals: vec![reader.number(rules.grammar.start(), Vec::new(), budget)],
        };
        (reader, state)
    }

    /// The state after a token that just the nonterminals `heads` derive.
    pub fn read(&mut self, state: &State, heads: &[u32], budget: &mut Budget) -> State {
        let mut finished = Vec::new();
        for &goal in &state.goals {
            let corners = &self.corners[&self.goals[goal as usize].symbol].symbols;
            let fitting = heads.iter().filter(|head| corners.contains(head));
            finished.extend(fitting.map(|&head| (head, goal)));
        }
        budget.work += 1 + state.goals.len() * heads.len();

        let mut seen = HashSet::new();
        let mut awaited: BTreeMap<u32, BTreeSet<(u32, u32)>> = BTreeMap::new();
        while let Some((symbol, index)) = finished.pop() {
            budget.work += 1;
            if !seen.insert((symbol, index)) {
                continue;
            }
            let goal = &self.goals[index as usize];
            if symbol == goal.symbol {
                finished.extend(&goal.finishes);
            }
            let corners = &self.corners[&goal.symbol];
            let rules = self.rules.starting_with(symbol);
            budget.work += rules.len();
            for &(head, right) in rules
                .iter()
                .filter(|rule| corners.symbols.contains(&rule.0))
            {
                let finishes = awaited.entry(right).or_default();
                if head == goal.symbol && index != ROOT && !corners.is_left_recursive {
                    // A tail call: or each turn of a right recursion would be a new state.
                    finishes.extend(&goal.finishes);
                    budget.work += goal.finishes.len();
                } else {
                    finishes.insert((head, index));
                }
            }
        }
        State {
            is_sentence: seen.contains(&(self.rules.grammar.start(), ROOT)),
            goals: (awaited.into_iter())
                .map(|(symbol, ends)| self.number(symbol, ends.into_iter().collect(), budget))
                .collect(),
        }
    }

    /// Gives equal goals one number.
    fn number(&mut self, symbol: u32, finishes: Vec<(u32, u32)>, budget: &mut Budget) -> u32 {
        let goal = Goal { symbol, finishes };
        if let Some(&number) = self.numbers.get(&goal) {
            return number;
        }
        self.corners.entry(symbol).or_insert_with(|| {
            let corners = left_corners(self.rules, symbol);
            budget.store(corners.symbols.len());
            corners
        });
        budget.store(goal.finishes.len());
        let (goal, number) = (Rc::new(goal), self.goals.len() as u32);
        self.goals.push(Rc::clone(&goal));
        self.numbers.insert(goal, number);
        number
    }
}

fn left_corners(rules: &CnfRules, symbol: u32) -> LeftCorners {
    let mut symbols = HashSet::new();
    let mut pending = vec![symbol];
    while let Some(head) = pending.pop() {
        let lefts = rules.pairs_of(head).map(|(left, _)| left);
        pending.extend(lefts.filter(|&left| symbols.insert(left)));
    }
    LeftCorners {
        is_left_recursive: !symbols.insert(symbol),
        symbols,
    }
}
