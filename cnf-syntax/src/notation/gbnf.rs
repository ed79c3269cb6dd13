//! GBNF, the notation of llama.cpp: W3C EBNF with escapes, counts and a start rule named `root`.

use std::collections::HashMap;

use super::builder::{Blank, Builder};
use super::class::{self, Dialect};
use super::cursor::{Cursor, Step, is_space, is_word};
use super::escape::{self, Backslash};
use super::node::Count;
use crate::base::diagnostic::{Diagnostic, Lint, Severity};
use crate::base::source::{SourceId, Span};
use crate::syntax::{Document, ExprKind, RuleKind};

pub(super) fn read(text: &str, source: SourceId) -> Document {
    let mut classes = Vec::new();
    let builder = Builder::new(Blank::EmptyString, "root ::= \"a\" | other-name");
    let mut document = builder.read(Cursor::new(text, source), &mut |cursor, builder| {
        step(cursor, builder, &mut classes)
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
        let class = &text[span.range()];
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

fn step(cursor: &mut Cursor, builder: &mut Builder, classes: &mut Vec<Span>) -> Step {
    cursor.skip_while(is_space);
    let start = cursor.offset;
    let Some(first) = cursor.peek() else {
        return Ok(());
    };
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
        '.' | '|' | '(' | ')' | '?' | '*' | '+' => {
            cursor.bump();
            let span = cursor.span_from(start);
            match first {
                '.' => builder.item(ExprKind::Any, span),
                _ => builder.operator(first, span),
            }
        }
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
