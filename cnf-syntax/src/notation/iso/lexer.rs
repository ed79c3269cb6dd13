//! Cuts the text into tokens, and finds where each rule starts.

use super::token::{Kind, Token, take_name};
use crate::base::diagnostic::{Diagnostic, Lint, fault};
use crate::notation::class::{self, Dialect};
use crate::notation::cursor::{Cursor, Hints, Step, is_digit, is_space, is_word};
use crate::notation::escape::{self, Backslash};
use crate::notation::node::{Count, literal};
use crate::syntax::{Expr, ExprKind};

const HINTS: Hints = &[(
    "!&~",
    "there is no lookahead; write `a - b` for an exception",
)];

const DEFINING_SIGNS: [&str; 6] = ["::=", ":=", "=", "->", "→", ":"];

/// How far a quote's partner is sought, which keeps the time linear.
const NEARBY: usize = 200;

/// ISO 14977's other spellings of brackets.
const DIGRAPHS: [(&str, char); 4] = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];

pub(super) struct Lexer<'t> {
    pub tokens: Vec<Token<'t>>,
    /// Those that leave the rule readable.
    pub findings: Vec<Diagnostic>,
    cursor: Cursor<'t>,
    backslash: Backslash,
    /// The first rule's `=` or `::=`, which all the others must share.
    defining_sign: Option<&'t str>,
    /// False once a comment has shown that it does not nest.
    comments_nest: bool,
}

pub(super) fn lex(cursor: Cursor, backslash: Backslash) -> Lexer {
    let mut lexer = Lexer {
        tokens: Vec::new(),
        findings: Vec::new(),
        cursor,
        backslash,
        defining_sign: None,
        comments_nest: true,
    };
    let mut starts_line = true;
    loop {
        starts_line |= lexer.cursor.take_while(is_space).contains('\n');
        let start = lexer.cursor.offset;
        let Some(first) = lexer.cursor.peek() else {
            return lexer;
        };
        let kind = match lexer.comment() {
            Ok(true) if lexer.may_be_prose(starts_line) => Ok(Kind::Comment),
            Ok(true) => continue,
            Ok(false) => lexer.token(first),
            Err(error) => Err(error),
        };
        let token = Token {
            text: lexer.cursor.since(start),
            span: lexer.cursor.span_from(start),
            starts_line,
            kind: kind.unwrap_or_else(|error| {
                lexer.cursor.take_line();
                Kind::Bad(error)
            }),
        };
        starts_line &= matches!(token.kind, Kind::Comment);
        lexer.push(token);
    }
}

impl<'t> Lexer<'t> {
    /// Skips a comment in any of the styles that people bring to EBNF.
    fn comment(&mut self) -> Step<bool> {
        let cursor = &mut self.cursor;
        if cursor.at("//") || cursor.at("--") || cursor.at("```") || cursor.at_hash_comment() {
            cursor.take_line();
            return Ok(true);
        }
        if cursor.at("(*") && self.comments_nest {
            if cursor.nested_comment(["(*", "*)"], true) {
                return Ok(true);
            }
            self.comments_nest = false;
        }
        cursor.block_comment()
    }

    fn may_be_prose(&self, starts_line: bool) -> bool {
        self.tokens.last().is_some_and(|last| {
            matches!(last.kind, Kind::Head(_)) || (last.sign() == Some('|') && !starts_line)
        })
    }

    fn token(&mut self, first: char) -> Step<Kind> {
        let follows_item = self.tokens.last().is_some_and(Token::ends_item);
        let cursor = &mut self.cursor;
        if let Some((_, bracket)) = DIGRAPHS.iter().find(|(pair, _)| cursor.at(pair))
            && !cursor.at("(/[")
        {
            cursor.offset += 2;
            return Ok(Kind::Sign(*bracket));
        }
        if cursor.eat_any(&DEFINING_SIGNS).is_some() {
            return Ok(Kind::Sign('='));
        }
        if cursor.eat_any(&["...", "..=", "..", "…"]).is_some() {
            return Ok(Kind::Dots);
        }
        match first {
            '"' | '\'' | '`' | '“' | '‘' => return self.string(first),
            '#' if class::at_number(*cursor) => {
                return class::numbered_literal(cursor).map(Kind::Item);
            }
            '[' if class::is_evident(*cursor) => {
                let set = class::read(cursor, Dialect::Ebnf(self.backslash))?;
                return Ok(Kind::Item(ExprKind::Set(set)));
            }
            _ if is_word(first) => {
                let word = cursor.take_name(&['-']);
                return Ok(match word {
                    "ε" | "ϵ" => Kind::Item(literal("")),
                    _ if word.chars().all(is_digit) => Kind::Number,
                    _ => Kind::Word,
                });
            }
            _ => {}
        }
        let is_between = follows_item
            && (cursor.rest()[first.len_utf8()..].starts_with(is_space)
                || !cursor.previous().is_some_and(is_space));
        let bracketed = match first {
            '[' => self.bare_signs()?,
            '{' if follows_item => Count::in_braces(cursor).map(Kind::Count),
            '<' => cursor.enclosed('>').map(|_| Kind::Angled),
            '?' => self.special_sequence(follows_item),
            '/' if cursor.rest()[1..].starts_with(['[', '\\', '.', '^']) => {
                return self.regular_expression();
            }
            _ => None,
        };
        let sign = match (bracketed, first) {
            (Some(kind), _) => return Ok(kind),
            // The standard allows `!` for `|`, but in `a !b` it is a PEG's lookahead.
            (_, '!') if is_between => '/',
            _ if "|/,;.()[]{}?*+-".contains(first) => first,
            _ => return Err(self.cursor.unexpected("ISO EBNF", HINTS)),
        };
        self.cursor.bump();
        Ok(Kind::Sign(sign))
    }

