//! Rules that take part in no sentence, and grammars that have none.

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint, list};
use crate::base::{Listed, reach, reversed};
use crate::front::resolve::Origin;
use crate::front::syntax::{Definition, Expr, ExprKind};

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    // A gap is an error of its own or is there on purpose, so its users are not to blame.
    let productive = productive(context, Gaps::MatchSomething);
    let has_error = findings.iter().any(Diagnostic::is_error);
    let is_empty = !productive[context.start];
    if is_empty {
        findings.push(empty_language(context, &productive));
    } else if !has_error {
        let productive = self::productive(context, Gaps::MatchNothing);
        if !productive[context.start] {
            findings.push(empty_language(context, &productive));
        }
    }

    let start = &context.definitions[context.start].name;
    let top = rule_above_start(context).filter(|_| !has_error);
    if let Some(Definition { name, span, .. }) = top.map(|top| &context.definitions[top]) {
        let message = format!(
            "`{name}` is unreachable from the start symbol `{start}`, which is only the first rule, and `{name}` leads to it"
        );
        let help =
            format!("say which is meant, with `start = \"{name}\"` or `start = \"{start}\"`");
        findings.push(Diagnostic::warning(Lint::Unreachable, *span, message).with_help(help));
    }
    for (index, Definition { name, span, .. }) in context.relevant() {
        let is_reachable = context.reachable[index];
        // A misspelt use is often why a rule is out of reach.
        let is_explained = top == Some(index) || has_error && !is_reachable;
        if context.resolution.origins[index] == Origin::Undefined || is_explained {
            continue;
        }
        if !is_reachable {
            let message = format!("`{name}` is unreachable from the start symbol `{start}`");
            let help = "use it in a rule that is reached, remove it, or choose another `start`";
            findings.push(Diagnostic::warning(Lint::Unreachable, *span, message).with_help(help));
        } else if !productive[index] && !is_empty {
            let message =
                format!("`{name}` derives nothing, so no alternative that needs it can match");
            let help = format!(
                "give `{name}` an alternative that ends the recursion, such as a terminal or `ε`"
            );
            findings.push(Diagnostic::warning(Lint::Unproductive, *span, message).with_help(help));
        }
    }
}

/// If nothing names the start symbol, a topmost unreachable rule that leads to it may be meant.
fn rule_above_start(context: &Context) -> Option<usize> {
    let leads_to_start = reach(&reversed(&context.uses), [context.start as u32]);
    let above = (0..context.definitions.len())
        .filter(|&rule| leads_to_start[rule] && !context.reachable[rule]);
    let top = above.rev().max_by_key(|&rule| context.component[rule])?;
    // A textbook's `S` is the start by custom. The W3C's is white space, and uses no rule.
    let is_customary = |rule: usize| {
        let name = &context.definitions[rule].name;
        name.trim_end_matches(['0', '₀', '\'', '′']) == "S" && !context.uses[rule].is_empty()
    };
    let is_plain = is_customary(context.start) && !is_customary(top);
    (!context.resolution.is_start_stated && !is_plain).then_some(top)
}

fn empty_language(context: &Context, productive: &[bool]) -> Diagnostic {
    // The culprits are those that the start symbol leads to through others like them.
    let mut uses = context.uses.clone();
    for used in &mut uses {
        used.retain(|&index| !productive[index as usize]);
    }
    let culprits = reach(&uses, [context.start as u32]);
    let names: Vec<&str> = (context.definitions.iter().zip(culprits))
        .filter_map(|(definition, is_culprit)| is_culprit.then_some(&*definition.name))
        .listed();
    let (verb, which) = match names.len() {
        1 => ("derives", "it"),
        _ => ("derive", "one of them"),
    };
    let names = list(&names, "and");
    let message = format!("the language is empty: {names} {verb} nothing");
    let span = context.definitions[context.start].span;
    (context.unfinished(Lint::Unproductive, span, message)).with_help(format!(
        "give {which} an alternative that ends the derivation, such as a terminal or `ε`"
    ))
}

/// What to assume of undefined names, prose and `!_`.
#[derive(Clone, Copy, PartialEq)]
enum Gaps {
    MatchSomething,
    MatchNothing,
}

/// Whether each definition derives some string. `X - Y` counts as `X`.
fn productive(context: &Context, gaps: Gaps) -> Vec<bool> {
    let count = context.definitions.len();
    let mut circuit = Circuit {
        gaps,
        missing: vec![1; count],
        listeners: vec![Vec::new(); count],
        signals: Vec::new(),
    };
    for (index, definition) in context.definitions.iter().enumerate() {
        if let Origin::Undefined | Origin::Broken = context.resolution.origins[index] {
            circuit.connect_gap(index);
        }
        for alternative in &definition.alternatives {
            circuit.connect(alternative, index);
        }
    }
    circuit.propagate();
    circuit.missing[..count].iter().map(|&n| n == 0).listed()
}

/// A gate for each definition, sequence and choice, which fires once enough inputs have.
struct Circuit {
    gaps: Gaps,
    /// How many more inputs each gate needs.
    missing: Vec<usize>,
    listeners: Vec<Vec<usize>>,
    /// Gates with an input that has fired and is not yet counted.
    signals: Vec<usize>,
}

impl Circuit {
    fn connect(&mut self, expr: &Expr, gate: usize) {
        match &expr.kind {
            ExprKind::Rule(index) => self.listeners[*index].push(gate),
            ExprKind::Sequence(items) if !items.is_empty() => self.add(items, items.len(), gate),
            ExprKind::Choice(items) => self.add(items, 1, gate),
            ExprKind::Repeat { item, min: 1.., .. } | ExprKind::Difference(item, _) => {
                self.connect(item, gate);
            }
            ExprKind::Prose(_) => self.connect_gap(gate),
            ExprKind::Not(item) if matches!(item.kind, ExprKind::Any) => self.connect_gap(gate),
            ExprKind::Set(set) if set.is_empty() => self.connect_gap(gate),
            _ => self.signals.push(gate),
        }
    }

    fn connect_gap(&mut self, gate: usize) {
        if self.gaps == Gaps::MatchSomething {
            self.signals.push(gate);
        }
    }

    fn add(&mut self, inputs: &[Expr], needed: usize, listener: usize) {
        let gate = self.missing.len();
        self.missing.push(needed);
        self.listeners.push(vec![listener]);
        inputs.iter().for_each(|input| self.connect(input, gate));
    }

    fn propagate(&mut self) {
        while let Some(gate) = self.signals.pop() {
            self.missing[gate] = self.missing[gate].saturating_sub(1);
            if self.missing[gate] == 0 {
                self.signals.append(&mut self.listeners[gate]);
            }
        }
    }
}
