//! Tells the notation from the content.
//!
//! The sign after the first rule's name picks a family. Within the families that share `->` or
//! `::=`, one light pass gathers the evidence that decides.

mod foreign;
mod survey;

pub(super) use foreign::refusal;

use self::survey::Survey;
use super::Notation;
use super::cursor::{Cursor, Step, is_blank, is_space, is_word};
use super::textbook;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceId;

/// `hint` is the notation that the file's extension suggests.
pub(super) fn detect(text: &str, source: SourceId, hint: Option<Notation>) -> Step<Notation> {
    let top = Cursor::new(text, source);
    if let Some(refusal) = foreign::by_declaration(top) {
        return Err(refusal);
    }
    let (first_rule, is_decorated) = match opening(top) {
        Opening::Arrow { rule, is_decorated } => (rule, is_decorated),
        Opening::Known(Notation::Abnf) => {
            return foreign::posing_as_abnf(top, hint).map_or(Ok(Notation::Abnf), Err);
        }
        Opening::Known(notation) => return Ok(notation),
        Opening::Unknown => return refusal(top).map_or_else(|| fallback(top, hint), Err),
    };
    let is_angled = matches!(first_rule.peek(), Some('<' | '⟨'));
    let arrow = textbook::head(&mut { first_rule }).map_or("->", |(_, arrow)| arrow);
    let is_definition = matches!(arrow, "::=" | ":=");
    if is_angled {
        return Ok(if is_definition {
            Notation::Bnf
        } else {
            Notation::Textbook
        });
    }
    let survey = Survey::new(first_rule, arrow);
    if is_definition {
        return Ok(ebnf_or_textbook(&survey, hint));
    }
    among_arrows(&survey, is_decorated || arrow != "->", hint)
}

enum Opening<'t> {
    /// A name and an arrow or `::=`. Numbers or a title make it decorated.
    Arrow {
        rule: Cursor<'t>,
        is_decorated: bool,
    },
    Known(Notation),
    Unknown,
}

/// An arrow anywhere outranks `=`, which a title such as `G = (V, T, P, S)` may hold.
fn opening(mut cursor: Cursor) -> Opening {
    let mut opening = Opening::Unknown;
    let mut has_title = false;
    loop {
        skip_comments(&mut cursor);
        if cursor.peek().is_none() {
            return opening;
        }
        if cursor.at("#[") {
            return Opening::Known(Notation::Rules);
        }
        if cursor.eat_any(&["%start", "% start"]).is_some() {
            return Opening::Known(Notation::Nltk);
        }
        let is_decorated = textbook::skip_label(&mut cursor) || has_title;
        let rule = cursor;
        if textbook::head(&mut cursor).is_some() {
            return Opening::Arrow { rule, is_decorated };
        }
        let is_angled = super::bnf::angle_name(&mut cursor).is_some();
        let is_named = !cursor.take_name(&['-', '.', '/', '^']).is_empty();
        if super::nltk::annotation(cursor).is_some() {
            return Opening::Known(Notation::Nltk);
        }
        // The sign may stand on the line below its name.
        let mut sign = cursor;
        sign.skip_while(is_space);
        match sign.eat_any(&["::=", "->", "="]) {
            Some("::=") if is_angled => return Opening::Known(Notation::Bnf),
            Some("::=") if is_named => return Opening::Known(Notation::Ebnf),
            Some("->") if is_named => return Opening::Arrow { rule, is_decorated },
            Some("=") if is_named => opening = Opening::Known(Notation::Abnf),
            _ => {}
        }
        has_title = true;
        cursor.take_line();
    }
}

/// Skips white space and the comments of every notation, from the start of a line.
fn skip_comments(cursor: &mut Cursor) {
    loop {
        cursor.skip_while(is_space);
        let is_comment = match cursor.peek() {
            Some('/') if cursor.at("/*") => cursor.block_comment("/*", "*/").is_ok(),
            Some('(') if cursor.at("(*") && !at_abnf_repetition(*cursor) => {
                cursor.block_comment("(*", "*)").is_ok()
            }
            Some('#' | ';' | '/') if !cursor.at("#[") => !cursor.take_line().is_empty(),
            _ => false,
        };
        if !is_comment {
            return;
        }
    }
}