    fn string(&mut self, quote: char) -> Step<Kind> {
        // Wirth writes a quote as three, or doubles it within a string.
        if let Some(three) = self.cursor.eat_any(&["\"\"\"", "'''"]) {
            // A fourth quote could also open a string, as in `""""|"`, but then it has a partner.
            let rest = self.cursor.rest().chars().take(NEARBY);
            let quotes = rest.take_while(|&c| c != '\n').filter(|&c| c == quote);
            let is_unpaired = quotes.count() % 2 == 1;
            let mut after = self.cursor;
            let ends_item = |c| is_space(c) || "|,;.)]}".contains(c);
            if is_unpaired && after.eat(&three[..1]) && after.peek().is_none_or(ends_item) {
                self.cursor = after;
            }
            return Ok(Kind::Item(literal(&three[..1])));
        }
        let (closers, backslash): (&[char], _) = match quote {
            '`' => (&['`', '´'], Backslash::IsItself),
            '“' => (&['”'], self.backslash),
            '‘' => (&['’'], self.backslash),
            _ => (&[quote], self.backslash),
        };
        let text = escape::string(&mut self.cursor, closers, backslash)?;
        Ok(Kind::Item(literal(&text)))
    }

    /// `[-]` is an optional sign, as in protobuf's manual, and `[+-]` is a class.
    fn bare_signs(&mut self) -> Step<Option<Kind>> {
        let start = self.cursor.offset;
        let mut ahead = self.cursor;
        ahead.bump();
        let signs = ahead.take_while(|c| "+-*/%<>=!&^~.,:;".contains(c));
        if signs.is_empty() || !ahead.eat("]") {
            return Ok(None);
        }
        let span = ahead.span_from(start);
        let mut kind = ExprKind::Set(class::read(&mut self.cursor, Dialect::Gbnf)?);
        if !matches!(ahead.peek(), Some('?' | '*' | '+')) {
            let mut meaning = "exactly one of these signs";
            if signs.len() == 1 {
                let item = Box::new(Expr::new(literal(signs), span));
                let (min, max) = (0, Some(1));
                (kind, meaning) = (ExprKind::Repeat { item, min, max }, "an optional sign");
            }
            let message = format!("`[{signs}]` could be an option or a class, and is {meaning}");
            let help =
                "quote each sign: `[ \"-\" ]` is an option, and `( \"+\" | \"-\" )` a choice";
            let warning = Diagnostic::warning(Lint::Reading, span, message);
            self.findings.push(warning.with_help(help));
        }
        Ok(Some(Kind::Item(kind)))
    }

    /// `? … ?`. Directly after an item, `?` makes that optional instead.
    fn special_sequence(&mut self, follows_item: bool) -> Option<Kind> {
        let cursor = &mut self.cursor;
        let inner = if !follows_item {
            let length = cursor.rest()[1..].find('?')?;
            let inner = &cursor.rest()[1..=length];
            cursor.offset += length + 2;
            inner
        } else if cursor.previous().is_some_and(is_space) {
            cursor.enclosed('?')?
        } else {
            return None;
        };
        Some(Kind::Item(ExprKind::Prose(inner.trim().to_owned())))
    }

    /// `/[^\n]/` is a class. Any other regular expression is prose.
    fn regular_expression(&mut self) -> Step<Kind> {
        let cursor = &mut self.cursor;
        let start = cursor.offset;
        cursor.bump();
        if cursor.at("[")
            && let Ok(set) = class::read(cursor, Dialect::Gbnf)
            && cursor.eat("/")
        {
            return Ok(Kind::Item(ExprKind::Set(set)));
        }
        if cursor.take_through('/').is_none() {
            return Err(cursor.error_from(start, "this regular expression has no closing `/`"));
        }
        let inner = cursor.since(start).trim_matches('/');
        Ok(Kind::Item(ExprKind::Prose(inner.to_owned())))
    }

    /// Adds `token`. A defining sign joins the name before it, as one head.
    fn push(&mut self, mut token: Token<'t>) {
        if token.sign() == Some('=') {
            token.kind = self.head(&mut token).unwrap_or_else(Kind::Bad);
        }
        self.tokens.push(token);
    }

    fn head(&mut self, token: &mut Token<'t>) -> Step<Kind> {
        let sign = token.text;
        let Some((name, span)) = take_name(&mut self.tokens) else {
            let message = format!("this `{sign}` follows no rule's name");
            let help = "start each rule on a new line or after `;`, and put a terminal in quotes";
            return Err(fault(token.span, &message, help));
        };
        let expected = *self.defining_sign.get_or_insert(sign);
        if sign != expected && !self.findings.iter().any(Diagnostic::is_error) {
            let message = format!("the first rule has `{expected}`, but this has `{sign}`");
            let error = fault(token.span, &message, "use one sign in all rules");
            self.findings.push(error);
        }
        token.span = span;
        Ok(Kind::Head(name))
    }
}
