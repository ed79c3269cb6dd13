//! The `tokens` option: which tokens a grammar has, and its rules with tokens as their terminals.
//!
//! A token is a literal outside token rules, a token rule that another kind of rule uses, or the
//! `skip` rule. Only what the start symbol leads to counts, unless the notation spells its lexer out.

#[cfg(feature = "antlr")]
mod end;
mod findings;
mod kinds;
mod lexicon;
mod literals;
#[cfg(feature = "antlr")]
mod patterns;
mod program;
mod skip;
mod special;

use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::{TerminalSet, reach};
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::grammar::lexer::{KindOrigin, Lexicon};

/// Builds the lexer under `tokens`. Without it, warns if the grammar seems to assume one.
pub(crate) fn analyze(resolved: &mut Resolved, findings: &mut Vec<Diagnostic>) {
    if resolved.tokens {
        for rule in resolved.lexing.roots(&resolved.definitions) {
            resolved.definitions[rule].attributes.is_token = true;
        }
        resolved.lexicon = lexicon::build(resolved, findings).map(Arc::new);
    } else if resolved.skip.is_some() && !resolved.words {
        findings.extend(skip::check(resolved));
    } else if let Some(heading) = resolved.lexing.terminals_heading
        && !resolved.words
        && !is_token(resolved, resolved.start)
    {
        let message = "the rules below `@terminals` are tokens, but the input is read as characters, with no spaces allowed";
        let help = "add the `tokens` option, and `skip = \"…\"` to name the rule for white space";
        findings.push(Diagnostic::warning(Lint::Tokens, heading, message).with_help(help));
    }
}

pub(crate) fn is_token(resolved: &Resolved, definition: usize) -> bool {
    let attributes = &resolved.definitions[definition].attributes;
    attributes.is_token
        || resolved.skip == Some(definition)
        || (resolved.tokens && attributes.lexing.has_explicit_space)
}

/// The definitions that the start symbol leads to without entering a token rule, and those token rules.
pub(crate) fn outside_tokens(resolved: &Resolved) -> Vec<bool> {
    let mut uses = resolved.uses();
    for (definition, used) in uses.iter_mut().enumerate() {
        if is_token(resolved, definition) {
            used.clear();
        }
    }
    reach(&uses, [resolved.start as u32])
}

/// Puts sets of kinds in place of each literal, and of each token rule's alternatives.
pub(crate) fn rewrite(resolved: &mut Resolved, lexicon: &Lexicon) {
    let outside = outside_tokens(resolved);
    let all = lexicon.all();
    let set = |ranges: Vec<(u32, u32)>| {
        ExprKind::Set(TerminalSet::from_ranges(ranges).intersection(&all))
    };
    let mut kinds_of_rule = vec![Vec::new(); outside.len()];
    for (kind, number) in lexicon.kinds.iter().zip(0..) {
        if let KindOrigin::Rule(definition) = kind.origin {
            kinds_of_rule[definition].push((number, number));
        }
    }
    for (index, kinds) in kinds_of_rule.into_iter().enumerate() {
        let mut alternatives = std::mem::take(&mut resolved.definitions[index].alternatives);
        if is_token(resolved, index) {
            alternatives = vec![Expr::new(set(kinds), resolved.definitions[index].span)];
        } else if !outside[index] {
            alternatives.clear();
        } else {
            for alternative in &mut alternatives {
                alternative.rewrite(&mut |expr| {
                    if let Some(literals) = literals::of(resolved, expr) {
                        let mut ranges = Vec::new();
                        for (text, ignores_case) in literals.unwrap_or_default() {
                            ranges
                                .extend_from_slice(lexicon.matching(&text, ignores_case).ranges());
                        }
                        expr.kind = set(ranges);
                    }
                });
            }
        }
        resolved.definitions[index].alternatives = alternatives;
    }
    resolved.skip = None;
    #[cfg(feature = "antlr")]
    end::rewrite(resolved);
}
