//! From rules as written to plain productions: groups, repetition, `skip`, `words` and `X - Y` go.

mod builder;
mod difference;
mod groups;
mod repeat;
mod words;

use cnf_runtime::format::RuleId;

use crate::base::limits::RULES;
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::front::syntax::{ExprKind, Resolved, Shown};
use crate::grammar::{Grammar, Symbol};
use builder::Builder;

/// What a nonterminal becomes in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A node of this rule.
    Rule(RuleId),
    /// Its children, in its parent.
    Helper,
    /// One leaf, for a literal of several characters.
    Literal,
    /// One leaf, for what `X - Y` matched.
    Difference,
    /// Nothing: skipped text.
    Skip,
}

/// In both grammars, nonterminal `i` is definition `i`. They may number their helpers differently.
#[derive(Clone, Debug)]
pub struct Lowered {
    /// For the normalizer.
    pub grammar: Grammar,
    /// For trees: the same language, with all levels of precedence and a nonterminal for each long literal.
    pub(crate) written: Grammar,
    pub(crate) roles: Vec<Role>,
    /// In `written`, any amount of skipped text.
    pub(crate) skip: Option<Symbol>,
    /// For each definition that is [`Shown::As`] a rule, that rule's number for each alternative.
    alternatives: Vec<Vec<u32>>,
    /// How many definitions the user wrote. Rewrites add theirs after those.
    rule_count: usize,
    /// The `keep` option.
    pub(crate) keep: Option<Vec<RuleId>>,
}

impl Lowered {
    /// The name of each rule that the user wrote.
    pub(crate) fn rule_names(&self) -> Vec<&str> {
        self.written.names[..self.rule_count]
            .iter()
            .map(|name| &**name)
            .listed()
    }

    /// The number that trees give to a nonterminal's rule at `place`.
    pub(crate) fn alternative(&self, nonterminal: usize, place: usize) -> u32 {
        let numbers = self.alternatives.get(nonterminal);
        numbers
            .and_then(|numbers| numbers.get(place))
            .map_or(place as u32, |&number| number)
    }
}

/// Lowers rules that have no precedence, and whose literals and sets mean what they say.
///
/// The user wrote the first `rule_count` of them.
pub(crate) fn lower(resolved: &Resolved, rule_count: usize) -> Result<Lowered, Vec<Diagnostic>> {
    check_size(resolved).map_err(|error| vec![error])?;
    let uses = resolved.uses();
    let reachable = resolved.reachable(&uses);
    let tight = resolved.tight(&uses);

    let mut builder = Builder::new(resolved);
    for (id, definition) in resolved.definitions.iter().enumerate() {
        builder.define(id as u32, definition, &tight, reachable[id]);
    }
    builder.skip_at_both_ends(&tight);
    difference::solve_all(&mut builder);
    if !builder.errors.is_empty() {
        return Err(builder.errors);
    }
    let Builder {
        grammar: mut written,
        roles,
        skip,
        ..
    } = builder;
    written.named = groups::named(resolved, skip, &tight).into();
    Ok(Lowered {
        grammar: spell_out_literals(&written, &roles),
        written,
        roles,
        skip,
        alternatives: (resolved.definitions.iter())
            .map(|definition| match &definition.shown {
                Shown::As { alternatives, .. } => alternatives.clone(),
                _ => Vec::new(),
            })
            .listed(),
        rule_count,
        keep: (resolved.keep.as_ref())
            .map(|rules| rules.iter().map(|&rule| RuleId::new(rule)).listed()),
    })
}

/// Each character of a literal becomes a rule, so a huge one is refused before it is spelled out.
fn check_size(resolved: &Resolved) -> Result<(), Diagnostic> {
    let mut size = 0;
    for definition in &resolved.definitions {
        definition.walk(&mut |expr| match &expr.kind {
            ExprKind::Literal { text, .. } if !resolved.words => size += text.chars().count(),
            _ => {}
        });
        if size > RULES {
            let message = format!(
                "the literals up to `{}` take the grammar past the limit of {RULES} rules, at one for each character",
                definition.name
            );
            return Err(Diagnostic::error(definition.span, message)
                .with_help("for a long list of words, use the `words` option"));
        }
    }
    Ok(())
}

fn spell_out_literals(written: &Grammar, roles: &[Role]) -> Grammar {
    let mut grammar = written.clone();
    if !roles.contains(&Role::Literal) {
        return grammar;
    }
    for (bodies, &role) in grammar.rules.iter_mut().zip(roles) {
        if role == Role::Literal {
            bodies.clear();
        }
        for body in bodies {
            for symbol in std::mem::take(body) {
                match symbol {
                    Symbol::Nonterminal(id) if roles[id as usize] == Role::Literal => {
                        body.extend_from_slice(&written.rules[id as usize][0]);
                    }
                    _ => body.push(symbol),
                }
            }
        }
    }
    grammar
}
