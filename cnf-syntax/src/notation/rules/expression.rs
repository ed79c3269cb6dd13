//! Parses right sides. From loosest to tightest: `|`, sequence, `-`, repetition, label, `!`.
//!
//! Functions that give a `usize` beside an expression give its levels of nesting.

use super::parser::Parser;
use super::stray::quote_it;
use super::token::{Token, TokenKind};
use crate::base::diagnostic::{Diagnostic, Lint, fault};
use crate::base::{Listed, limits::NESTING};
use crate::notation::cursor::Step;
use crate::notation::node::{Count, lazy_repetition, literal, too_deep};
use crate::syntax::values::Label;
use crate::syntax::{Expr, ExprKind};

type Nested = Step<(Expr, usize)>;

impl Parser<'_> {
    pub fn sees_end_of_sequence(&self) -> bool {
        matches!(self.punct_at(self.at), Some('|' | '>' | ')'))
            || self.sees("=>")
            || self.sees_end_of_rule()
    }

    pub fn sequence(&mut self) -> Nested {
        let start = self.at;
        let mut items = Vec::new();
        let mut levels = 0;
        while !self.sees_end_of_sequence() {
            let (item, inner) = self.difference(items.is_empty())?;
            items.push(item);
            levels = levels.max(inner);
        }
        if items.len() > 1 {
            self.warn_of_bare_difference(&items);
            let span = self.span_from(start);
            return Ok((Expr::new(ExprKind::Sequence(items), span), levels));
        }
        let only = items.pop().unwrap_or_else(|| self.empty_alternative());
        if matches!(only.kind, ExprKind::NameOrChar('λ')) {
            let message = "`λ` is a letter like any other, not the empty string";
            let help = "write `ε` for the empty string, or `'λ'` for the letter";
            self.warn(Lint::Lambda, only.span, message, help);
        }
        Ok((only, levels))
    }

    fn empty_alternative(&mut self) -> Expr {
        const BAR: &str = "write `ε` for the empty string, or remove this `|`";
        const ANGLE: &str =
            "`>` separates levels of precedence; to match the character, quote it: `'>'`";

        let before = self.at - 1;
        let (span, help) = match (self.punct_at(before), self.punct_at(self.at)) {
            (Some('('), Some(')')) => (
                self.span_from(before).to(self.span()),
                "write `ε` for the empty string, or `'(' ')'` to match the brackets",
            ),
            (Some('>'), _) if !self.sees_at(before - 1, "-") => (self.span_from(before), ANGLE),
            (_, Some('>')) => (self.span(), ANGLE),
            (Some('|'), _) => (self.span_from(before), BAR),
            (_, Some('|')) => (self.span(), BAR),
            _ => (self.span(), "write `ε` for the empty string"),
        };
        self.report(fault(span, "an alternative cannot be blank", help));
        Expr::new(literal(""), span)
    }

    /// `A B - C` is `A (B - C)`, though it is often meant as `(A B) - C`.
    fn warn_of_bare_difference(&mut self, items: &[Expr]) {
        let message = "`-` applies to one item on each side, not to the whole sequence";
        let help = "show the operands with brackets, as in `(A B) - C` or `A (B - C)`; \
                    to match a minus sign, quote it: `'-'`";
        for item in items {
            if matches!(item.kind, ExprKind::Difference(..)) {
                self.warn(Lint::Operator, item.span, message, help);
            }
        }
    }

    fn difference(&mut self, is_first: bool) -> Nested {
        let start = self.at;
        let (mut kept, mut levels) = self.repetition(is_first)?;
        while self.punct_at(self.at) == Some('-') && !self.sees_arrow_at(self.at) {
            self.at += 1;
            self.expect_operand('-')?;
            let (removed, inner) = self.repetition(false)?;
            levels = self.one_deeper(levels.max(inner))?;
            let kind = ExprKind::Difference(Box::new(kept), Box::new(removed));
            kept = Expr::new(kind, self.span_from(start));
        }
        Ok((kept, levels))
    }

    fn expect_operand(&self, operator: char) -> Step {
        if !self.sees_end_of_sequence() {
            return Ok(());
        }
        let message = format!("the operator `{operator}` needs an item after it");
        let span = self.span_from(self.at - 1);
        Err(fault(span, &message, &quote_it(operator)))
    }

    fn repetition(&mut self, is_first: bool) -> Nested {
        let label = self.label()?;
        let start = self.at;
        let (mut item, mut levels) = self.atom()?;
        if let Some((name, span)) = label {
            // These brackets say what is labelled, so the `operator` warning has nothing to judge.
            if let ExprKind::Choice(only) = &mut item.kind
                && self.can_unwrap(only)
            {
                item.kind = only.remove(0).kind;
            }
            let (name, item) = (name.to_owned(), item.span);
            self.document.values.labels.push(Label { name, span, item });
        }
        let operators = self.at;
        while let Some(Count { min, max, .. }) = self.bounds()? {
            levels = self.one_deeper(levels)?;
            let kind = ExprKind::Repeat {
                item: Box::new(item),
                min,
                max,
            };
            item = Expr::new(kind, self.span_from(start));
        }
        if self.at == operators + 2 && self.sees_at(operators + 1, "?") {
            self.report(lazy_repetition(self.tokens[operators + 1].span));
        } else if self.at > operators {
            self.warn_of_infix(start..operators, is_first);
        }
        Ok((item, levels))
    }

    /// Reads `?`, `*`, `+` or a count in braces, if that is what stands here.
    fn bounds(&mut self) -> Step<Option<Count>> {
        let start = self.at;
        if !self.eat("{") {
            let count = self.punct_at(start).and_then(Count::of_sign);
            self.at += usize::from(count.is_some());
            return Ok(count);
        }
        let min = self.count();
        let max = if self.eat(",") { self.count() } else { min };
        let (Some(min), true) = (min, self.eat("}")) else {
            self.at = start;
            return Err(self.foreign_brackets('{'));
        };
        let count = Count::new(min, max);
        if let Err(error) = count.check(self.rule_name, self.span_from(start)) {
            self.report(error);
            return Ok(Some(Count::SOME));
        }
        Ok(Some(count))
    }

    /// Saturates, so that a huge count meets the limit's message.
    fn count(&mut self) -> Option<u32> {
        let digits = self.word_at(self.at)?.replace('_', "");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        self.at += 1;
        Some(digits.parse().unwrap_or(u32::MAX))
    }

    fn atom(&mut self) -> Nested {
        let start = self.at;
        let (kind, levels) = match self.punct_at(start) {
            Some('(') => self.inside(Self::group)?,
            Some('!') => self.inside(Self::complement)?,
            _ => (self.leaf()?, 0),
        };
        Ok((Expr::new(kind, self.span_from(start)), levels))
    }

    fn leaf(&mut self) -> Step<ExprKind> {
        let (start, span) = (self.at, self.span());
        let kind = match self.tokens[start].kind.clone() {
            TokenKind::Punct('#') if self.associativity_at(start).is_some() => {
                return Err(self.misplaced_associativity(start));
            }
            TokenKind::Punct('@') if self.property_at(start + 1).is_some() => {
                return Ok(self.property());
            }
            TokenKind::Punct(punct) => return self.stray(punct),
            TokenKind::Code => {
                return Err(Diagnostic::error(span, "expected an item, found an action"));
            }
            TokenKind::Malformed(reason) => return Err(Diagnostic::error(span, reason)),
            _ if self.sees_at(start + 1, "..") => return self.range(),
            TokenKind::Word(word) => meaning_of(&word),
            TokenKind::Literal { text, ignore_case } => ExprKind::Literal { text, ignore_case },
            TokenKind::Bytes(bytes) if bytes.is_empty() => literal(""),
            TokenKind::Bytes(bytes) => ExprKind::Bytes(bytes.iter().map(|&it| (it, it)).listed()),
        };
        self.at += 1;
        Ok(kind)
    }

    /// Every recursive call passes through here, which bounds the parser's own stack.
    fn inside(
        &mut self,
        parse: fn(&mut Self) -> Step<(ExprKind, usize)>,
    ) -> Step<(ExprKind, usize)> {
        self.at += 1;
        self.open_groups = self.one_deeper(self.open_groups)?;
        let (kind, levels) = parse(self)?;
        self.open_groups -= 1;
        Ok((kind, self.one_deeper(levels)?))
    }

    fn group(&mut self) -> Step<(ExprKind, usize)> {
        let start = self.at;
        let opening = self.span_from(start - 1);
        let mut alternatives = Vec::new();
        let mut levels = 0;
        let mut has_more = !self.sees_end_of_rule();
        while has_more {
            let (alternative, inner) = self.sequence()?;
            alternatives.push(alternative);
            levels = levels.max(inner);
            has_more = self.eat("|");
        }
        if let Some(error) = self.not_in_group() {
            return Err(error);
        }
        if !self.eat(")") {
            let help = "add a `)`; to match the character, quote it: `'('`";
            return Err(fault(opening, "this `(` is never closed", help));
        }
        // Brackets round one alternative stay as a choice of one, for the `operator` warning
        // to judge, unless a quoted literal shows that their author knows to quote.
        let mut inside = self.tokens[start..self.at].iter();
        if self.can_unwrap(&alternatives) && inside.any(Token::is_quoted) {
            return Ok((alternatives.remove(0).kind, levels));
        }
        Ok((ExprKind::Choice(alternatives), levels))
    }

    /// Whether a group can stand for its only alternative, which then loses its own span.
    fn can_unwrap(&self, alternatives: &[Expr]) -> bool {
        let last_label = self.document.values.labels.last();
        matches!(alternatives, [only] if !matches!(only.kind, ExprKind::Difference(..))
            && last_label.is_none_or(|label| label.item != only.span))
    }

    fn complement(&mut self) -> Step<(ExprKind, usize)> {
        self.expect_operand('!')?;
        let (operand, levels) = self.atom()?;
        Ok((ExprKind::Not(Box::new(operand)), levels))
    }

    fn one_deeper(&self, levels: usize) -> Step<usize> {
        if levels < NESTING {
            return Ok(levels + 1);
        }
        Err(too_deep(self.rule_name, self.span_from(self.at - 1)))
    }
}

fn meaning_of(word: &str) -> ExprKind {
    match word.parse() {
        Ok('ε' | 'ϵ') => literal(""),
        Ok('_') => ExprKind::Any,
        Ok(c) if c.is_lowercase() || c.is_ascii_digit() => ExprKind::NameOrChar(c),
        _ => ExprKind::Name(word.to_owned()),
    }
}
