//! The EBNF of XML 1.0, section 6, which other W3C specifications share.

use std::collections::HashSet;

use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step, is_blank, is_space, is_word};
use super::node::literal;
use crate::base::TerminalSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceId, Span};
use crate::front::syntax::{Document, ExprKind, RuleKind};

const NAME_JOINERS: &[char] = &['-', '.'];

#[derive(Default)]
struct Reader {
    /// Whether the first rule has a production number.
    is_numbered: bool,
    /// How many rules stand before `@terminals`.
    rules_before_terminals: Option<usize>,
    /// Classes that might be meant as options.
    classes: Vec<Span>,
}

pub(super) fn read(text: &str, source: SourceId) -> Document {
    let mut reader = Reader::default();
    let builder = Builder::new(Blank::Error, "name ::= 'a' | other-name");
    let mut document = builder.read(Cursor::new(text, source), &mut |cursor, builder| {
        reader.step(cursor, builder)
    });
    if let Some(first) = reader.rules_before_terminals {
        for rule in &mut document.rules[first..] {
            rule.attributes.is_token = true;
        }
    }
    report_options(text, &reader.classes, &mut document);
    document
}

impl Reader {
    fn step(&mut self, cursor: &mut Cursor, builder: &mut Builder) -> Step {
        cursor.skip_while(is_space);
        let start = cursor.offset;
        let Some(first) = cursor.peek() else {
            return Ok(());
        };
        match first {
            '"' | '\'' => {
                let text = cursor.quoted()?;
                builder.literal(text, cursor.span_from(start))
            }
            '[' => self.bracket(cursor, builder),
            '#' if at_code_point(*cursor) => {
                let c = char::from_u32(class_member(cursor)?).ok_or_else(|| {
                    cursor.error_from(start, "a surrogate is not a Unicode character")
                })?;
                builder.item(literal(&c.to_string()), cursor.span_from(start))
            }
            '/' if cursor.block_comment("/*", "*/")? => {
                if let Some(rule) = builder.document.rules.last_mut() {
                    rule.attributes.lexing.has_explicit_space |=
                        says_explicit_space(cursor.since(start));
                }
                Ok(())
            }
            '#' | '/' if cursor.at("//") || at_hash_comment(*cursor) => {
                cursor.take_line();
                Ok(())
            }
            '@' if cursor.eat("@terminals") => {
                builder.end_rule();
                let heading = &mut builder.document.lexing.terminals_heading;
                heading.get_or_insert(cursor.span_from(start));
                self.rules_before_terminals
                    .get_or_insert(builder.document.rules.len());
                Ok(())
            }
            _ if is_word(first) => name(cursor, builder),
            _ => operator(first, cursor, builder),
        }
    }

    /// A production number, a constraint, a link to another specification, or a class.
    fn bracket(&mut self, cursor: &mut Cursor, builder: &mut Builder) -> Step {
        let start = cursor.offset;
        let is_first_rule = builder.document.rules.is_empty();
        let starts_line = cursor.at_line_start();
        cursor.bump();
        let mut members = *cursor;
        let Some(inner) = cursor.take_through(']') else {
            return Err(cursor.error_from(start, "this `[` has no closing `]` on its line"));
        };
        // A class may end one rule just above the next, so a number needs more evidence.
        let may_wrap = is_first_rule || (self.is_numbered && inner.starts_with(char::is_numeric));
        let is_label = inner.trim().chars().all(|c| c == '.' || is_word(c));
        if (starts_line || is_first_rule) && is_label && precedes_rule(*cursor, may_wrap) {
            self.is_numbered |= is_first_rule;
            return Ok(());
        }
        if is_constraint(inner) {
            return Ok(());
        }
        let kind = if inner.starts_with("http://") || inner.starts_with("https://") {
            // XPath tags such a link with the name of the specification.
            cursor.skip_while(is_word);
            ExprKind::Prose(inner.to_owned())
        } else {
            members = members.until(cursor.offset - 1);
            if !members.at("^") {
                self.classes.push(cursor.span_from(start));
            }
            ExprKind::Set(class(members, cursor.span_from(start))?)
        };
        builder.item(kind, cursor.span_from(start))
    }
}

fn precedes_rule(mut cursor: Cursor, may_wrap: bool) -> bool {
    cursor.skip_while(if may_wrap { is_space } else { is_blank });
    let name = cursor.take_name(NAME_JOINERS);
    cursor.skip_while(is_space);
    !name.is_empty() && cursor.at("::=")
}

/// XQuery's `/* ws: explicit */`, which follows the rule that it is about.
fn says_explicit_space(comment: &str) -> bool {
    let inner = &comment[2..comment.len() - 2];
    inner
        .split_once(':')
        .is_some_and(|(key, value)| key.trim() == "ws" && value.trim() == "explicit")
}

fn is_constraint(inner: &str) -> bool {
    inner.split_once(':').is_some_and(|(kind, _)| {
        ["WFC", "VC", "NSC"]
            .iter()
            .any(|known| kind.trim().eq_ignore_ascii_case(known))
    })
}

