//! Cuts a word such as `aSb` into names and terminals, by the names that have rules.

use std::collections::HashSet;

use super::layout::Production;
use super::token::{Kind, PRIMES, Token};
use crate::base::diagnostic::fault;
use crate::base::source::Span;
use crate::notation::cursor::Step;

/// Longer names must stand apart from their neighbours, which keeps the search linear.
const LONGEST_COMPACT_NAME: usize = 24;

#[derive(PartialEq)]
pub(super) enum Symbol<'t> {
    Name(&'t str),
    Quoted(&'t str),
    /// A terminal that is its own text.
    Bare,
}

#[derive(Default)]
pub(super) struct Names<'p> {
    bare: HashSet<&'p str>,
    angled: HashSet<&'p str>,
    /// The lengths of the `bare` names, longest first.
    lengths: Vec<usize>,
    /// The words on the right sides.
    words: HashSet<&'p str>,
    /// The digits that occur where no name could claim them.
    terminal_digits: [bool; 10],
    /// Whether white space separates two symbols anywhere.
    pub is_spaced: bool,
    /// Whether every name is one letter, perhaps with an index.
    pub are_letters: bool,
}

/// One letter, then digits, subscripts or primes.
pub(in crate::notation) fn is_letter_name(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_alphabetic)
        && (chars.as_str().starts_with('_') || chars.all(|c| c.is_ascii_digit() || is_index(c)))
}

/// `Expr`, unlike `Sab`, which may be three symbols.
pub(in crate::notation) fn is_capitalized_word(word: &str) -> bool {
    word.chars().count() > 3 && word.chars().skip(1).all(char::is_lowercase)
}

/// A prime, a subscript or an accent, which is never a symbol by itself.
fn is_index(c: char) -> bool {
    PRIMES.contains(&c) || matches!(c, '₀'..='ₜ' | 'ᵢ'..='ᵪ' | '\u{300}'..='\u{36F}')
}

/// The bytes of `text` that belong to the name before it.
fn index_length(text: &str) -> usize {
    let after = match text.strip_prefix('_') {
        Some(rest) if rest.starts_with('{') => rest.split_once('}').map_or("", |(_, after)| after),
        Some(rest) if rest.starts_with(char::is_alphabetic) => &rest[first_length(rest)..],
        Some(rest) if !rest.is_empty() => rest.trim_start_matches(char::is_numeric),
        _ => text,
    };
    text.len() - after.trim_start_matches(is_index).len()
}

fn first_length(text: &str) -> usize {
    text.chars().next().map_or(0, char::len_utf8)
}

impl<'p> Names<'p> {
    pub fn new(productions: &'p [Production]) -> Self {
        let mut names = Self::default();
        for Production { head, body, .. } in productions {
            if head.is_angled() {
                names.angled.insert(head.name());
            } else if names.bare.insert(head.text) && head.text.len() <= LONGEST_COMPACT_NAME {
                names.lengths.push(head.text.len());
            }
            let is_gap =
                |pair: &[Token]| !pair[0].touches(&pair[1]) && !pair.iter().any(Token::is_bar);
            names.is_spaced = names.is_spaced || body.windows(2).any(is_gap);
            for word in body.iter().filter(|token| matches!(token.kind, Kind::Word)) {
                names.words.insert(word.text);
                for digit in word.text.bytes().take_while(u8::is_ascii_digit) {
                    names.terminal_digits[usize::from(digit - b'0')] = true;
                }
            }
        }
        names.are_letters = (productions.iter()).all(|it| is_letter_name(it.head.name()));
        names.lengths = crate::base::in_order(names.lengths);
        names.lengths.reverse();
        names.lengths.dedup();
        names
    }

    pub fn has_rule(&self, name: &str) -> bool {
        self.bare.contains(name) || self.angled.contains(name)
    }

    /// The name that a left side or a `<…>` stands for. `<S>` keeps its brackets if `S` has rules too.
    pub fn of<'t>(&self, token: &'t Token) -> &'t str {
        let name = token.name();
        match self.angled.contains(name) && self.bare.contains(name) {
            true => token.text,
            false => name,
        }
    }

    pub fn split<'t>(&self, word: &Token<'t>, symbols: &mut Vec<(Symbol<'t>, Span)>) -> Step {
        // Where every name is in `<…>`, even capitals are terminals.
        if self.bare.is_empty() {
            symbols.push((Symbol::Bare, word.span));
            return Ok(());
        }
        if self.bare.contains(word.text) {
            symbols.push((Symbol::Name(word.text), word.span));
            return Ok(());
        }
        let mut start = word.span.range().start;
        let mut push = |symbol: Symbol<'t>, length: usize| {
            symbols.push((symbol, Span::new(word.span.source, start, start + length)));
            start += length;
        };
        for (index, part) in word.text.split('-').enumerate() {
            if index > 0 {
                push(Symbol::Bare, 1);
            }
            if self.is_one_name(part) {
                push(Symbol::Name(part), part.len());
                continue;
            }
            let mut rest = part;
            while !rest.is_empty() {
                let name = self.name_at(rest, word)?;
                let length = name.map_or(first_length(rest), str::len);
                push(name.map_or(Symbol::Bare, Symbol::Name), length);
                rest = &rest[length..];
            }
        }
        Ok(())
    }

    /// In a file with spaces, a misspelt `Exprr` must not pass for `Expr r`.
    fn is_one_name(&self, word: &str) -> bool {
        self.bare.contains(word)
            || self.is_spaced
                && word.starts_with(char::is_uppercase)
                && (!self.are_letters || is_capitalized_word(word))
    }

    /// The name that `text` starts with: the longest with a rule, or else a capital letter.
    fn name_at<'t>(&self, text: &'t str, word: &Token) -> Step<Option<&'t str>> {
        let is_capital = text.starts_with(char::is_uppercase);
        // Otherwise a rule for `f` would cut up the terminal `if`.
        if !is_capital && (self.is_spaced || !self.are_letters) {
            return Ok(None);
        }
        let prefixes = self.lengths.iter().filter_map(|&length| text.get(..length));
        let mut matches = prefixes.filter(|prefix| self.bare.contains(prefix));
        let length = match (matches.next(), matches.next()) {
            (Some(long), Some(short)) if self.could_end_in_terminals(long, short) => {
                let digits = &long[short.len()..];
                let message = format!(
                    "`{long}` in `{}` is ambiguous: one name, or `{short}` and then `{digits}`",
                    word.text
                );
                let help = format!(
                    "write `{short} {digits}` for two symbols, or put spaces around `{long}`"
                );
                return Err(fault(word.span, &message, &help));
            }
            (Some(name), _) => name.len(),
            (None, _) if is_capital => {
                let in_name = |c: char| c.is_numeric() || (!self.are_letters && c.is_lowercase());
                let after = text[first_length(text)..].trim_start_matches(in_name);
                text.len() - after.len()
            }
            (None, _) => return Ok(None),
        };
        Ok(Some(&text[..length + index_length(&text[length..])]))
    }

    /// As in `S0 → S` above `S → 0S0`. A name that some right side uses alone is taken as meant.
    fn could_end_in_terminals(&self, long: &str, short: &str) -> bool {
        let is_terminal =
            |byte: u8| byte.is_ascii_digit() && self.terminal_digits[usize::from(byte - b'0')];
        long.bytes().skip(short.len()).all(is_terminal) && !self.words.contains(long)
    }
}
