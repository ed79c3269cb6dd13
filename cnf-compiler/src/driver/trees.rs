//! What the driver says about `keep`, and runs for `tree`.

use cnf_runtime::format::trees::TreeTables;
use cnf_runtime::{Error, Limits, Tree};

use super::{Compiled, Loaded};
use crate::base::diagnostic::Diagnostic;
use crate::base::reach;
use crate::front::options::Options;
use crate::front::syntax::Resolved;

/// Reports each kept rule that no tree can hold.
pub fn check(
    resolved: &Resolved,
    compiled: &Compiled,
    options: &Options,
    findings: &mut Vec<Diagnostic>,
) {
    let (Some(rules), Some(settings)) = (&resolved.keep, &options.keep) else {
        return;
    };
    let has_nodes = compiled.load().trees.rules_with_nodes();
    for (&rule, setting) in rules.iter().zip(settings) {
        if !has_nodes[rule] {
            let (reason, help) = why_no_node(resolved, rule);
            let message = format!(
                "`{}` is kept, but can never be a node: {reason}",
                setting.value
            );
            findings.push(Diagnostic::error(setting.span, message).with_help(help));
        }
    }
}

fn why_no_node(resolved: &Resolved, rule: usize) -> (String, &'static str) {
    let mut uses = resolved.uses();
    let start = [resolved.start as u32];
    if !resolved.reachable(&uses)[rule] {
        let name = &resolved.definitions[resolved.start].name;
        let help = "take it out of `keep`, or choose another `start`";
        return (format!("the start rule `{name}` does not lead to it"), help);
    }
    if !reach(&uses, start)[rule] {
        let help = "to get nodes for it, name it in the rules where it may stand";
        return ("it matches only skipped text".to_owned(), help);
    }
    for (used, definition) in uses.iter_mut().zip(&resolved.definitions) {
        if resolved.tokens && definition.attributes.is_token {
            used.clear();
        }
    }
    if !reach(&uses, start)[rule] {
        let help = "keep the token, and take its text apart";
        return ("it stands only inside tokens".to_owned(), help);
    }
    (
        "it stands only inside `-` or `!`, or in alternatives that match nothing".to_owned(),
        "keep the rule around it instead",
    )
}

impl Compiled {
    /// Under `keep`, what `tree` runs on: lower case, no full stop.
    pub fn tree_reason(&self) -> Option<String> {
        let tables = TreeTables::new(&self.tree_tables);
        let states = tables.descent.states;
        (tables.has_keep)
            .then(|| format!("the fast path, with {states} states, and backtracking behind it"))
    }
}

impl Loaded<'_> {
    /// The generated `tree_with`. `rules` has one entry for each definition.
    pub fn tree<'a, R>(
        &'a self,
        rules: &'a [R],
        input: &'a str,
        limits: Limits,
    ) -> Result<Tree<'a, R>, Error> {
        let check = || self.recognizer().check(input, limits);
        self.trees.tree(&check, rules, input, limits)
    }
}
