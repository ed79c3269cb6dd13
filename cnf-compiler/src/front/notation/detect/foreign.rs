//! Notations that we do not read, so that a refusal can name them.

use super::{Opening, opening, skip_comments};
use crate::base::diagnostic::Diagnostic;
use crate::front::notation::Notation;
use crate::front::notation::cursor::{Cursor, is_blank, is_space, is_word};

const ISO: &str = "ISO 14977 EBNF";
const ISO_HELP: &str = "rewrite it as W3C EBNF: `::=` for `=`, no commas, \
                        `( … )*` for `{ … }` and `( … )?` for `[ … ]`";
const PEG_HELP: &str = "ordered choice and lookahead have no context-free equivalent; \
                        rewrite the rules as `name -> a | b;`";
const REWRITE_HELP: &str = "rewrite the rules as `name -> a | b;`, without actions or declarations";

fn refuse(mut line: Cursor, what: &str, help: &str) -> Diagnostic {
    let start = line.offset;
    line.take_line();
    let message = format!("this looks like {what}, which is not a supported notation");
    line.error_from(start, message).with_help(help)
}

/// Names the notation of a text that has already failed to read.
pub(in crate::front::notation) fn refusal(top: Cursor) -> Option<Diagnostic> {
    let as_abnf = || match opening(top) {
        Opening::Known(Notation::Abnf) | Opening::Unknown => posing_as_abnf(top, None),
        _ => None,
    };
    by_declaration(top)
        .or_else(|| by_first_rule(top))
        .or_else(as_abnf)
}

/// Looks at the first line alone: these tools open a file with a declaration.
pub(super) fn by_declaration(mut top: Cursor) -> Option<Diagnostic> {
    skip_comments(&mut top);
    let line = { top }.take_line().trim_end();
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    let what = match words.as_slice() {
        [
            "%%" | "%{" | "%token" | "%union" | "%left" | "%right" | "%define" | "%type",
            ..,
        ] => "a yacc or Bison grammar",
        ["grammar", name] | ["lexer" | "parser", "grammar", name] if name.ends_with(';') => {
            "an ANTLR grammar"
        }
        _ => return None,
    };
    Some(refuse(top, what, REWRITE_HELP))
}

fn by_first_rule(mut cursor: Cursor) -> Option<Diagnostic> {
    loop {
        skip_comments(&mut cursor);
        let line = cursor;
        let is_named = !cursor.take_name(&['-']).is_empty();
        let mut sign = cursor;
        sign.skip_while(is_space);
        match sign
            .eat_any(&["::=", "->", "→", "<-", "←", ":", "="])
            .filter(|_| is_named)
        {
            Some("<-" | "←") => {
                return Some(refuse(line, "a parsing expression grammar (PEG)", PEG_HELP));
            }
            Some(":") if matches!(opening(line), Opening::Unknown) => {
                return Some(refuse(line, "a yacc, ANTLR or Lark grammar", REWRITE_HELP));
            }
            Some(_) => return None,
            None => cursor.peek()?,
        };
        cursor.take_line();
    }
}

/// What the lines of a text with `name = …` rules show.
#[derive(Default)]
struct Signs {
    rules: usize,
    /// Lines whose last sign is a bare `;` or `.`.
    terminated: usize,
    /// Rules that open with `{`, perhaps after one of pest's modifiers.
    braced: usize,
    has_commas_or_bars: bool,
    has_abnf_operator: bool,
    has_pest_operator: bool,
}

/// ISO 14977 and pest also write `name = …`, and `a = "x";` is even valid ABNF.
pub(super) fn posing_as_abnf(mut cursor: Cursor, hint: Option<Notation>) -> Option<Diagnostic> {
    /// The opening rules settle it, and a long file need not be scanned twice.
    const SAMPLE: usize = 50;
    skip_comments(&mut cursor);
    let top = cursor;
    let mut signs = Signs::default();
    while cursor.peek().is_some() && signs.rules < SAMPLE {
        signs.line(&mut cursor);
        // A `;` alone on its line is a terminator only beside other signs of ISO 14977.
        cursor.skip_while(is_space);
        let is_lone = { cursor }.take_line().trim_end() == ";";
        signs.terminated += usize::from(is_lone && signs.has_commas_or_bars);
        skip_comments(&mut cursor);
    }
    let is_terminated = signs.rules > 0 && signs.terminated * 2 > signs.rules;
    if signs.braced * 2 > signs.rules && (signs.has_pest_operator || !is_terminated) {
        return Some(refuse(top, "a pest grammar", PEG_HELP));
    }
    match (is_terminated, signs.has_commas_or_bars) {
        (true, true) => Some(refuse(top, ISO, ISO_HELP)),
        (true, false) if !signs.has_abnf_operator && hint != Some(Notation::Abnf) => {
            let help = format!("{ISO_HELP}; if it is ABNF, set `notation = \"abnf\"`");
            Some(refuse(top, ISO, &help))
        }
        _ => None,
    }
}

impl Signs {
    fn line(&mut self, cursor: &mut Cursor) {
        let mut last = ' ';
        cursor.skip_while(|c| c == '-' || is_word(c) || is_blank(c));
        if cursor.eat("=") {
            self.rules += 1;
            cursor.skip_while(|c| matches!(c, '_' | '@' | '$' | '!') || is_blank(c));
            self.braced += usize::from(cursor.at("{"));
        }
        while let Some(c) = cursor.peek().filter(|&c| c != '\n') {
            if cursor.at("(* ") && cursor.block_comment("(*", "*)").unwrap_or(true) {
                continue;
            }
            cursor.bump();
            // What follows a `;` may be an ABNF comment, which proves nothing.
            if last == ';' && !is_blank(c) {
                last = cursor
                    .take_line()
                    .trim_end()
                    .chars()
                    .last()
                    .filter(|&end| end == ';')
                    .unwrap_or(' ');
                break;
            }
            match c {
                '"' | '\'' => drop(cursor.take_through(c)),
                '<' => drop(cursor.take_through('>')),
                ',' | '|' | '{' => self.has_commas_or_bars = true,
                '/' | '%' | '*' => self.has_abnf_operator = true,
                '~' => self.has_pest_operator = true,
                _ => {}
            }
            if !is_blank(c) {
                last = c;
            }
        }
        self.terminated += usize::from(matches!(last, ';' | '.'));
    }
}
