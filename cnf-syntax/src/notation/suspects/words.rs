//! Bare terminals that could be the name of a missing rule, the empty string, or a `|`.

use std::collections::{HashMap, HashSet};

use super::{Alternative, Kind, Piece, Survey, span_of};
use crate::base::{Listed, diagnostic::Diagnostic};
use crate::notation::class;
use crate::notation::cursor::is_among;

/// What people type for want of `ε`. In an exercise, so may any other sign be.
const STAND_INS: &str = "e э $ . ^ & # @ ~ _ null nil empty none nothing void eps epsilon \
                         varepsilon lambda lamda";

/// Words that name rules, and hardly ever stand in a sentence.
const RULE_WORDS: &str = "expr expression exp stmt stmts statement term factor decl args params";

/// Unused rules that a word is compared with, which keeps the check linear.
const NEAR_NAMES: usize = 20;

pub(super) fn check(survey: &Survey) -> Vec<Diagnostic> {
    let first = survey.top.text_of(survey.rules[0].span);
    // Unless a digit is a terminal elsewhere, or no letter is, the `1` of `B1` is a subscript.
    let (mut has_digit, mut has_letter) = (false, false);
    for Alternative { pieces, .. } in &survey.alternatives {
        for (at, piece) in pieces.iter().enumerate() {
            let is_word = piece.kind == Kind::Word;
            has_digit |= is_word && piece.text.contains(char::is_numeric) && !is_cut(pieces, at);
            has_letter |= is_word && piece.text.contains(char::is_alphabetic);
        }
    }
    let is_used = |name: &str| name == first || survey.counts.contains_key(name);
    let unused = (survey.rules.iter()).filter(|rule| !is_used(survey.top.text_of(rule.span)));
    let unused: Vec<&str> = unused.map(|rule| &*rule.name).take(NEAR_NAMES).listed();
    let names_are_small = !survey.names_are_letters && !first.starts_with(char::is_uppercase);
    let is_like_name = |word: &str| {
        let is_usual = is_among(word, RULE_WORDS) || word.ends_with("_list");
        (names_are_small && is_usual) || unused.iter().any(|name| is_near(word, name))
    };

    let mut found = stand_ins(survey);
    for whole in &survey.alternatives {
        for (at, piece) in whole.pieces.iter().enumerate() {
            let is_subscript = has_letter && !has_digit && piece.text.chars().all(char::is_numeric);
            let (first, meaning, cure) = match piece.kind {
                Kind::Sign if matches!(piece.text, "¦" | "‖") => {
                    (at, "be meant as one `|`", "write `|`")
                }
                Kind::Sign if class::at_number(survey.top.at_start_of(piece.span)) => {
                    (at, "start a number, as in W3C EBNF", "write the character")
                }
                Kind::Word
                    if is_cut(&whole.pieces, at) && (is_subscript || stands_apart(whole, at)) =>
                {
                    (at - 1, MISSING, ADD)
                }
                Kind::Word if is_like_name(piece.text) => (at, MISSING, ADD),
                _ => continue,
            };
            found.push(survey.doubt(&whole.pieces[first..=at], meaning, cure));
        }
    }
    found
}

const MISSING: &str = "be a name that has no rule";
const ADD: &str = "add its rule, or mend its spelling";

/// Whether the word at `at` was cut from a name before it: the `1` of `B1`.
fn is_cut(pieces: &[Piece], at: usize) -> bool {
    let is_bare_name = |it: &Piece| it.kind == Kind::Name && !it.text.ends_with(['>', '⟩']);
    pieces[at].is_tight
        && is_bare_name(&pieces[at - 1])
        && (pieces.get(at + 1)).is_none_or(|next| !next.is_tight || next.kind == Kind::Name)
}

/// Whether the pieces at `at` and before it are spaced as one symbol.
fn stands_apart(whole: &Alternative, at: usize) -> bool {
    let is_tight = |at: usize| whole.pieces.get(at).is_some_and(|it| it.is_tight);
    whole.is_spaced && !is_tight(at - 1) && !is_tight(at + 1)
}

/// Whether two words differ only in case, and in one letter or the order of two.
fn is_near(word: &str, name: &str) -> bool {
    let is_same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = word.bytes().zip(name.bytes()).take_while(is_same).count();
    let end = word
        .bytes()
        .rev()
        .zip(name.bytes().rev())
        .take_while(is_same);
    let slack = 1 + usize::from(word.len() == name.len() && word.len() > 3);
    word.len() > 2 && start + end.count() + slack >= word.len().max(name.len())
}

/// The alternatives of one name.
#[derive(Default)]
struct Tally {
    all: usize,
    signs: usize,
    /// Those that are more than one terminal.
    compound: usize,
}

/// A stand-in is suspect if it is only ever a whole alternative, in a file without a real `ε`.
fn stand_ins(survey: &Survey) -> Vec<Diagnostic> {
    let mut tallies: HashMap<&str, Tally> = HashMap::new();
    let (mut suspects, mut used) = (Vec::new(), HashSet::new());
    for whole @ Alternative { rule, pieces, .. } in &survey.alternatives {
        let (kind, written) = (pieces[0].kind, survey.top.text_of(span_of(pieces)));
        if pieces.len() == 1 && kind == Kind::Empty && !written.contains(['"', '\'']) {
            return Vec::new();
        }
        let tally = tallies.entry(&rule.name).or_default();
        let is_sign = pieces.len() == 1 && kind == Kind::Sign;
        tally.all += 1;
        tally.signs += usize::from(is_sign);
        let is_odd_sign = is_sign && survey.names_are_letters && !matches!(written, "\"" | "'");
        if is_odd_sign || (kind != Kind::Name && is_stand_in(written)) {
            suspects.push((whole, written));
            continue;
        }
        tally.compound += usize::from(pieces.len() > 1 || kind == Kind::Name);
        used.extend(pieces.iter().map(|piece| piece.text));
        // In compact writing, `abe` uses the terminal `e`.
        if survey.names_are_letters && !whole.is_spaced && written.contains('e') {
            used.insert("e");
        }
    }
    let mut warnings = Vec::new();
    for (whole, written) in suspects {
        let tally = &tallies[&*whole.rule.name];
        let is_list_of_terminals = tally.compound == 0 && (tally.all != 2 || tally.signs == 2);
        let is_json = written == "null" && used.contains("true");
        if !is_list_of_terminals && !is_json && used.insert(written) {
            let cure = format!("write `ε`, or set `epsilon = \"{written}\"`");
            warnings.push(survey.doubt(&whole.pieces, "be the empty string", &cure));
        }
    }
    warnings
}

/// One of the [`STAND_INS`], perhaps dressed up as `<empty>`, `\e` or `empty string`.
fn is_stand_in(written: &str) -> bool {
    let mut word = (written.trim_end_matches(" string")).trim_end_matches(" word");
    if word.len() > 1 && word != "(e)" {
        word = word.trim_matches(|c| "<>[]()\\&;".contains(c));
    }
    is_among(word, STAND_INS)
}
