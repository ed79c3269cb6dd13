//! Bare terminals that could be a remark, a rule's number or the end of a sentence.

use super::{Alternative, Kind, Piece, Survey};
use crate::base::{Listed, PushAll, diagnostic::Diagnostic};
use crate::notation::textbook::label;

const CURE: &str = "start a remark with `//`";

/// Keywords that may well follow a `;`.
const STATEMENTS: [&str; 7] = ["end", "done", "skip", "break", "return", "else", "null"];

pub(super) fn check(survey: &Survey) -> Vec<Diagnostic> {
    let mut found = stop(survey, ".").listed();
    found.push_all(stop(survey, ","));
    for whole in &survey.alternatives {
        if let [.., before, open, _, close] = &whole.pieces[..]
            && (!open.is_tight || matches!(before.text, "." | "…"))
            && label(survey.top.text_of(open.span.to(close.span))).is_some()
        {
            let number = &whole.pieces[whole.pieces.len() - 3..];
            found.push(survey.doubt(number, "be a rule's number", CURE));
        }
        found.push_all((1..whole.pieces.len()).find_map(|at| remark(survey, whole, at)));
    }
    found
}

/// The pieces from `at` on, if they stand apart and read as prose.
fn remark(survey: &Survey, whole: &Alternative, at: usize) -> Option<Diagnostic> {
    let (before, tail) = (&whole.pieces[at - 1], &whole.pieces[at..]);
    let (mark, near) = (
        tail.first().filter(|it| !it.is_tight)?,
        &tail[..tail.len().min(6)],
    );
    if mark.text == "#" && near.iter().take(4).any(|it| is_word(it, 3) && !it.is_tight) {
        let error = Diagnostic::error(mark.span, "this `#` could start a comment or be a terminal");
        return Some(error.with_help("start a comment with `//`, or write `'#'` for the terminal"));
    }
    let is_marked = match (mark.text, tail[tail.len() - 1].text) {
        ("(", ")") | ("[", "]") | ("{", "}") => tail[1].is_tight,
        ("-" | "<", _) => survey.top.after(mark.span).at("-"),
        (sign, _) => matches!(sign, ";" | "%" | "—" | "–" | "←"),
    };
    let gap = survey.top.after(before.span);
    let is_phrase = |pair: &[Piece]| is_word(&pair[0], 3) && pair[1].kind == Kind::Word;
    // An exercise whose symbols are letters, written side by side, has no use for a word.
    let is_short = at == 1 && before.kind == Kind::Word && !is_word(before, 3);
    let is_compact =
        survey.names_are_letters && (before.is_tight || before.kind == Kind::Empty || is_short);
    let is_far = gap.at("  ") || gap.at("\t");
    let is_nameless = whole.is_last && near.iter().all(|it| it.kind != Kind::Name);
    // A word of the language, as in `x % number`, tends to occur again.
    let is_rare = |it: &Piece| is_word(it, 4) && survey.counts[it.text] == 1;
    let is_prose = is_nameless
        && !near.iter().take(2).any(|it| STATEMENTS.contains(&it.text))
        && (mark.text == "where"
            || near.windows(2).any(is_phrase)
            || (is_marked && !"([{".contains(mark.text) && near.iter().any(is_rare)));
    let has_word = near.iter().any(|it| is_word(it, 4));
    let is_remark = match mark.text {
        // A semantic action, such as `{ E.val = T.val }`.
        "{" if near.get(2).is_some_and(|it| it.text == "." && it.is_tight) => true,
        _ if is_marked => has_word && (is_far || is_prose || is_compact),
        _ if before.is_tight => is_compact && (is_prose || (is_far && is_nameless)),
        _ => has_word && is_far && is_prose && is_compact,
    };
    is_remark.then(|| survey.doubt(tail, "be a remark", CURE))
}

fn is_word(piece: &Piece, length: usize) -> bool {
    let is_spelt =
        piece.text.chars().all(char::is_alphabetic) && piece.text.ends_with(char::is_lowercase);
    piece.kind == Kind::Word && is_spelt && piece.text.chars().count() >= length
}

/// A full stop or comma that only ever stands at the end of a rule, as in `S → aSb | c.`
fn stop(survey: &Survey, mark: &str) -> Option<Diagnostic> {
    let mut found = None;
    for whole in &survey.alternatives {
        if let Some(at) = whole.pieces.iter().position(|piece| piece.text == mark) {
            let ends_rule = whole.is_last && at > 0 && at + 1 == whole.pieces.len();
            if !ends_rule || !(whole.pieces[at].is_tight || survey.names_are_letters) {
                return None;
            }
            found = found.or(Some(&whole.pieces[at..]));
        }
    }
    Some(survey.doubt(found?, "end the rule", "remove it"))
}
