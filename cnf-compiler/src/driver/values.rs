//! Builds the tables behind `value`.

use cnf_runtime::format::RuleId;
use cnf_runtime::format::trees::TreeTables;
use cnf_runtime::values::tables::{
    Case, NOWHERE, Route, TEXT, ValueData, ValueTables, WRAPPER, labels,
};

use crate::base::diagnostic::Diagnostic;
use crate::encode;
use crate::front::lower::lower_plain;
use crate::front::syntax::Resolved;
use crate::front::values::Plan;

/// All that `value` consists of, but for the user's own code.
pub struct Evaluator {
    pub plan: Plan,
    /// For `ValueTables::new`.
    pub tables: Vec<u8>,
    /// For `TreeTables::new`: those of the whole input, and then those of the tokens with nodes inside.
    pub trees: Vec<Vec<u8>>,
}

pub(super) fn compile(resolved: &Resolved, plan: Plan) -> Result<Evaluator, Vec<Diagnostic>> {
    let most = usize::from(WRAPPER);
    if plan.actions.len() > most || plan.types.iter().any(|ty| ty.stacks > most) {
        let message =
            format!("the grammar is past the limit of {most} actions, or of as many names in one");
        return Err(vec![Diagnostic::error(None, message)]);
    }
    let mut data = ValueData::default();
    let cases = cases(&plan, &mut data.routes);
    let tokens = plan.tokens_to_open(resolved);
    let mut trees = Vec::new();
    for token in std::iter::once(None).chain(tokens.iter().copied().map(Some)) {
        let rules = plan
            .rules(resolved, &tokens, token)
            .map_err(|error| vec![error])?;
        let tree = encode::trees::write(&lower_plain(&rules, cases.len())?);
        data.first_cases.push(data.cases.len() as u32);
        for label in labels(&TreeTables::new(&tree)) {
            let of_rule = &cases[label.rule];
            let mut case = *of_rule
                .get(label.alternative as usize)
                .unwrap_or(&of_rule[0]);
            if let (None, Ok(place)) = (token, tokens.binary_search(&label.rule.index())) {
                case.inside = place as u32 + 1;
            }
            data.cases.push(case);
        }
        trees.push(tree);
    }
    Ok(Evaluator {
        plan,
        tables: encode::bytes::<ValueTables<'_>>(&data),
        trees,
    })
}

/// For each rule and wrapper, the case of each alternative, or one for them all.
fn cases(plan: &Plan, routes: &mut Vec<Route>) -> Vec<Vec<Case>> {
    let plain = |rule, action: u16| Case {
        rule: RuleId::new(rule),
        action: action.into(),
        routes_start: 0,
        turns_end: 0,
        routes_end: 0,
        inside: 0,
    };
    let mut cases: Vec<Vec<Case>> = (0..plan.rule_count())
        .map(|rule| vec![plain(rule, TEXT)])
        .collect();
    for (number, action) in plan.actions.iter().enumerate() {
        let mut case = plain(action.rule, number as u16);
        let route = |rule, stack: usize| Route {
            rule: RuleId::new(rule),
            stack: stack as u32,
        };
        case.routes_start = routes.len() as u32;
        for &(rule, stack) in &action.routes.in_turn {
            routes.push(route(rule, stack.unwrap_or(NOWHERE.into())));
        }
        case.turns_end = routes.len() as u32;
        for &(rule, stack) in &action.routes.by_rule {
            routes.push(route(rule, stack));
        }
        for wrapped in &action.routes.wrapped {
            let wrapper =
                plan.type_of.len() + plan.wrappers.of(wrapped.item).expect("it was wrapped");
            routes.push(route(wrapper, wrapped.stack));
            if wrapped.is_typed {
                cases[wrapper][0].action = WRAPPER.into();
            }
        }
        case.routes_end = routes.len() as u32;
        cases[action.rule].truncate(action.alternative.unwrap_or(0));
        cases[action.rule].push(case);
    }
    cases
}
