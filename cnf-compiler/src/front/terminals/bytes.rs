//! The `bytes` option: what literals, sets and ABNF's numbers mean when a terminal is a byte.
//!
//! After [`rewrite`], each character of a literal or a set stands for the byte with its number.

use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{Source, SourceId, Span};
use crate::base::{Listed, PushAll, TerminalSet};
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
    let reachable = resolved.reachable(&resolved.uses());
    // A file that names one number above 255 speaks of code points throughout.
    let mut has_code_points = vec![false; sources.len()];
    for (definition, &is_reachable) in resolved.definitions.iter().zip(&reachable) {
        definition.walk(&mut |expr| {
            if let Some((source, values)) = numbers(expr, sources, notations) {
                has_code_points[source] |= is_reachable && exceeds(&values, 0xFF);
            }
            if matches!(expr.kind, ExprKind::Bytes(_)) && !resolved.bytes {
                let message = "this is a byte literal, but terminals are characters";
                let help = "add the `bytes` option, or remove the `b` before the quote";
                findings.push(Diagnostic::error(expr.span, message).with_help(help));
            }
        });
    }
    let mut first_octet = None;
    for (definition, is_reachable) in resolved.definitions.iter_mut().zip(reachable) {
        let name = definition.name.clone();
        definition.rewrite(&mut |expr| {
            if let Some((source, values)) = numbers(expr, sources, notations)
                && !exceeds(&values, 0xFF)
                && (!has_code_points[source] || name.eq_ignore_ascii_case("OCTET"))
            {
                // U+0080 is a control character that no grammar of text asks for.
                let is_binary = values
                    .iter()
                    .any(|range| range.0 <= 0x80 && 0x80 <= range.1);
                if resolved.bytes {
                    expr.kind = octets(expr, &values);
                } else if is_reachable && is_binary {
                    first_octet.get_or_insert((expr.span, name.clone()));
                }
            }
        });
    }
    if let Some((span, rule)) = first_octet {
        let message = format!(
            "`{rule}` speaks of octets, but the input is read as characters, so it matches none above U+00FF"
        );
        let help = "add the `bytes` option, and pass the input as `&[u8]`";
        findings.push(Diagnostic::warning(Lint::Bytes, span, message).with_help(help));
    }
}

/// Inclusive ranges of numbers.
type Ranges = Vec<(u32, u32)>;

/// The source and the values, if the expression is an ABNF number that goes beyond ASCII.
fn numbers(expr: &Expr, sources: &[Source], notations: &[Notation]) -> Option<(usize, Ranges)> {
    let SourceId::Text(source) = expr.span.source else {
        return None;
    };
    let source = Some(source as usize).filter(|&source| notations[source] == Notation::Abnf)?;
    let written = sources[source].text.get(expr.span.range());
    let values = match &expr.kind {
        ExprKind::Set(set) => set.ranges().to_vec(),
        ExprKind::Literal { text, .. } if !text.is_ascii() && !written?.contains('"') => {
            text.chars().map(|c| (c.into(), c.into())).listed()
        }
        _ => return None,
    };
    exceeds(&values, 0x7F).then_some((source, values))
}

fn exceeds(ranges: &[(u32, u32)], limit: u32) -> bool {
    ranges.iter().any(|range| range.1 > limit)
}

fn octets(expr: &Expr, values: &[(u32, u32)]) -> ExprKind {
    let bytes = values.iter().map(|range| (range.0 as u8, range.1 as u8));
    let one_of = |range| Expr::new(ExprKind::Bytes(vec![range]), expr.span);
    match expr.kind {
        ExprKind::Set(_) => ExprKind::Choice(bytes.map(one_of).listed()),
        _ => ExprKind::Bytes(bytes.listed()),
    }
}

/// Spells characters in UTF-8. A set beyond ASCII becomes a rule, which is added.
pub(crate) fn rewrite(resolved: &mut Resolved) {
    let count = resolved.definitions.len();
    let (mut sets, mut added) = (Vec::new(), Vec::new());
    for definition in &mut resolved.definitions {
        let name = definition.name.clone();
        definition.rewrite(&mut |expr| match &mut expr.kind {
            ExprKind::Literal { text, .. } => *text = spell(text),
            ExprKind::Bytes(ranges) => {
                expr.kind = match ranges[..] {
                    [(first, last)] => ExprKind::Set(TerminalSet::chars(first.into(), last.into())),
                    _ => ExprKind::Literal {
                        text: ranges.iter().map(|range| char::from(range.0)).collect(),
                        ignore_case: false,
                    },
                }
            }
            ExprKind::Set(set) if exceeds(set.ranges(), 0x7F) => {
                let place = sets.iter().position(|known| known == set);
                if place.is_none() {
                    sets.push(set.clone());
                    added.push(encodings(&name, set, expr.span));
                }
                expr.kind = ExprKind::Rule(count + place.unwrap_or(sets.len() - 1));
            }
            _ => {}
        });
    }
    resolved.definitions.append(&mut added);
}

/// A rule for the UTF-8 of any one member. Nothing is skipped inside it, and trees show one leaf.
fn encodings(name: &str, set: &TerminalSet, span: Span) -> Definition {
    let expr = |kind| Expr::new(kind, span);
    let encode = |code| spell(&String::from_iter(char::from_u32(code)));
    let byte = |(low, high)| expr(ExprKind::Set(TerminalSet::chars(low, high)));
    let mut sequences = Vec::new();
    for (first, last) in aligned_ranges(set) {
        let (first, last) = (encode(first), encode(last));
        let bytes = first.chars().zip(last.chars()).map(byte);
        sequences.push(expr(ExprKind::Sequence(bytes.listed())));
    }
    let choice = expr(ExprKind::Choice(sequences));
    let nothing = expr(ExprKind::Set(TerminalSet::default()));
    let leaf = expr(ExprKind::Difference(choice.into(), nothing.into()));
    let mut definition = Definition::new(name, span, vec![leaf]);
    (definition.attributes.is_token, definition.shown) = (true, Shown::Inlined);
    definition
}

/// Splits ranges until each is a product of one range of bytes for each place of the encoding.
fn aligned_ranges(set: &TerminalSet) -> Ranges {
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
            Some(end) => pending.push_all([(first, end), (end + 1, last)]),
            None => aligned.push((first, last)),
        }
    }
    aligned
}
