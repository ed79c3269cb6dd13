//! Bare brackets and `?*+` that could be the operators of EBNF.

use std::collections::HashSet;
use std::ops::Range;

use super::{Alternative, Kind, Piece, Survey, span_of};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::notation::class;

const CLASS: &str = "be a class of W3C EBNF";

/// Some pieces of one alternative, and what they would do in EBNF.
struct Operator {
    pieces: Range<usize>,
    meaning: &'static str,
    /// Whether neither reading is the likelier, which is an error.
    is_ambiguous: bool,
    /// Whether it stands as an operator would, which draws a warning.
    is_likely: bool,
}

pub(super) fn check(survey: &Survey, is_named: bool) -> Vec<Diagnostic> {
    // Where even plain terminals are quoted, any bare operator is more likely EBNF.
    let is_plain = |c: char| !c.is_uppercase() && !"|\"'“”‘’".contains(c);
    let quotes = survey.any_piece(&|_, it| {
        it.kind == Kind::Marked
            && it.text.contains(is_plain)
            && it.text.contains(['"', '\'', '“', '‘'])
    });
    // A grammar in which no rule leads back to itself or an earlier one has no other way to write a list.
    let mut earlier = HashSet::new();
    let recurs = survey.alternatives.iter().any(|whole| {
        earlier.insert(survey.top.text_of(whole.rule.span));
        whole.pieces.iter().any(|it| earlier.contains(it.text))
    });
    let mut found = Vec::new();
    for (index, alternative) in survey.alternatives.iter().enumerate() {
        let mut operators = Vec::from_iter(group(&survey.alternatives[index..]));
        operators.extend(brackets(survey, alternative, ["{", "}"], recurs));
        operators.extend(brackets(survey, alternative, ["[", "]"], recurs));
        operators.extend(
            (1..alternative.pieces.len()).filter_map(|at| postfix(survey, alternative, at, recurs)),
        );
        for operator in operators {
            let (pieces, meaning) = (&alternative.pieces[operator.pieces], operator.meaning);
            if operator.is_ambiguous && !is_named {
                let written = survey.top.text_of(span_of(pieces));
                let message =
                    format!("`{written}` is ambiguous: it could {meaning} or be text to match");
                let help = "write an operator as a rule of its own, and put a terminal in quotes";
                found.push(fault(span_of(pieces), &message, help));
            } else if quotes || meaning == CLASS || (operator.is_likely && !is_named) {
                found.push(survey.doubt(pieces, meaning, "write it as a rule of its own"));
            }
        }
    }
    found
}

/// `( a | b )`: a bracket that the first of `alternatives` opens, and a later one closes.
fn group(alternatives: &[Alternative]) -> Option<Operator> {
    let balance = |alternative: &Alternative| {
        let texts = || alternative.pieces.iter().map(|it| it.text);
        let opened = texts().filter(|&it| matches!(it, "(" | "[" | "{")).count();
        opened.cmp(&texts().filter(|&it| matches!(it, ")" | "]" | "}")).count())
    };
    let own = (alternatives.first()).filter(|own| own.pieces.len() > 1 && balance(own).is_gt())?;
    // Stopping at the next unbalanced alternative keeps this linear.
    let closing = alternatives[1..].iter().find(|it| balance(it).is_ne())?;
    let closes =
        closing.rule.span == own.rule.span && closing.pieces.len() > 1 && balance(closing).is_lt();
    let open = (own.pieces.iter()).rposition(|it| matches!(it.text, "(" | "[" | "{"))?;
    closes.then_some(Operator {
        pieces: open..own.pieces.len(),
        meaning: "open a group of alternatives",
        is_ambiguous: true,
        is_likely: false,
    })
}

