//! One pass over rules written with an arrow, noting what speaks for which notation.

use std::collections::HashSet;

use crate::base::source::Span;
use crate::front::notation::cursor::{Cursor, is_blank, is_digit, is_space, is_word};
use crate::front::notation::ebnf::at_code_point;
use crate::front::notation::nltk::annotation;
use crate::front::notation::textbook::is_letter_name;

#[derive(Default)]
pub(super) struct Survey<'t> {
    pub heads: Vec<&'t str>,
    /// The bare words on the right sides.
    words: Vec<&'t str>,
    /// Semicolons that stand last in a rule.
    pub terminators: usize,
    pub has_quotes: bool,
    /// A quote that nothing closes.
    pub has_stray_quote: bool,
    pub has_epsilon: bool,
    /// A left side such as `E'`.
    pub has_primes: bool,
    /// NLTK's probabilities or features.
    pub has_annotation: bool,
    /// `#x41`, or a class that is hardly a pair of bracket terminals.
    pub has_w3c_terminal: bool,
    /// A sign, an empty alternative or a `'word'` that `rules` has no use for.
    pub has_foreign_sign: bool,
    /// A sign placed as in `E + T`, `E+T` or `( E )`.
    pub terminal_like: Option<Span>,
    /// A sign placed as in `a* b`, `(a | b)` or `a{2}`.
    pub operator_like: Option<Span>,
    /// A sign placed as in `a+b`.
    pub either_like: Option<Span>,
    previous: Previous,
    /// For each open `(`, whether it holds a `|`.
    groups: Vec<bool>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    /// An arrow, `|` or `(`.
    #[default]
    Opener,
    Word,
    Item,
    Semicolon,
}

impl<'t> Survey<'t> {
    pub fn new(mut cursor: Cursor<'t>, arrow: &str) -> Self {
        let mut survey = Self::default();
        loop {
            let end_of_previous = cursor.offset;
            cursor.skip_while(is_space);
            let touches = cursor.offset == end_of_previous;
            match cursor.peek() {
                None => break,
                Some(first) if is_word(first) => survey.word(&mut cursor, arrow),
                Some(first) => survey.sign(first, touches, &mut cursor),
            }
        }
        survey.terminators += usize::from(survey.previous == Previous::Semicolon);
        survey.has_foreign_sign |= survey.previous == Previous::Opener || !survey.groups.is_empty();
        survey
    }

    pub fn names_are_letters(&self) -> bool {
        self.heads.iter().all(|head| is_letter_name(head))
    }

    /// Whether nothing but a missing `;` would be an error in `rules`.
    pub fn could_be_rules(&self) -> bool {
        // With quotes, a long name may well have its rule in another file.
        let is_unknown = |word: &&str| !self.has_quotes && !is_character(word);
        !self.has_foreign_sign && !self.undefined().iter().any(is_unknown)
    }

    /// Whether a word such as `aSb` holds the name of a rule, and no name is a word.
    pub fn is_compact(&self) -> bool {
        let initials: HashSet<char> = self
            .heads
            .iter()
            .filter_map(|head| head.chars().next())
            .collect();
        let holds_name = |word: &&str| {
            let is_capitalized_word =
                word.len() > 3 && word.chars().skip(1).all(char::is_lowercase);
            word.len() > 1
                && !is_capitalized_word
                && word.contains(|c: char| c.is_uppercase() && initials.contains(&c))
        };
        self.names_are_letters() && self.undefined().iter().any(holds_name)
    }

    /// Whether a letter or digit without a rule stands beside the quoted terminals.
    pub fn has_bare_terminal(&self) -> bool {
        self.words.iter().any(|word| is_character(word))
            && self.undefined().iter().any(|word| is_character(word))
    }

