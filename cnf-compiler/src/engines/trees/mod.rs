//! The tables of `parse` and `sample`: the rules as written, in pairs, with the parser's filters.

mod facts;
pub(crate) mod fast;
mod pairs;
mod roles;

use cnf_runtime::format::trees::{
    Label, LabelId, Production, ProductionId, Role, TreeData, TreeSymbol,
};
use cnf_runtime::format::{SymbolId, lookahead};

use super::alphabet;
use crate::base::classes::Classes;
use crate::base::{Interner, TerminalSet};
use crate::front::lower::{self, Lowered};
use crate::grammar::lookahead::mask;
use crate::grammar::{Grammar, Symbol, Terminals, Unit};
use pairs::{Paired, Split, pair_up};

/// Takes time about linear in the grammar.
pub(crate) fn build(lowered: &Lowered) -> TreeData {
    let has_keep = lowered.keep.is_some();
    let split = if has_keep {
        Split::Prefixes
    } else {
        Split::Suffixes
    };
    let paired = pair_up(&lowered.written, split);
    let grammar = &paired.grammar;
    let classes = Classes::new(&grammar.terminals.iter().collect::<Vec<_>>());
    let mut data = TreeData {
        alphabet: alphabet::alphabet(grammar, &classes),
        has_keep,
        start: SymbolId(grammar.start),
        empty: SymbolId(paired.empty),
        first_terminal: SymbolId::new(grammar.rules.len()),
        names: (lowered.rule_names().into_iter())
            .map(str::to_owned)
            .collect(),
        sets: grammar.terminals.iter().map(TerminalSet::records).collect(),
        ..TreeData::default()
    };
    if classes.count > lookahead::CLASSES as usize {
        data.holders = classes.holders(data.first_terminal);
    }
    let terminals: Vec<TreeSymbol> = (0..grammar.terminals.len())
        .map(|set| terminal(grammar, set, mask(&classes.of_set[set])))
        .collect();
    add_nonterminals(&mut data, lowered, &paired, &terminals);
    data.symbols.extend_from_slice(&terminals);
    facts::fill_in(&mut data);
    data
}

/// A symbol of which nothing is known yet.
const BLANK: TreeSymbol = TreeSymbol {
    first: 0,
    follow: 0,
    productions_start: ProductionId(0),
    productions_end: ProductionId(0),
    shortest_length: 0,
    longest_length: 0,
    shortest_choice: 0,
    cycle: 0,
    is_right_recursive: false,
    role: Role::Terminal,
    unit_chain: 0,
    empty_nodes: 0,
};

fn terminal(grammar: &Grammar, set: usize, mask: u64) -> TreeSymbol {
    let lengths = member_lengths(grammar, set);
    let (shortest_length, shortest_choice) = lengths.iter().copied().min().unwrap_or((1, 0));
    TreeSymbol {
        first: mask,
        unit_chain: mask,
        shortest_length,
        longest_length: lengths.iter().map(|member| member.0).max().unwrap_or(1),
        shortest_choice,
        ..BLANK
    }
}

/// Each word of a set, or each token, after its shortest length. That counts a space after a word.
fn member_lengths(grammar: &Grammar, set: usize) -> Vec<(u32, u32)> {
    let length = |member: u32| match &grammar.kind {
        Terminals::Words(vocabulary) => vocabulary.words[member as usize].chars().count() + 1,
        Terminals::Tokens(lexicon) => {
            (lexicon.kinds[member as usize].example.as_ref()).map_or(1, |text| text.chars().count())
        }
        Terminals::Characters | Terminals::Bytes => 1,
    };
    let members = match grammar.unit() {
        Unit::Word | Unit::Token => grammar.terminals[set].members(),
        Unit::Character | Unit::Byte => Vec::new(),
    };
    members
        .into_iter()
        .map(|member| (length(member) as u32, member))
        .collect()
}

fn add_nonterminals(
    data: &mut TreeData,
    lowered: &Lowered,
    paired: &Paired,
    terminals: &[TreeSymbol],
) {
    let first_terminal = data.first_terminal.0;
    let number = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(id) => SymbolId(id),
        Symbol::Terminal(set) => SymbolId(first_terminal + set),
    };
    let shortest = (paired.grammar).shortest(&|set| terminals[set as usize].shortest_length.into());
    let longest = (paired.grammar).longest(&|set| terminals[set as usize].longest_length);
    let roles = roles::roles(lowered, &paired.grammar);
    data.only_root = roles.only_root;
    let mut labels = Interner::default();
    for (head, bodies) in paired.grammar.rules.iter().enumerate() {
        let productions_start = ProductionId::new(data.productions.len());
        for (body, origin) in bodies.iter().zip(&paired.origins[head]) {
            let mut label = LabelId::NONE;
            if let lower::Role::Rule(rule) = roles.all[head] {
                let alternative = lowered.alternative(head, origin.place);
                let (number, is_new) = labels.intern(&[rule.0, alternative]);
                data.labels
                    .extend(is_new.then_some(Label { rule, alternative }));
                label = LabelId(number);
            }
            data.productions.push(Production {
                head: SymbolId::new(head),
                left: number(body[0]),
                right: number(body[1]),
                label,
                is_infix: origin.ends_as_it_begins,
            });
        }
        let (length, choice) = shortest[head].map_or((u64::MAX, 0), |s| (s.length, s.alternative));
        data.symbols.push(TreeSymbol {
            productions_start,
            productions_end: ProductionId::new(data.productions.len()),
            shortest_length: length.min(u32::MAX.into()) as u32,
            longest_length: longest[head],
            shortest_choice: productions_start.0 + choice as u32,
            role: match roles.all[head] {
                lower::Role::Rule(_) => Role::Rule,
                lower::Role::Literal | lower::Role::Difference => Role::Leaf,
                lower::Role::Skip => Role::Skip,
                lower::Role::Helper => Role::Helper,
            },
            ..BLANK
        });
    }
}
