//! Parses types, labels and actions.

use super::parser::Parser;
use super::token::TokenKind;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::Span;
use crate::notation::cursor::Step;
use crate::syntax::values::{Code, RuleName, Signature, Type};

/// The words that may stand directly beside another in a type.
const TYPE_KEYWORDS: [&str; 8] = ["dyn", "mut", "const", "fn", "for", "as", "unsafe", "extern"];

impl<'t> Parser<'t> {
    /// Reads `Name: Type` or `name(a, b): Type`, if that is what stands here.
    pub fn signature(&mut self) -> Option<Signature> {
        let name = self.at;
        let mut colon = name + 1;
        let mut parameters = Vec::new();
        if self.sees_at(colon, "(") {
            colon += 1;
            while let Some(parameter) = self.rule_name_at(colon) {
                parameters.push(parameter);
                colon += 1 + usize::from(self.sees_at(colon + 1, ","));
            }
            if !self.sees_at(colon, ")") {
                return None;
            }
            colon += 1;
        }
        let end = self.end_of_type(colon)?;
        let name = self.rule_name_at(name)?;
        self.at = end;
        let ty = Type {
            span: self.span_from(colon + 1),
            text: self.spell_type(colon + 1, end),
        };
        Some(Signature {
            name,
            ty,
            parameters,
            action: None,
        })
    }

    /// Reads what follows a signature that has no `->`.
    pub fn signature_alone(&mut self, mut signature: Signature) -> Step {
        let action = self.action();
        signature.action = action.clone().unwrap_or_default();
        let first = signature.parameters.first().map(|name| name.span);
        self.document.values.signatures.push(signature);
        if let (None, Some(span)) = (action?, first) {
            let help = "add `=> { … }` after the type, or remove the brackets";
            return Err(fault(span, "only an action can use these names", help));
        }
        if self.at < self.tokens.len() && !self.eat(";") {
            let message = format!("missing `;` after the action for `{}`", self.rule_name);
            let error = Diagnostic::error(self.span_from(self.at - 1), message);
            self.report(error.with_help("add `;` after this"));
        }
        Ok(())
    }

    /// `name => { … }` and `name(a, b) => { … }`.
    pub fn refuse_action_without_type(&self) -> Step {
        let mut at = self.at;
        while self.word_at(at).is_some() || matches!(self.punct_at(at), Some('(' | ',' | ')')) {
            at += 1;
        }
        let block = at + 2 + usize::from(self.sees_at(at + 2, "?"));
        let is_code = (self.tokens.get(block)).is_some_and(|it| it.kind == TokenKind::Code);
        let Some(name) = (self.word_at(self.at)).filter(|_| is_code && self.sees_at(at, "=>"))
        else {
            return Ok(());
        };
        let message = format!("`{name}` has an action, but no type");
        let help = "write `: Type` before the `=>`";
        Err(fault(self.span(), &message, help))
    }

    /// Whether `Name: Type ->` starts at `index`.
    pub fn sees_typed_rule_at(&self, index: usize) -> bool {
        (self.end_of_type(index + 1)).is_some_and(|end| self.sees_at(end, "->"))
    }

    fn rule_name_at(&self, index: usize) -> Option<RuleName> {
        Some(RuleName {
            text: self.word_at(index)?.to_owned(),
            span: self.tokens[index].span,
            rule: None,
        })
    }

