//! Finds the token that each literal in a parser rule stands for.
//!
//! ANTLR compares literals as they are spelled, so `'a'` and `'\u0061'` are two tokens, of which
//! the lexer only ever makes the first.

use std::collections::HashMap;

use super::characters::spelled;
use super::files::Grammar;
use super::parser::is_token_name;
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::{Source, SourceId, Span};
use crate::syntax::lexing::{DocumentLexing, Pattern, Yield};
use crate::syntax::{Expr, ExprKind};

/// Adds the aliases, and a pattern for each literal that no lexer rule spells.
pub(super) fn bind(
    sources: &[Source],
    grammar: &mut Grammar,
    lexing: &mut DocumentLexing,
    findings: &mut Vec<Diagnostic>,
) {
    let spelling = |span: Span| match span.source {
        SourceId::Text(index) => &sources[index as usize].text[span.range()],
        SourceId::Inline => unreachable!("ANTLR is read from texts"),
    };
    let mut aliases: HashMap<&str, Vec<&str>> = HashMap::new();
    for rule in &grammar.rules {
        if let Some(alias) = rule.alias {
            aliases.entry(alias).or_default().push(rule.name.text);
        }
    }

    // For the text of each literal that is a token of its own, its first spelling.
    let mut implicit: HashMap<String, &str> = HashMap::new();
    let (is_combined, ignores_case) = (grammar.is_combined, grammar.ignores_case);
    for_each_literal(grammar, &mut |text, span| {
        let written = spelling(span);
        match aliases.get(written).map(Vec::as_slice) {
            Some([_]) => {}
            None if is_combined && implicit.contains_key(text) => {}
            None if is_combined => {
                implicit.insert(text.to_owned(), written);
                lexing.patterns.push(pattern(text, ignores_case, span));
            }
            rules => findings.push(without_token(written, rules.unwrap_or_default(), span)),
        }
        None
    });

    // The later stages know a literal by its text alone, so any second token of one text is named.
    let mut owners: HashMap<String, &str> = implicit;
    for rule in &grammar.rules {
        if let Some(alias) = rule.alias
            && let ExprKind::Literal { text, .. } = &rule.alternatives[0].kind
            && aliases[alias].len() == 1
            && !owners.contains_key(text)
        {
            owners.insert(text.clone(), alias);
            lexing
                .aliases
                .push((text.clone(), rule.name.text.to_owned()));
        }
    }
    for_each_literal(grammar, &mut |text, span| {
        let written = spelling(span);
        (owners.get(text) != Some(&written)).then(|| match aliases.get(written) {
            Some(rules) => ExprKind::Name(rules[0].to_owned()),
            None => ExprKind::Set(TerminalSet::default()),
        })
    });
}

/// Calls `visit` on the literals of the parser rules, in order. It may give a replacement.
fn for_each_literal(grammar: &mut Grammar, visit: &mut dyn FnMut(&str, Span) -> Option<ExprKind>) {
    for rule in &mut grammar.rules {
        if is_token_name(rule.name.text) {
            continue;
        }
        for alternative in &mut rule.alternatives {
            alternative.rewrite(&mut |expr| {
                if let ExprKind::Literal { text, .. } = &expr.kind
                    && !text.is_empty()
                    && let Some(kind) = visit(text, expr.span)
                {
                    expr.kind = kind;
                }
            });
        }
    }
}

fn pattern(text: &str, ignores_case: bool, span: Span) -> Pattern {
    let points: Vec<u32> = text.chars().map(u32::from).collect();
    Pattern {
        expr: Expr::new(spelled(&points, ignores_case, span), span),
        mode: 0,
        yields: Yield::Literal(text.to_owned()),
        is_hidden: false,
        changes: Vec::new(),
    }
}

/// `rules` are the lexer rules that spell just this literal: none, or too many.
fn without_token(written: &str, rules: &[&str], span: Span) -> Diagnostic {
    if let [first, second, ..] = rules {
        let message = format!("both `{first}` and `{second}` spell {written}");
        return fault(span, &message, "write the name of the token that is meant");
    }
    let message = format!("no lexer rule spells just {written}");
    let help = format!("add a rule such as `NAME : {written};` to the lexer grammar");
    fault(span, &message, &help)
}
