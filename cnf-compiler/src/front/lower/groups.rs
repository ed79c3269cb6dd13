//! The rules that errors call by a name.

use crate::base::TerminalSet;
use crate::front::syntax::{Resolved, Shown};
use crate::grammar::{NamedRule, Symbol};

/// `skip` is the symbol for skipped text, and `tight` marks the rules inside which there is none.
pub(super) fn named(resolved: &Resolved, skip: Option<Symbol>, tight: &[bool]) -> Vec<NamedRule> {
    let mut named: Vec<NamedRule> = Vec::new();
    for (definition, id) in resolved.definitions.iter().zip(0..) {
        // The lexer has the names of tokens.
        let is_token = resolved.lexicon.is_some() && definition.attributes.is_token;
        if let Shown::As { rule, .. } = definition.shown
            && rule != id as usize
        {
            let original = named
                .iter_mut()
                .find(|known| known.nonterminals[0] as usize == rule);
            if let Some(original) = original {
                original.nonterminals.push(id);
            }
        } else if let Some(name) = &definition.attributes.display_name
            && !is_token
        {
            named.push(NamedRule {
                name: name.clone(),
                nonterminals: vec![id],
                skip: skip.filter(|_| !tight[id as usize]),
                first: TerminalSet::default(),
            });
        }
    }
    named
}
