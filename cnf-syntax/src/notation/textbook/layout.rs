//! From lines to productions: titles, numbers, comments and continuations.

use super::head::{arrow, head, skip_label};
use super::names::is_letter_name;
use super::title::{self, Titles};
use super::token::{Kind, Token};
use crate::base::diagnostic::{Diagnostic, fault};
use crate::notation::cursor::{Cursor, Step, is_blank, is_digit, is_space, is_word};

pub(super) struct Production<'t> {
    pub head: Token<'t>,
    pub arrow: &'t str,
    pub body: Vec<Token<'t>>,
}

#[derive(Default)]
pub(super) struct Sheet<'t> {
    pub productions: Vec<Production<'t>>,
    pub titles: Titles<'t>,
    /// Whether a `;` or `,` separates two productions on one line.
    pub shares_lines: bool,
    pub errors: Vec<Diagnostic>,
    with_angles: bool,
    /// The `separator` option.
    pub separator: Option<&'t str>,
}

pub(super) fn read<'t>(mut cursor: Cursor<'t>, separator: Option<&'t str>) -> Sheet<'t> {
    let mut sheet = Sheet {
        separator,
        with_angles: has_angled_head(cursor),
        ..Sheet::default()
    };
    loop {
        cursor.skip_while(is_space);
        let mut line = cursor;
        let outcome = match sheet.skip_comment(&mut cursor) {
            Ok(false) if cursor.peek().is_none() => return sheet,
            Ok(false) => {
                let length = cursor.take_line().trim_end_matches(is_blank).len();
                line = line.until(line.offset + length);
                let outcome = sheet.line(line, line.previous().is_some_and(is_blank));
                sheet.close_set(line);
                outcome
            }
            skipped => skipped.map(drop),
        };
        sheet.errors.extend(outcome.err());
    }
}

fn has_angled_head(mut cursor: Cursor) -> bool {
    while cursor.peek().is_some() {
        cursor.skip_while(is_space);
        skip_label(&mut cursor);
        if head(&mut cursor).is_some_and(|(name, _)| name.is_angled()) {
            return true;
        }
        cursor.take_line();
    }
    false
}

impl<'t> Production<'t> {
    /// Removes a final `\` that joins `line` to this rule. Between two bars, it is a terminal.
    fn take_continuation(&mut self, line: Cursor) -> bool {
        let is_continued = match self.body.as_slice() {
            [.., before, last] if before.is_bar() => last.text == "\\" && !line.at("|"),
            [.., before, last] => last.text == "\\" && !before.touches(last),
            [only] => only.text == "\\" && !line.at("|"),
            [] => false,
        };
        is_continued && self.body.pop().is_some()
    }
}

impl<'t> Sheet<'t> {
    fn begin(&mut self, head: Token<'t>, arrow: &'t str) {
        let body = Vec::new();
        self.productions.push(Production { head, arrow, body });
    }

    /// Removes the `}` that closes `P = {` from the end of `line`, with any rest of the tuple.
    fn close_set(&mut self, line: Cursor<'t>) {
        let (true, Some(Production { body, .. })) =
            (self.titles.is_in_set, self.productions.last_mut())
        else {
            return;
        };
        let first = body.partition_point(|token| token.span.range().start < line.offset);
        let mut depth = 0;
        for index in first..body.len() {
            match body[index].text {
                "{" => depth += 1,
                "}" if depth > 0 => depth -= 1,
                "}" if !body[index..].iter().any(Token::is_bar) => {
                    let span = body[index].span;
                    let rest = &line.rest()[span.range().end - line.offset..];
                    self.titles.close_set(rest, span);
                    body.truncate(index);
                    return;
                }
                "}" => return,
                _ => {}
            }
        }
    }

    fn ends_with_bar(&self) -> bool {
        let last = self.productions.last().and_then(|it| it.body.last());
        last.is_some_and(Token::is_bar)
    }

    fn skip_comment(&self, cursor: &mut Cursor) -> Step<bool> {
        if cursor.block_comment()? {
            return Ok(true);
        }
        let mut after = *cursor;
        if after.at("%start") || after.eat_any(&["//", "#", ";", "%", "```"]).is_none() {
            return Ok(false);
        }
        // After a `|`, a line such as `% | ^` goes on with the list.
        let line = after.take_line();
        let is_comment = !(self.ends_with_bar() && line.contains(['|', '<']));
        Ok(cursor.advance_if(is_comment, after))
    }

    fn line(&mut self, mut line: Cursor<'t>, is_indented: bool) -> Step {
        skip_label(&mut line);
        if let Some((head, arrow)) = head(&mut line) {
            self.begin(head, arrow);
            return self.body(line);
        }
        let start = line.offset;
        let ends_with_bar = self.ends_with_bar();
        if let Some(production) = self.productions.last_mut() {
            if !line.rest().contains(production.arrow) && production.take_continuation(line) {
                return self.body(line);
            }
            if line.eat(production.arrow) {
                production.body.push(Token::since(start, line, Kind::Bar));
                return self.body(line);
            }
            let is_wrapped =
                is_indented && (production.head.is_angled() || production.body.is_empty());
            let bar = self.separator.unwrap_or("/");
            let continues = ends_with_bar || is_wrapped || line.at("|") || line.at(bar);
            if continues && !line.rest().contains(production.arrow) {
                return self.body(line);
            }
        }
        self.remark(line)
    }

