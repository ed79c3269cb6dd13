//! Parses rules: their left sides and ends. Recovers from an error at the next `;`.

use super::stray::no_parameters;
use super::token::{Token, TokenKind};
use crate::base::diagnostic::{Diagnostic, Lint, fault};
use crate::base::source::{SourceId, Span};
use crate::notation::cursor::Step;
use crate::syntax::{Document, Rule, RuleKind};

/// What other notations write for `->`. Longer ones come before their prefixes.
const FOREIGN_ARROWS: [&str; 8] = ["::=", ":=", ":", "==>", "=>", "=", "<-", "-->"];

/// How the error for a rule without its `;` begins.
pub(crate) const MISSING_END: &str = "missing `;` at the end of the rule";

/// Parses a whole grammar. Takes linear time.
pub fn parse(tokens: &[Token]) -> Document {
    let mut parser = Parser {
        tokens,
        at: 0,
        rule_name: "",
        open_groups: 0,
        document: Document::default(),
    };
    while parser.at < tokens.len() {
        if parser.eat(";") {
            continue;
        }
        let start = parser.at;
        if let Err(error) = parser.rule() {
            parser.report(error);
            parser.skip_rule(start);
        }
    }
    parser.document
}

/// An `Err` from a method abandons the rule. Lesser errors go to [`Parser::report`].
pub(super) struct Parser<'t> {
    pub tokens: &'t [Token],
    pub at: usize,
    pub rule_name: &'t str,
    pub open_groups: usize,
    pub document: Document,
}

impl<'t> Parser<'t> {
    fn rule(&mut self) -> Step {
        let start = self.at;
        self.open_groups = 0;
        let attributes = self.attributes()?;
        self.skip_visibility();
        let name = self.at;
        if let Some(signature) = self.signature() {
            self.rule_name = self.word_at(name).unwrap_or_default();
            if !self.eat("->") {
                if name > start {
                    let span = self.tokens[start].span.to(self.tokens[name - 1].span);
                    let message = "attributes belong to a rule with a `->`";
                    let help = "for a token rule of a file, write `#[grammar(tokens(name))]`";
                    self.report(fault(span, message, help));
                }
                return self.signature_alone(signature);
            }
            if let Some(parameter) = signature.parameters.first() {
                let message = "a rule with a `->` takes no names in brackets";
                let help = "label its items instead, as in `left:Expr`";
                self.report(fault(parameter.span, message, help));
            }
            self.check_name(name)?;
            self.document.values.signatures.push(signature);
        } else {
            self.left_side()?;
        }
        let span = self.tokens[name].span;
        let mut rule = Rule::new(self.rule_name, span, Vec::new(), RuleKind::Plain);
        rule.attributes = attributes;
        let body = self.right_side(&mut rule);
        // As in every other notation, a file's rule with a syntax error keeps just its name.
        if body.is_err() && rule.span.source != SourceId::Inline {
            rule.alternatives.clear();
        }
        self.document.rules.push(rule);
        body?;
        self.end_of_rule()
    }

    /// Reports the `pub` or `pub(crate)` that other parser generators put before a rule.
    fn skip_visibility(&mut self) {
        let start = self.at;
        let has_scope = self.sees_at(start + 1, "(") && self.sees_at(start + 3, ")");
        let length = if has_scope { 4 } else { 1 };
        let is_before_name = (self.word_at(start + length)).is_some_and(|word| word != "struct");
        if self.word_at(start) == Some("pub") && is_before_name {
            self.at += length;
            let message = "a rule has no visibility of its own";
            let help = "remove this; `pub struct Name;` above the rules makes the recognizer \
                        public, and `start = \"…\"` names the rule that it reads";
            self.report(fault(self.span_from(start), message, help));
        }
    }

    fn check_name(&self, index: usize) -> Step {
        let Some(name @ ("ε" | "ϵ" | "_")) = self.word_at(index) else {
            return Ok(());
        };
        let message = format!("`{name}` has a fixed meaning, so it cannot name a rule");
        let help = "pick another name";
        Err(fault(self.tokens[index].span, &message, help))
    }

    /// Reads up to and including the arrow of a rule without a type.
    fn left_side(&mut self) -> Step {
        let start = self.at;
        self.check_name(start)?;
        self.refuse_action_without_type()?;
        let mut arrows = ["->"].into_iter().chain(FOREIGN_ARROWS);
        let arrow = arrows.find(|arrow| self.sees_at(start + 1, arrow));
        let (Some(name), Some(arrow)) = (self.word_at(start), arrow) else {
            return Err(self.bad_left_side());
        };
        self.rule_name = name;
        self.at += 1 + arrow.len();
        if arrow != "->" {
            let message = format!("expected `->`, found `{arrow}`");
            let help = format!("write `{name} -> …;`");
            self.report(fault(self.span_from(start + 1), &message, &help));
        }
        Ok(())
    }

