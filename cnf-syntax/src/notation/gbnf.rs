//! GBNF, the notation of llama.cpp: W3C EBNF with escapes, counts and a start rule named `root`.

use std::collections::HashMap;

use super::builder::{Blank, Builder};
use super::class::{self, Dialect};
use super::cursor::{Cursor, Step, is_word};
use super::escape::{self, Backslash};
use super::node::Count;
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint, Severity};
use crate::base::source::Span;
use crate::options::Options;
use crate::syntax::{Document, ExprKind, RuleKind};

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

    let mut latest: HashMap<String, usize> = HashMap::new();
    for (index, rule) in document.rules.iter().enumerate() {
        if let Some(earlier) = latest.insert(rule.name.clone(), index) {
            let message = format!("this rule replaces an earlier one for `{}`", rule.name);
            document.diagnostics.push(
                Diagnostic::warning(Lint::Reading, rule.span, message)
                    .with_related(document.rules[earlier].span, "this one is dropped")
                    .with_help("to keep both, join them with `|`"),
            );
        }
    }
    let names = latest.keys().map(String::as_str).collect();
    for span in classes {
        let class = &top.rest()[span.range()];
        if let Some(doubt) = class::as_option(&class[1..class.len() - 1], span, &names, "GBNF") {
            // llama.cpp reads it as a class, so we must too.
            let severity = Severity::Warning(Lint::Reading);
            document.diagnostics.push(Diagnostic { severity, ..doubt });
        }
    }
    let root = latest.get("root").map(|&index| &document.rules[index]);
    document.start = root.map(|root| (root.name.clone(), root.span));
    let mut index = 0;
    document.rules.retain(|rule| {
        index += 1;
        latest[&rule.name] == index - 1
    });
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
        '{' => match Count::in_braces(cursor) {
            Some(count) => builder.repeat(count, cursor.span_from(start)),
            None => Err(cursor
                .unexpected("GBNF")
                .with_help("write a count as `{3}`, `{2,}` or `{0,5}`, or repeat with `( … )*`")),
        },
        '<' | '!' if cursor.at("<") || cursor.at("!<") => {
            cursor.take_through('>');
            let message = "this names a token of a language model, but the input here is text";
            let help = "write the token's text as a string";
            Err(cursor.error_from(start, message).with_help(help))
        }
        '.' if cursor.eat(".") => builder.item(any.clone(), cursor.span_from(start)),
        '|' | '(' | ')' | '?' | '*' | '+' => builder.sign(cursor),
        '\'' => Err(cursor
            .unexpected("GBNF")
            .with_help("GBNF strings take double quotes")),
        _ if is_word(first) => {
            let name = cursor.take_while(|c| c == '-' || is_word(c));
            let span = cursor.span_from(start);
            if !cursor.eat_after_space("::=") {
                return builder.name(name, span);
            }
            builder.begin_rule(name, span, RuleKind::Plain);
            Ok(())
        }
        _ => Err(cursor.unexpected("GBNF")),
    }
}
