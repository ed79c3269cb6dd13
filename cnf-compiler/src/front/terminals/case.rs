//! The `ignore_case` and `keep_case` options.

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::SourceId;
use crate::base::suggest::Suggester;
use crate::base::{Listed, reach};
use crate::front::notation::Notation;
use crate::front::options::Options;
use crate::front::syntax::{ExprKind, Resolved};

/// Reads the options, and reports each literal in them that no rule outside a token has.
pub(crate) fn analyze(resolved: &mut Resolved, options: &Options, findings: &mut Vec<Diagnostic>) {
    let ignored = options.ignore_case.as_deref();
    resolved.case.ignores_all = ignored.is_some_and(<[_]>::is_empty);
    let ignored = ignored.unwrap_or_default();
    if ignored.is_empty() && options.keep_case.is_empty() {
        return;
    }
    let mut literals = Vec::new();
    for (index, definition) in resolved.definitions.iter().enumerate() {
        definition.walk(&mut |expr| match &expr.kind {
            ExprKind::Literal { text, .. } if !resolved.is_token(index) => {
                literals.push(text.as_str())
            }
            _ => {}
        });
    }
    let mut listed = Vec::new();
    for (settings, ignores) in [(&*options.keep_case, false), (ignored, true)] {
        for setting in settings {
            let text = &setting.value;
            listed.push((text.clone(), ignores));
            if !literals.contains(&text.as_str()) {
                let help = match Suggester::new(literals.clone()).similar(text) {
                    Some(similar) => format!("did you mean {similar:?}?"),
                    None => {
                        "spell it as the rules do; inside a token rule, write `\"…\"i`".to_owned()
                    }
                };
                let message = format!("no rule outside a token has the literal {text:?}");
                findings.push(Diagnostic::error(setting.span, message).with_help(help));
            }
        }
    }
    resolved.case.listed = listed;
}

/// Warns of each literal that ignores case and has a letter beyond ASCII, which keeps its case.
pub(crate) fn check_letters(
    resolved: &Resolved,
    notations: &[Notation],
    findings: &mut Vec<Diagnostic>,
) {
    let reachable = resolved.reachable(&resolved.uses());
    let outside = resolved.outside_tokens();
    let has_case = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    for (index, definition) in resolved.definitions.iter().enumerate() {
        let is_outside = outside[index] && !resolved.is_token(index);
        definition.walk(&mut |expr| {
            // ABNF's strings ignore case unasked, and its standard says how.
            let is_abnf = matches!(expr.span.source, SourceId::Text(text) if notations[text as usize] == Notation::Abnf);
            if let ExprKind::Literal { text, ignore_case } = &expr.kind
                && reachable[index]
                && let Some(letter) = text.chars().find(|&c| has_case(c) && !is_abnf)
                && if is_outside { resolved.case.ignores(text, *ignore_case) } else { *ignore_case }
            {
                let message = format!("only ASCII letters ignore case, so the `{letter}` of {text:?} keeps its own");
                let help = "write each spelling as an alternative, or a token rule with a choice for each letter; then `allow(case)`";
                findings.push(Diagnostic::warning(Lint::Case, expr.span, message).with_help(help));
            }
        });
    }
}

/// Marks the literals, in a grammar without a lexer.
pub(crate) fn rewrite(resolved: &mut Resolved) {
    let case = std::mem::take(&mut resolved.case);
    let count = resolved.definitions.len();
    let tokens = (0..count).filter(|&index| resolved.is_token(index));
    let inside = reach(&resolved.uses(), tokens.map(|index| index as u32));
    let mut outside = resolved.outside_tokens();
    // A rule that serves both tokens and other rules keeps its case in a copy, for the tokens.
    let mut copies: Vec<usize> = (0..count).listed();
    for index in 0..count {
        outside[index] &= !resolved.is_token(index);
        if outside[index] && inside[index] {
            let mut copy = resolved.definitions[index].clone();
            copy.shown = copy.shown.of_copy(index);
            copies[index] = resolved.definitions.len();
            resolved.definitions.push(copy);
            // Nothing is skipped in a rule that a token uses, wherever else it stands.
            resolved.definitions[index].attributes.is_token = true;
        }
    }
    outside.resize(resolved.definitions.len(), false);
    for (definition, is_outside) in resolved.definitions.iter_mut().zip(outside) {
        definition.rewrite(&mut |expr| match &mut expr.kind {
            ExprKind::Literal { text, ignore_case } if is_outside => {
                *ignore_case = case.ignores(text, *ignore_case)
            }
            ExprKind::Rule(used) if !is_outside => *used = copies[*used],
            _ => {}
        });
    }
}
