//! What a grammar's terminals match, whether they are characters or words.

use std::collections::BTreeMap;

use cnf_compiler::base::source::SourceId;
use cnf_compiler::front::notation::rules;
use cnf_compiler::front::syntax::{Expr, ExprKind};
use cnf_compiler::{Grammar, Symbol, TerminalSet};

use crate::text::{counted, joined};

/// What input is cut into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Character,
    Word,
}

impl Unit {
    pub fn split(self, text: &str) -> Box<dyn Iterator<Item = &str> + '_> {
        match self {
            Self::Character => Box::new(text.split_inclusive(|_| true)),
            Self::Word => Box::new(text.split_whitespace()),
        }
    }

    pub fn join(self, tokens: &[&str]) -> String {
        joined(tokens, if self == Self::Word { " " } else { "" })
    }

    /// "3 characters" or "1 word".
    pub fn count(self, length: impl std::fmt::Display) -> String {
        match self {
            Self::Character => counted(length, "character"),
            Self::Word => counted(length, "word"),
        }
    }
}

/// What one terminal matches.
pub enum Pattern {
    Characters(TerminalSet),
    /// Literals, `_`, `!` and `-`.
    Words(Expr),
}

/// The pattern of each terminal in the rules, by number.
pub fn patterns(grammar: &Grammar, unit: Unit) -> BTreeMap<u32, Pattern> {
    let spelling = grammar.spelling();
    let pattern = |id: u32| match unit {
        Unit::Character => Some(Pattern::Characters(grammar.terminal(id).clone())),
        // A grammar tells which words it has only by how it spells them.
        Unit::Word => {
            let rule = format!("S -> {};", spelling.of(Symbol::Terminal(id)));
            let mut document = rules::read(&rule, SourceId::Text(0));
            Some(Pattern::Words(document.rules.pop()?.alternatives.pop()?))
        }
    };
    let mut patterns = BTreeMap::new();
    for head in grammar.nonterminals() {
        for &symbol in grammar.alternatives(head).flatten() {
            if let Symbol::Terminal(id) = symbol
                && !patterns.contains_key(&id)
            {
                patterns.extend(pattern(id).map(|pattern| (id, pattern)));
            }
        }
    }
    patterns
}

impl Pattern {
    pub fn matches(&self, token: &str) -> bool {
        match self {
            Self::Characters(set) => token.chars().all(|c| set.contains(c.into())),
            Self::Words(expr) => matches_word(expr, token),
        }
    }

    /// All that it matches, if that is at most `most` characters or exact words.
    pub fn members(&self, most: usize) -> Option<Vec<String>> {
        let members: Vec<String> = match self {
            Self::Characters(set) => (set.ranges().iter())
                .flat_map(|&(first, last)| first..=last)
                .filter_map(char::from_u32)
                .take(most + 1)
                .map(String::from)
                .collect(),
            Self::Words(expr) => exact_words(expr)?,
        };
        (members.len() <= most).then_some(members)
    }
}

fn matches_word(expr: &Expr, word: &str) -> bool {
    match &expr.kind {
        ExprKind::Literal { text, ignore_case } if *ignore_case => text.eq_ignore_ascii_case(word),
        ExprKind::Literal { text, .. } => text == word,
        ExprKind::Any => true,
        ExprKind::Not(inner) => !matches_word(inner, word),
        ExprKind::Difference(kept, removed) => {
            matches_word(kept, word) && !matches_word(removed, word)
        }
        _ => expr.operands().any(|option| matches_word(option, word)),
    }
}

fn exact_words(expr: &Expr) -> Option<Vec<String>> {
    match &expr.kind {
        ExprKind::Literal { text, ignore_case } if !ignore_case => Some(vec![text.clone()]),
        ExprKind::Choice(options) | ExprKind::Sequence(options) => {
            let lists: Option<Vec<_>> = options.iter().map(exact_words).collect();
            lists.map(|lists| lists.concat())
        }
        _ => None,
    }
}
