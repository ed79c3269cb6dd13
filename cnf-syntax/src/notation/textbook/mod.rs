//! Grammars as people type exercises: `S → aSb | ε`.
//!
//! Nothing marks a terminal here, so the left sides are collected first, and the right sides
//! are then read in their light.

mod doubts;
mod head;
mod layout;
mod names;
mod punctuation;
mod title;
mod token;
mod typeset;
mod warnings;

pub(super) use head::{arrow, head, skip_label};
pub(super) use names::is_letter_name;
pub(super) use typeset::plain_letter;

use self::doubts::Doubts;
use self::layout::Production;
use self::names::{Names, Symbol};
use self::token::{Kind, Token, span_of};
use super::builder::{Blank, Builder};
use super::cursor::{Cursor, Step};
use crate::base::source::{SourceId, Span};
use crate::syntax::{Document, RuleKind};

/// How far to trust that brackets and `?*+` are terminals.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symbols {
    /// The user named this notation.
    AreTerminals,
    /// The text might be in an extended BNF.
    MayBeOperators,
}

pub(super) fn read(text: &str, source: SourceId, symbols: Symbols) -> Document {
    let Some(plain) = typeset::plain(text, source) else {
        return read_plain(text, source, symbols);
    };
    let mut document = read_plain(&plain.text, source, symbols);
    plain.restore(&mut document);
    document
}

fn read_plain(text: &str, source: SourceId, symbols: Symbols) -> Document {
    let mut sheet = layout::read(Cursor::new(text, source));
    punctuation::settle(&mut sheet, symbols);
    let names = Names::new(&sheet.productions);
    let doubts = Doubts {
        text,
        names: &names,
        symbols,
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
    if let Some(refusal) = doubts.annotation(&sheet.productions) {
        document.diagnostics = vec![refusal];
    } else if super::error_count(&document) == 0 {
        let warnings = warnings::find(text, &sheet.productions, &names);
        document.diagnostics.extend(warnings);
    }
    document
}

fn right_side(production: &Production, doubts: &Doubts, builder: &mut Builder) -> Step {
    doubts.check_head(&production.head)?;
    let mut rest = production.body.as_slice();
    loop {
        let length = rest.iter().position(Token::is_bar).unwrap_or(rest.len());
        let (tokens, bar) = (&rest[..length], rest.get(length));
        doubts.check(production, tokens, rest)?;
        let is_ellipsis = matches!(doubts.text_of(tokens), "..." | "…");
        match bar {
            Some(_) if is_ellipsis => builder.ellipsis(span_of(tokens))?,
            Some(bar) => {
                alternative(tokens, doubts, builder)?;
                builder.bar(bar.span)?;
            }
            None => return alternative(tokens, doubts, builder),
        }
        rest = &rest[length + 1..];
    }
}

fn alternative(tokens: &[Token], doubts: &Doubts, builder: &mut Builder) -> Step {
    let Doubts { text, names, .. } = doubts;
    let whole = doubts.text_of(tokens);
    if token::means_empty(whole) && !names.has_rule(whole) {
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
