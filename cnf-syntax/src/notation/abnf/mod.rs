//! ABNF: RFC 5234, the `%s` and `%i` of RFC 7405, and the `#` lists of RFC 9110.
//!
//! A rule ends where a line starts with `name =`. Indentation means nothing, since pasting
//! rarely keeps it.

mod core_rules;
mod furniture;
mod prose;

use std::collections::HashSet;
use std::ops::Range;

pub(super) use self::core_rules::{core_names, core_rules};
pub(super) use self::furniture::{is_page_footer, is_page_header};
pub(super) use self::prose::read_exceptions;

use self::furniture::is_page_furniture;
use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Hints, Step, is_blank, is_space, is_word};
use super::node::{Count, literal};
use crate::base::diagnostic::fault;
use crate::base::source::SourceId;
use crate::base::{Listed, TerminalSet};
use crate::syntax::{Document, ExprKind, RuleKind};

/// Lines that one prose value may take.
const PROSE_LINES: usize = 4;

#[rustfmt::skip]
const HINTS: Hints = &[
    ("|",   "ABNF separates alternatives with `/`"),
    ("'",   "ABNF strings take double quotes"),
    ("=",   "start each rule on a new line, with one name before `=`"),
    ("+",   "write `1*item` for one or more"),
    ("?",   "write `[item]` for an optional item"),
    (".,:", "quote a terminal, and start a line of prose with `;`"),
];

fn builder() -> Builder {
    Builder::new(Blank::Error, "name = \"a\" / other-name")
}

pub(super) fn read(top: Cursor) -> Document {
    let mut document = builder().read(top, &mut line);
    document.ignores_case = true;
    if !document.rules.is_empty() {
        document.rules.extend(core_rules(top.span_from(0)));
    }
    let names: HashSet<_> = (document.rules.iter())
        .map(|it| it.name.to_ascii_lowercase())
        .collect();
    for rule in &mut document.rules {
        read_exceptions(rule, &|name| names.contains(&name.to_ascii_lowercase()));
    }
    document
}

/// Reads one rule from these lines of `text`, of which the first starts with its name.
pub(super) fn read_lines(text: &str, source: SourceId, lines: &[Range<usize>]) -> Document {
    let mut builder = builder();
    let mut cursor = Cursor::new(text, source).until(lines[lines.len() - 1].end);
    cursor.offset = lines[0].start;
    rule_head(&mut cursor, &mut builder);
    for line in lines {
        // The head or a prose value may have run into this line, or through it.
        if cursor.offset < line.end {
            cursor.offset = cursor.offset.max(line.start);
            if let Err(error) = elements(&mut cursor, &mut builder) {
                builder.fail(error);
                break;
            }
        }
    }
    builder.finish()
}

fn line(_: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let mut after = *cursor;
    if cursor.advance_if(is_page_furniture(after.take_line()), after) {
        return Ok(());
    }
    rule_head(cursor, builder);
    elements(cursor, builder)
}

/// Reads to the end of the line.
fn elements(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    loop {
        cursor.skip_while(is_blank);
        match cursor.peek() {
            None | Some('\n' | ';') => break,
            Some(first) => element(first, cursor, builder)?,
        }
    }
    cursor.take_line();
    Ok(())
}

fn rule_head(cursor: &mut Cursor, builder: &mut Builder) {
    if !cursor.peek().is_some_and(char::is_alphabetic) {
        return;
    }
    let mut ahead = *cursor;
    let name = ahead.take_while(is_name);
    let span = ahead.span_from(cursor.offset);
    ahead.skip_space_and_comments(";");
    if let Some(sign) = ahead.eat_any(&["=/", "="]) {
        let kind = match sign {
            "=" => RuleKind::Plain,
            _ => RuleKind::Extension,
        };
        builder.begin_rule(name, span, kind);
        *cursor = ahead;
    }
}

fn is_name(c: char) -> bool {
    c == '-' || is_word(c)
}

