//! The start of a rule: its number, its name and its arrow.

use super::token::{Kind, Token};
use crate::notation::cursor::{Cursor, is_blank, is_digit};

/// Besides any run of dashes before `>`. The last two are the arrows of Symbol and Wingdings.
const ARROWS: [&str; 15] = [
    "→", "::=", "⟶", "=>", "⇒", ":=", "⩴", "⟹", "➝", "➔", "➞", "➜", "↦", "\u{F0AE}", "\u{F0E0}",
];

pub(in crate::notation) fn arrow<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let (start, mut ahead) = (cursor.offset, *cursor);
    let shaft = ahead.take_while(|c| matches!(c, '-' | '–' | '—' | '−'));
    if shaft.is_empty() || !ahead.eat(">") {
        return cursor.eat_any(&ARROWS);
    }
    *cursor = ahead;
    Some(cursor.since(start))
}

pub(super) fn holds_arrow(text: &str) -> bool {
    text.contains("->") || ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// Reads a name and an arrow.
pub(in crate::notation) fn head<'t>(cursor: &mut Cursor<'t>) -> Option<(Token<'t>, &'t str)> {
    let mut ahead = *cursor;
    ahead.skip_while(is_blank);
    let name = Token::read(&mut ahead, true)?;
    ahead.skip_while(is_blank);
    let arrow = arrow(&mut ahead).filter(|_| matches!(name.kind, Kind::Word | Kind::Angled(_)))?;
    *cursor = ahead;
    Some((name, arrow))
}

/// Skips a bullet or a label, such as `1.`, `(2)`, `[3a]`, `b)` or `P1:`, if a rule follows it.
pub(in crate::notation) fn skip_label(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let is_label = ahead.eat_any(&["- ", "* ", "•"]).is_some() || {
        ahead.eat_any(&["(", "["]);
        let label = ahead.take_name(&['.', '-']);
        ahead.eat_any(&["'", "′"]);
        let is_closed = ahead.eat_any(&[".)", ".", ")", "]", ":"]).is_some();
        label.len() <= 6 && !label.is_empty() && (is_closed || label.chars().all(is_digit))
    };
    ahead.skip_while(is_blank);
    if cursor.advance_if(is_label && at_head(ahead) && !at_head(*cursor), ahead) {
        return true;
    }
    // `1.S`, with no space, looks like one dotted label.
    let mut ahead = *cursor;
    let is_numbered = !ahead.take_while(is_digit).is_empty() && ahead.eat(".");
    cursor.advance_if(is_numbered && at_head(ahead), ahead)
}

pub(super) fn at_head(mut cursor: Cursor) -> bool {
    head(&mut cursor).is_some()
}
