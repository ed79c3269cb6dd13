//! The notation of NLTK's `CFG.fromstring`: a rule a line, with every terminal in quotes.

use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step, is_blank, is_digit, is_space, is_word};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceId;
use crate::syntax::{Document, RuleKind};

pub(super) fn read(text: &str, source: SourceId) -> Document {
    // Probabilities and features are on every line, and saying so once is enough.
    let mut refusal = None;
    let builder = Builder::new(Blank::EmptyString, "NP -> Det N | 'I'");
    let mut document = builder.read(Cursor::new(text, source), &mut |cursor, builder| {
        line(cursor, builder).inspect_err(|_| {
            refusal = refusal.take().or_else(|| refuse_annotation(*cursor));
        })
    });
    if let Some(refusal) = refusal {
        document.diagnostics = vec![refusal];
    }
    document
}

/// What a `[` starts, in the kinds of NLTK grammar that are not plain context-free ones.
pub(super) enum Annotation {
    Probability,
    Features,
}

pub(super) fn annotation(mut cursor: Cursor) -> Option<Annotation> {
    let follows_name = cursor.previous().is_some_and(is_word);
    if !cursor.eat("[") {
        return None;
    }
    let mut number = cursor;
    number.skip_while(is_digit);
    if number.eat(".") && number.peek().is_some_and(is_digit) {
        return Some(Annotation::Probability);
    }
    let is_flag = cursor.eat_any(&["+", "-"]).is_some();
    let feature = cursor.take_while(is_word);
    cursor.skip_while(is_blank);
    (follows_name && feature.len() > 1 && (is_flag || cursor.at("=")))
        .then_some(Annotation::Features)
}

/// `cursor` stands just after the character that a line failed on.
fn refuse_annotation(mut cursor: Cursor) -> Option<Diagnostic> {
    cursor.previous().filter(|&c| c == '[')?;
    cursor.offset -= 1;
    refusal(cursor)
}

/// The error for a probability or features at the cursor.
pub(super) fn refusal(mut cursor: Cursor) -> Option<Diagnostic> {
    let start = cursor.offset;
    let (message, help) = match annotation(cursor)? {
        Annotation::Probability => (
            "this is a probabilistic grammar (PCFG), and only plain context-free ones can be read",
            "remove the probabilities, such as `[0.5]`",
        ),
        Annotation::Features => (
            "this is a feature grammar (FCFG), and only plain context-free ones can be read",
            "write a nonterminal for each combination of features, such as `NP_sg`",
        ),
    };
    cursor.take_through(']');
    Some(cursor.error_from(start, message).with_help(help))
}

fn line(cursor: &mut Cursor, builder: &mut Builder) -> Step {
    cursor.skip_while(is_space);
    match cursor.peek() {
        None | Some('#' | '|') => {}
        Some('%') => directive(cursor, builder)?,
        Some(_) => rule_head(cursor, builder)?,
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
            Some('|') => {
                cursor.bump();
                builder.bar(cursor.span_from(start))?;
            }
            Some('-') if cursor.eat("->") => {
                return Err(cursor
                    .error_from(start, "a second `->` stands in this rule")
                    .with_help("start each rule on a new line"));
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
            return Err(cursor.unexpected("NLTK's notation"));
        }
        skip_gap(cursor);
        if cursor.eat("->") {
            return Ok(());
        }
    }
    cursor.take_line();
    Err(cursor
        .error_from(start, "a rule starts with one name and `->`")
        .with_help("to continue a rule, end its line with `\\`"))
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Step<&'t str> {
    let start = cursor.offset;
    loop {
        cursor.skip_while(is_word);
        match cursor.peek() {
            Some('/') => {}
            Some('^' | '<' | '>' | '-') if cursor.offset > start && !cursor.at("->") => {}
            _ if cursor.offset > start => return Ok(cursor.since(start)),
            _ => return Err(cursor.unexpected("NLTK's notation")),
        }
        cursor.bump();
    }
}
