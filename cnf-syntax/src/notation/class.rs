//! Character classes such as `[^a-z]`, which W3C EBNF, GBNF and many an informal EBNF share.

use std::collections::HashSet;

use super::cursor::{Cursor, Step, is_blank, is_word};
use super::escape::{self, Backslash};
use super::node::literal;
use crate::base::diagnostic::{Diagnostic, doubt, fault};
use crate::base::source::Span;
use crate::base::{TerminalSet, unicode};
use crate::syntax::ExprKind;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// `#x41` is a character.
    Ebnf(Backslash),
    Gbnf,
}

/// Reads the class whose `[` is at the cursor. It must end on the same line.
pub(super) fn read(cursor: &mut Cursor, dialect: Dialect) -> Step<TerminalSet> {
    let opening = cursor.offset;
    cursor.bump();
    let is_negated = cursor.eat("^");
    let mut ranges = Vec::new();
    while !cursor.eat("]") {
        let start = cursor.offset;
        if matches!(cursor.peek(), None | Some('\n')) {
            return Err(cursor.error_from(opening, "this `[` has no closing `]` on its line"));
        }
        if let Some(marker) = cursor.eat_any(&["\\p{", "\\P{"]) {
            let Some(name) = cursor.take_through('}') else {
                return Err(cursor.error_from(start, "this property has no closing `}`"));
            };
            let mut set = unicode::property(name, cursor.span_from(start))?;
            if marker == "\\P{" {
                set = set.other_chars();
            }
            ranges.extend_from_slice(set.ranges());
            continue;
        }
        let first = member(cursor, dialect)?;
        let mut last = first;
        if !cursor.at("-]") && !cursor.at("-\n") && cursor.eat("-") {
            last = member(cursor, dialect)?;
        }
        if first > last {
            let message = format!("the range `{}` runs backwards", cursor.since(start));
            return Err(cursor.error_from(start, message));
        }
        ranges.push((first, last));
    }
    if ranges.is_empty() {
        let bracket = match dialect {
            Dialect::Ebnf(_) => "#x5D",
            Dialect::Gbnf => "\\]",
        };
        let message = "this class has no members";
        let help = format!("write `{bracket}` for a `]` inside a class");
        return Err(fault(cursor.span_from(opening), message, &help));
    }
    let others = TerminalSet::from_ranges(ranges).other_chars();
    Ok(if is_negated {
        others
    } else {
        others.other_chars()
    })
}

fn member(cursor: &mut Cursor, dialect: Dialect) -> Step<u32> {
    let start = cursor.offset;
    if dialect != Dialect::Gbnf && (at_number(*cursor) || at_number_without_x(*cursor)) {
        return number(cursor);
    }
    if dialect != Dialect::Ebnf(Backslash::IsItself) && cursor.at("\\") {
        return escape::code_point(cursor);
    }
    let escapes = ["\\n", "\\r", "\\t", "\\d", "\\s", "\\w", "\\u", "\\x"];
    if let Some(escape) = cursor.eat_any(&escapes) {
        let message = format!("EBNF has no escapes, so `{escape}` would be two characters");
        let help =
            "write a range such as `0-9`, or a number: `#xA` for a line feed, `#x5C` for `\\`";
        return Err(fault(cursor.span_from(start), &message, help));
    }
    Ok(cursor.bump().map_or(u32::MAX, u32::from))
}

pub(super) fn at_number(mut cursor: Cursor) -> bool {
    cursor.eat("#x") && cursor.peek().is_some_and(|c| c.is_ascii_hexdigit())
}

/// ShEx, and drafts of Turtle, write `[#00C0-#00D6]`.
fn at_number_without_x(mut cursor: Cursor) -> bool {
    let ends_range = cursor.previous() == Some('-');
    if !cursor.eat("#") {
        return false;
    }
    let digits = cursor.take_while(|c| matches!(c, '0'..='9' | 'A'..='F'));
    matches!(digits.len(), 4 | 5) && (ends_range || cursor.at("-#") || digits.starts_with("00"))
}

/// Reads `#x41`.
fn number(cursor: &mut Cursor) -> Step<u32> {
    let start = cursor.offset;
    cursor.eat_any(&["#x", "#"]);
    let value = cursor.hexadecimal().filter(|&it| it <= char::MAX.into());
    value.ok_or_else(|| cursor.error_from(start, "this value lies past U+10FFFF"))
}

/// Reads `#x41` where it is a literal.
pub(super) fn numbered_literal(cursor: &mut Cursor) -> Step<ExprKind> {
    let start = cursor.offset;
    let c = escape::character(number(cursor)?, cursor.span_from(start))?;
    Ok(literal(&c.to_string()))
}

/// Whether the `[` at the cursor can only open a class, even where brackets have other uses.
///
/// That is so for `[^…]`, for an escape or a number, and where all letters and digits are the ends
/// of ranges: `[a-z_]` is a class, and `[else-part]` is not.
pub(super) fn is_evident(mut cursor: Cursor) -> bool {
    if !cursor.eat("[") {
        return false;
    }
    if cursor.eat("^") {
        return true;
    }
    let mut has_range = false;
    loop {
        if cursor.at("\\") || at_number(cursor) {
            return true;
        }
        match cursor.bump() {
            Some(']') => return has_range,
            None | Some('\n' | '[') => return false,
            Some('"' | '\'' | '`' | '‘' | '“' | '(' | '{' | '<' | '?') if !has_range => {
                return false;
            }
            Some(first) if first.is_alphanumeric() => {
                let is_alike =
                    |last: char| last.is_alphanumeric() && last.is_numeric() == first.is_numeric();
                if !cursor.eat("-") || !cursor.bump().is_some_and(is_alike) {
                    return false;
                }
                has_range = true;
            }
            Some(',' | '|') if cursor.at(" ") => return false,
            Some(_) => {}
        }
    }
}

/// Other dialects write `[ sign ]` for an option, which here would be five characters to pick from.
///
/// `class` is its text, and `names` are those that have rules.
pub(super) fn as_option(
    class: &str,
    span: Span,
    names: &HashSet<&str>,
    notation: &str,
) -> Option<Diagnostic> {
    let inner = &class[1..class.len() - 1];
    if inner.starts_with('^') || inner.contains("\\p{") || inner.contains("\\P{") {
        return None;
    }
    let is_padded = inner.starts_with(is_blank) && inner.ends_with(is_blank);
    let mut words = inner.split(|c| c != '-' && !is_word(c));
    let holds_name = words.any(|word| (word.len() > 2 || is_padded) && names.contains(word));
    let holds_string = inner.matches('"').count() > 1 || inner.matches('\'').count() > 1;
    // Nobody lists a letter twice, and so this is a name whose rule is elsewhere.
    let name = inner.trim();
    let is_name = name.len() > 1 && name.chars().all(|c| c == '_' || c.is_ascii_alphabetic());
    let repeats = |(index, c): (usize, char)| c != ' ' && inner[..index].contains(c);
    let is_foreign_name = is_name && (is_padded || inner.char_indices().any(repeats));

    let message =
        format!("this looks like an optional part, but in {notation} `[…]` is a character class");
    let help = "write `( … )?` for an option; for a class, reorder it and drop repeats";
    if holds_name || holds_string {
        return Some(fault(span, &message, help));
    }
    (is_foreign_name || names.contains(inner)).then(|| doubt(span, &message, help))
}