/// The first pair of its kind. `T {+ T}` and `[sign] digits` are likely, unlike `{S}` and `id [ E ]`.
fn brackets(
    survey: &Survey,
    whole: &Alternative,
    pair: [&str; 2],
    recurs: bool,
) -> Option<Operator> {
    let Alternative { rule, pieces, .. } = whole;
    let open = pieces.iter().position(|it| it.text == pair[0])?;
    let close = open + pieces[open..].iter().position(|it| it.text == pair[1])?;
    let (before, after) = (&pieces[..open], &pieces[close + 1..]);
    let inside = &pieces[open + 1..close];
    let (first, last) = (inside.first()?, inside.last()?);
    // The braces of a subscript, as in `a_{1}`, are neither.
    if before.last().is_some_and(|it| it.text.ends_with('_')) && pieces[open].is_tight {
        return None;
    }
    let is_braces = pair[0] == "{";
    let is_other = |it: &&Piece| it.text != survey.top.text_of(rule.span);
    let opens_with_joiner =
        first.text == "else" || (first.kind == Kind::Sign && !"([{<\"'".contains(first.text));
    let [left, right] = [before.last(), after.first()].map(|it| it.filter(is_other));
    let repeats_item = left.is_some_and(|it| it.text == last.text);
    let is_repeated = is_postfix(after) || survey.top.after(pieces[close].span).at("...");
    let is_prefix = open == 0 && right.is_some_and(|it| it.kind == Kind::Name);
    let neighbours = [before.last(), after.first()].map(|it| it.map_or("", |it| it.text));
    let is_enclosed =
        matches!(neighbours, ["begin", "end"]) || (neighbours == ["(", ")"] && !is_braces);
    let stands_for_rule = if is_braces {
        !recurs && neighbours[0] != ")"
    } else {
        is_prefix || (!recurs && before.len() + after.len() > 0)
    };
    // `a [b] c` is set as EBNF is, unlike `a[b]c` and `a [ b ] c`.
    let is_set_off = whole.is_spaced && first.is_tight && !pieces[open].is_tight;
    let is_class = class::is_evident(survey.top.at_start_of(pieces[open].span));
    Some(Operator {
        pieces: open..close + 1,
        meaning: match is_braces {
            true => "mark a repetition",
            false if is_class => CLASS,
            false => "mark an option",
        },
        is_ambiguous: survey.top.after(rule.span).eat_after_space("::="),
        is_likely: opens_with_joiner
            || is_repeated
            || (is_enclosed && whole.is_spaced)
            || (repeats_item && (is_braces || inside.len() > 1))
            || (stands_for_rule && (!survey.names_are_letters || (is_set_off && !recurs))),
    })
}

/// `<digit>+`, `<digit>...` and `a B*` are likely, unlike `R*` in the rule for `R`, or `(R)*`.
fn postfix(survey: &Survey, whole: &Alternative, at: usize, recurs: bool) -> Option<Operator> {
    let (before, rest) = whole.pieces.split_at(at);
    let (item, before) = before.split_last()?;
    let has_dots = item.kind == Kind::Name && survey.top.after(item.span).at("...");
    if !has_dots && !is_postfix(rest) {
        return None;
    }
    let is_whole_word = !item.is_tight
        || before
            .last()
            .is_some_and(|it| it.kind == Kind::Sign && it.text != "-");
    let is_name = item.kind == Kind::Name
        && ((is_whole_word && survey.names.contains(item.text)) || item.text.ends_with(['>', '⟩']));
    Some(Operator {
        pieces: at..at + 1,
        meaning: match rest[0].text {
            "?" => "mark an option",
            _ => "mark a repetition",
        },
        is_ambiguous: !has_dots && !survey.names_are_letters && (is_name || item.text == ")"),
        is_likely: match before {
            [.., open, only] if item.text == ")" => open.text != "(" || only.kind != Kind::Name,
            _ if item.kind == Kind::Sign || item.text == survey.top.text_of(whole.rule.span) => {
                false
            }
            _ => (whole.is_spaced || !recurs) && (is_name || item.text.len() == 1),
        },
    })
}

/// Whether `pieces` start with the `+` of `digit+`, unlike that of `a+b` or `a + b`.
fn is_postfix(pieces: &[Piece]) -> bool {
    let is_sign = |sign: &Piece| sign.is_tight && matches!(sign.text, "*" | "+" | "?");
    pieces.first().is_some_and(is_sign)
        && (pieces.get(1)).is_none_or(|next| !next.is_tight || next.text == ")")
}