    fn undefined(&self) -> Vec<&'t str> {
        let heads: HashSet<&str> = self.heads.iter().copied().collect();
        self.words
            .iter()
            .copied()
            .filter(|word| !heads.contains(word))
            .collect()
    }

    fn word(&mut self, cursor: &mut Cursor<'t>, arrow: &str) {
        let start = cursor.offset;
        let word = cursor.take_while(is_word);
        if word == "r" && raw_string(cursor) {
            return self.quote();
        }
        let mut ahead = *cursor;
        let is_primed = !ahead
            .take_while(|c| matches!(c, '\'' | '’' | '′'))
            .is_empty();
        ahead.skip_while(is_space);
        if ahead.eat(arrow) {
            self.heads.push(word);
            self.has_primes |= is_primed;
            self.terminators += usize::from(self.previous == Previous::Semicolon);
            self.previous = Previous::Opener;
            *cursor = ahead;
            return;
        }
        self.has_foreign_sign |= self.previous == Previous::Semicolon;
        self.previous = Previous::Word;
        match word {
            "ε" | "ϵ" => self.has_epsilon = true,
            "_" => self.operator_like = Some(cursor.span_from(start)),
            _ => self.words.push(word),
        }
    }

    fn quote(&mut self) {
        self.has_quotes = true;
        self.previous = Previous::Item;
    }

    fn sign(&mut self, sign: char, touches: bool, cursor: &mut Cursor<'t>) {
        if self.skip_aside(sign, cursor) {
            return;
        }
        if matches!(sign, '"' | '\'') && self.string(sign, cursor) {
            return self.quote();
        }
        let (before, start) = (*cursor, cursor.offset);
        cursor.bump();
        let span = Some(cursor.span_from(start));
        let previous = std::mem::replace(&mut self.previous, Previous::Item);
        let is_postfix = touches && matches!(previous, Previous::Word | Previous::Item);
        match sign {
            ';' => self.previous = Previous::Semicolon,
            '|' => {
                self.has_foreign_sign |= previous == Previous::Opener;
                self.previous = Previous::Opener;
                if let Some(holds_bar) = self.groups.last_mut() {
                    *holds_bar = true;
                }
            }
            '(' => {
                // The group after `!` has a purpose, with or without a `|`.
                self.groups.push(before.previous() == Some('!'));
                self.previous = Previous::Opener;
            }
            ')' => match self.groups.pop().filter(|_| previous != Previous::Opener) {
                None => self.has_foreign_sign = true,
                Some(true) => self.operator_like = span,
                Some(false) if matches!(cursor.peek(), Some('?' | '*' | '+' | '{')) => {}
                Some(false) => self.terminal_like = self.terminal_like.or(span),
            },
            '?' | '*' | '+' | '-' if previous == Previous::Opener => self.has_foreign_sign = true,
            '?' | '*' | '+' | '-' => {
                let is_infix = cursor
                    .peek()
                    .is_some_and(|next| next == '(' || is_word(next));
                let follows_head =
                    previous == Previous::Word && self.words.last() == self.heads.last();
                if !is_postfix || (is_infix && follows_head) {
                    self.terminal_like = self.terminal_like.or(span);
                } else if is_infix || sign == '-' {
                    self.either_like = self.either_like.or(span);
                } else {
                    self.operator_like = span;
                }
            }
            '{' if is_postfix && counted(cursor) => self.operator_like = span,
            '!' if matches!(cursor.peek(), Some('(' | '\'' | '"')) => self.either_like = span,
            '.' if cursor.eat(".=") => self.operator_like = span,
            _ => {
                self.has_foreign_sign = true;
                self.has_stray_quote |= matches!(sign, '"' | '\'');
                self.has_annotation |= annotation(before).is_some();
                self.has_w3c_terminal |= at_code_point(before) || at_class(before);
            }
        }
    }

    /// Skips a comment or an attribute.
    fn skip_aside(&mut self, sign: char, cursor: &mut Cursor) -> bool {
        if sign == '/' && cursor.at("/*") {
            // An unclosed comment ends the survey, and the reader reports it.
            return cursor.block_comment("/*", "*/").unwrap_or(true);
        }
        if sign == '#' && cursor.eat("#[token]") {
            return true;
        }
        let is_comment = match sign {
            '/' => cursor.at("//"),
            '#' | '%' => !at_code_point(*cursor) && (self.has_quotes || cursor.at_line_start()),
            _ => false,
        };
        if is_comment {
            self.has_foreign_sign |= sign != '/';
            cursor.take_line();
        }
        is_comment
    }

    /// Only `rules` has escapes, so `"\"` is a whole string where no later quote could end it.
    fn string(&mut self, quote: char, cursor: &mut Cursor) -> bool {
        let mut ahead = *cursor;
        ahead.bump();
        let Some(mut inner) = ahead.take_through(quote) else {
            return false;
        };
        let is_escaped = inner.starts_with('\\');
        self.has_foreign_sign |= quote == '\'' && !is_escaped && inner.chars().count() != 1;
        while (inner.len() - inner.trim_end_matches('\\').len()) % 2 == 1 {
            let mut further = ahead;
            let Some(more) = further.take_through(quote) else {
                break;
            };
            (inner, ahead) = (more, further);
        }
        if { ahead }.take_while(is_word) == "i" {
            ahead.bump();
        }
        *cursor = ahead;
        true
    }
}

/// What `rules` takes for a terminal without quotes.
fn is_character(word: &str) -> bool {
    word.parse()
        .is_ok_and(|c: char| c.is_lowercase() || c.is_ascii_digit())
        && word != "λ"
}

/// The rest of `r#"…"#`.
fn raw_string(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let hashes = ahead.take_while(|c| c == '#');
    let found = ahead.at("\"")
        && ahead
            .block_comment("\"", &format!("\"{hashes}"))
            .unwrap_or(true);
    if found {
        *cursor = ahead;
    }
    found
}

/// The rest of `{2,5}`.
fn counted(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let bounds = ahead.take_while(|c| c == ',' || is_digit(c) || is_blank(c));
    let found = bounds.contains(is_digit) && ahead.eat("}");
    if found {
        *cursor = ahead;
    }
    found
}

/// `[^…]`, `[a-z…]` or `[…]+`.
fn at_class(mut cursor: Cursor) -> bool {
    if !cursor.eat("[") {
        return false;
    }
    let inner = cursor.take_while(|c| !matches!(c, '[' | ']') && !is_space(c));
    let is_range =
        |three: &[u8]| three[1] == b'-' && three[0] < three[2] && three[0].is_ascii_alphanumeric();
    cursor.eat("]")
        && (inner.starts_with('^')
            || inner.as_bytes().windows(3).any(is_range)
            || matches!(cursor.peek(), Some('?' | '*' | '+')))
}
