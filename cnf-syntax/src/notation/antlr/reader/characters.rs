//! String literals, sets of characters, and `caseInsensitive`.

use super::parser::{Parser, Step};
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::Span;
use crate::base::unicode;
use crate::notation::cursor::Cursor;
use crate::notation::escape;
use crate::syntax::{Expr, ExprKind};

impl Parser<'_> {
    /// The code points of the `'…'` at the cursor. There is at least one.
    pub fn literal(&mut self) -> Step<Vec<u32>> {
        let cursor = &mut self.cursor;
        let start = cursor.offset;
        let mut points: Vec<u32> = Vec::new();
        cursor.bump();
        while !cursor.eat("'") {
            let point = code_point(cursor, start, '\'')?;
            match points.last_mut() {
                // Java's strings join the two halves of a surrogate pair.
                Some(high @ 0xD800..=0xDBFF) if (0xDC00..=0xDFFF).contains(&point) => {
                    *high = 0x1_0000 + ((*high - 0xD800) << 10) + (point - 0xDC00);
                }
                _ => points.push(point),
            }
        }
        if points.is_empty() {
            return Err((cursor.error_from(start, "a literal cannot be empty"))
                .with_help("for the empty string, leave an alternative blank"));
        }
        self.advance();
        Ok(points)
    }

    /// The `[…]` at the cursor.
    pub fn set(&mut self, ignores_case: bool) -> Step<TerminalSet> {
        let cursor = &mut self.cursor;
        let start = cursor.offset;
        let mut ranges = Vec::new();
        cursor.bump();
        if cursor.eat("]") {
            return Err(cursor.error_from(start, "a set cannot be empty"));
        }
        let is_dash = |cursor: &Cursor| cursor.at("-") && !cursor.at("-]");
        let is_property = |cursor: &Cursor| cursor.at("\\p") || cursor.at("\\P");
        while !cursor.eat("]") {
            let item = cursor.offset;
            if is_property(cursor) {
                ranges.extend_from_slice(property(cursor)?.ranges());
                if is_dash(cursor) {
                    return Err(cursor.error_from(item, "a property cannot begin a range"));
                }
                continue;
            }
            let first = code_point(cursor, start, ']')?;
            let mut last = first;
            if is_dash(cursor) {
                cursor.bump();
                last = code_point(cursor, start, ']')?;
            }
            let range = range(first, last, ignores_case, cursor.span_from(item))?;
            ranges.extend_from_slice(range.ranges());
        }
        self.advance();
        Ok(TerminalSet::from_ranges(ranges))
    }
}

/// One character or escape, inside the literal or set that began at `opening`.
fn code_point(cursor: &mut Cursor, opening: usize, close: char) -> Step<u32> {
    let start = cursor.offset;
    if matches!(cursor.peek(), None | Some('\n')) {
        return Err(cursor.error_from(opening, format!("this has no closing `{close}`")));
    }
    if !cursor.eat("\\") {
        return Ok(cursor.bump().map_or(0, u32::from));
    }
    let point = match cursor.bump() {
        Some(letter) if "nrtbfu".contains(letter) => escape::meaning(letter, cursor),
        Some(c) if c == '\\' || c == close || (c, close) == ('-', ']') => Some(c.into()),
        _ => None,
    };
    point.ok_or_else(|| {
        let message = format!("`{}` is no escape here", cursor.since(start).trim_end());
        let dash = if close == ']' { " `\\-`," } else { "" };
        let help = format!(
            "the escapes are `\\n`, `\\r`, `\\t`, `\\b`, `\\f`, `\\\\`, `\\{close}`,{dash} `\\uXXXX` and `\\u{{X…}}`"
        );
fault(cursor.span_from(start), &message, &help)
    })
}

/// `\p{…}` or `\P{…}`.
fn property(cursor: &mut Cursor) -> Step<TerminalSet> {
    let start = cursor.offset;
    let is_negated = cursor.at("\\P");
    cursor.offset += 2;
    let name = cursor.eat("{").then(|| cursor.take_through('}')).flatten();
    let name = name.ok_or_else(|| cursor.error_from(start, "write a property as `\\p{Name}`"))?;
    let named = |name| unicode::property(name, cursor.span_from(start));
    // These three are ANTLR's own.
    let set = match name {
        "EmojiPresentation=EmojiDefault" => named("Emoji_Presentation")?,
        "EmojiPresentation=TextDefault" => {
            named("Emoji")?.difference(&named("Emoji_Presentation")?)
        }
        "EmojiPresentation=Text" => named("Emoji")?.other_chars(),
        _ => named(name)?,
    };
    Ok(if is_negated { set.other_chars() } else { set })
}

/// The characters from `first` to `last`, written at `span`.
pub(super) fn range(first: u32, last: u32, ignores_case: bool, span: Span) -> Step<TerminalSet> {
    if first > last {
        return Err(Diagnostic::error(span, "this range runs backwards"));
    }
    Ok(folded(first, last, ignores_case))
}

/// ANTLR changes the case of a range's two ends only, and only if that keeps its length.
fn folded(first: u32, last: u32, ignores_case: bool) -> TerminalSet {
    if ignores_case {
        let ((lower, upper), (lower_last, upper_last)) = (cases(first), cases(last));
        let is_one_case = (lower == first) == (lower_last == last);
        if is_one_case && lower_last.wrapping_sub(lower) == upper_last.wrapping_sub(upper) {
            return TerminalSet::code_points(lower, lower_last)
                .union(&TerminalSet::code_points(upper, upper_last));
        }
    }
    TerminalSet::code_points(first, last)
}

/// A character in lower and in upper case. One that would become several, like `ß`, stays.
fn cases(point: u32) -> (u32, u32) {
    let Some(c) = char::from_u32(point) else {
        return (point, point);
    };
    let mut upper = c.to_uppercase();
    let upper = if upper.len() == 1 { upper.next() } else { None };
    let lower = c.to_lowercase().next();
    (lower.unwrap_or(c).into(), upper.unwrap_or(c).into())
}

/// What matches these code points in a lexer. Half a surrogate pair matches nothing.
pub(super) fn spelled(points: &[u32], ignore_case: bool, span: Span) -> ExprKind {
    let text: Option<String> = points.iter().map(|&point| char::from_u32(point)).collect();
    match text {
        Some(text) if !ignore_case || text.is_ascii() => ExprKind::Literal { text, ignore_case },
        _ => {
            let set = |&point| Expr::new(ExprKind::Set(folded(point, point, ignore_case)), span);
            ExprKind::Sequence(points.iter().map(set).collect())
        }
    }
}
