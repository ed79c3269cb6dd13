//! The tables of `parse` and `sample`: the rules as written, in pairs, with their filters.

use cnf_runtime::__private::Role;
use cnf_runtime::format::{SymbolId, lookahead};

use super::blob::Blob;
use super::{halves, lookahead_mask};
use crate::base::classes::Classes;
use crate::base::{Interner, components, gather};
use crate::front::lower::{self, Lowered};
use crate::grammar::{Body, Grammar, Symbol};

/// The written grammar with exactly two symbols on every right side.
struct Paired {
    grammar: Grammar,
    /// For each rule, its place among its head's alternatives as written.
    alternatives: Vec<Vec<u32>>,
    empty: u32,
}

/// Splits off suffixes, so that every derivation stays one derivation.
fn pair_up(written: &Grammar) -> Paired {
    let (productive, reachable) = (written.productive_marks(), written.reachable_marks());
    let derives = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(set) => !written.terminal(set).is_empty(),
        Symbol::Nonterminal(id) => productive[id as usize],
    };
    let empty = written.rules.len() as u32;
    let mut rules: Vec<Vec<Body>> = vec![Vec::new(); written.rules.len()];
    rules.push(vec![Vec::new()]);
    let mut alternatives = vec![Vec::new(); rules.len()];
    let mut suffixes = Interner::default();
    let filler = Symbol::Nonterminal(empty);
    for (head, bodies) in written
        .rules
        .iter()
        .enumerate()
        .filter(|&(head, _)| reachable[head])
    {
        for (body, alternative) in bodies
            .iter()
            .zip(0..)
            .filter(|(body, _)| body.iter().all(derives))
        {
            let mut join = |suffix: Symbol, &previous: &Symbol| {
                let (index, is_new) = suffixes.intern(&[previous.code(), suffix.code()]);
                if is_new {
                    rules.push(vec![vec![previous, suffix]]);
                    alternatives.push(vec![0]);
                }
                Symbol::Nonterminal(empty + 1 + index)
            };
            let pair = match body[..] {
                [] => vec![filler, filler],
                [only] => vec![filler, only],
                [first, ref middle @ .., last] => vec![first, middle.iter().rfold(last, &mut join)],
            };
            rules[head].push(pair);
            alternatives[head].push(alternative);
        }
    }
    let (names, owners) = Default::default();
    let Grammar {
        start,
        terminals,
        kind,
        ..
    } = written;
    let grammar = Grammar {
        names,
        owners,
        rules,
        start: *start,
        terminals: terminals.clone(),
        kind: kind.clone(),
    };
    Paired {
        grammar,
        alternatives,
        empty,
    }
}

/// What the parser must know of each symbol, nonterminals first.
struct Filters {
    first: Vec<u64>,
    follow: Vec<u64>,
    cycle: Vec<u32>,
    is_right_recursive: Vec<bool>,
}

fn filters(
    productions: &[[u32; 4]],
    terminal_masks: &[u64],
    nullable: &[bool],
    start: u32,
) -> Filters {
    let count = nullable.len();
    let [mut begins_with, mut ends, mut right_child, mut becomes] =
        [(); 4].map(|()| vec![Vec::new(); count]);
    for &[head, left, right, _] in productions {
        begins_with[head as usize].push(left);
        ends[right as usize].push(head);
        right_child[head as usize].push(right);
        if nullable[left as usize] {
            begins_with[head as usize].push(right);
            becomes[head as usize].push(right);
        }
        if nullable[right as usize] {
            ends[left as usize].push(head);
            becomes[head as usize].push(left);
        }
    }
    let first = gather(&begins_with, terminal_masks);
    let mut after = vec![0; count];
    after[start as usize] = lookahead::END;
    for &[_, left, right, _] in productions {
        after[left as usize] |= first[right as usize];
    }
    let cycles = components(&becomes);
    let cycle = (0..count)
        .map(|id| {
            if cycles.on_cycle[id] {
                cycles.of[id] + 1
            } else {
                0
            }
        })
        .collect();
    // The shortcut makes nodes out of order, and only their order keeps a cycle's tree finite.
    let recursive = components(&right_child).on_cycle;
    let is_right_recursive = (0..count)
        .map(|id| recursive[id] && !cycles.on_cycle[id])
        .collect();
    Filters {
        first,
        follow: gather(&ends, &after),
        cycle,
        is_right_recursive,
    }
}

/// For each symbol, the terminals at which exactly one chain of unit rules can begin, and nothing else.
fn singles(productions: &[[u32; 4]], records: &[[u32; 4]], first: &[u64], empty: u32) -> Vec<u64> {
    let own =
        |symbol: usize| &productions[records[symbol][0] as usize..records[symbol][1] as usize];
    let units = |symbol| {
        own(symbol)
            .iter()
            .filter(|rule| rule[1] == empty)
            .map(|rule| rule[2])
            .collect()
    };
    let mut singles = vec![0; records.len()];
    for symbol in components(&(0..records.len()).map(units).collect::<Vec<_>>()).order {
        let (mut single, mut taken) = (first[symbol as usize], 0);
        for &[_, left, right, _] in own(symbol as usize) {
            let is_nullable = records[left as usize][2] == 0;
            let begins = first[left as usize]
                | if is_nullable {
                    first[right as usize]
                } else {
                    0
                };
            let fine = if left == empty {
                singles[right as usize] & !taken
            } else {
                0
            };
            single &= fine | !begins;
            taken |= begins;
        }
        singles[symbol as usize] = single;
    }
    singles
}

