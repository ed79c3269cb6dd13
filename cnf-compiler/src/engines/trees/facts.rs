//! What the parser must know of each symbol, worked out from the productions.

use cnf_runtime::format::SymbolId;
use cnf_runtime::format::trees::{Production, Role, TreeData};

use crate::base::{Listed, components};
use crate::grammar::Pair;
use crate::grammar::lookahead::{BinaryRule, Lookahead};

/// So far, a symbol's `first` is the mask of the terminal that it is, if any.
pub(super) fn fill_in(data: &mut TreeData) {
    let nullable: Vec<bool> = (data.symbols.iter())
        .map(|symbol| symbol.shortest_length == 0)
        .listed();
    add_lookahead(data, &nullable);
    add_recursion(data, &nullable);
    // A mask that only filters cannot tell which chain a terminal takes.
    if data.holders.is_empty() {
        add_unit_chains(data, &nullable);
    }
    add_empty_trees(data, &nullable);
}

fn productions_of(data: &TreeData, symbol: SymbolId) -> &[Production] {
    let symbol = &data.symbols[symbol];
    &data.productions[symbol.productions_start.index()..symbol.productions_end.index()]
}

fn add_lookahead(data: &mut TreeData, nullable: &[bool]) {
    let rule = |production: &Production| BinaryRule {
        head: production.head,
        body: Pair {
            left: production.left,
            right: production.right,
        },
    };
    let rules: Vec<BinaryRule> = data.productions.iter().map(rule).listed();
    let terminals: Vec<u64> = data.symbols.iter().map(|symbol| symbol.first).listed();
    let lookahead = Lookahead::new(&rules, &terminals, nullable, data.start);
    for (id, symbol) in data.symbols.iter_mut().enumerate() {
        (symbol.first, symbol.follow) = (lookahead.first[id], lookahead.follow[id]);
    }
}

fn add_recursion(data: &mut TreeData, nullable: &[bool]) {
    let mut right_children = vec![Vec::new(); nullable.len()];
    // What each symbol can turn into without reading anything.
    let mut becomes = right_children.clone();
    for production in &data.productions {
        let (head, left, right) = (production.head, production.left, production.right);
        right_children[head].push(right.0);
        if nullable[left] {
            becomes[head].push(right.0);
        }
        if nullable[right] {
            becomes[head].push(left.0);
        }
    }
    let (cycles, recursive) = (components(&becomes), components(&right_children).on_cycle);
    for (id, symbol) in data.symbols.iter_mut().enumerate() {
        if cycles.on_cycle[id] {
            symbol.cycle = cycles.of[id] + 1;
        } else {
            // Leo's shortcut makes nodes out of order, and only their order keeps a cycle's tree finite.
            symbol.is_right_recursive = recursive[id];
        }
    }
}

/// A terminal is in a symbol's mask if just one production can begin with it, and that is a
/// unit rule whose child has it too.
fn add_unit_chains(data: &mut TreeData, nullable: &[bool]) {
    let mut units = vec![Vec::new(); nullable.len()];
    for production in &data.productions {
        if production.left == data.empty {
            units[production.head].push(production.right.0);
        }
    }
    let mut nodes = vec![0; nullable.len()];
    for symbol in components(&units).order.into_iter().map(SymbolId) {
        let below = units[symbol]
            .iter()
            .map(|&child| nodes[child as usize])
            .max();
        nodes[symbol] = below.unwrap_or(0) + u32::from(data.symbols[symbol].role == Role::Rule);
        data.longest_unit_chain = data.longest_unit_chain.max(nodes[symbol]);
        let (mut mask, mut taken) = (data.symbols[symbol].first, 0);
        for &Production { left, right, .. } in productions_of(data, symbol) {
            let mut begins = data.symbols[left].first;
            if nullable[left] {
                begins |= data.symbols[right].first;
            }
            let mut chained = 0;
            if left == data.empty {
                chained = data.symbols[right].unit_chain & !taken;
            }
            mask &= chained | !begins;
            taken |= begins;
        }
        data.symbols[symbol].unit_chain = mask;
    }
}

/// The sizes of the largest trees for the empty string, leaving cycles out. They saturate.
fn add_empty_trees(data: &mut TreeData, nullable: &[bool]) {
    let mut children = vec![Vec::new(); nullable.len()];
    for production in &data.productions {
        if nullable[production.left] && nullable[production.right] {
            children[production.head].extend_from_slice(&[production.left.0, production.right.0]);
        }
    }
    let (mut productions, mut nodes) = (vec![0; nullable.len()], vec![0; nullable.len()]);
    for symbol in components(&children).order.into_iter().map(SymbolId) {
        let is_node = data.symbols[symbol].role == Role::Rule;
        for &[left, right] in children[symbol].as_chunks().0 {
            for (sizes, own) in [(&mut productions, 1), (&mut nodes, u32::from(is_node))] {
                let size = own.saturating_add(sizes[left as usize]);
                sizes[symbol] = sizes[symbol].max(size.saturating_add(sizes[right as usize]));
            }
        }
        data.symbols[symbol].empty_nodes = nodes[symbol];
        data.largest_empty_tree = data.largest_empty_tree.max(productions[symbol]);
    }
}
