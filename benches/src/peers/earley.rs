//! gearley, on the same rules as ours, with character classes as its terminals.

use std::collections::HashMap;

use cnf_compiler::{Grammar, Symbol};
use gearley::forest::NullForest;
use gearley::grammar::InternalGrammar;
use gearley::recognizer::Recognizer;

pub struct Earley {
    grammar: InternalGrammar,
    /// The terminal of each ASCII character, and then of all others.
    terminals: Vec<Option<cfg::Symbol>>,
}

impl Earley {
    /// The grammar must treat all characters beyond ASCII alike.
    pub fn new(rules: &str) -> Self {
        let ours: Grammar = rules.parse().expect("the grammar is well formed");
        let bodies = || {
            ours.nonterminals()
                .into_iter()
                .flat_map(|id| ours.alternatives(id).map(move |body| (id, body)))
        };
        let mut sets: Vec<u32> = bodies()
            .flat_map(|(_, body)| body)
            .filter_map(|symbol| {
                if let Symbol::Terminal(set) = *symbol {
                    Some(set)
                } else {
                    None
                }
            })
            .collect();
        sets.sort_unstable();
        sets.dedup();

        let mut theirs = cfg::earley::Grammar::new();
        let mut classes: Vec<(Vec<u32>, cfg::Symbol)> = Vec::new();
        let mut terminal_of = |code: u32| {
            let holders: Vec<u32> = sets
                .iter()
                .copied()
                .filter(|&set| ours.terminal(set).contains(code))
                .collect();
            if !holders.is_empty() && classes.iter().all(|class| class.0 != holders) {
                classes.push((holders.clone(), theirs.sym()));
            }
            classes
                .iter()
                .find(|class| class.0 == holders)
                .map(|class| class.1)
        };
        let terminals = (0..=128).map(&mut terminal_of).collect();

        let mut symbols: HashMap<Symbol, cfg::Symbol> = HashMap::new();
        for &set in &sets {
            let members: Vec<cfg::Symbol> = classes
                .iter()
                .filter(|class| class.0.contains(&set))
                .map(|class| class.1)
                .collect();
            let symbol = if let [only] = members[..] {
                only
            } else {
                theirs.sym()
            };
            for &member in members.iter().filter(|&&member| member != symbol) {
                theirs.rule(symbol).rhs([member]);
            }
            symbols.insert(Symbol::Terminal(set), symbol);
        }
        symbols.extend(
            ours.nonterminals()
                .into_iter()
                .map(|id| (Symbol::Nonterminal(id), theirs.sym())),
        );
        for (head, body) in bodies() {
            theirs.rule(symbols[&Symbol::Nonterminal(head)]).rhs(
                body.iter()
                    .map(|symbol| symbols[symbol])
                    .collect::<Vec<_>>(),
            );
        }
        theirs.set_start(symbols[&Symbol::Nonterminal(ours.start())]);
        Self {
            grammar: InternalGrammar::from_grammar(&theirs),
            terminals,
        }
    }

    pub fn accepts(&self, input: &str) -> bool {
        let mut recognizer = Recognizer::new(&self.grammar, NullForest);
        let mut terminals = input
            .chars()
            .map(|c| self.terminals[(c as usize).min(128)])
            .peekable();
        while let Some(terminal) = terminals.next() {
            let Some(terminal) = terminal else {
                return false;
            };
            recognizer.begin_earleme();
            recognizer.scan(terminal, ());
            recognizer.lookahead_hint(terminals.peek().copied().flatten());
            if !recognizer.end_earleme() {
                return false;
            }
        }
        recognizer.is_finished()
    }
}