    fn bad_left_side(&mut self) -> Diagnostic {
        let start = self.at;
        while self.at < self.tokens.len() && !self.sees(";") && !self.sees_arrow_at(self.at) {
            // Any of these may be the name that was meant, so their uses should stay quiet.
            if let Some(name) = self.word_at(self.at) {
                let rule = Rule::new(name, self.span(), Vec::new(), RuleKind::Plain);
                self.document.rules.push(rule);
            }
            self.at += 1;
        }
        let left = &self.tokens[start..self.at];
        let span = self.span_from(start);
        if let Some(TokenKind::Malformed(reason)) = left.first().map(|token| &token.kind) {
            return Diagnostic::error(self.tokens[start].span, *reason);
        }
        if self.sees_at(start, "|") {
            let message = "a rule cannot start with `|`";
            let help = "to continue the rule before it, remove that rule's `;`";
            return fault(self.tokens[start].span, message, help);
        }
        if left.iter().any(|token| token.word() == Some("struct")) {
            let message = "a `struct` line cannot stand among the rules";
            let help = "each `grammar!` has one `struct` line, above all of its rules";
            return fault(span, message, help);
        }
        if !self.sees_arrow_at(self.at) {
            let message = "expected a rule, but this has no `->`";
            return fault(span, message, "a rule looks like `S -> a S b | ε;`");
        }
        if self.sees_parameters_at(start + 1) {
            return no_parameters(span);
        }
        let help = if left.iter().any(|token| token.punct() == Some('-')) {
            "write `_` for `-` in a name; it also matches the `-` of a name in a file"
        } else if self.sees_at(start, "<") {
            "write names without `<…>`, or give BNF text to `#[grammar(source = \"…\")]`"
        } else {
            "a context-free rule rewrites a single name, as in `A -> b C;`"
        };
        let message = "the left side of a rule must be one name";
        fault(span, message, help)
    }

    fn end_of_rule(&mut self) -> Step {
        if self.at == self.tokens.len() || self.eat(";") {
            return Ok(());
        }
        if self.sees(")") {
            let help = "to match the character, quote it: `')'`";
            return Err(fault(self.span(), "this `)` closes no group", help));
        }
        let name = self.rule_name;
        let (message, help) = if self.sees_foreign_end() {
            self.at += 1;
            let message = format!("the rule for `{name}` must end in `;`");
            (message, "write `;` in place of this")
        } else {
            let message = format!("{MISSING_END} for `{name}`");
            (
                message,
                "add `;` after this, since another rule starts next",
            )
        };
        self.report(fault(self.span_from(self.at - 1), &message, help));
        Ok(())
    }

    /// Moves past the rule that began at `start`: to its `;` outside brackets, or to the next rule.
    fn skip_rule(&mut self, start: usize) {
        let mut depth: isize = self.tokens[start..self.at].iter().map(depth_change).sum();
        while let Some(token) = self.tokens.get(self.at) {
            self.at += 1;
            depth += depth_change(token);
            if token.punct() == Some(';') && depth <= 0 || self.sees_rule_at(self.at) {
                break;
            }
        }
    }

    /// Moves from an opening bracket to just past its partner.
    pub fn skip_brackets(&mut self) {
        let mut depth = 0;
        while let Some(token) = self.tokens.get(self.at) {
            self.at += 1;
            depth += depth_change(token);
            if depth <= 0 {
                break;
            }
        }
    }

    /// Whether the right side stops here, rightly or not.
    pub fn sees_end_of_rule(&self) -> bool {
        match self.punct_at(self.at) {
            Some(';') => self.open_groups == 0 || self.sees_rule_at(self.at + 1),
            _ => self.sees_rule_at(self.at) || self.sees_foreign_end(),
        }
    }

    fn sees_foreign_end(&self) -> bool {
        matches!(self.punct_at(self.at), Some(',' | '.')) && self.sees_rule_at(self.at + 1)
    }

    /// Whether a rule starts at `index`, or the input ends there.
    fn sees_rule_at(&self, index: usize) -> bool {
        match self.tokens.get(index).map(|token| &token.kind) {
            None => true,
            Some(TokenKind::Word(_)) => {
                self.sees_arrow_at(index + 1) || self.sees_typed_rule_at(index)
            }
            Some(_) => self.sees_at(index, "#[") && self.associativity_at(index).is_none(),
        }
    }

    pub fn sees_arrow_at(&self, index: usize) -> bool {
        match self.punct_at(index) {
            Some('-') => self.sees_at(index, "->"),
            Some(':') => self.sees_at(index, "::="),
            _ => false,
        }
    }

    pub fn sees(&self, puncts: &str) -> bool {
        self.sees_at(self.at, puncts)
    }

    pub fn sees_at(&self, index: usize, puncts: &str) -> bool {
        (puncts.chars().zip(index..)).all(|(punct, at)| self.punct_at(at) == Some(punct))
    }

    pub fn eat(&mut self, puncts: &str) -> bool {
        let seen = self.sees(puncts);
        if seen {
            self.at += puncts.len();
        }
        seen
    }

    pub fn punct_at(&self, index: usize) -> Option<char> {
        self.tokens.get(index)?.punct()
    }

    pub fn word_at(&self, index: usize) -> Option<&'t str> {
        self.tokens.get(index)?.word()
    }

    /// Of the next token, or of the last one at the end of the input.
    pub fn span(&self) -> Span {
        self.span_from(self.at.min(self.tokens.len() - 1))
    }

    /// Of the token at `start` and all that were read after it.
    pub fn span_from(&self, start: usize) -> Span {
        let last = self.at.saturating_sub(1).max(start);
        self.tokens[start].span.to(self.tokens[last].span)
    }

    pub fn warn(&mut self, lint: Lint, span: Span, message: &str, help: &str) {
        self.report(Diagnostic::warning(lint, span, message).with_help(help));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.document.diagnostics.push(diagnostic);
    }
}

fn depth_change(token: &Token) -> isize {
    match token.punct() {
        Some('(' | '[' | '{') => 1,
        Some(')' | ']' | '}') => -1,
        _ => 0,
    }
}
