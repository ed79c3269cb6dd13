//! Says what was made of a text whose notation nothing named, so that a misreading shows at once.

use std::collections::HashSet;

use cnf_compiler::base::source::Source;
use cnf_compiler::front::notation::{Notation, is_guessed};
use cnf_compiler::front::syntax::{ExprKind, Resolved};

use crate::diagnostics;
use crate::text::quoted;

const MOST_TERMINALS: usize = 16;

pub(super) fn note_guesses(texts: &[Source], notations: &[Notation], resolved: &Resolved) {
    let guesses: Vec<String> = (texts.iter().zip(notations))
        .filter(|&(text, &notation)| is_guessed(text, notation))
        .map(|(text, notation)| format!("{} as `{}`", text.name, notation.name()))
        .collect();
    if guesses.is_empty() {
        return;
    }
    let mut terminals = terminals(resolved);
    let hidden = terminals.len().saturating_sub(MOST_TERMINALS);
    terminals.truncate(MOST_TERMINALS);
    if hidden > 0 {
        terminals.push(format!("and {hidden} more"));
    } else if terminals.is_empty() {
        terminals.push("none".to_owned());
    }
    diagnostics::note(&format!(
        "read {}; start symbol: {}; terminals: {}",
        guesses.join(", "),
        resolved.definitions[resolved.start].name,
        terminals.join(" ")
    ));
}

/// The literals and ranges that the start symbol reaches, each once, in the order of the rules.
fn terminals(resolved: &Resolved) -> Vec<String> {
    let is_reached = resolved.reachable(&resolved.uses());
    let mut terminals = Vec::new();
    let reached = resolved
        .definitions
        .iter()
        .zip(is_reached)
        .filter(|it| it.1);
    for alternative in reached.flat_map(|(definition, _)| &definition.alternatives) {
        alternative.walk(&mut |expr| match &expr.kind {
            ExprKind::Literal { text, ignore_case } if !text.is_empty() => {
                let has_case = *ignore_case && text.contains(|c: char| c.is_ascii_alphabetic());
                terminals.push(quoted(text.as_bytes()) + if has_case { "i" } else { "" });
            }
            ExprKind::Set(set) => terminals.extend(set.ranges().iter().map(range)),
            ExprKind::Any => terminals.push("_".to_owned()),
            _ => {}
        });
    }
    let mut seen = HashSet::new();
    terminals.retain(|terminal| seen.insert(terminal.clone()));
    terminals
}

fn range(&(first, last): &(u32, u32)) -> String {
    match [first, last].map(|code| char::from_u32(code).unwrap_or_default()) {
        [only, _] if first == last => quoted(only.to_string().as_bytes()),
        [first, last] => format!("{first:?}..={last:?}"),
    }
}