/// The most nodes in a tree for the empty string, leaving cycles out. Saturates.
fn largest_empty_tree(productions: &[[u32; 4]], nullable: &[bool]) -> u32 {
    let mut children = vec![Vec::new(); nullable.len()];
    for &[head, left, right, _] in productions {
        if nullable[left as usize] && nullable[right as usize] {
            children[head as usize].extend_from_slice(&[left, right]);
        }
    }
    let mut sizes = vec![0u32; nullable.len()];
    for symbol in components(&children).order {
        for &[left, right] in children[symbol as usize].as_chunks().0 {
            let size = sizes[left as usize]
                .saturating_add(sizes[right as usize])
                .saturating_add(1);
            sizes[symbol as usize] = sizes[symbol as usize].max(size);
        }
    }
    sizes.into_iter().max().unwrap_or(0)
}

/// The length of a terminal's shortest member, with a space after a word, and that word.
fn shortest_member(grammar: &Grammar, set: usize) -> (u32, u32) {
    let Some(vocabulary) = grammar.kind.vocabulary() else {
        return (1, 0);
    };
    let words = grammar.terminals[set].members().into_iter();
    words
        .map(|word| {
            (
                vocabulary.words[word as usize].chars().count() as u32 + 1,
                word,
            )
        })
        .min()
        .unwrap_or((1, 0))
}

pub(crate) fn write(lowered: &Lowered) -> Vec<u8> {
    let Paired {
        grammar,
        alternatives,
        empty,
    } = pair_up(&lowered.written);
    let first_terminal = grammar.rules.len() as u32;
    let number = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(id) => id,
        Symbol::Terminal(set) => first_terminal + set,
    };
    let members: Vec<(u32, u32)> = (0..grammar.terminals.len())
        .map(|set| shortest_member(&grammar, set))
        .collect();
    let shortest = grammar.shortest(&|set| members[set as usize].0.into());

    let mut productions = Vec::new();
    // For each symbol: its productions' bounds, then its shortest length and choice.
    let mut records = Vec::new();
    for (head, bodies) in grammar.rules.iter().enumerate() {
        let begin = productions.len() as u32;
        for (body, &alternative) in bodies.iter().zip(&alternatives[head]) {
            productions.push([head as u32, number(body[0]), number(body[1]), alternative]);
        }
        let (length, choice) =
            shortest[head].map_or((u64::MAX, 0), |s| (s.length, s.alternative as u32));
        records.push([
            begin,
            productions.len() as u32,
            length.min(u32::MAX.into()) as u32,
            begin + choice,
        ]);
    }
    records.extend(members.iter().map(|&(length, word)| [0, 0, length, word]));

    let sets: Vec<_> = grammar.terminals.iter().collect();
    let classes = Classes::new(&sets);
    let mut masks = vec![0; first_terminal as usize];
    masks.extend(classes.of_set.iter().map(|classes| lookahead_mask(classes)));
    let nullable: Vec<bool> = records.iter().map(|record| record[2] == 0).collect();
    let filters = filters(&productions, &masks, &nullable, grammar.start);

    let is_exact = classes.count <= lookahead::CLASSES as usize;
    let singles = if is_exact {
        singles(&productions, &records, &filters.first, empty)
    } else {
        masks
    };

    let mut symbols = Vec::new();
    for (id, record) in records.iter().enumerate() {
        let role = match lowered.roles.get(id) {
            Some(lower::Role::Rule(_)) => Role::Rule,
            Some(lower::Role::Literal | lower::Role::Difference) => Role::Leaf,
            Some(lower::Role::Skip) => Role::Skip,
            _ if id >= first_terminal as usize => Role::Terminal,
            _ => Role::Helper,
        };
        symbols.extend_from_slice(
            [halves(filters.first[id]), halves(filters.follow[id])].as_flattened(),
        );
        symbols.extend_from_slice(record);
        symbols.extend_from_slice(&[
            filters.cycle[id],
            filters.is_right_recursive[id].into(),
            role as u32,
        ]);
        symbols.extend_from_slice(&halves(singles[id]));
    }

    let mut blob = Blob::default();
    blob.alphabet(&grammar, &classes);
    [grammar.start, empty, first_terminal]
        .iter()
        .for_each(|&symbol| blob.number(symbol as usize));
    blob.number(largest_empty_tree(&productions, &nullable) as usize);
    blob.strings(&lowered.rule_names());
    blob.numbers(&symbols);
    blob.numbers(productions.as_flattened());
    blob.sets(&sets);
    blob.symbol_lists(&if is_exact {
        Vec::new()
    } else {
        classes.holders(SymbolId(first_terminal))
    });
    blob.0
}
