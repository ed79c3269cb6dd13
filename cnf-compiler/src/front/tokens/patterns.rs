//! The kinds of token of a notation that spells its lexer out, as ANTLR does.

use std::collections::BTreeMap;

use super::kinds::{Source, Spelled, Text, rule_kind};
use crate::front::syntax::lexing::{Pattern, Yield};
use crate::front::syntax::{ExprKind, Resolved};
use crate::front::terminals::literals::spell;
use crate::grammar::lexer::{Commands, Kind, KindOrigin};

pub(super) fn collect(resolved: &Resolved) -> Spelled {
    let ids = resolved.pattern_ids();
    let mut claimed: BTreeMap<String, Vec<u32>> = BTreeMap::new();
    let mut aliases = vec![None; resolved.definitions.len()];
    for (text, name) in &resolved.lexing.aliases {
        claimed.insert(spell(resolved, text), Vec::new());
        aliases[ids[&**name]] = Some(spell(resolved, text));
    }
    let mut spelled = Spelled::default();
    for (pattern, number) in resolved.lexing.patterns.iter().zip(0..) {
        let (mut kind, text, literal) = match (pattern.rule(), &pattern.yields) {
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
                (kind, Text::Rule(rule), aliases[given].clone())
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
        spelled.kinds.push(kind);
        spelled.sources.push(Source {
            text,
            span: pattern.expr.span,
            is_pattern: true,
        });
    }
    spelled.claimed = claimed.into_iter().collect();
    spelled
}

fn literal_kind(resolved: &Resolved, text: &str, pattern: &Pattern) -> (Kind, Text) {
    let (ignores_case, matched) = match pattern.expr.kind {
        ExprKind::Literal { ignore_case, .. } => {
            let ignores_case = resolved.case.ignores(text, ignore_case);
            (ignores_case, Text::Literal { ignores_case })
        }
        // It ignores case beyond ASCII.
        _ => (true, Text::Expr(pattern.expr.clone())),
    };
    let origin = KindOrigin::Literal { ignores_case };
    (Kind::new(&spell(resolved, text), origin), matched)
}
