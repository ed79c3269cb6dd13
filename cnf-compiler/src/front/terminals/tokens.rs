//! The rules of a grammar with a lexer, with kinds of token as their terminals.

use super::literals;
use crate::base::TerminalSet;
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::grammar::lexer::{KindOrigin, Lexicon};

/// Puts sets of kinds in place of each literal, and of each token rule's alternatives.
pub(super) fn rewrite(resolved: &mut Resolved, lexicon: &Lexicon) {
    let outside = resolved.outside_tokens();
    let all = lexicon.all();
    let set = |ranges: Vec<(u32, u32)>| {
        ExprKind::Set(TerminalSet::from_ranges(ranges).intersection(&all))
    };
    let mut kinds_of_rule = vec![Vec::new(); outside.len()];
    for (kind, number) in lexicon.kinds.iter().zip(0..) {
        if let KindOrigin::Rule(definition) = kind.origin {
            kinds_of_rule[definition].push((number, number));
        }
    }
    for (index, kinds) in kinds_of_rule.into_iter().enumerate() {
        let mut alternatives = std::mem::take(&mut resolved.definitions[index].alternatives);
        if resolved.is_token(index) {
            alternatives = vec![Expr::new(set(kinds), resolved.definitions[index].span)];
        } else if !outside[index] {
            alternatives.clear();
        } else {
            for alternative in &mut alternatives {
                alternative.rewrite(&mut |expr| {
                    if let Some(literals) = literals::of(resolved, expr) {
                        let mut ranges = Vec::new();
                        for (text, ignores_case) in literals.unwrap_or_default() {
                            ranges
                                .extend_from_slice(lexicon.matching(&text, ignores_case).ranges());
                        }
                        expr.kind = set(ranges);
                    }
                });
            }
        }
        resolved.definitions[index].alternatives = alternatives;
    }
    resolved.skip = None;
}
