//! Follows names from the start symbol, and binds each to an entry of the catalog.

use std::collections::HashMap;

use super::Origin;
use super::catalog::{Catalog, EntryId, GroupId};
use super::lookup::Meaning;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::{Listed, PushAll, source::Span};
use crate::front::syntax::outline::Standing;
use crate::front::syntax::{Expr, ExprKind};

/// An entry with its extensions, in which each name that has a rule is that rule's entry.
#[derive(Default)]
pub(super) struct Bound {
    pub alternatives: Vec<Expr>,
    pub origin: Origin,
    /// What the names mean, in the order written.
    uses: Vec<Meaning>,
    /// The words without a rule that stand for themselves.
    keywords: Vec<(String, Span)>,
    /// What the reader noticed about it.
    remarks: Vec<Diagnostic>,
}

impl Bound {
    fn refer(&mut self, meaning: Meaning) -> ExprKind {
        let kind = ExprKind::Rule(meaning.entries[0].index());
        self.uses.push(meaning);
        kind
    }
}

/// For each entry, its bound form if the roots or the inline rules lead to it.
pub(super) type Reached = Vec<Option<Bound>>;

/// Only what is reached adds to `findings`, and each warning only at the use nearest to a root.
pub(super) fn reach(
    catalog: &Catalog,
    roots: impl Iterator<Item = Meaning>,
    findings: &mut Vec<Diagnostic>,
) -> Reached {
    let mut reached: Reached = catalog.entries.iter().map(|_| None).listed();
    let inline = GroupId::all(catalog.groups.len()).filter(|&group| catalog.is_inline(group));
    let mut pending: Vec<Meaning> = roots.listed();
    pending.push_all(inline.map(|group| catalog.meaning(group.into(), None)));
    let (mut seen, mut keywords) = (HashMap::new(), Vec::new());
    let mut is_new = |text: &str| seen.insert(text.to_owned(), 0usize).is_none();
    while !pending.is_empty() {
        for mut meaning in std::mem::take(&mut pending) {
            meaning.warnings.retain(|warning| is_new(&warning.message));
            findings.append(&mut meaning.warnings);
            let entry = meaning.entries[0];
            let known = reached[entry].as_ref().map(|bound| bound.origin);
            if meaning.entries.len() > 1 && known != Some(Origin::Broken) {
                findings.push(catalog.refusal(&meaning.entries));
                reached[entry].insert(Bound::default()).origin = Origin::Broken;
            } else if known.is_none() {
                let bound = reached[entry].insert(catalog.bind(entry));
                findings.append(&mut bound.remarks);
                pending.append(&mut bound.uses);
                keywords.push_all(bound.keywords.drain(..).filter(|(word, _)| is_new(word)));
            }
        }
    }
    findings.push_all(keyword_warning(&keywords));
    reached
}

/// One warning for all the keywords.
fn keyword_warning(keywords: &[(String, Span)]) -> Option<Diagnostic> {
    let words: Vec<&str> = keywords.iter().map(|(word, _)| &**word).listed();
    let all = words.join("`, `");
    let message = match words.len() {
        1 => format!("`{all}` has no rule, and is read as a keyword"),
        _ => format!("these have no rule, and are read as keywords: `{all}`"),
    };
    let help = "if one of them names a token, give it a rule; if all are keywords, \
                `allow(reading)` says so";
    Some(Diagnostic::warning(Lint::Reading, keywords.first()?.1, message).with_help(help))
}

impl Catalog<'_> {
    /// A name without a rule stays a name, and prose that stands for none stays prose.
    pub fn bind(&self, id: EntryId) -> Bound {
        let entry = &self.entries[id];
        let (name, span, line) = (&entry.rule.name, entry.rule.span, entry.line);
        let (mut alternatives, mut remarks) = self.extended(id);
        let pick = || format!("if it is the rule, say so with `pick = \"{name}:{line}\"`");
        if entry.standing == Standing::Doubtful && !entry.rule.alternatives.is_empty() {
            let message =
                format!("`{name}` has no rule but this text, which does not look like one");
            remarks = vec![Diagnostic::error(span, message).with_help(pick())];
        } else if entry.standing == Standing::Example {
            let message = format!("the only rule for `{name}` looks like an example");
            remarks.push(Diagnostic::warning(Lint::Reading, span, message).with_help(pick()));
        }
        let mut bound = Bound::default();
        (bound.origin, bound.remarks) = (entry.origin, remarks);
        if bound.remarks.iter().any(Diagnostic::is_error) {
            bound.origin = Origin::Broken;
            return bound;
        }
        for (index, alternative) in alternatives.iter_mut().enumerate() {
            self.bind_expr(alternative, (index == 0).then_some(name), &mut bound);
        }
        if entry.origin == Origin::ExtensionOnly
            && let Some(base) = self.base_elsewhere(entry.group)
        {
            let base = bound.refer(self.meaning(base, Some(span)));
            alternatives.insert(0, Expr::new(base, span));
            bound.origin = Origin::Written;
        }
        bound.alternatives = alternatives;
        bound
    }

    /// `owner` is the rule that `expr` is the first alternative of.
    fn bind_expr(&self, expr: &mut Expr, owner: Option<&str>, bound: &mut Bound) {
        let at = expr.span;
        let meaning = match &expr.kind {
            ExprKind::Name(name) => self.look_up_name(name, Some(at)),
            ExprKind::NameOrChar(letter) => self.look_up_letter(&letter.to_string(), at),
            ExprKind::Prose(prose) => self.look_up_prose(prose, at, owner),
            _ => None,
        };
        let literal = |text| ExprKind::Literal {
            text,
            ignore_case: false,
        };
        match (meaning, &expr.kind) {
            (Some(meaning), _) => expr.kind = bound.refer(meaning),
            (_, ExprKind::NameOrChar(letter)) => expr.kind = literal(letter.to_string()),
            (_, ExprKind::Name(name)) if self.text(Some(at)).keywords.contains(name) => {
                bound.keywords.push((name.clone(), at));
                expr.kind = literal(name.clone());
            }
            _ => (expr.operands_mut()).for_each(|operand| self.bind_expr(operand, None, bound)),
        }
    }
}
