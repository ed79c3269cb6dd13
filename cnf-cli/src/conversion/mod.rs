//! Runs the compiler's passes one at a time, and records what each did.

mod epsilon;
mod listing;
mod order;
mod passes;
mod step;

use cnf_compiler::Grammar;

pub use listing::{Alternative, Change, Line, Listing, Names, speller};
pub use order::{Order, judge};
pub use passes::{describe, purpose};
pub use step::{Finding, Members, Step};

use crate::outcome::Result;
use crate::text::counted;

pub struct Conversion {
    pub history: Option<History>,
    pub result: Grammar,
}

pub struct History {
    /// The start symbol before the first pass.
    pub start: String,
    pub original: Listing,
    pub steps: Vec<Step>,
}

impl Conversion {
    pub fn without_steps(grammar: &Grammar, order: &Order) -> Result<Self> {
        let result = match order.passes()? {
            None if order.drop_epsilon => grammar.normalize()?.without_epsilon()?,
            None => grammar.normalize()?,
            Some(passes) => {
                (passes.iter()).try_fold(grammar.clone(), |at, &pass| order.apply(pass, &at))?
            }
        };
        Ok(Self {
            history: None,
            result,
        })
    }

    pub fn with_steps(grammar: &Grammar, order: &Order, names: Names) -> Result<Self> {
        let passes = match order.passes()? {
            Some(passes) => passes,
            None => grammar.passes()?,
        };
        let mut result = grammar.clone();
        let mut steps: Vec<Step> = Vec::new();
        for pass in passes {
            let after = order.apply(pass, &result)?;
            let shown = (steps.last()).map_or_else(|| Listing::of(grammar, names), Step::after);
            steps.push(Step::new(pass, &result, shown, &after, names)?);
            result = after;
        }
        let history = Some(History {
            start: grammar.name(grammar.start()).to_owned(),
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
