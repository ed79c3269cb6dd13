//! Finds the first rule, whose sign tells the family of notations.

use crate::notation::cursor::{Cursor, is_space, is_word};
use crate::notation::{Notation, bnf, nltk, textbook};

pub(super) enum Opening<'t> {
    /// `->`, `→` or the like.
    Arrow(FirstRule<'t>),
    /// `::=` or `:=`.
    Definition(FirstRule<'t>),
    /// `=`, and no rule with another sign.
    Equals,
    Known(Notation),
    Unknown,
}

pub(super) struct FirstRule<'t> {
    /// At its name.
    pub start: Cursor<'t>,
    pub sign: &'t str,
    pub is_angled: bool,
    /// Whether the sign stands on a line below the name.
    pub is_wrapped: bool,
    /// Whether a title or a number comes before it.
    pub has_heading: bool,
    /// Whether an earlier line starts with `name =`.
    pub follows_equals: bool,
}

/// An arrow anywhere outranks `=`, which a title such as `G = (V, T, P, S)` may hold.
pub(super) fn opening(mut cursor: Cursor) -> Opening {
    let (mut has_title, mut follows_equals) = (false, false);
    loop {
        skip_comments_until(&mut cursor, follows_equals);
        if cursor.peek().is_none() {
            return match follows_equals {
                true => Opening::Equals,
                false => Opening::Unknown,
            };
        }
        if cursor.at("#[") {
            return Opening::Known(Notation::Rules);
        }
        if cursor.eat_any(&["%start", "% start"]).is_some() {
            return Opening::Known(Notation::Nltk);
        }
        let has_heading = textbook::skip_label(&mut cursor) || has_title;
        let start = cursor;
        let on_line = textbook::head(&mut cursor).map(|(_, sign)| sign);
        let mut sign = on_line;
        if sign.is_none() {
            let is_angled = bnf::angle_name(&mut cursor).is_some();
            let is_named = !cursor.take_name(&['-', '.', '/', '^']).is_empty();
            if nltk::annotation(cursor).is_some() {
                return Opening::Known(Notation::Nltk);
            }
            let mut ahead = cursor;
            ahead.skip_while(is_space);
            match ahead.eat_any(&["::=", ":=", "->", "="]) {
                Some("=") => follows_equals |= is_named,
                Some("->") if !is_named => {}
                found => sign = found.filter(|_| is_named || is_angled),
            }
        }
        if let Some(sign) = sign {
            let first = FirstRule {
                start,
                sign,
                is_angled: matches!(start.peek(), Some('<' | '⟨')),
                is_wrapped: on_line.is_none(),
                has_heading,
                follows_equals,
            };
            return match sign {
                "::=" | ":=" => Opening::Definition(first),
                _ => Opening::Arrow(first),
            };
        }
        has_title = true;
        cursor.take_line();
    }
}

/// Skips white space and the comments of every notation, from the start of a line.
pub(super) fn skip_comments(cursor: &mut Cursor) {
    skip_comments_until(cursor, false);
}

/// In ABNF, a rule may go on with a line such as `(*WSP CRLF)`, which is no comment.
fn skip_comments_until(cursor: &mut Cursor, may_be_abnf: bool) {
    loop {
        cursor.skip_while(is_space);
        let repeats = |c: char| is_word(c) || matches!(c, '(' | '"' | '%' | '[');
        let is_comment = match cursor.peek() {
            Some('/') if cursor.at("/*") => cursor.block_comment("/*", "*/").is_ok(),
            Some('(') if cursor.at("(*") => {
                !(may_be_abnf && cursor.rest()[2..].starts_with(repeats))
                    && cursor.block_comment("(*", "*)").is_ok()
            }
            Some('#' | ';' | '/') if !cursor.at("#[") => !cursor.take_line().is_empty(),
            _ => false,
        };
        if !is_comment {
            return;
        }
    }
}
