//! GBNF, the notation of llama.cpp: W3C EBNF with escapes, counts and a start rule named `root`.

use std::collections::HashMap;

use super::builder::{Blank, Builder};
use super::class::{self, Dialect};
use super::cursor::{Cursor, Hints, Step, is_word};
use super::escape::{self, Backslash};
use super::node::Count;
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint, Severity, doubt, fault};
use crate::base::source::Span;
use crate::options::Options;
use crate::syntax::{Document, ExprKind};

#[rustfmt::skip]
const HINTS: Hints = &[
    ("{", "write a count as `{3}`, `{2,}` or `{0,5}`, or repeat with `( … )*`"),
    ("'", "GBNF strings take double quotes"),
];

pub(super) fn read(top: Cursor, options: &Options) -> Document {
    // `.` is a character, as `[^a]` is, even where a terminal is a byte.
    let any = match options.bytes && options.tokens.is_none() {
        true => ExprKind::Set(TerminalSet::chars('\0', char::MAX)),
        false => ExprKind::Any,
    };
    let mut classes = Vec::new();
    let builder = Builder::new(Blank::EmptyString, "root ::= \"a\" | other-name");
    let mut document = builder.read(top, &mut |first, cursor, builder| {
        step(first, cursor, builder, &any, &mut classes)
    });

    let mut latest: HashMap<String, Span> = HashMap::new();
    for rule in &document.rules {
        if let Some(earlier) = latest.insert(rule.name.clone(), rule.span) {
            let message = format!("this rule replaces an earlier one for `{}`", rule.name);
            let warning = doubt(rule.span, &message, "to keep both, join them with `|`")
                .with_related(earlier, "this one is dropped");
            document.diagnostics.push(warning);
        }
    }
    let names = latest.keys().map(String::as_str).collect();
    for span in classes {
        if let Some(found) = class::as_option(top.text_of(span), span, &names, "GBNF") {
            // llama.cpp reads it as a class, so we must too.
            let severity = Severity::Warning(Lint::Reading);
            document.diagnostics.push(Diagnostic { severity, ..found });
        }
    }
    document.start = latest.get("root").map(|&span| ("root".to_owned(), span));
    document
        .rules
        .retain(|rule| latest[&rule.name] == rule.span);
    document
}

fn step(
    first: char,
    cursor: &mut Cursor,
    builder: &mut Builder,
    any: &ExprKind,
    classes: &mut Vec<Span>,
) -> Step {
    let start = cursor.offset;
    match first {
        '#' => {
            cursor.take_line();
            Ok(())
        }
        '"' => {
            let text = escape::string(cursor, &['"'], Backslash::Escapes)?;
            builder.literal(&text, cursor.span_from(start))
        }
        '[' => {
            let set = class::read(cursor, Dialect::Gbnf)?;
            classes.push(cursor.span_from(start));
            builder.item(ExprKind::Set(set), cursor.span_from(start))
        }
        '{' => {
            let count = Count::in_braces(cursor).ok_or_else(|| cursor.unexpected("GBNF", HINTS))?;
            builder.repeat(count, cursor.span_from(start))
        }
        '<' | '!' if cursor.at("<") || cursor.at("!<") => {
            cursor.take_through('>');
            let message = "this names a token of a language model, but the input here is text";
            let help = "write the token's text as a string";
            Err(fault(cursor.span_from(start), message, help))
        }
        '.' if cursor.eat(".") => builder.item(any.clone(), cursor.span_from(start)),
        '|' | '(' | ')' | '?' | '*' | '+' => builder.sign(cursor),
        _ if is_word(first) => {
            let name = cursor.take_while(|c| c == '-' || is_word(c));
            let span = cursor.span_from(start);
            builder.name_or_head(name, span, cursor.eat_after_space("::="))
        }
        _ => Err(cursor.unexpected("GBNF", HINTS)),
    }
}
