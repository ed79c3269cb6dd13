//! The rules that errors call by a name, and what each can begin with.

use crate::base::{TerminalSet, sorted};
use crate::front::syntax::Resolved;
use crate::grammar::{Edges, Grammar};

/// Those with the most ways to begin come first, so that a name covers those inside it.
pub(super) fn named(resolved: &Resolved, grammar: &Grammar) -> Vec<(String, TerminalSet)> {
    let mut named = Vec::new();
    for (definition, id) in resolved.definitions.iter().zip(0..) {
        // The lexer has the names of tokens.
        let is_token = resolved.lexicon.is_some() && definition.attributes.is_token;
        named.extend(
            (definition
                .attributes
                .display_name
                .as_ref()
                .filter(|_| !is_token))
            .map(|name| (name, id)),
        );
    }
    if named.is_empty() {
        return Vec::new();
    }
    let mut useful = grammar.clone();
    useful.remove_useless();
    let edges = Edges::new(&useful);
    let groups: Vec<(String, TerminalSet)> = named
        .into_iter()
        .map(|(name, id)| (name.clone(), edges.first(id)))
        .collect();
    let order = sorted(groups.len(), &|a, b| {
        groups[b].1.len().cmp(&groups[a].1.len())
    });
    order
        .into_iter()
        .map(|place| groups[place].clone())
        .collect()
}
