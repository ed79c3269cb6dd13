//! The `bytes` option: what literals, sets and ABNF's numbers mean when a terminal is a byte.
//!
//! After [`rewrite`], each character of a literal or a set stands for the byte with its number.

use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{Source, SourceId, Span};
use crate::front::notation::Notation;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved, Shown};

/// The UTF-8 of `text`, with one character for each byte.
pub(crate) fn spell(text: &str) -> String {
    text.bytes().map(char::from).collect()
}

/// Under `bytes`, turns ABNF's octets into bytes. Without it, reports the use of either.
pub(crate) fn analyze(
    resolved: &mut Resolved,
    sources: &[Source],
    notations: &[Notation],
    findings: &mut Vec<Diagnostic>,
) {
    // The source and the values, if the expression is an ABNF number that goes beyond ASCII.
    let numbers = |expr: &Expr| {
        let SourceId::Text(source) = expr.span.source else {
            return None;
        };
        let source = Some(source as usize).filter(|&source| notations[source] == Notation::Abnf)?;
        let values = match &expr.kind {
            ExprKind::Set(set) => set.ranges().to_vec(),
            ExprKind::Literal { text, .. }
                if !text.is_ascii()
                    && !sources[source].text.get(expr.span.range())?.contains('"') =>
            {
                text.chars().map(|c| (c.into(), c.into())).collect()
            }
            _ => return None,
        };
        values
            .iter()
            .any(|range| range.1 > 0x7F)
            .then_some((source, values))
    };
    let reachable = resolved.reachable(&resolved.uses());
    // A file that names one number above 255 speaks of code points throughout.
    let mut has_code_points = vec![false; sources.len()];
    for (definition, _) in resolved
        .definitions
        .iter()
        .zip(&reachable)
        .filter(|(_, is_reachable)| **is_reachable)
    {
        definition.walk(&mut |expr| {
            if let Some((source, values)) = numbers(expr) {
                has_code_points[source] |= values.iter().any(|range| range.1 > 0xFF);
            }
        });
    }
    let mut first_octet = None;
    for (definition, is_reachable) in resolved.definitions.iter_mut().zip(reachable) {
        let is_octet_rule = definition.name.eq_ignore_ascii_case("OCTET");
        for alternative in &mut definition.alternatives {
            alternative.rewrite(&mut |expr| {
                if matches!(expr.kind, ExprKind::Bytes(_)) && !resolved.bytes {
                    let help = "add the `bytes` option, or remove the `b` before the quote";
                    findings.push(
                        Diagnostic::error(
                            expr.span,
                            "this is a byte literal, but terminals are characters",
                        )
                        .with_help(help),
                    );
                }
                let Some((source, values)) = numbers(expr) else {
                    return;
                };
                if (has_code_points[source] && !is_octet_rule)
                    || values.iter().any(|range| range.1 > 0xFF)
                {
                    return;
                }
                if resolved.bytes {
                    expr.kind = octets(&expr.kind, &values, expr.span);
                } else if is_reachable
                    && values
                        .iter()
                        .any(|range| (range.0..=range.1).contains(&0x80))
                {
                    // U+0080 is a control character that no grammar of text asks for.
                    first_octet.get_or_insert((expr.span, definition.name.clone()));
                }
            });
        }
    }
    if let Some((span, rule)) = first_octet {
        let message = format!(
            "`{rule}` speaks of octets, but the input is read as characters, so it matches none above U+00FF"
        );
        let help = "add the `bytes` option, and pass the input as `&[u8]`";
        findings.push(Diagnostic::warning(Lint::Bytes, span, message).with_help(help));
    }
}

fn octets(kind: &ExprKind, values: &[(u32, u32)], span: Span) -> ExprKind {
    let bytes = values
        .iter()
        .map(|&(first, last)| (first as u8, last as u8));
    match kind {
        ExprKind::Set(_) => ExprKind::Choice(
            bytes
                .map(|range| Expr::new(ExprKind::Bytes(vec![range]), span))
                .collect(),
        ),
        _ => ExprKind::Bytes(bytes.collect()),
    }
}

/// Spells characters in UTF-8. A set beyond ASCII becomes a rule, which is added.
pub(crate) fn rewrite(resolved: &mut Resolved) {
    let count = resolved.definitions.len();
    let mut added: Vec<(TerminalSet, Definition)> = Vec::new();
    for definition in &mut resolved.definitions {
        for alternative in &mut definition.alternatives {
            alternative.rewrite(&mut |expr| match &mut expr.kind {
                ExprKind::Literal { text, .. } => *text = spell(text),
                ExprKind::Bytes(ranges) => {
                    expr.kind = match ranges[..] {
                        [(first, last)] => {
                            ExprKind::Set(TerminalSet::chars(first.into(), last.into()))
                        }
                        _ => ExprKind::Literal {
                            text: ranges.iter().map(|range| char::from(range.0)).collect(),
                            ignore_case: false,
                        },
                    }
                }
                ExprKind::Set(set) if set.ranges().last().is_some_and(|range| range.1 > 0x7F) => {
                    let place = added
                        .iter()
                        .position(|known| known.0 == *set)
                        .unwrap_or_else(|| {
                            added.push((set.clone(), encodings(&definition.name, set, expr.span)));
                            added.len() - 1
                        });
                    expr.kind = ExprKind::Rule(count + place);
                }
                _ => {}
            });
        }
    }
    resolved
        .definitions
        .extend(added.into_iter().map(|entry| entry.1));
}

/// A rule for the UTF-8 of any one member. Nothing is skipped inside it, and trees show one leaf.
fn encodings(name: &str, set: &TerminalSet, span: Span) -> Definition {
    let expr = |kind| Expr::new(kind, span);
    let sequence = |(first, last): (u32, u32)| {
        let [first, last] =
            [first, last].map(|code| spell(&String::from_iter(char::from_u32(code))));
        let bytes = first
            .chars()
            .zip(last.chars())
            .map(|(low, high)| expr(ExprKind::Set(TerminalSet::chars(low, high))));
        expr(ExprKind::Sequence(bytes.collect()))
    };
    let choice = expr(ExprKind::Choice(
        aligned_ranges(set).into_iter().map(sequence).collect(),
    ));
    let nothing = expr(ExprKind::Set(TerminalSet::default()));
    let mut definition = Definition::new(
        name,
        span,
        vec![expr(ExprKind::Difference(choice.into(), nothing.into()))],
    );
    (definition.attributes.is_token, definition.shown) = (true, Shown::Inlined);
    definition
}

/// Splits ranges until each is a product of one range of bytes for each place of the encoding.
fn aligned_ranges(set: &TerminalSet) -> Vec<(u32, u32)> {
    let (mut pending, mut aligned) = (set.ranges().to_vec(), Vec::new());
    while let Some((first, last)) = pending.pop() {
        let mut cut = [0x7F, 0x7FF, 0xFFFF]
            .into_iter()
            .find(|longest| (first..last).contains(longest));
        for low_bits in [0x3F, 0xFFF, 0x3_FFFF] {
            if cut.is_none() && last > 0x7F && first | low_bits != last | low_bits {
                if first & low_bits != 0 {
                    cut = Some(first | low_bits);
                } else if last & low_bits != low_bits {
                    cut = Some((last & !low_bits) - 1);
                }
            }
        }
        match cut {
            Some(end) => pending.extend([(first, end), (end + 1, last)]),
            None => aligned.push((first, last)),
        }
    }
    aligned
}
