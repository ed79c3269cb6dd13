//! Collects the kinds of token, and builds their DFA.

use std::sync::OnceLock;

use super::literals::{self, Literal};
use super::{findings, is_token, outside_tokens};
use crate::base::TerminalSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::lower::lower;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};
use crate::grammar::lexer::{Kind, KindId, KindOrigin, Lexicon, Pattern, determinize};
use crate::grammar::{Grammar, Symbol, Vocabulary};

/// Gives `None` only beside an error.
pub(super) fn build(resolved: &Resolved, found: &mut Vec<Diagnostic>) -> Option<Lexicon> {
    let outside = outside_tokens(resolved);
    let (written, spans) = written_literals(resolved, &outside, found)?;
    let literals = Vocabulary::new(written.clone());
    let mut kinds = literal_kinds(&literals, &written);
    let mut rules = Vec::new();
    for (index, definition) in resolved.definitions.iter().enumerate() {
        let is_dropped = resolved.skip == Some(index);
        if is_dropped && outside[index] {
            found.push(findings::used_skip(definition));
            return None;
        }
        if is_dropped || (outside[index] && is_token(resolved, index)) {
            let unnamed = if is_dropped {
                "a comment"
            } else {
                &definition.name
            };
            rules.push(index);
            kinds.push(Kind {
                name: definition.name.clone(),
                display_name: (definition.attributes.display_name.as_deref())
                    .unwrap_or(unnamed)
                    .to_owned(),
                origin: KindOrigin::Rule(index),
                is_dropped,
                example: None,
            });
        }
    }

    let mut characters = lower_token_rules(resolved, &rules)
        .map_err(|errors| found.extend(errors))
        .ok()?;
    let pattern = |(kind, number): (&Kind, KindId)| Pattern {
        kind: number,
        mode: 0,
        symbol: Symbol::Nonterminal(match kind.origin {
            KindOrigin::Literal { ignores_case } => {
                add_literal(&mut characters, &kind.name, ignores_case)
            }
            KindOrigin::Rule(definition) => definition as u32,
        }),
    };
    let patterns: Vec<Pattern> = kinds
        .iter()
        .zip(KindId::all(kinds.len()))
        .map(pattern)
        .collect();
    let mut context = findings::Context {
        resolved,
        characters: &characters,
        written: &written,
        spans: &spans,
        found,
    };
    let dfa = match determinize(&characters, &patterns, 1) {
        Ok(dfa) => dfa,
        Err((kind, failure)) => {
            context.refuse(&kinds[kind], &failure);
            return None;
        }
    };
    for (state, text) in dfa.paths() {
        if let Some(kind) = dfa.accepts[state] {
            kinds[kind].example.get_or_insert(text);
        }
    }
    let lexicon = Lexicon {
        kinds,
        dfa,
        literals,
        reads_bytes: resolved.bytes,
        scanner_tables: OnceLock::new(),
    };
    context.check(&lexicon, &patterns).then_some(lexicon)
}

/// Each literal outside token rules, and where it stands.
fn written_literals(
    resolved: &Resolved,
    outside: &[bool],
    found: &mut Vec<Diagnostic>,
) -> Option<(Vec<Literal>, Vec<Span>)> {
    let (mut written, mut spans, before) = (Vec::new(), Vec::new(), found.len());
    for (index, definition) in resolved.definitions.iter().enumerate() {
        if outside[index] && !is_token(resolved, index) {
            definition.walk(&mut |expr| {
                match literals::of(resolved, expr) {
                    Some(Ok(literals)) => written.extend(literals),
                    Some(Err(error)) => found.push(error),
                    None => {}
                }
                spans.resize(written.len(), expr.span);
            });
        }
    }
    (found.len() == before).then_some((written, spans))
}

/// An exact literal comes before one that ignores case, which keeps just the other spellings.
fn literal_kinds(literals: &Vocabulary, written: &[Literal]) -> Vec<Kind> {
    let mut texts: Vec<&str> = literals.words.iter().map(String::as_str).collect();
    texts.pop();
    // Errors should spell a keyword as its author did.
    for (text, _) in written.iter().rev().filter(|literal| literal.1) {
        let number = literals.number(text) as usize;
        if number >= literals.exact_count {
            texts[number] = text;
        }
    }
    let kind = |(number, text): (usize, &&str)| Kind {
        name: (*text).to_owned(),
        display_name: (*text).to_owned(),
        origin: KindOrigin::Literal {
            ignores_case: number >= literals.exact_count,
        },
        is_dropped: false,
        example: None,
    };
    texts.iter().enumerate().map(kind).collect()
}

/// A grammar of characters or bytes, in which nonterminal `i` is definition `i`.
fn lower_token_rules(resolved: &Resolved, rules: &[usize]) -> Result<Grammar, Vec<Diagnostic>> {
    let span = resolved.definitions[resolved.start].span;
    let uses = rules
        .iter()
        .map(|&rule| Expr::new(ExprKind::Rule(rule), span));
    let mut inside = Resolved {
        definitions: resolved.definitions.clone(),
        start: resolved.definitions.len(),
        bytes: resolved.bytes,
        ..Resolved::default()
    };
    inside
        .definitions
        .push(Definition::new("", span, uses.collect()));
    let is_used = inside.reachable(&inside.uses());
    for (definition, is_used) in inside.definitions.iter_mut().zip(is_used) {
        let alternatives = if is_used {
            std::mem::take(&mut definition.alternatives)
        } else {
            Vec::new()
        };
        *definition = Definition::new(&definition.name, definition.span, alternatives);
    }
    Ok(lower(&inside)?.grammar)
}

fn add_literal(characters: &mut Grammar, text: &str, ignores_case: bool) -> u32 {
    let mut body = Vec::new();
    for c in text.chars() {
        let set = TerminalSet::of_char(c, ignores_case);
        // Keywords share a few dozen letters, which are among the latest sets.
        let mut latest = characters.terminals.iter().rev().take(128);
        let back = latest.position(|known| *known == set).unwrap_or_else(|| {
            characters.terminals.push(set);
            0
        });
        body.push(Symbol::Terminal(
            (characters.terminals.len() - 1 - back) as u32,
        ));
    }
    characters.add("".into(), characters.start, vec![body])
}