/// `(*WSP`, where a comment would have a space.
fn at_abnf_repetition(mut cursor: Cursor) -> bool {
    cursor.eat("(*")
        && cursor
            .peek()
            .is_some_and(|c| is_word(c) || matches!(c, '(' | '"' | '%' | '['))
}

/// With no well-formed rule in sight, picks the reader that will explain it best.
fn fallback(mut top: Cursor, hint: Option<Notation>) -> Step<Notation> {
    skip_comments(&mut top);
    let (start, rest) = (top.offset, top.rest());
    let has_arrow = rest.contains("->");
    match hint {
        _ if has_arrow && rest.trim_end().ends_with(';') => Ok(Notation::Rules),
        _ if has_arrow || rest.contains('→') => Ok(Notation::Textbook),
        _ if rest.contains("::=") && rest.starts_with('<') => Ok(Notation::Bnf),
        _ if rest.contains("::=") => Ok(Notation::Ebnf),
        _ if rest.is_empty() => Ok(hint.unwrap_or(Notation::Textbook)),
        Some(hint) if hint != Notation::Textbook => Ok(hint),
        _ => {
            top.offset += { top }.take_line().trim_end_matches(is_blank).len();
            Err(top
                .error_from(start, "no line of this text is a rule in a known notation")
                .with_help(
                    "a rule looks like `S -> a S b`, `<s> ::= \"a\"`, `s ::= 'a'` or `s = \"a\"`",
                ))
        }
    }
}

fn ebnf_or_textbook(survey: &Survey, hint: Option<Notation>) -> Notation {
    let is_hinted = hint == Some(Notation::Ebnf)
        && !survey.has_foreign_sign
        && survey.terminal_like.is_none()
        && !survey.names_are_letters();
    if !survey.has_primes && (survey.has_quotes || survey.has_w3c_terminal || is_hinted) {
        Notation::Ebnf
    } else {
        Notation::Textbook
    }
}

/// `rules`, NLTK and the textbook notation all write `->`.
fn among_arrows(survey: &Survey, is_decorated: bool, hint: Option<Notation>) -> Step<Notation> {
    let rule_count = survey.heads.len();
    let is_terminated = survey.terminators > 0
        && (survey.terminators * 2 >= rule_count || survey.has_quotes || survey.could_be_rules());
    let notation = if survey.has_annotation {
        Notation::Nltk
    } else if survey.has_primes {
        Notation::Textbook
    } else if hint == Some(Notation::Rules)
        && rule_count == 1
        && !is_decorated
        && !survey.is_compact()
    {
        Notation::Rules
    } else if is_terminated {
        let is_textbook = !survey.has_quotes && (is_decorated || survey.is_compact());
        if is_textbook {
            Notation::Textbook
        } else {
            Notation::Rules
        }
    } else if is_decorated {
        Notation::Textbook
    } else if rule_count == 1 && survey.could_be_rules() {
        return lone_rule(survey);
    } else if !survey.has_quotes {
        Notation::Textbook
    } else if survey.has_stray_quote {
        Notation::Nltk
    } else if survey.operator_like.is_some() {
        Notation::Rules
    } else if survey.has_epsilon || (hint != Some(Notation::Nltk) && survey.has_bare_terminal()) {
        Notation::Textbook
    } else {
        Notation::Nltk
    };
    Ok(notation)
}

/// One rule without `;` is valid in two notations, which differ on brackets and `?*+-`.
fn lone_rule(survey: &Survey) -> Step<Notation> {
    let doubtful = match (survey.terminal_like, survey.operator_like) {
        _ if survey.has_quotes => return Ok(Notation::Rules),
        (Some(_), None) => return Ok(Notation::Textbook),
        (Some(sign), Some(_)) => Some(sign),
        (None, Some(_)) => None,
        (None, None) => survey.either_like,
    };
    doubtful.map_or(Ok(Notation::Rules), |sign| {
        let message = "the notation is ambiguous: \
                       this sign is an operator in `rules` and a terminal in `textbook`";
        Err(Diagnostic::error(sign, message)
            .with_help("set `notation = \"rules\"` or `notation = \"textbook\"`"))
    })
}
