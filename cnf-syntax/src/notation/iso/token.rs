//! What the lexer gives the parser.

use crate::base::source::Span;
use crate::base::{PushAll, diagnostic::Diagnostic};
use crate::notation::cursor::is_digit;
use crate::notation::node::Count;
use crate::syntax::ExprKind;

pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    pub starts_line: bool,
}

pub(super) enum Kind {
    /// A name, or one word of a name.
    Word,
    Number,
    /// The text inside `<…>`: a name or prose.
    Angled,
    /// A string, a class or a special sequence.
    Item(ExprKind),
    /// A rule's name, with the sign after it.
    Head(String),
    /// A comment where an alternative should begin.
    Comment,
    /// `…`, however it is spelt.
    Dots,
    /// `{2,5}` after an item.
    Count(Count),
    Sign(char),
    Bad(Diagnostic),
}

impl Token<'_> {
    pub fn sign(&self) -> Option<char> {
        match self.kind {
            Kind::Sign(sign) => Some(sign),
            _ => None,
        }
    }

    pub fn ends_item(&self) -> bool {
        match self.kind {
            Kind::Word | Kind::Angled | Kind::Item(_) | Kind::Count(_) => true,
            _ => matches!(self.sign(), Some(')' | ']' | '}' | '?' | '*' | '+')),
        }
    }
}

/// The name that some words or one `<…>` spell, with one space between words.
pub(super) fn name_of(tokens: &[Token]) -> String {
    let mut words = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Angled => words.push_all(token.text[1..token.text.len() - 1].split_whitespace()),
            _ => words.push(token.text),
        }
    }
    words.join(" ")
}

/// Removes the name that the tokens end with, if a rule can start there.
pub(super) fn take_name(tokens: &mut Vec<Token>) -> Option<(String, Span)> {
    let last = tokens.len().checked_sub(1)?;
    let mut first = last;
    while matches!(tokens[first].kind, Kind::Word | Kind::Number)
        && !tokens[first].starts_line
        && matches!(tokens[first - 1].kind, Kind::Word)
    {
        first -= 1;
    }
    // A number such as `[12]` or `3.` may stand before the name.
    let nearby = first.saturating_sub(3)..=first;
    let line = nearby.rev().find(|&index| tokens[index].starts_line);
    let is_label = |token: &Token| {
        token.text.starts_with(is_digit) || token.sign().is_some_and(|c| "[]().".contains(c))
    };
    let kept = match line {
        _ if !matches!(tokens[first].kind, Kind::Word | Kind::Angled) => return None,
        Some(line) if line == first => first,
        Some(line)
            if tokens[line..first].iter().all(is_label)
                && tokens[line..first]
                    .iter()
                    .any(|token| token.sign().is_none()) =>
        {
            line
        }
        _ if matches!(tokens[first - 1].sign(), Some(';' | '.')) => first,
        _ => return None,
    };
    let name = name_of(&tokens[first..]);
    let span = tokens[first].span.to(tokens[last].span);
    tokens.truncate(kept);
    Some((name, span))
}
