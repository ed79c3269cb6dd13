//! The tables of trees: `descent` for `tree` and `value`, and for `parse` and `sample` the rules as
//! written, in pairs, with the parser's filters.

mod descent;
mod facts;
mod labels;
mod pairs;
mod roles;

use cnf_runtime::format::trees::{LabelId, Production, ProductionId, Role, TreeData, TreeSymbol};
use cnf_runtime::format::{SymbolId, lookahead};

use super::alphabet;
use crate::base::classes::Classes;
use crate::base::diagnostic::Diagnostic;
use crate::base::{Listed, PushAll, TerminalSet};
use crate::front::lower::{self, Lowered};
use crate::front::syntax::Resolved;
use crate::grammar::lookahead::mask;
use crate::grammar::{Grammar, Symbol, Terminals, Unit};
pub use descent::Budget;
use descent::{Rules, WrapperOf};
use labels::Labels;
use pairs::{Paired, pair_up};

/// The tables of `parse` and `sample`, which take time about linear in the grammar, and under
/// `keep` those of `tree`.
pub(crate) fn build(
    resolved: &Resolved,
    lowered: &Lowered,
    budget: Budget,
) -> Result<TreeData, Vec<Diagnostic>> {
    let rules = (resolved.keep.is_some())
        .then(|| Rules::new(resolved))
        .transpose()?;
    let paired = pair_up(&lowered.written);
    let grammar = &paired.grammar;
    // Both parsers read the classes of one scanner.
    let mut sets = Vec::new();
    if let Some(rules) = &rules {
        sets.push_all(&rules.lowered.written.terminals);
    }
    let sets_of_descent = sets.len();
    sets.push_all(&grammar.terminals);
    let mut classes = Classes::new(&sets);
    let (mut data, mut labels) = (TreeData::default(), Labels::default());
    if let Some(rules) = &rules {
        data.descent = descent::build(rules, &classes, &|_| None, &mut labels, budget)?;
    }
    classes.of_set.drain(..sets_of_descent);

    let mut data = TreeData {
        alphabet: alphabet::alphabet(grammar, &classes),
        has_keep: rules.is_some(),
        start: SymbolId(grammar.start),
        empty: SymbolId(paired.empty),
        first_terminal: SymbolId::new(grammar.rules.len()),
        names: (lowered.rule_names().into_iter())
            .map(str::to_owned)
            .listed(),
        sets: grammar.terminals.iter().map(TerminalSet::records).listed(),
        ..data
    };
    if classes.count > lookahead::CLASSES as usize {
        data.holders = classes.holders(data.first_terminal);
    }
    let terminals: Vec<TreeSymbol> = (0..grammar.terminals.len())
        .map(|set| terminal(grammar, set, mask(&classes.of_set[set])))
        .listed();
    add_nonterminals(&mut data, lowered, &paired, &terminals, &mut labels);
    data.symbols.extend_from_slice(&terminals);
    data.labels = labels.all;
    facts::fill_in(&mut data);
    Ok(data)
}

/// The tables of `value`, which builds no forest. `resolved` has `keep` set.
pub(crate) fn build_for_values(
    resolved: &Resolved,
    wrapper_of: WrapperOf<'_>,
) -> Result<TreeData, Vec<Diagnostic>> {
    let rules = Rules::new(resolved)?;
    let (grammar, mut labels) = (&rules.lowered.written, Labels::default());
    let classes = Classes::new(&grammar.terminals.iter().listed());
    Ok(TreeData {
        descent: descent::build(&rules, &classes, wrapper_of, &mut labels, Budget::default())?,
        alphabet: alphabet::alphabet(grammar, &classes),
        labels: labels.all,
        has_keep: true,
        ..TreeData::default()
    })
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
        .listed()
}

fn add_nonterminals(
    data: &mut TreeData,
    lowered: &Lowered,
    paired: &Paired,
    terminals: &[TreeSymbol],
    labels: &mut Labels,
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
    for (head, bodies) in paired.grammar.rules.iter().enumerate() {
        let productions_start = ProductionId::new(data.productions.len());
        for (body, &place) in bodies.iter().zip(&paired.places[head]) {
            let mut label = LabelId::NONE;
            if let lower::Role::Rule(rule) = roles.all[head] {
                label = labels.of(rule, lowered.alternative(head, place), &[]);
            }
            data.productions.push(Production {
                head: SymbolId::new(head),
                left: number(body[0]),
                right: number(body[1]),
                label,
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
