//! The tables of the CYK engine: the rules by left child, and the lookahead filters.

use cnf_runtime::format::SymbolId;
use cnf_runtime::format::cyk::{ACCEPT, BEGIN, CykData, Rule, Symbol};

use super::alphabet::alphabet;
use crate::base::{Listed, components};
use crate::grammar::lookahead::{BinaryRule, Lookahead, mask};
use crate::grammar::{Indexed, Pair};

/// The CNF's start symbol. Its symbols come after the two that the engine adds.
const START: SymbolId = SymbolId(BEGIN.0 + 1);

pub(crate) fn build(cnf: &Indexed<'_>) -> CykData {
    let rules = augmented_rules(cnf);
    let mut terminals = vec![0; START.index()];
    for classes in &cnf.classes.of_set {
        terminals.push(mask(classes));
    }
    let count = terminals.len();
    let lookahead = Lookahead::new(&rules, &terminals, &vec![false; count], ACCEPT);

    let mut by_left = vec![Vec::new(); count];
    let mut left_children = vec![Vec::new(); count];
    let mut right_parents = vec![Vec::new(); count];
    let (mut first, mut follow_as_right) = (vec![0; count], vec![0; count]);
    for &BinaryRule { head, body } in &rules {
        by_left[body.left].push(Rule {
            parent: head,
            right: body.right,
        });
        left_children[head].push(body.left.0);
        right_parents[body.right].push(head.0);
        first[head] |= lookahead.first[body.left];
        follow_as_right[body.right] |= lookahead.follow[head];
    }
    let nests = nesting(&rules, count);
    let is_left_recursive = components(&left_children).on_cycle;
    let is_right_recursive = components(&right_parents).on_cycle;

    let mut data = CykData {
        alphabet: alphabet(cnf.grammar, &cnf.classes),
        accepts_empty: cnf.accepts_empty,
        nests: nests.contains(&true),
        preterminals: cnf.classes.holders(START),
        ..CykData::default()
    };
    for (symbol, children) in left_children.iter_mut().enumerate() {
        let (rules_start, children_start) = (data.rules.len(), data.left_children.len());
        data.rules.extend_from_slice(&by_left[symbol]);
        children.sort_unstable();
        children.dedup();
        for &child in &*children {
            data.left_children.push(SymbolId(child));
        }
        data.symbols.push(Symbol {
            terminals: terminals[symbol],
            first: first[symbol],
            follow_as_right: if children.is_empty() {
                0
            } else {
                follow_as_right[symbol]
            },
            follow_as_left: lookahead.sibling_first[symbol],
            rules_start: rules_start as u32,
            rules_end: data.rules.len() as u32,
            children_start: children_start as u32,
            children_end: data.left_children.len() as u32,
            nests: nests[symbol],
            is_left_recursive: is_left_recursive[symbol],
            is_right_recursive: is_right_recursive[symbol],
        });
    }
    data
}

/// For each symbol, whether its group of mutually recursive symbols recurses both on the left and on the right.
fn nesting(rules: &[BinaryRule], count: usize) -> Vec<bool> {
    let mut children = vec![Vec::new(); count];
    for rule in rules {
        children[rule.head].extend_from_slice(&[rule.body.left.0, rule.body.right.0]);
    }
    let groups = components(&children).of;
    let (mut on_left, mut on_right) = (vec![false; count], vec![false; count]);
    for rule in rules {
        let group = groups[rule.head];
        on_left[group as usize] |= groups[rule.body.left] == group;
        on_right[group as usize] |= groups[rule.body.right] == group;
    }
    let nests = |&group: &u32| on_left[group as usize] && on_right[group as usize];
    groups.iter().map(nests).listed()
}

/// `ACCEPT -> BEGIN START`, and then the CNF's binary rules by ascending head.
fn augmented_rules(cnf: &Indexed<'_>) -> Vec<BinaryRule> {
    let rule = |head, left, right| BinaryRule {
        head,
        body: Pair { left, right },
    };
    let renumber = |symbol: SymbolId| SymbolId(symbol.0 + START.0);
    let mut rules = vec![rule(ACCEPT, BEGIN, START)];
    for (head, pairs) in cnf.pairs.iter().enumerate() {
        let head = renumber(SymbolId::new(head));
        for pair in pairs {
            rules.push(rule(head, renumber(pair.left), renumber(pair.right)));
        }
    }
    rules
}
