//! A guard for `parse`: a few rules such as `A -> B B` can give ε a tree that no memory holds.
//!
//! The engines' limits do not see this, since a forest shares the parts that a tree repeats.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use cnf_compiler::{Grammar, Symbol};

use crate::outcome::{Failure, Result};

const MOST_NODES: usize = 1_000_000;

/// Refuses a grammar in which a reachable symbol has too large a tree for the empty string.
pub fn check(grammar: &Grammar) -> Result<()> {
    let nullable: HashSet<u32> = grammar.nullable().into_iter().collect();
    let as_nullable = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(id) if nullable.contains(&id) => Some(id),
        _ => None,
    };
    let empty_bodies = |head: u32| {
        let bodies = grammar.alternatives(head);
        bodies.filter_map(|body| body.iter().map(as_nullable).collect::<Option<Vec<u32>>>())
    };
    let mut sizes: HashMap<u32, usize> = HashMap::new();
    let roots = grammar.reachable().into_iter();
    let mut stack: Vec<(u32, bool)> = roots.map(|id| (id, false)).collect();
    while let Some((head, has_children_done)) = stack.pop() {
        if has_children_done {
            let size_of = |body: Vec<u32>| body.iter().map(|id| sizes[id]).sum::<usize>();
            let size = 1 + empty_bodies(head).map(size_of).max().unwrap_or(0);
            if size > MOST_NODES {
                return Err(Failure::new(format!(
                    "a tree of `{}` for the empty string is past the limit of {MOST_NODES} nodes",
                    grammar.name(head)
                )));
            }
            sizes.insert(head, size);
        } else if let Entry::Vacant(size) = sizes.entry(head) {
            // What a cycle back to `head` counts, until its real size is known.
            size.insert(1);
            stack.push((head, true));
            stack.extend(empty_bodies(head).flatten().map(|id| (id, false)));
        }
    }
    Ok(())
}
