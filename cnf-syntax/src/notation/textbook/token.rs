//! The pieces of a line, before any is known to be a terminal.

use crate::base::source::Span;
use crate::notation::bnf::angle_name;
use crate::notation::cursor::{Cursor, is_among, is_word};

pub(super) const PRIMES: [char; 4] = ['\'', '’', '′', '″'];

const EMPTY: &str = "ε ϵ ɛ λ Λ \\epsilon \\varepsilon \\lambda \
                     eps Eps EPS epsilon Epsilon EPSILON lambda Lambda LAMBDA";

pub(in crate::notation) struct Token<'t> {
    pub(super) kind: Kind<'t>,
    pub(super) text: &'t str,
    pub(super) span: Span,
}

pub(super) enum Kind<'t> {
    /// Letters and digits, with primes, subscripts and inner hyphens: one symbol or several.
    Word,
    Angled(String),
    Quoted(&'t str),
    Bar,
    /// Any other character.
    Mark,
}

impl<'t> Token<'t> {
    /// `with_angles` tells whether `<a>` is a name, or three terminals.
    pub(super) fn read(cursor: &mut Cursor<'t>, with_angles: bool) -> Option<Self> {
        let start = cursor.offset;
        let kind = match cursor.peek()? {
            '<' | '⟨' if with_angles => angle_name(cursor).map(Kind::Angled),
            '"' | '\'' | '“' | '‘' => quoted(cursor).map(Kind::Quoted),
            '|' | '∣' | '│' | '｜' => cursor.bump().map(|_| Kind::Bar),
            // Unless it starts a Greek word.
            'ε' | 'ϵ' | 'ɛ' if !matches!(cursor.rest().chars().nth(1), Some('ά'..='ώ')) => {
                cursor.bump().map(|_| Kind::Quoted(""))
            }
            first if first == '_' || first.is_alphanumeric() => Some(word(cursor)),
            _ => None,
        };
        let kind = kind.unwrap_or_else(|| {
            cursor.bump();
            Kind::Mark
        });
        Some(Self::since(start, *cursor, kind))
    }

    /// The text from `start` to the cursor.
    pub(super) fn since(start: usize, cursor: Cursor<'t>, kind: Kind<'t>) -> Self {
        let (text, span) = (cursor.since(start), cursor.span_from(start));
        Self { kind, text, span }
    }

    pub(super) fn name(&self) -> &str {
        match &self.kind {
            Kind::Angled(name) => name,
            _ => self.text,
        }
    }

    pub(super) fn is_angled(&self) -> bool {
        matches!(self.kind, Kind::Angled(_))
    }

    pub(super) fn is_bar(&self) -> bool {
        matches!(self.kind, Kind::Bar)
    }

    pub(super) fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }
}

/// `tokens` must not be empty.
pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// Whether a whole alternative is the empty string. In `λ x . E`, `λ` is a terminal.
pub(super) fn means_empty(text: &str) -> bool {
    is_among(text, EMPTY)
}

fn word(cursor: &mut Cursor) -> Kind<'static> {
    loop {
        cursor.skip_while(is_word);
        let mut ahead = *cursor;
        let continues = match ahead.bump() {
            Some('-') => ahead.peek().is_some_and(is_word),
            Some('{') if cursor.previous() == Some('_') => {
                ahead.skip_while(|c| c == ',' || is_word(c));
                ahead.eat("}")
            }
            next => next.is_some_and(|c| PRIMES.contains(&c)),
        };
        if !cursor.advance_if(continues, ahead) {
            return Kind::Word;
        }
    }
}

/// A quote without a partner on its line is a terminal.
fn quoted<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let open = cursor.peek()?;
    let close = match open {
        '“' => '”',
        '‘' => '’',
        straight => straight,
    };
    let mut rest = cursor.rest().chars().skip(1);
    let end = rest.find(|&c| c == open || c == close || c == '\n')?;
    (end == close).then(|| cursor.enclosed(close))?
}
