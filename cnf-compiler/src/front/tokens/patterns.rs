//! The kinds of token of a notation that spells its lexer out, as ANTLR does.

use std::collections::BTreeMap;

use super::kinds::rule_kind;
use crate::base::source::Span;
use crate::front::syntax::lexing::{Pattern, Yield};
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::front::terminals::literals::spell;
use crate::grammar::lexer::{Claimed, Commands, Kind, KindOrigin};

/// Each kind with what it matches and where it stands, and the literals that stand for them.
pub(super) fn collect(resolved: &Resolved) -> (Vec<(Kind, Option<Expr>, Span)>, Claimed) {
    let ids = resolved.pattern_ids();
    let mut claimed: BTreeMap<String, Vec<u32>> = BTreeMap::new();
    let mut aliases = vec![None; resolved.definitions.len()];
    for (text, name) in &resolved.lexing.aliases {
        claimed.insert(spell(resolved, text), Vec::new());
        aliases[ids[&**name]] = Some(spell(resolved, text));
    }
    let mut kinds = Vec::new();
    for (pattern, number) in resolved.lexing.patterns.iter().zip(0..) {
        let span = pattern.expr.span;
        let (mut kind, expr, literal) = match (pattern.rule(), &pattern.yields) {
            (Some(name), yields) => {
                let rule = ids[name];
                let given = match yields {
                    Yield::Rule(given) => ids[&**given],
                    _ => rule,
                };
                let mut kind = rule_kind(resolved, given);
                kind.is_dropped |= resolved.skip == Some(rule);
                if let Some(alias) = aliases[rule].as_ref().filter(|_| given == rule) {
                    (kind.display_name, kind.is_literal) = (alias.clone(), true);
                }
                let expr = Expr::new(ExprKind::Rule(rule), span);
                (kind, Some(expr), aliases[given].clone())
            }
            (None, Yield::Literal(text)) => {
                let (kind, matched) = literal_kind(resolved, text, pattern);
                (kind, matched, Some(spell(resolved, text)))
            }
            (None, _) => unreachable!("a pattern is a rule or a literal"),
        };
        if let Some(literal) = literal {
            claimed.entry(literal).or_default().push(number);
        }
        kind.is_dropped |=
            pattern.is_hidden || matches!(pattern.yields, Yield::Nothing | Yield::More);
        kind.mode = pattern.mode as usize;
        kind.commands = Commands {
            changes: pattern.changes.clone(),
            is_piece: pattern.yields == Yield::More,
            is_hidden: pattern.is_hidden,
        };
        kinds.push((kind, expr, span));
    }
    (kinds, claimed.into_iter().collect())
}

fn literal_kind(resolved: &Resolved, text: &str, pattern: &Pattern) -> (Kind, Option<Expr>) {
    let (ignores_case, matched) = match pattern.expr.kind {
        ExprKind::Literal { ignore_case, .. } => (resolved.case.ignores(text, ignore_case), None),
        // It ignores case beyond ASCII.
        _ => (true, Some(pattern.expr.clone())),
    };
    let origin = KindOrigin::Literal { ignores_case };
    (Kind::new(&spell(resolved, text), origin), matched)
}
