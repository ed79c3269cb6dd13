//! The right sides of rules.

use super::characters::{range, spelled};
use super::parser::{Parser, Step, is_token_name};
use crate::base::TerminalSet;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::NESTING;
use crate::base::source::Span;
use crate::syntax::{Expr, ExprKind};

/// A pair of brackets adds up to four levels: a choice, a sequence, a repetition and its laziness.
const BRACKETS: usize = NESTING / 4 - 2;

/// Where an element stands.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub is_in_lexer: bool,
    pub ignores_case: bool,
    /// How many brackets are open.
    pub depth: usize,
}

impl Parser<'_> {
    /// The elements of one alternative.
    pub fn sequence(&mut self, context: Context) -> Step<Expr> {
        let start = self.cursor.offset;
        let mut items = Vec::new();
        loop {
            match self.cursor.peek() {
                None | Some('|' | ')' | ';' | '#' | '-') => break,
                Some('{') => self.code_element(context)?,
                _ => items.push(self.element(context)?),
            }
        }
        let kind = match items.len() {
            0 => spelled(&[], false, self.span_from(start)),
            1 => return Ok(items.remove(0)),
            _ => ExprKind::Sequence(items),
        };
        Ok(Expr::new(kind, self.span_from(start)))
    }

    fn code_element(&mut self, context: Context) -> Step {
        let code = self.action()?;
        if self.eat("?") {
            self.note_predicate(code);
        } else {
            self.note_action(code, context.is_in_lexer);
        }
        self.element_options().map(drop)
    }

    /// An atom, with any label before it and any `?`, `*` or `+` after it.
    fn element(&mut self, context: Context) -> Step<Expr> {
        let (label, after) = self.peek_word();
        if !label.is_empty() && (after.at("=") || after.at("+=")) {
            self.cursor = after;
            self.cursor.eat("+");
            self.eat("=");
        }
        let start = self.cursor.offset;
        let item = self.atom(context)?;
        let (min, max) = match self.cursor.peek() {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            _ => return Ok(item),
        };
        self.cursor.bump();
        self.advance();
        let is_lazy = self.eat("?");
        let (item, span) = (Box::new(item), self.span_from(start));
        let repeat = Expr::new(ExprKind::Repeat { item, min, max }, span);
        Ok(if is_lazy {
            Expr::new(ExprKind::Lazy(Box::new(repeat)), span)
        } else {
            repeat
        })
    }

    fn atom(&mut self, context: Context) -> Step<Expr> {
        let start = self.cursor.offset;
        let kind = match self.cursor.peek() {
            Some('(') => return self.block(context),
            Some('~') if context.is_in_lexer => {
                self.eat("~");
                let mut excluded = TerminalSet::default();
                self.members(&mut |parser| {
                    excluded = excluded.union(&parser.characters(context)?);
                    Ok(())
                })?;
                ExprKind::Set(excluded.other_chars())
            }
            Some('~') => {
                self.eat("~");
                let mut excluded = Vec::new();
                self.members(&mut |parser| {
                    excluded.push(parser.token(context)?);
                    Ok(())
                })?;
                let span = self.span_from(start);
                ExprKind::Not(Box::new(Expr::new(ExprKind::Choice(excluded), span)))
            }
            Some('[') if context.is_in_lexer => ExprKind::Set(self.set(context.ignores_case)?),
            Some('\'') => self.literal_or_range(context)?,
            Some('.') if !self.cursor.at("..") => {
                self.eat(".");
                ExprKind::Any
            }
            _ => self.reference(context)?,
        };
        let span = self.span_from(start);
        self.element_options()?;
        Ok(Expr::new(kind, span))
    }

    fn literal_or_range(&mut self, context: Context) -> Step<ExprKind> {
        let start = self.cursor.offset;
        let points = self.literal()?;
        let span = self.span_from(start);
        match (self.cursor.at(".."), context.is_in_lexer) {
            (true, true) => {
                self.cursor.offset = start;
                self.characters(context).map(ExprKind::Set)
            }
            (true, false) => Err(
                Diagnostic::error(span, "a range cannot stand in a parser rule")
                    .with_help("move it into a lexer rule, whose name begins with a capital"),
            ),
            (false, true) => Ok(spelled(&points, context.ignores_case, span)),
            // The literal stands for a token, whose case the lexer decides.
            (false, false) => Ok(spelled(&points, false, span)),
        }
    }

    fn reference(&mut self, context: Context) -> Step<ExprKind> {
        let name = self.word("a name, a literal or `(`")?;
        if self.cursor.at(":") {
            let message = format!("the rule before `{}` has no `;` at its end", name.text);
            return Err(Diagnostic::error(name.span, message));
        }
        if name.text == "EOF" {
            return Ok(ExprKind::End);
        }
        if !is_token_name(name.text) {
            if context.is_in_lexer {
                let message = format!("a lexer rule cannot use the parser rule `{}`", name.text);
                return Err(Diagnostic::error(name.span, message)
                    .with_help("the name of a lexer rule or fragment begins with a capital"));
            }
            self.arguments()?;
        }
        Ok(ExprKind::Name(name.text.to_owned()))
    }

    fn block(&mut self, mut context: Context) -> Step<Expr> {
        let start = self.cursor.offset;
        self.eat("(");
        context.depth += 1;
        if context.depth > BRACKETS {
            let message = format!("brackets nest more than {BRACKETS} deep");
            return Err(Diagnostic::error(self.span_from(start), message)
                .with_help("move the inner part into a rule of its own"));
        }
        if self.eat_block("options") {
            self.options()?;
        }
        self.rule_actions()?;
        self.eat(":");
        let mut alternatives = Vec::new();
        loop {
            self.element_options()?;
            alternatives.push(self.sequence(context)?);
            if !self.eat("|") {
                break;
            }
        }
        self.expect(")")?;
        Ok(Expr::new(
            ExprKind::Choice(alternatives),
            self.span_from(start),
        ))
    }

    /// Calls `member` for each of the things that a `~` excludes.
    fn members(&mut self, member: &mut dyn FnMut(&mut Self) -> Step) -> Step {
        if !self.eat("(") {
            return member(self);
        }
        loop {
            member(self)?;
            if !self.eat("|") {
                return self.expect(")");
            }
        }
    }

    /// A token's name or a literal, after `~` in a parser rule.
    fn token(&mut self, context: Context) -> Step<Expr> {
        if self.cursor.at("'") || is_token_name(self.peek_word().0) {
            self.atom(context)
        } else {
            Err(self.expected("a token or a literal"))
        }
    }

    /// A set, a range, or a literal of one character.
    fn characters(&mut self, context: Context) -> Step<TerminalSet> {
        if self.cursor.at("[") {
            return self.set(context.ignores_case);
        }
        let (first, span) = self.character()?;
        let (last, end) = if self.eat("..") {
            self.character()?
        } else {
            (first, span)
        };
        range(first, last, context.ignores_case, span.to(end))
    }

    fn character(&mut self) -> Step<(u32, Span)> {
        let start = self.cursor.offset;
        if !self.cursor.at("'") {
            return Err(self.expected("a character or a set"));
        }
        match (&self.literal()?[..], self.span_from(start)) {
            (&[only], span) => Ok((only, span)),
            (_, span) => Err(Diagnostic::error(span, "this must be a single character")),
        }
    }
}