pub(super) fn at_code_point(mut cursor: Cursor) -> bool {
    cursor.eat("#x") && cursor.peek().is_some_and(|c| c.is_ascii_hexdigit())
}

/// Within a line `#` needs a space after it, or `#20` for `#x20` would vanish.
fn at_hash_comment(mut cursor: Cursor) -> bool {
    let starts_line = cursor.at_line_start();
    cursor.eat("#")
        && cursor
            .peek()
            .is_none_or(|c| is_space(c) || (starts_line && !c.is_numeric()))
}

fn name(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    let start = cursor.offset;
    let name = cursor.take_name(NAME_JOINERS);
    let span = cursor.span_from(start);
    cursor.skip_while(is_space);
    if cursor.eat("::=") {
        builder.begin_rule(name, span, RuleKind::Plain);
        return Ok(());
    }
    // An error skips the rest of its line, which must not be the next rule's.
    cursor.offset = span.range().end;
    match name {
        "ε" | "ϵ" => builder.literal("", span),
        _ => builder.name(name, span),
    }
}

fn operator(operator: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    if !matches!(operator, '|' | '(' | ')' | '?' | '*' | '+' | '-' | ';') {
        let error = cursor.unexpected("W3C EBNF");
        return Err(match operator {
            '{' | '}' => error.with_help("braces repeat in ISO 14977 EBNF; here, write `( … )*`"),
            ',' => error.with_help("commas join items in ISO 14977 EBNF; here, a space does"),
            '=' | ':' => error.with_help("a rule starts with one name and `::=`"),
            '.' => error.with_help("write a range as `[a-z]`, and a full stop as `'.'`"),
            '<' => error.with_help("names take no angle brackets here, unlike in BNF"),
            _ => error,
        });
    }
    cursor.bump();
    let span = cursor.span_from(cursor.offset - 1);
    match operator {
        '|' => builder.bar(span),
        '(' => builder.open(operator, span),
        ')' => builder.close(operator, span),
        '-' => builder.minus(span),
        ';' => {
            builder.end_rule();
            Ok(())
        }
        _ => builder.postfix(operator, span),
    }
}

/// `members` holds the text between the brackets.
fn class(mut members: Cursor, span: Span) -> Step<TerminalSet> {
    let is_negated = members.eat("^");
    let mut ranges = Vec::new();
    while members.peek().is_some() {
        let start = members.offset;
        if let Some(escape) =
            members.eat_any(&["\\n", "\\r", "\\t", "\\d", "\\s", "\\w", "\\u", "\\x"])
        {
            return Err(members
                .error_from(
                    start,
                    format!("W3C EBNF has no escapes, so `{escape}` would be two characters"),
                )
                .with_help(
                    "write a character by its number: `#xA` for a line feed, `#x5C` for `\\`",
                ));
        }
        let first = class_member(&mut members)?;
        let is_range = members.rest().len() > 1 && members.eat("-");
        let last = if is_range {
            class_member(&mut members)?
        } else {
            first
        };
        if first > last {
            let message = format!("the range `{}` runs backwards", members.since(start));
            return Err(members.error_from(start, message));
        }
        ranges.push((first, last));
    }
    if ranges.is_empty() {
        return Err(Diagnostic::error(span, "this class has no members")
            .with_help("write `#x5D` for a `]` inside a class"));
    }
    let all = TerminalSet::chars('\0', char::MAX);
    let others = all.difference(&TerminalSet::from_ranges(ranges));
    Ok(if is_negated {
        others
    } else {
        all.difference(&others)
    })
}

fn class_member(cursor: &mut Cursor) -> Step<u32> {
    let start = cursor.offset;
    if !at_code_point(*cursor) {
        return Ok(cursor.bump().map_or(0, u32::from));
    }
    cursor.eat("#x");
    let value = u32::from_str_radix(cursor.take_while(|c| c.is_ascii_hexdigit()), 16);
    let value = value.ok().filter(|&value| value <= char::MAX as u32);
    value.ok_or_else(|| cursor.error_from(start, "this value lies past U+10FFFF"))
}

/// Other dialects write `[ sign ]` for an option, which here would be five characters to pick from.
fn report_options(text: &str, classes: &[Span], document: &mut Document) {
    let names: HashSet<&str> = document
        .rules
        .iter()
        .map(|rule| rule.name.as_str())
        .collect();
    for &span in classes {
        let class = &text[span.range()];
        let inner = &class[1..class.len() - 1];
        let is_padded = inner.starts_with(is_blank) && inner.ends_with(is_blank);
        let mut words = inner.split(|c| c != '-' && !is_word(c));
        let holds_name = words.any(|word| (word.len() > 2 || is_padded) && names.contains(word));
        let holds_string = ['"', '\'']
            .iter()
            .any(|&quote| inner.matches(quote).count() > 1);
        if holds_name || holds_string {
            let message =
                "this looks like an optional part, but in W3C EBNF `[…]` is a character class";
            let help = "write `( … )?` for an option; for a class, reorder it and drop repeats";
            document
                .diagnostics
                .push(Diagnostic::error(span, message).with_help(help));
        }
    }
}
