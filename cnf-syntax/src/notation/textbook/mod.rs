//! Grammars as people type exercises: `S → aSb | ε`.
//!
//! Nothing marks a terminal here, so the left sides are collected first, and the right sides
//! are then read in their light.

mod doubts;
mod head;
mod layout;
mod names;
mod punctuation;
mod python;
mod title;
mod token;
mod typeset;

pub(super) use head::{arrow, head, skip_label};
pub(super) use names::{is_capitalized_word, is_letter_name};
pub(super) use punctuation::label;
pub(super) use typeset::plain_letter;

use self::doubts::Doubts;
use self::layout::Production;
use self::names::{Names, Symbol};
use self::token::{Kind, Token, span_of};
use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step};
use super::suspects;
use crate::base::source::Span;
use crate::options::Options;
use crate::syntax::{Document, RuleKind};

/// `is_named` tells whether the user named this notation, which makes terminals of all signs.
pub(super) fn read(top: Cursor, options: &Options, is_named: bool) -> Document {
    let Some(plain) = typeset::plain(top) else {
        return read_plain(top, options, is_named);
    };
    let mut document = read_plain(Cursor::new(&plain.text, top.source()), options, is_named);
    plain.restore(&mut document);
    document
}

fn read_plain(top: Cursor, options: &Options, is_named: bool) -> Document {
    let separator = options.separator.as_ref().map(|it| &*it.value);
    let mut sheet = layout::read(top, separator);
    if sheet.productions.is_empty() {
        sheet = python::read(top).unwrap_or(sheet);
    } else {
        punctuation::settle(&mut sheet, is_named);
    }
    let names = Names::new(&sheet.productions);
    let doubts = Doubts {
        top,
        names: &names,
        epsilon: options.epsilon.as_ref().map(|it| &*it.value),
    };
    let mut builder = Builder::new(Blank::EmptyString, "S -> aSb | ε");
    for production in &sheet.productions {
        let head = &production.head;
        builder.begin_rule(names.of(head), head.span, RuleKind::Plain);
        if let Err(error) = right_side(production, &doubts, &mut builder) {
            builder.fail(error);
        }
    }
    let mut document = builder.finish();
    document.start = sheet.titles.start(&|name| names.has_rule(name));
    document.diagnostics.append(&mut sheet.errors);
    match doubts.annotation(&sheet.productions).filter(|_| !is_named) {
        Some(refusal) => document.diagnostics = vec![refusal],
        None => suspects::check(top, is_named, &mut document),
    }
    document
}

fn right_side(production: &Production, doubts: &Doubts, builder: &mut Builder) -> Step {
    doubts.check_head(&production.head, builder)?;
    let mut rest = production.body.as_slice();
    loop {
        let length = rest.iter().position(Token::is_bar).unwrap_or(rest.len());
        let (tokens, bar) = (&rest[..length], rest.get(length));
        doubts.check(tokens, bar.is_none())?;
        let is_ellipsis = matches!(doubts.text_of(tokens), "..." | "…");
        match bar {
            Some(_) if is_ellipsis => builder.ellipsis(span_of(tokens))?,
            Some(bar) => {
                alternative(tokens, doubts, builder)?;
                builder.bar(bar.span)?;
                let is_double = |it: &&Token| bar.touches(it) && [bar.text, it.text] == ["|"; 2];
                if let Some(next) = rest.get(length + 1).filter(is_double) {
                    let message =
                        "this has an empty alternative inside, but could be meant as one `|`";
                    let help = "write one `|`, and `ε` for the empty string";
                    builder.warn(bar.span.to(next.span), message, help);
                }
            }
            None => return alternative(tokens, doubts, builder),
        }
        rest = &rest[length + 1..];
    }
}

fn alternative(tokens: &[Token], doubts: &Doubts, builder: &mut Builder) -> Step {
    let (text, names) = (doubts.top.rest(), doubts.names);
    if doubts.is_empty_string(tokens) {
        return builder.literal("", span_of(tokens));
    }
    let mut symbols: Vec<(Symbol, Span)> = Vec::new();
    for token in tokens {
        match &token.kind {
            Kind::Angled(_) => symbols.push((Symbol::Name(names.of(token)), token.span)),
            Kind::Quoted(inner) => symbols.push((Symbol::Quoted(inner), token.span)),
            Kind::Word => names.split(token, &mut symbols)?,
            Kind::Mark | Kind::Bar => symbols.push((Symbol::Bare, token.span)),
        }
    }
    // Terminals that touch make one literal, so that `:=` is one word under `words`.
    symbols.dedup_by(|next, kept| {
        let touches =
            next.0 == Symbol::Bare && kept.0 == Symbol::Bare && kept.1.end == next.1.start;
        if touches {
            kept.1.end = next.1.end;
        }
        touches
    });
    for (symbol, span) in symbols {
        match symbol {
            Symbol::Name(name) => builder.name(name, span)?,
            Symbol::Quoted(inner) => builder.literal(inner, span)?,
            Symbol::Bare => builder.literal(&text[span.range()], span)?,
        }
    }
    Ok(())
}
