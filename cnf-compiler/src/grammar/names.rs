//! Names for helper symbols, and identifiers for names.

use std::collections::HashSet;
use std::sync::Arc;

use super::Grammar;
use crate::base::Listed;
use crate::base::unicode::is_name_mark;

/// Makes names that no symbol of a grammar has.
pub(crate) struct Namer {
    taken: HashSet<Arc<str>>,
    /// The last number given to a helper of each written rule.
    counters: Vec<u32>,
}

impl Namer {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self {
            taken: grammar.names.iter().cloned().collect(),
            counters: vec![0; grammar.names.len()],
        }
    }

    /// `wanted`, with underscores after it if it is taken.
    pub(crate) fn named(&mut self, mut wanted: String) -> Arc<str> {
        loop {
            let name: Arc<str> = wanted.as_str().into();
            if self.taken.insert(name.clone()) {
                return name;
            }
            wanted.push('_');
        }
    }

    /// `Expr_1`, `Expr_2` and so on, after the written rule that `parent` belongs to.
    pub(crate) fn helper(&mut self, grammar: &Grammar, parent: u32) -> Arc<str> {
        let owner = grammar.owners[parent as usize];
        loop {
            let counter = &mut self.counters[owner as usize];
            *counter += 1;
            let name: Arc<str> = format!("{}_{counter}", grammar.name(owner)).into();
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// A distinct identifier for each of some distinct names. One that is fine as it is never changes.
pub(crate) fn identifiers(names: &[&str]) -> Vec<String> {
    let mut identifiers: Vec<String> = names.iter().map(|name| spell(name)).listed();
    if names
        .iter()
        .zip(&identifiers)
        .all(|(name, identifier)| name == identifier)
    {
        return identifiers;
    }
    let mut taken: HashSet<Arc<str>> = names.iter().map(|&name| name.into()).collect();
    let mut clashes = 1;
    for (name, identifier) in names.iter().zip(&mut identifiers) {
        let stem = identifier.len();
        while name != identifier && !taken.insert(identifier.as_str().into()) {
            clashes += 1;
            identifier.truncate(stem);
            identifier.push_str(&format!("_{clashes}"));
        }
    }
    identifiers
}

/// The result is a name in a `rules` file. Rust refuses a few rare letters, which the macro replaces.
fn spell(name: &str) -> String {
    let spell_char = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        _ if c.is_ascii_digit() || c.is_alphabetic() || is_script_digit(c) || is_name_mark(c) => c,
        _ => '_',
    };
    let mut spelled: String = name.chars().map(spell_char).collect();
    if matches!(&*spelled, "" | "_" | "ε" | "ϵ")
        || spelled.starts_with(|c: char| c != '_' && !c.is_alphabetic())
    {
        spelled.insert(0, 'R');
    }
    spelled
}

/// The digits of other scripts, as opposed to signs such as `²` and `①`.
fn is_script_digit(c: char) -> bool {
    c.is_numeric() && matches!(c, '\u{660}'..='\u{1C59}' | '\u{A620}'..='\u{FF19}')
}

#[cfg(test)]
mod tests {
    #[test]
    fn identifiers_are_distinct_and_keep_plain_names() {
        let names = ["a-b", "a_b", "a b", "S'", "S₀", "1st", "ε", "Größe"];
        let expected = ["a_b_2", "a_b", "a_b_3", "S_", "S0", "R1st", "Rε", "Größe"];
        assert_eq!(super::identifiers(&names), expected);
    }

    #[test]
    fn names_in_any_script_survive() {
        let names = [
            "शब्द",
            "नियम१",
            "சொல்",
            "ประโยค",
            "ไม้",
            "სიტყვა",
            "نام\u{200C}ها",
            "e\u{301}",
        ];
        assert_eq!(super::identifiers(&names), names);
        assert_eq!(super::identifiers(&["x²", "१a"]), ["x_", "R१a"]);
    }
}
