//! The fast path of `tree`: the runtime's order of preference, `goals`, turned into a table.
//!
//! `plan` lists the goals and decides which to inline, `threads` runs the parser from one terminal to
//! the next, `table` makes states of what it finds, and `bytes` adapts them to UTF-8.

mod bytes;
mod plan;
mod steps;
mod table;
mod threads;

use cnf_runtime::format::SymbolId;
use cnf_runtime::format::trees::{FastPathData, TreeData, TreeTables};

use crate::base::classes::Classes;
use crate::base::components;
use crate::grammar::Grammar;
use plan::Plan;
use table::Table;

/// The most corners and productions in all goals together.
const GOALS_BUDGET: usize = 200_000;

/// One way to build the table.
struct Attempt {
    /// The most corners in a goal that is inlined.
    most_inlined: usize,
    /// Whether threads go on together. If not, states are few but choices many.
    merges_threads: bool,
    /// At four bytes each.
    most_cells: usize,
    /// In steps of threads.
    budget: usize,
}

/// Each later one gives a slower table, but fits more grammars.
const ATTEMPTS: [Attempt; 3] = [
    Attempt {
        most_inlined: 300,
        merges_threads: true,
        most_cells: 60_000,
        budget: 150_000,
    },
    Attempt {
        most_inlined: 12,
        merges_threads: true,
        most_cells: 1_000_000,
        budget: 1_200_000,
    },
    Attempt {
        most_inlined: 12,
        merges_threads: false,
        most_cells: 1_000_000,
        budget: 600_000,
    },
];

/// `tables` is `data`, encoded, and both are of the grammar `written`.
pub(crate) fn build(written: &Grammar, data: &TreeData, tables: &TreeTables<'_>) -> FastPathData {
    let (path, reason) = match try_build(written, data, tables) {
        Ok(path) => {
            let states = path.cells.len() / path.columns;
            let reason =
                format!("the fast path, with {states} states, and the general parser behind it");
            (path, reason)
        }
        Err(obstacle) => (
            FastPathData::default(),
            format!("the general parser, since {obstacle}"),
        ),
    };
    FastPathData {
        reason: vec![reason],
        ..path
    }
}

fn try_build(
    written: &Grammar,
    data: &TreeData,
    tables: &TreeTables<'_>,
) -> Result<FastPathData, String> {
    refuse_endless_search(written, data)?;
    let too_large = || "a fast path would outgrow its work budget".to_owned();
    let mut plan = Plan::new(data, tables, GOALS_BUDGET).ok_or_else(too_large)?;
    let classes = Classes::new(&written.terminals.iter().collect::<Vec<_>>());
    for attempt in &ATTEMPTS {
        plan.choose_calls(attempt.most_inlined);
        if let Some(mut path) = Table::new(&plan, &classes, attempt).build() {
            bytes::read_bytes(&mut path, &classes, written.unit());
            return Ok(path);
        }
    }
    Err(too_large())
}

/// The parser must never come back to a symbol without having read something.
/// It sees to that itself only for a repetition of an item that can be empty.
fn refuse_endless_search(written: &Grammar, data: &TreeData) -> Result<(), String> {
    let is_nullable = |symbol: SymbolId| data.symbols[symbol].shortest_length == 0;
    let mut begins_with = vec![Vec::new(); data.symbols.len()];
    let mut becomes = begins_with.clone();
    for production in &data.productions {
        let (head, left, right) = (production.head, production.left, production.right);
        begins_with[head].push(left.0);
        if is_nullable(left) {
            begins_with[head].push(right.0);
            becomes[head].push(right.0);
        }
        if is_nullable(right) && left != head {
            becomes[head].push(left.0);
        }
    }
    let (group, on_cycle) = (components(&begins_with).of, components(&becomes).on_cycle);
    for production in &data.productions {
        let (head, left) = (production.head, production.left);
        let fault = if on_cycle[head] {
            "can derive itself without reading anything"
        } else if left != data.empty && is_nullable(left) && group[production.right] == group[head]
        {
            "is left-recursive behind something that can be empty"
        } else {
            continue;
        };
        // Every cycle passes through a written nonterminal, and those come first.
        let first = group.iter().position(|&other| other == group[head]);
        let rule = written.owners[first.unwrap_or(0)];
        return Err(format!("`{}` {fault}", written.name(rule)));
    }
    Ok(())
}
