//! The table of `tree` and `value`: a backtracking recursive-descent parser for the rules as written.
//!
//! docs/trees.md states which tree is preferred. All of that rule is in the order of the choices
//! that the first three steps write down, and the later steps keep that order.
//!
//! 1. `rules` prepares the rules, and `translate` makes a `program` of them, with the help of
//!    `items`, `choice`, `repeat`, `leaves` and `operators`.
//! 2. `recursion` removes the left recursion that remains.
//! 3. `inline` decides which calls to keep.
//! 4. `network` makes a graph of the program, and `lookahead` finds what can come at each node.
//! 5. `subsets` makes states of the graph's `closure`s. Over tokens, `predict` adds a look ahead for
//!    each choice that is left, which passes over `brackets`.
//! 6. `layout` places the rows, and `bytes` adapts them to UTF-8.

mod brackets;
mod bytes;
mod choice;
mod closure;
mod inline;
mod items;
mod layout;
mod leaves;
mod lookahead;
mod network;
mod operators;
mod predict;
mod program;
mod recursion;
mod repeat;
mod rules;
mod subsets;
mod translate;

use cnf_runtime::format::ClassId;
use cnf_runtime::format::trees::{Brackets, DescentData, LabelId, Op, column};

use super::labels::Labels;
use crate::base::Listed;
use crate::base::classes::Classes;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::Unit;
use lookahead::Lookahead;
use predict::Predictor;
pub(crate) use rules::Rules;
pub(crate) use translate::WrapperOf;

/// Of procedures, and of nodes in the network. Only large groups of left-recursive rules come near it.
const MOST_NODES: usize = 8_000_000;

/// Where the builder trades speed for size. None of this changes a tree, which tests check.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Whether to inline calls.
    pub inlines: bool,
    /// The most classes that get a column each.
    pub columns: usize,
    /// The most cells of a table that is not packed, at four bytes each. A quarter of it for words and tokens.
    pub cells: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            inlines: true,
            columns: 2048,
            cells: 1_000_000,
        }
    }
}

/// `classes` begins with the sets of the rules' lowered grammar.
pub(super) fn build(
    rules: &Rules,
    classes: &Classes,
    wrapper_of: WrapperOf<'_>,
    labels: &mut Labels,
    budget: Budget,
) -> Result<DescentData, Vec<Diagnostic>> {
    let too_large = || {
        let start = &rules.written.definitions[rules.written.start];
        let message = "the grammar is too large for the tables of `tree` and `value`";
        let help = "their size is quadratic in a group of rules that can begin with each other; break up the largest";
        vec![Diagnostic::error(start.span, message).with_help(help)]
    };
    let translation = translate::translate(rules, classes, wrapper_of, labels);
    let (mut program, main) = (translation.program, translation.main);
    let late = recursion::remove(&mut program, main, labels, MOST_NODES).ok_or_else(too_large)?;
    if budget.inlines {
        inline::inline(&mut program, main);
    }
    let network =
        network::build(&program, main, translation.root, MOST_NODES).ok_or_else(too_large)?;

    let (is_folded, unit) = (classes.count > budget.columns, rules.lowered.written.unit());
    // Over characters, a look of a few dozen terminals would see little, and would break up runs.
    let predicts = matches!(unit, Unit::Word | Unit::Token) && !is_folded;
    let brackets = match predicts {
        true => brackets::find(&program, &network, &rules.lowered.written.kind, classes),
        false => Vec::new(),
    };
    let lookahead = Lookahead::new(
        &program,
        &network,
        &brackets,
        classes.count.min(budget.columns),
    );
    let predictor = predicts.then(|| Predictor::new(&network, &lookahead, &brackets));
    let table = subsets::build(&network, &lookahead, is_folded, predictor);
    let columns = lookahead.end + column::END;
    let reads_bytes = matches!(unit, Unit::Character | Unit::Byte) && !is_folded;
    let is_packed = table.rows.len() * columns > budget.cells / if reads_bytes { 1 } else { 4 };
    let mut data = layout::lay_out(table, columns, is_packed);
    if data.cells.len().max(data.ops.len()) >= Op::ALL_LEVELS as usize {
        return Err(too_large());
    } else if reads_bytes && !is_packed {
        bytes::read_bytes(&mut data, classes, unit);
    }
    if is_folded {
        let classes_of = |set| {
            program
                .sets
                .get(set)
                .iter()
                .map(|&class| ClassId(class))
                .listed()
        };
        data.sets = (0..program.sets.len() as u32).map(classes_of).listed();
    }
    if labels.decisions.iter().any(|list| !list.is_empty()) {
        data.decisions = labels.decisions.clone();
    }
    Ok(DescentData {
        operators: translation.operators,
        brackets: (brackets.iter())
            .map(|pair| Brackets {
                open: pair.open,
                close: pair.close,
            })
            .listed(),
        root: network.root,
        late,
        // An end of the input that is passed over late is no longer at its place.
        needs_check: translation.needs_check || late != LabelId::NONE && rules.end.is_some(),
        ..data
    })
}
