//! From ANTLR's rules to a document.

use std::collections::{HashMap, HashSet};

use super::commands::Names;
use super::files::Grammar;
use super::literals;
use super::parser::{Word, is_token_name};
use super::rules::WrittenRule;
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::Source;
use crate::syntax::lexing::{Pattern, Yield};
use crate::syntax::precedence::Associativity;
use crate::syntax::{AntlrOrder, Document, Expr, ExprKind, Rule, RuleKind};

pub(super) fn link(
    sources: &[Source],
    mut grammar: Grammar,
    findings: &mut Vec<Diagnostic>,
) -> Document {
    let mut document = Document::default();
    let lexing = &mut document.lexing;
    lexing.implies_tokens = true;
    literals::bind(sources, &mut grammar, lexing, findings);
    let names = Names::new(&grammar);
    for rule in &grammar.rules {
        if is_token_name(rule.name.text) && !rule.is_fragment {
            match names.pattern(rule) {
                Ok(pattern) => lexing.patterns.push(pattern),
                Err(error) => findings.push(error),
            }
        }
    }
    let without_rules = tokens_without_rules(&grammar, &lexing.patterns, findings);
    document.rules = grammar.rules.into_iter().map(convert).collect();
    document.rules.extend(without_rules);
    document
}

fn convert(written: WrittenRule) -> Rule {
    let Word { text, span } = written.name;
    let mut rule = Rule::new(text, span, written.alternatives, RuleKind::Plain);
    rule.attributes.is_token = is_token_name(text);
    rule.attributes.lexing.is_fragment = written.is_fragment;
    if !rule.attributes.is_token {
        // In a parser, laziness only picks among the trees of one sentence.
        let mut lazy = Vec::new();
        for alternative in &mut rule.alternatives {
            alternative.rewrite(&mut |expr| {
                if let ExprKind::Lazy(repeat) = &mut expr.kind {
                    lazy.push(expr.span);
                    expr.kind = std::mem::replace(&mut repeat.kind, ExprKind::Any);
                }
            });
        }
        rule.attributes.antlr = Some(AntlrOrder { lazy });
    }
    let begins_with_itself = |alternative: &Expr| {
        matches!(&alternative.kind, ExprKind::Sequence(items)
            if matches!(items.first(), Some(Expr { kind: ExprKind::Name(name), .. }) if name == text))
    };
    // Each alternative of a left-recursive rule is a level of precedence.
    if !rule.attributes.is_token && rule.alternatives.iter().any(begins_with_itself) {
        for index in 0..rule.alternatives.len() {
            let associativity = match written.groups_right[index] {
                true => Associativity::Right,
                false => Associativity::Left,
            };
            rule.attributes.precedence.begin_level(index, associativity);
        }
    }
    rule
}

/// A rule for each token that is only declared, or only used. It matches what the rules that
/// give it with `type(…)` match, which may be nothing.
fn tokens_without_rules(
    grammar: &Grammar,
    patterns: &[Pattern],
    findings: &mut Vec<Diagnostic>,
) -> Vec<Rule> {
    let mut known: HashSet<&str> = grammar.rules.iter().map(|rule| rule.name.text).collect();
    let mut lacking: Vec<Word> = grammar.tokens.clone();
    lacking.retain(|token| known.insert(token.text));
    let mut undeclared = HashSet::new();
    for rule in grammar
        .rules
        .iter()
        .filter(|rule| !is_token_name(rule.name.text))
    {
        for alternative in &rule.alternatives {
            alternative.walk(&mut |Expr { kind, span }| match kind {
                ExprKind::Name(text) if is_token_name(text) && !known.contains(&**text) => {
                    let message = format!("the token `{text}` has no rule, so it never matches");
                    let warning = Diagnostic::warning(Lint::Undefined, *span, message);
                    findings
                        .push(warning.with_help("check its spelling, or add a lexer rule for it"));
                    if undeclared.insert(text) {
                        lacking.push(Word { text, span: *span });
                    }
                }
                _ => {}
            });
        }
    }
    let mut givers: HashMap<&str, Vec<Expr>> = HashMap::new();
    for pattern in patterns {
        if let Yield::Rule(name) = &pattern.yields {
            givers.entry(name).or_default().push(pattern.expr.clone());
        }
    }
    let define = |Word { text, span }| {
        let nothing = || vec![Expr::new(ExprKind::Set(TerminalSet::default()), span)];
        let alternatives = givers.remove(text).unwrap_or_else(nothing);
        let mut rule = Rule::new(text, span, alternatives, RuleKind::Plain);
        rule.attributes.is_token = true;
        rule.attributes.lexing.is_fragment = true;
        rule
    };
    lacking.into_iter().map(define).collect()
}
