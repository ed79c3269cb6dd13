//! Prints a grammar in the `rules` notation, so that it reads back with the same language.
//!
//! That holds under the same options, unless the terminals are tokens.

use std::fmt;

use super::lexer::{KindOrigin, Lexicon};
use super::{Grammar, Symbol, Terminals, Vocabulary, identifiers};
use crate::base::{Listed, TerminalSet};

/// One line for each nonterminal, the start symbol's first.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelling = self.spelling();
        for id in self.nonterminals() {
            write!(f, "{} ->", spelling.of(Symbol::Nonterminal(id)))?;
            if self.rules[id as usize].is_empty() {
                f.write_str(" !_")?;
            }
            for (index, body) in self.alternatives(id).enumerate() {
                f.write_str(if index == 0 { "" } else { " |" })?;
                f.write_str(if body.is_empty() { " ε" } else { "" })?;
                for &symbol in body {
                    write!(f, " {}", spelling.of(symbol))?;
                }
            }
            f.write_str(";\n")?;
        }
        Ok(())
    }
}

/// How each symbol of a grammar is written in the `rules` notation.
#[doc(hidden)]
pub struct Spelling {
    nonterminals: Vec<String>,
    terminals: Vec<String>,
}

impl Spelling {
    pub fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id as usize],
            Symbol::Nonterminal(id) => &self.nonterminals[id as usize],
        }
    }
}

impl Grammar {
    #[doc(hidden)]
    pub fn spelling(&self) -> Spelling {
        let present = self.nonterminals();
        let names: Vec<&str> = present.iter().map(|&id| self.name(id)).listed();
        let mut nonterminals = vec![String::new(); self.names.len()];
        for (&id, identifier) in present.iter().zip(identifiers(&names)) {
            nonterminals[id as usize] = identifier;
        }
        let letters: Vec<&str> = nonterminals
            .iter()
            .map(|n| &**n)
            .filter(|n| n.len() == 1)
            .listed();
        let spell = |set: &TerminalSet| match &self.kind {
            Terminals::Characters => spell_chars(set, &letters, false),
            Terminals::Bytes => spell_chars(set, &letters, true),
            Terminals::Words(vocabulary) => spell_words(set, vocabulary),
            Terminals::Tokens(lexicon) => spell_tokens(set, lexicon),
        };
        let terminals = self.terminals.iter().map(spell).listed();
        Spelling {
            nonterminals,
            terminals,
        }
    }
}

fn spell_chars(set: &TerminalSet, rule_names: &[&str], is_bytes: bool) -> String {
    let to_char = |code: u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    let ranges = |set: &TerminalSet| {
        let range = |&(first, last): &(u32, u32)| {
            let quoted = |code: u32| match code {
                _ if !is_bytes || (0x20 <= first && last < 0x7F) => format!("{:?}", to_char(code)),
                _ => format!("b'{}'", (code as u8).escape_ascii()),
            };
            if first == last {
                quoted(first)
            } else {
                format!("{}..={}", quoted(first), quoted(last))
            }
        };
        choice(set.ranges().iter().map(range).listed())
    };
    if let [(first, last)] = *set.ranges()
        && first == last
        && let letter @ ('a'..='z' | '0'..='9') = to_char(first)
        && !rule_names.contains(&&*letter.to_string())
    {
        return letter.to_string();
    }
    let highest = if is_bytes { '\u{FF}' } else { char::MAX };
    let outside = TerminalSet::chars('\0', highest).difference(set);
    match outside.ranges() {
        [] => "_".to_owned(),
        [(first, last)] if set.contains(0) && first != last => format!("!({})", ranges(&outside)),
        _ if set.contains(0) && set.contains(highest.into()) => format!("!{}", ranges(&outside)),
        _ => ranges(set),
    }
}

fn spell_words(set: &TerminalSet, vocabulary: &Vocabulary) -> String {
    let all = vocabulary.all();
    let numbers = |set: &TerminalSet| -> Vec<usize> {
        set.members()
            .into_iter()
            .map(|number| number as usize)
            .listed()
    };
    let word = |number: usize| {
        let text = &vocabulary.words[number];
        if number < vocabulary.exact_count {
            return format!("{text:?}");
        }
        // Spellings that have numbers of their own are listed apart.
        let mut spellings = numbers(&vocabulary.matching(text, true));
        let is_member = set.contains(number as u32);
        spellings.retain(|&exact| set.contains(exact as u32) != is_member);
        match spellings
            .iter()
            .map(|&exact| format!("{:?}", vocabulary.words[exact]))
            .listed()
        {
            excepted if excepted.is_empty() => format!("{text:?}i"),
            excepted => format!("({text:?}i - {})", choice(excepted)),
        }
    };
    let list = |set: &TerminalSet| choice(numbers(set).into_iter().map(word).listed());
    if *set == all {
        "_".to_owned()
    } else if set.contains(vocabulary.words.len() as u32 - 1) {
        format!("!{}", list(&all.difference(set)))
    } else {
        list(set)
    }
}

/// A token rule stands in `<…>`, apart from the nonterminal of its name. That does not read back.
fn spell_tokens(set: &TerminalSet, lexicon: &Lexicon) -> String {
    let token = |number: u32| {
        let kind = &lexicon.kinds[number as usize];
        let KindOrigin::Literal { ignores_case } = kind.origin else {
            return format!("<{}>", kind.name);
        };
        let flag = if ignores_case { "i" } else { "" };
        if lexicon.reads_bytes && !kind.name.is_ascii() {
            format!("b\"{}\"{flag}", lexicon.to_input(&kind.name).escape_ascii())
        } else {
            format!("{:?}{flag}", kind.name)
        }
    };
    choice(set.members().into_iter().map(token).listed())
}

fn choice(mut options: Vec<String>) -> String {
    match options.len() {
        0 => "!_".to_owned(),
        1 => options.remove(0),
        _ => format!("({})", options.join(" | ")),
    }
}
