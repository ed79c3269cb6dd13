//! Finds the first rule, whose sign tells which readers are worth trying.

use crate::notation::cursor::{Cursor, is_space, is_word};
use crate::notation::{bnf, nltk, textbook};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::notation) enum Sign {
    /// `->`, `→` or the like.
    Arrow,
    /// `::=` or `:=`.
    Definition,
    /// `=`, and no rule with another sign.
    Equals,
    /// `:`, and no rule with another sign.
    Colon,
    /// `#[`, before any rule.
    Attribute,
    /// NLTK's `%start` before any rule, or features on the first.
    Directive,
    Unknown,
}

pub(in crate::notation) struct Opening<'t> {
    pub sign: Sign,
    /// An arrow or a `::=`, as it is spelt.
    pub spelling: &'t str,
    /// At the first rule's name, or else at the first line that is no comment.
    pub(super) start: Cursor<'t>,
    /// Whether the sign stands on a line below the name.
    pub(super) is_wrapped: bool,
    /// Whether a title or a number comes before the rule.
    pub(super) has_heading: bool,
    /// Whether an earlier line starts with `name =`.
    pub(super) follows_equals: bool,
}

impl<'t> Opening<'t> {
    /// An arrow anywhere outranks `=`, which a title such as `G = (V, T, P, S)` may hold.
    pub fn of(mut cursor: Cursor<'t>) -> Self {
        skip_comments(&mut cursor, false);
        let mut opening = Self {
            sign: Sign::Unknown,
            spelling: "",
            start: cursor,
            is_wrapped: false,
            has_heading: false,
            follows_equals: false,
        };
        while cursor.peek().is_some() {
            if let Some(sign) = opening.line(&mut cursor) {
                return Self { sign, ..opening };
            }
            opening.has_heading = true;
            cursor.take_line();
            skip_comments(&mut cursor, opening.follows_equals);
        }
        opening
    }

    pub(super) fn is_angled(&self) -> bool {
        matches!(self.start.peek(), Some('<' | '⟨'))
    }

    /// The sign of the line at the cursor, if that ends the search.
    fn line(&mut self, cursor: &mut Cursor<'t>) -> Option<Sign> {
        match cursor.eat_any(&["#[", "%start", "% start"]) {
            Some("#[") => return Some(Sign::Attribute),
            Some(_) => return Some(Sign::Directive),
            None => {}
        }
        self.has_heading |= textbook::skip_label(cursor);
        let start = *cursor;
        let on_line = textbook::head(cursor).map(|(_, sign)| sign);
        self.spelling = match on_line {
            Some(sign) => sign,
            None => {
                let is_angled = bnf::angle_name(cursor).is_some();
                let is_named = !cursor.take_name(&['-', '.', '/', '^']).is_empty();
                if nltk::refusal(*cursor).is_some() {
                    return Some(Sign::Directive);
                }
                let mut ahead = *cursor;
                ahead.skip_while(is_space);
                // Python's `.gram` and grammarkdown put a type or parameters after the name.
                let mut typed = *cursor;
                let is_typed =
                    typed.at("[") && typed.enclosed(']').is_some() && typed.eat_after_space(":");
                if is_named && self.sign == Sign::Unknown && (ahead.at(":") || is_typed) {
                    self.sign = Sign::Colon;
                }
                let sign = ahead.eat_any(&["::=", ":=", "->", "="])?;
                if sign == "=" && is_named {
                    (self.sign, self.follows_equals) = (Sign::Equals, true);
                }
                Some(sign).filter(|_| sign != "=" && (is_named || (is_angled && sign != "->")))?
            }
        };
        (self.start, self.is_wrapped) = (start, on_line.is_none());
        Some(if self.spelling.ends_with(":=") {
            Sign::Definition
        } else {
            Sign::Arrow
        })
    }
}

/// Skips white space and the comments of every notation, from the start of a line.
///
/// In ABNF, a rule may go on with a line such as `(*WSP CRLF)`, which is no comment.
pub(super) fn skip_comments(cursor: &mut Cursor, may_be_abnf: bool) {
    loop {
        cursor.skip_while(is_space);
        let repeats = |c: char| is_word(c) || matches!(c, '(' | '"' | '%' | '[');
        let is_comment = match cursor.peek() {
            Some('(')
                if may_be_abnf && cursor.at("(*") && cursor.rest()[2..].starts_with(repeats) =>
            {
                false
            }
            _ if cursor.at("/*") || cursor.at("(*") => cursor.block_comment().is_ok(),
            Some('#' | ';' | '/') if !cursor.at("#[") => !cursor.take_line().is_empty(),
            _ => false,
        };
        if !is_comment {
            return;
        }
    }
}