fn element(first: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let start = cursor.offset;
    let kind = match first {
        '0'..='9' | '*' | '#' => {
            let ends_item = |c| is_word(c) || matches!(c, ')' | ']' | '"');
            let follows_item = cursor.previous().is_some_and(ends_item);
            let count = count(cursor);
            // Else `a* b` would pass for `a *b`.
            if follows_item && cursor.peek().is_some_and(is_space) {
                let message = "ABNF puts a repetition before its item";
                let help = "write `*item` or `1*item`";
                return Err(fault(cursor.span_from(start), message, help));
            }
            return builder.prefix(count, cursor.span_from(start));
        }
        '/' if cursor.eat("/") => return builder.bar(cursor.span_from(start)),
        '(' | '[' | ')' | ']' => return builder.sign(cursor),
        '"' => string(cursor, true)?,
        '%' => percent(cursor)?,
        '<' => prose(cursor)?,
        _ if first.is_alphabetic() => ExprKind::Name(cursor.take_while(is_name).to_owned()),
        _ => return Err(cursor.unexpected("ABNF", HINTS)),
    };
    builder.item(kind, cursor.span_from(start))
}

fn count(cursor: &mut Cursor) -> Count {
    let min = cursor.count();
    let is_list = cursor.eat("#");
    let max = if is_list || cursor.eat("*") {
        cursor.count()
    } else {
        min
    };
    Count {
        min: min.unwrap_or(0),
        max,
        is_list,
    }
}

fn string(cursor: &mut Cursor, ignore_case: bool) -> Step<ExprKind> {
    let text = cursor.quoted()?.to_owned();
    Ok(ExprKind::Literal { text, ignore_case })
}

fn percent(cursor: &mut Cursor) -> Step<ExprKind> {
    let start = cursor.offset;
    cursor.bump();
    let letter = cursor.peek().filter(char::is_ascii_alphabetic);
    cursor.offset += usize::from(letter.is_some());
    let radix = match letter.map(|letter| letter.to_ascii_lowercase()) {
        Some('s') if cursor.at("\"") => return string(cursor, false),
        Some('i') if cursor.at("\"") => return string(cursor, true),
        Some('b') => 2,
        Some('d') => 10,
        Some('x') => 16,
        _ => {
            let message = "`%` starts neither a number nor a string";
            let help = "write `%x41`, `%d65`, `%b1000001`, `%s\"A\"` or `%i\"a\"`";
            return Err(fault(cursor.span_from(start), message, help));
        }
    };
    let mut value = number(cursor, radix, start)?;
    if cursor.eat("-") {
        let last = number(cursor, radix, start)?;
        let flaw = match value {
            _ if value > last => "runs backwards",
            0x11_0000.. => "lies past U+10FFFF",
            _ => return Ok(ExprKind::Set(TerminalSet::code_points(value, last))),
        };
        let message = format!("the range `{}` {flaw}", cursor.since(start));
        return Err(cursor.error_from(start, message));
    }
    let mut text = String::new();
    loop {
        text.push(char::from_u32(value).ok_or_else(|| {
            let message = "this value is not a Unicode character";
            let help = "characters run from 0 to D7FF and from E000 to 10FFFF";
            fault(cursor.span_from(start), message, help)
        })?);
        if !cursor.eat(".") {
            return Ok(literal(&text));
        }
        value = number(cursor, radix, start)?;
    }
}

fn number(cursor: &mut Cursor, radix: u32, start: usize) -> Step<u32> {
    let digits = cursor.take_while(is_word);
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        let message = format!("expected a number in base {radix}");
        let help = "write a value as `%x41`, a range as `%x41-5A` and a string as `%x0D.0A`";
        return Err(fault(cursor.span_from(start), &message, help));
    }
    Ok(u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
}

fn prose(cursor: &mut Cursor) -> Step<ExprKind> {
    let start = cursor.offset;
    let mut ahead = *cursor;
    for _ in 0..PROSE_LINES {
        if ahead.take_through('>').is_some() {
            *cursor = ahead;
            let inner = &cursor.since(start)[1..cursor.offset - start - 1];
            let words: Vec<&str> = inner.split_whitespace().listed();
            return Ok(ExprKind::Prose(words.join(" ")));
        }
        ahead.bump();
        if { ahead }.take_line().contains('=') {
            break;
        }
    }
    cursor.take_line();
    Err(cursor.error_from(start, "this prose value has no closing `>`"))
}