    /// A line that holds no production, such as a title or the brace that closes `P = {`.
    fn remark(&mut self, mut line: Cursor<'t>) -> Step {
        let (text, span) = (line.rest(), line.span_of_rest());
        let holds_rule = ["->", "→", "::="].iter().any(|arrow| text.contains(arrow));
        if holds_rule || arrow(&mut { line }).is_some() {
            if let Some(rule) = title::first_rule(line).filter(|_| self.productions.is_empty()) {
                self.titles.read(&text[..rule.offset - line.offset], span);
                return self.line(rule, false);
            }
            let message = "the left side of a rule must be one name";
            let help =
                "write a name of several words as `<noun phrase>`, and start a remark with `#`";
            return Err(fault(span, message, help));
        }
        line.eat("%");
        let first = Token::read(&mut line, true);
        let first = first.as_ref().map_or("", |token| token.text);
        if self.titles.names_start(text, span) {
            return Ok(());
        }
        if first == "}" && self.titles.is_in_set {
            self.titles.close_set(line.rest(), span);
        } else if title::subject(text).is_none() && resembles_rule(first, line) {
            let message = "this line looks like a rule, but has no arrow";
            let help = "write `->` after the name, or start a remark with `#`";
            return Err(fault(span, message, help));
        } else if self.productions.is_empty() {
            self.titles.read(text, span);
        } else if text != "}" {
            let help = "start it with `|` to add an alternative, or with `#` for a remark";
            return Err(fault(span, "this line is not a rule", help));
        }
        Ok(())
    }

    fn body(&mut self, mut line: Cursor<'t>) -> Step {
        loop {
            let touches = !line.peek().is_some_and(is_blank);
            line.skip_while(is_blank);
            let start = line.offset;
            let Some(production) = self.productions.last_mut() else {
                return Ok(());
            };
            let follows_bar = production.body.last().is_some_and(Token::is_bar);
            if !touches && at_trailing_remark(line, follows_bar) {
                return Ok(());
            }
            if line.eat(production.arrow) {
                let arrow = production.arrow;
                let message = format!("a second `{arrow}` stands in this rule");
                let help =
                    format!("start each rule on a new line, or write `'{arrow}'` for a terminal");
                return Err(fault(line.span_from(start), &message, &help));
            }
            let Some(mut token) = Token::read(&mut line, self.with_angles) else {
                return Ok(());
            };
            match self.separator {
                Some(separator) if token.text == separator => token.kind = Kind::Bar,
                Some(_) if token.is_bar() => token.kind = Kind::Mark,
                _ => {}
            }
            let mut ahead = line;
            let is_separator = matches!(token.text, ";" | ",");
            if is_separator {
                ahead.skip_while(is_blank);
                skip_label(&mut ahead);
            }
            let is_label = !touches && token.text.starts_with(is_digit) && ahead.eat(".");
            if (is_separator || is_label)
                && let Some((head, arrow)) = head(&mut ahead)
                && arrow == production.arrow
            {
                self.begin(head, arrow);
                self.shares_lines |= is_separator;
                line = ahead;
            } else {
                production.body.push(token);
            }
        }
    }
}

/// A comment, or a rule's number in the margin.
fn at_trailing_remark(mut line: Cursor, follows_bar: bool) -> bool {
    if !matches!(line.peek(), Some('/' | '(')) {
        return false;
    }
    let mut before = line;
    before.offset -= line.previous().map_or(0, char::len_utf8);
    let in_margin = line.previous() == Some('\t') || before.previous().is_some_and(is_blank);
    match line.eat_any(&["//", "/*", "(*", "("]) {
        Some("//") => {
            line.skip_while(is_blank);
            line.peek().is_some_and(|next| next != '|' || !follows_bar)
        }
        Some("/*") => line.rest().ends_with("*/"),
        Some("(*") => line.rest().ends_with("*)"),
        Some(_) => {
            in_margin && !follows_bar && !line.take_while(is_digit).is_empty() && line.rest() == ")"
        }
        None => false,
    }
}

/// Tells `S = aA | b` from titles such as `G = (V, T, P, S)` and `G: palindromes`.
fn resembles_rule(first: &str, mut rest: Cursor) -> bool {
    rest.skip_while(is_blank);
    let sign = rest.take_while(|c| !is_word(c) && !is_blank(c) && !matches!(c, '(' | '{' | '<'));
    let body = rest.rest().trim_start();
    let is_prose = body
        .split(|c: char| !c.is_lowercase())
        .any(|word| word.chars().count() > 3);
    let is_set = body.starts_with('{') || body.contains(',');
    let is_symbolic =
        body.contains('|') || (is_letter_name(first) && !is_prose) || first.starts_with('<');
    !sign.is_empty() && !body.is_empty() && !is_set && is_symbolic
}
