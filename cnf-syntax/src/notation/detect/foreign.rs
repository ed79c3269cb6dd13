//! Notations that we do not read. A refusal names one only on evidence that is its alone.

use super::opening::{Opening, opening, skip_comments};
use crate::base::diagnostic::Diagnostic;
use crate::notation::cursor::{Cursor, is_blank, is_space};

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
pub(in crate::notation) fn refusal(top: Cursor) -> Option<Diagnostic> {
    by_declaration(top).or_else(|| by_first_rule(top))
}

/// Looks at the first line alone: yacc opens a file with a declaration.
pub(super) fn by_declaration(mut top: Cursor) -> Option<Diagnostic> {
    skip_comments(&mut top);
    let first = { top }.take_line().split_whitespace().next()?;
    let declarations = "%% %{ %token %union %left %right %define %type";
    (declarations.split(' ').any(|known| known == first))
        .then(|| refuse(top, "a yacc or Bison grammar", REWRITE_HELP))
}

fn by_first_rule(mut cursor: Cursor) -> Option<Diagnostic> {
    let text = cursor.rest();
    loop {
        skip_comments(&mut cursor);
        let line = cursor;
        cursor.eat("?");
        let is_named = !cursor.take_name(&['-']).is_empty();
        let mut sign = cursor;
        sign.skip_while(is_space);
        match sign
            .eat_any(&["::=", ":=", "->", "→", "<-", "←", ":", "="])
            .filter(|_| is_named)
        {
            Some("<-" | "←") => {
                return Some(refuse(line, "a parsing expression grammar (PEG)", PEG_HELP));
            }
            Some(":") if matches!(opening(line), Opening::Unknown) => {
                return with_colons(line, text);
            }
            Some(_) => return None,
            None => cursor.peek()?,
        };
        cursor.take_line();
    }
}

/// Many tools write `name : …`, and so does prose.
fn with_colons(line: Cursor, text: &str) -> Option<Diagnostic> {
    let what = if text.contains("%ignore ") || text.contains("%import ") {
        "a Lark grammar"
    } else if text.contains("\n%%") {
        "a yacc or Bison grammar"
    } else if line.rest().contains(['|', '"', '\'', ';']) {
        "the input of a parser generator, with rules of the form `name : …`"
    } else {
        return None;
    };
    let help = "if the rules are plain EBNF, set `notation = \"iso\"`; \
                or else rewrite them as `name -> a | b;`";
    Some(refuse(line, what, help))
}

/// Calls `visit` with each line that starts with `name =`, and with what follows the sign.
fn each_assignment<'t>(mut cursor: Cursor<'t>, visit: &mut dyn FnMut(Cursor<'t>, Cursor<'t>)) {
    while cursor.peek().is_some() {
        cursor.skip_while(is_space);
        let line = cursor;
        if !cursor.take_name(&['-', '.']).is_empty() && cursor.eat_after_space("=") {
            cursor.skip_while(is_space);
            visit(line, cursor);
        }
        cursor.take_line();
    }
}

/// pest puts each right side in braces, which in EBNF would repeat it.
pub(super) fn pest(top: Cursor, is_valid_ebnf: bool) -> Option<Diagnostic> {
    let (mut rules, mut braced, mut has_modifier, mut first) = (0, 0, false, None);
    each_assignment(top, &mut |line, mut body| {
        let is_modified = body.eat_any(&["_", "@", "$", "!"]).is_some();
        body.skip_while(is_blank);
        rules += 1;
        if body.at("{") {
            braced += 1;
            has_modifier |= is_modified;
            first = first.or(Some(line));
        }
    });
    let first = first.filter(|_| braced * 2 > rules)?;
    let text = top.rest();
    let ends_rule = |line: &str| {
        let code = line.split("//").next().unwrap_or(line);
        code.trim_end().ends_with([';', '.', ')'])
    };
    if has_modifier || text.contains(" ~ ") {
        Some(refuse(first, "a pest grammar", PEG_HELP))
    } else if !is_valid_ebnf || braced < rules || text.lines().any(ends_rule) {
        None
    } else {
        let message = "the notation is ambiguous: braces round every rule could repeat it, \
                       as in EBNF, or only enclose it, as in pest";
        let span = refuse(first, "", "").span;
        Some(Diagnostic::error(span, message).with_help("if it is EBNF, set `notation = \"iso\"`"))
    }
}

/// A list or dictionary of strings, which in EBNF would be an option or a repetition.
pub(super) fn python(top: Cursor) -> Option<Diagnostic> {
    let mut found = None;
    each_assignment(top, &mut |line, body| {
        found = found.or(holds_only_strings(body).then_some(line));
    });
    let mut start = top;
    skip_comments(&mut start);
    let line = found.or(holds_only_strings(start).then_some(start))?;
    let help = "write a rule on each line, like `S -> aB | b`";
    Some(refuse(line, "a Python or JSON list or dictionary", help))
}

fn holds_only_strings(mut cursor: Cursor) -> bool {
    let (mut depth, mut has_comma, mut has_colon) = (0, false, false);
    loop {
        match cursor.bump() {
            Some('[' | '{' | '(') => depth += 1,
            _ if depth == 0 => return false,
            Some(']' | '}' | ')') if depth > 1 => depth -= 1,
            Some(']' | '}' | ')') => {
                let rest = cursor.take_line().trim();
                return has_colon || (has_comma && (rest.is_empty() || rest.starts_with('#')));
            }
            Some(',') => has_comma = true,
            Some(':') => has_colon = true,
            Some(quote @ ('"' | '\'')) if cursor.take_through(quote).is_some() => {}
            Some('#') => drop(cursor.take_line()),
            Some(c) if is_space(c) => {}
            _ => return false,
        }
    }
}
