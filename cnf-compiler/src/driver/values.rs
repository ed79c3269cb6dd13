//! Builds the tables behind `value`.

use cnf_runtime::format::RuleId;
use cnf_runtime::format::trees::TreeTables;

use crate::base::Listed;
use crate::base::diagnostic::Diagnostic;
use crate::encode;
use crate::engines::trees;
use crate::front::syntax::Resolved;
use crate::front::values::{Plan, Work};

/// All that `value` consists of, but for the user's own code.
pub struct Evaluator {
    pub plan: Plan,
    /// For `TreeTables::new`: those of the whole input, and then those of the tokens with nodes inside.
    pub trees: Vec<Vec<u8>>,
    /// For each label of each of them.
    pub work: Vec<Work>,
    /// For each label of the first, the place in `trees` of the tables for its inside, or else 0.
    pub insides: Vec<u32>,
}

pub(super) fn compile(resolved: &Resolved, plan: Plan) -> Result<Evaluator, Vec<Diagnostic>> {
    let tokens = plan.tokens_to_open(resolved);
    let (mut tables, mut work, mut insides) = (Vec::new(), Vec::new(), Vec::new());
    for token in std::iter::once(None).chain(tokens.iter().copied().map(Some)) {
        let rules = plan.rules(resolved, &tokens, token);
        let tree = trees::build_for_values(&rules, &|span| plan.wrapper(span))?;
        for label in &tree.labels {
            work.push(match label.rule {
                RuleId::NONE => Work::Nothing,
                rule => plan.work(rule.index(), label.alternative as usize),
            });
            if token.is_none() {
                let place = tokens.binary_search(&label.rule.index());
                insides.push(place.map_or(0, |place| place as u32 + 1));
            }
        }
        tables.push(encode::bytes::<TreeTables<'_>>(&tree));
    }
    Ok(Evaluator {
        plan,
        trees: tables,
        work,
        insides,
    })
}

impl Evaluator {
    /// For each label, whether its rule has a type.
    pub fn is_typed(&self) -> Vec<bool> {
        self.work
            .iter()
            .map(|work| matches!(work, Work::Action(_)))
            .listed()
    }
}
