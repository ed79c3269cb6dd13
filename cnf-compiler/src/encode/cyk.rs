//! The tables of the CYK engine: rules by left child, and the lookahead filters.

use cnf_runtime::__private::Cyk;
use cnf_runtime::format::{SymbolId, lookahead};

use super::blob::Blob;
use super::{halves, lookahead_mask};
use crate::base::{components, gather};
use crate::grammar::Indexed;

/// The CNF's symbols come after the two that the engine adds.
const START: u32 = Cyk::BEGIN + 1;

pub(crate) fn write(cnf: &Indexed<'_>) -> Vec<u8> {
    let count = START as usize + cnf.pairs.len();
    let mut rules = vec![(Cyk::ACCEPT, Cyk::BEGIN, START)];
    for (pairs, parent) in cnf.pairs.iter().zip(START..) {
        rules.extend(
            pairs
                .iter()
                .map(|pair| (parent, pair.left.0 + START, pair.right.0 + START)),
        );
    }
    let (mut left_children, mut right_parents) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    let mut by_left = vec![Vec::new(); count];
    for &(parent, left, right) in &rules {
        left_children[parent as usize].push(left);
        right_parents[right as usize].push(parent);
        by_left[left as usize].extend_from_slice(&[parent, right]);
    }
    for children in &mut left_children {
        children.sort_unstable();
        children.dedup();
    }

    let mut alone = vec![0; START as usize];
    alone.extend(
        cnf.classes
            .of_set
            .iter()
            .map(|classes| lookahead_mask(classes)),
    );
    let first = gather(&left_children, &alone);
    let mut after_left = vec![0; count];
    after_left[Cyk::ACCEPT as usize] = lookahead::END;
    for &(_, left, right) in &rules {
        after_left[left as usize] |= first[right as usize];
    }
    let follow = gather(&right_parents, &after_left);
    let is_right_recursive = components(&right_parents).on_cycle;

    let union = |symbols: &[u32], masks: &[u64]| {
        symbols.iter().fold(0, |all, &id| all | masks[id as usize])
    };
    let mut symbols = Vec::new();
    let (mut rules_end, mut children_end) = (0, 0);
    for id in 0..count {
        let masks = [
            alone[id],
            union(&left_children[id], &first),
            union(&right_parents[id], &follow),
            after_left[id],
        ];
        symbols.extend_from_slice(masks.map(halves).as_flattened());
        let (rules_start, children_start) = (rules_end, children_end);
        rules_end += by_left[id].len() as u32 / 2;
        children_end += left_children[id].len() as u32;
        symbols.extend([
            rules_start,
            rules_end,
            children_start,
            children_end,
            is_right_recursive[id].into(),
        ]);
    }

    let mut blob = Blob::default();
    blob.alphabet(cnf.grammar, &cnf.classes);
    blob.number(cnf.accepts_empty.into());
    blob.numbers(&symbols);
    blob.numbers(&by_left.concat());
    blob.numbers(&left_children.concat());
    blob.symbol_lists(&cnf.classes.holders(SymbolId(START)));
    blob.0
}
