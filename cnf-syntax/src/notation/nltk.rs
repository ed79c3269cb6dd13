//! The notation of NLTK's `CFG.fromstring`: a rule a line, with every terminal in quotes.

use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step, is_blank, is_digit, is_word};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::syntax::{Document, RuleKind};

pub(super) fn read(top: Cursor) -> Document {
    let builder = Builder::new(Blank::EmptyString, "NP -> Det N | 'I'");
    let mut document = builder.read(top, &mut line);
    // Probabilities and features are on every line, and saying so once is enough.
    let mut spans = document.diagnostics.iter().filter_map(|error| error.span);
    if let Some(refusal) = spans.find_map(|span| refusal(top.at_start_of(span))) {
        document.diagnostics = vec![refusal];
    }
    document
}

/// The error for a probability or features at the cursor, if there are any.
pub(super) fn refusal(mut cursor: Cursor) -> Option<Diagnostic> {
    let (start, follows_name) = (cursor.offset, cursor.previous().is_some_and(is_word));
    let mut number = cursor.eat("[").then_some(cursor)?;
    number.skip_while(is_digit);
    let is_flag = cursor.eat_any(&["+", "-"]).is_some();
    let feature = cursor.take_while(is_word);
    cursor.skip_while(is_blank);
    let (kind, help) = if number.eat(".") && number.peek().is_some_and(is_digit) {
        (
            "a probabilistic grammar (PCFG)",
            "remove the probabilities, such as `[0.5]`",
        )
    } else if follows_name && feature.len() > 1 && (is_flag || cursor.at("=")) {
        (
            "a feature grammar (FCFG)",
            "write a nonterminal for each combination of features, such as `NP_sg`",
        )
    } else {
        return None;
    };
    cursor.take_through(']');
    let message = format!("this is {kind}, and only plain context-free ones can be read");
    Some(fault(cursor.span_from(start), &message, help))
}

fn line(first: char, cursor: &mut Cursor, builder: &mut Builder) -> Step {
    match first {
        '#' | '|' => {}
        '%' => directive(cursor, builder)?,
        _ => rule_head(cursor, builder)?,
    }
    loop {
        skip_gap(cursor);
        let start = cursor.offset;
        match cursor.peek() {
            None | Some('\n' | '#') => break,
            Some('"' | '\'') => {
                let text = cursor.quoted()?;
                builder.literal(text, cursor.span_from(start))?;
            }
            Some('|') => builder.sign(cursor)?,
            Some('-') if cursor.eat("->") => {
                let message = "a second `->` stands in this rule";
                let help = "start each rule on a new line";
                return Err(fault(cursor.span_from(start), message, help));
            }
            Some(_) => {
                let name = name(cursor)?;
                builder.name(name, cursor.span_from(start))?;
            }
        }
    }
    cursor.take_line();
    Ok(())
}

/// Skips blanks, and any line break that follows a `\`.
fn skip_gap(cursor: &mut Cursor) {
    loop {
        cursor.skip_while(is_blank);
        let mut ahead = *cursor;
        let is_marked = ahead.eat("\\");
        ahead.skip_while(is_blank);
        if !is_marked || !matches!(ahead.bump(), None | Some('\n')) {
            return;
        }
        *cursor = ahead;
    }
}

fn directive(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    builder.end_rule();
    let start = cursor.offset;
    cursor.bump();
    cursor.skip_while(is_blank);
    let is_start = cursor.take_while(is_word) == "start";
    skip_gap(cursor);
    if !is_start || !cursor.peek().is_some_and(is_word) {
        return Err(cursor.error_from(start, "the only directive is `%start`, with one name"));
    }
    let start = cursor.offset;
    let name = name(cursor)?.to_owned();
    builder.document.start = Some((name, cursor.span_from(start)));
    Ok(())
}

fn rule_head(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    builder.end_rule();
    let start = cursor.offset;
    if !matches!(cursor.peek(), Some('"' | '\'')) {
        let name = name(cursor)?;
        builder.begin_rule(name, cursor.span_from(start), RuleKind::Plain);
        if cursor.at("[") {
            return Err(cursor.unexpected("NLTK's notation", &[]));
        }
        skip_gap(cursor);
        if cursor.eat("->") {
            return Ok(());
        }
    }
    cursor.take_line();
    let message = "a rule starts with one name and `->`";
    let help = "to continue a rule, end its line with `\\`";
    Err(fault(cursor.span_from(start), message, help))
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Step<&'t str> {
    let start = cursor.offset;
    loop {
        cursor.skip_while(is_word);
        match cursor.peek() {
            Some('/') => {}
            Some('^' | '<' | '>' | '-') if cursor.offset > start && !cursor.at("->") => {}
            _ if cursor.offset > start => return Ok(cursor.since(start)),
            _ => return Err(cursor.unexpected("NLTK's notation", &[])),
        }
        cursor.bump();
    }
}
