//! Runs the compiler's passes one at a time, and records what each did.

mod listing;
mod order;
mod step;

use cnf_compiler::{Grammar, Pass};

pub use listing::{Alternative, Change, Listing, Names, speller};
pub use order::{Order, judge};
pub use step::{Members, Step};

use crate::outcome::{Failure, Result};
use crate::text::counted;

pub struct Conversion {
    pub history: Option<History>,
    pub result: Grammar,
}

pub struct History {
    pub grammar: Grammar,
    pub original: Listing,
    pub steps: Vec<Step>,
}

impl Conversion {
    pub fn without_steps(grammar: &Grammar, order: &Order) -> Result<Self> {
        let result = match order.passes.as_slice() {
            [] => grammar.normalize()?,
            passes => (passes.iter()).try_fold(grammar.clone(), |at, &pass| apply(pass, &at))?,
        };
        Ok(Self {
            history: None,
            result,
        })
    }

    pub fn with_steps(grammar: &Grammar, order: &Order, names: Names) -> Result<Self> {
        let passes = match order.passes.as_slice() {
            [] => grammar.passes()?,
            passes => passes.to_vec(),
        };
        let mut result = grammar.clone();
        let mut steps = Vec::new();
        for pass in passes {
            let after = apply(pass, &result)?;
            steps.push(Step::new(pass, &result, &after, names)?);
            result = after;
        }
        let history = Some(History {
            grammar: grammar.clone(),
            original: Listing::of(grammar, names),
            steps,
        });
        Ok(Self { history, result })
    }

    pub fn result_heading(&self) -> String {
        let form = if self.result.is_cnf() { "in" } else { "not in" };
        let size = counted(self.result.rule_count(), "rule");
        format!("Result: {size}, {form} Chomsky Normal Form")
    }
}

impl History {
    pub fn heading(&self) -> String {
        format!(
            "The grammar: {}",
            counted(self.original.rule_count(), "rule")
        )
    }
}

fn apply(pass: Pass, grammar: &Grammar) -> Result<Grammar> {
    pass.apply(grammar).map_err(|error| match advice(pass) {
        Some(help) => Failure::with_help(error.to_string(), help),
        None => error.into(),
    })
}

/// How to keep a pass from growing too much, if the order is to blame.
fn advice(pass: Pass) -> Option<&'static str> {
    (pass == Pass::RemoveEpsilon).then_some(
        "each nullable symbol in a rule doubles it; in `--order`, put `binarize` before `epsilon`",
    )
}
