//! The textbook notation, which has neither sets nor escapes, and so cannot say everything.

use std::collections::HashSet;

use cnf_compiler::base::source::{Source, SourceId};
use cnf_compiler::front::notation::{self, Notation};
use cnf_compiler::front::syntax::{Expr, ExprKind};
use cnf_compiler::{Grammar, Symbol};

use crate::conversion::{Names, speller};
use crate::outcome::{Failure, Result};
use crate::terminals::members;
use crate::text::{joined, stand_in};

/// The members of a set that may become alternatives of their own.
const LARGEST_SET: usize = 128;

#[derive(Clone, PartialEq)]
enum Word {
    Name(String),
    Terminal(String),
}

type Rule = (String, Vec<Vec<Word>>);

pub fn render(grammar: &Grammar) -> Result<String> {
    let rules = spell_out(grammar)?;
    let heads: HashSet<&str> = rules.iter().map(|(head, _)| &**head).collect();
    let write = |item: &Word| match item {
        Word::Name(name) => name.clone(),
        Word::Terminal(text) => match text.as_bytes() {
            // Some courses write a bare `e` for ε.
            b"e" => "'e'".to_owned(),
            [b'a'..=b'z' | b'0'..=b'9'] if !heads.contains(&**text) => text.clone(),
            _ if text.contains('\'') => format!("\"{text}\""),
            _ => format!("'{text}'"),
        },
    };
    let write_body = |body: &Vec<Word>| match body.as_slice() {
        [] => "ε".to_owned(),
        items => joined(items.iter().map(write), " "),
    };
    let text: String = (rules.iter())
        .map(|(head, bodies)| {
            format!(
                "{head} → {}\n",
                joined(bodies.iter().map(write_body), " | ")
            )
        })
        .collect();
    // The reader guesses a great deal, so only it can tell that it guesses right.
    if read_back(&text).as_ref() != Some(&rules) {
        return Err(refusal("this grammar so that it reads back the same"));
    }
    Ok(text)
}

fn spell_out(grammar: &Grammar) -> Result<Vec<Rule>> {
    let identifier = speller(grammar, Names::Identifiers);
    let name = |id: u32| match grammar.name(id) {
        written if is_plain_name(written) => written.to_owned(),
        _ => identifier(Symbol::Nonterminal(id)),
    };
    let options = |symbol: Symbol, most: usize| match symbol {
        Symbol::Nonterminal(id) => Ok(vec![Word::Name(name(id))]),
        Symbol::Terminal(id) => members(grammar, id, most)
            .filter(|members| members.iter().all(|member| can_quote(member)))
            .map(|members| members.into_iter().map(Word::Terminal).collect())
            .ok_or_else(|| refusal(&format!("the terminal `{}`", identifier(symbol)))),
    };
    let mut rules = Vec::new();
    for head in grammar.nonterminals() {
        let mut bodies = Vec::new();
        for body in grammar.alternatives(head) {
            if let [only] = *body {
                bodies.extend(
                    options(only, LARGEST_SET)?
                        .into_iter()
                        .map(|item| vec![item]),
                );
                continue;
            }
            let items = body.iter().map(|&symbol| options(symbol, 1));
            let items = items.collect::<Result<Vec<_>>>()?.concat();
            // A body with an empty set in it matches nothing.
            bodies.extend((items.len() == body.len()).then_some(items));
        }
        if bodies.is_empty() {
            // A name needs a rule, and this one derives nothing.
            bodies.push(vec![Word::Name(name(head)); 2]);
        }
        rules.push((name(head), bodies));
    }
    Ok(rules)
}

fn is_plain_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && (name.chars()).all(|c| c.is_alphanumeric() || matches!(c, '_' | '\'' | '′'))
}

fn can_quote(text: &str) -> bool {
    let is_unseen = |c: char| stand_in(c).is_some() || (c.is_whitespace() && c != ' ');
    !(text.contains(is_unseen) || text.contains('\'') && text.contains('"'))
}

fn read_back(text: &str) -> Option<Vec<Rule>> {
    let source = Source {
        name: String::new(),
        text: text.to_owned(),
        ..Source::default()
    };
    let (notation, document) = notation::read(&source, SourceId::Text(0), None);
    let items = |alternative: &Expr| {
        let mut items = Vec::new();
        alternative.walk(&mut |expr| match &expr.kind {
            ExprKind::Name(name) => items.push(Word::Name(name.clone())),
            ExprKind::Literal { text, .. } if !text.is_empty() => {
                items.push(Word::Terminal(text.clone()));
            }
            _ => {}
        });
        items
    };
    let has_error = document.diagnostics.iter().any(|found| found.is_error());
    let rules = document.rules.into_iter();
    let rules = rules.map(|rule| (rule.name, rule.alternatives.iter().map(items).collect()));
    (notation == Notation::Textbook && !has_error).then(|| rules.collect())
}

fn refusal(what: &str) -> Failure {
    Failure::with_help(
        format!("the textbook notation cannot write {what}"),
        "it has no escapes and no sets; `--format rules` can write every grammar",
    )
}