    /// Where the type after the `:` at `colon` ends, unless it looks more like yacc's `S: a B | c;`.
    ///
    /// It stops at the next lone `:`, so all calls together take linear time.
    fn end_of_type(&self, colon: usize) -> Option<usize> {
        if !self.sees_at(colon, ":") {
            return None;
        }
        let (mut at, mut depth) = (colon + 1, 0);
        while let Some(token) = self.tokens.get(at) {
            let is_arrow = self.sees_at(at, "->");
            if depth == 0 && (is_arrow || self.sees_at(at, "=>") || self.sees_at(at, ";")) {
                break;
            }
            match &token.kind {
                _ if is_arrow || self.sees_at(at, "::") => at += 1,
                TokenKind::Punct('(' | '[' | '{' | '<') => depth += 1,
                TokenKind::Punct(')' | ']' | '}' | '>') if depth > 0 => depth -= 1,
                TokenKind::Punct('&' | '\'' | '*' | '!') => {}
                TokenKind::Punct(punct) if depth > 0 && *punct != ':' => {}
                TokenKind::Word(_) if depth > 0 || !self.are_two_names_at(at) => {}
                _ => return None,
            }
            at += 1;
        }
        let is_terminal = |word: &str| word.len() == 1 && !word.starts_with(char::is_uppercase);
        let is_type = at > colon + 2 || at == colon + 2 && !is_terminal(self.word_at(colon + 1)?);
        (is_type && depth == 0).then_some(at)
    }

    fn are_two_names_at(&self, index: usize) -> bool {
        let is_name = |at| {
            self.word_at(at)
                .is_some_and(|word| !TYPE_KEYWORDS.contains(&word))
        };
        is_name(index) && is_name(index + 1) && !self.sees_at(index - 1, "'")
    }

    fn spell_type(&self, start: usize, end: usize) -> String {
        // `macro_rules!` puts brackets round a type that it passes on.
        let (mut depth, mut is_tuple) = (0, end == start + 2);
        for at in start..end {
            match self.punct_at(at) {
                Some('(' | '<') => depth += 1,
                Some(')' | '>') if !self.sees_at(at - 1, "-") => depth -= 1,
                punct => is_tuple |= punct == Some(',') && depth == 1,
            }
        }
        let bracket = usize::from(self.sees_at(start, "(") && !is_tuple);
        let (start, end) = (start + bracket, end - bracket);
        let mut text = String::new();
        for at in start..end {
            match &self.tokens[at].kind {
                TokenKind::Word(word) if self.word_at(at - 1).is_some() => {
                    text += &format!(" {word}")
                }
                TokenKind::Word(word) => text += word,
                TokenKind::Punct('[') if self.word_at(at - 1).is_some() => text += " [",
                TokenKind::Punct(',' | ';') if self.sees_at(at + 1, ">") => {}
                TokenKind::Punct(punct @ (',' | ';')) => text += &format!("{punct} "),
                TokenKind::Punct(punct) => text.push(*punct),
                _ => {}
            }
        }
        // These can only mean a part of the input.
        if matches!(&*text, "&str" | "&[u8]") {
            text.insert_str(1, "'input ");
        }
        text
    }

    /// Reads `name:`, if that is what stands here.
    pub fn label(&mut self) -> Step<Option<(&'t str, Span)>> {
        let is_label = self.sees_at(self.at + 1, ":") && !self.sees_at(self.at + 2, ":");
        let name = self.word_at(self.at);
        let Some(name) = name.filter(|name| is_label && !name.starts_with(char::is_numeric)) else {
            return Ok(None);
        };
        let span = self.span();
        self.at += 2;
        if self.sees_end_of_sequence() {
            let message = format!("the label `{name}` needs an item after it");
            let help = "write it like `left:Expr`; to match a colon, quote it: `':'`";
            return Err(fault(self.span_from(self.at - 2), &message, help));
        }
        Ok(Some((name, span)))
    }

    /// Reads `=> { … }` or `=>? { … }`, if that is what stands here.
    pub fn action(&mut self) -> Step<Option<Code>> {
        let arrow = self.at;
        if !self.eat("=>") {
            return Ok(None);
        }
        let is_fallible = self.eat("?");
        match self.tokens.get(self.at).map(|token| &token.kind) {
            Some(TokenKind::Code) => {
                let span = self.span();
                self.at += 1;
                Ok(Some(Code { span, is_fallible }))
            }
            Some(TokenKind::Malformed(reason)) => Err(Diagnostic::error(self.span(), *reason)),
            _ => Err(fault(
                self.span_from(arrow),
                "an action is a block in braces",
                "write `=> { … }`; to match the arrow, quote it: `\"=>\"`",
            )),
        }
    }
}
