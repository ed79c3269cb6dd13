//! Assembles rules from the pieces that a reader meets, left to right.
//!
//! Open brackets sit on a stack of our own, so no text can overflow the call stack.

mod operators;

use std::mem::take;

use super::cursor::{Cursor, Step, is_space};
use super::node::{Count, Node, literal, too_deep};
use crate::base::diagnostic::{Diagnostic, doubt, fault};
use crate::base::source::Span;
use crate::base::{Listed, limits::NESTING};
use crate::syntax::{Document, ExprKind, Rule, RuleKind};

/// What an alternative with nothing in it means.
#[derive(Clone, Copy)]
pub(super) enum Blank {
    EmptyString,
    Error,
}

pub(super) struct Builder {
    pub document: Document,
    blank: Blank,
    /// A rule in this notation, for messages.
    example: &'static str,
    state: State,
    /// The innermost open bracket, or else the rule's own right side.
    group: Group,
    outer: Vec<Group>,
    /// Where the latest `?`, `*` or `+` ends.
    postfix_end: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    BetweenRules,
    InRule,
    /// An error was reported, and further ones before the next rule would only echo it.
    Recovering,
}

#[derive(Default)]
struct Group {
    bracket: Option<(char, Span)>,
    alternatives: Vec<Node>,
    items: Vec<Node>,
    /// The latest item, which a postfix operator may still claim.
    last: Option<Node>,
    /// The left side of an infix operator, and the operator.
    left: Option<(Node, Infix, Span)>,
    /// A count that waits for its item.
    prefix: Option<(Count, Span)>,
    /// The latest `|`.
    bar: Option<Span>,
    /// A `...` that waits for the alternative after it.
    ellipsis: Option<Span>,
}

#[derive(Clone, Copy)]
enum Infix {
    Except,
    /// The right side separates this many of the left.
    Separate(Count),
}

impl Builder {
    pub fn new(blank: Blank, example: &'static str) -> Self {
        Self {
            document: Document::default(),
            blank,
            example,
            state: State::BetweenRules,
            group: Group::default(),
            outer: Vec::new(),
            postfix_end: None,
        }
    }

    /// Calls `step`, which must advance, at each character that is no white space, until the text
    /// ends. An error skips the rest of its line.
    pub fn read(
        mut self,
        mut cursor: Cursor,
        step: &mut dyn FnMut(char, &mut Cursor, &mut Self) -> Step,
    ) -> Document {
        cursor.skip_while(is_space);
        while let Some(first) = cursor.peek() {
            if let Err(error) = step(first, &mut cursor, &mut self) {
                self.fail(error);
                cursor.take_line();
            }
            cursor.skip_while(is_space);
        }
        self.finish()
    }

    pub fn finish(mut self) -> Document {
        self.end_rule();
        self.document
    }

    pub fn begin_rule(&mut self, name: &str, span: Span, kind: RuleKind) {
        self.end_rule();
        self.state = State::InRule;
        (self.document.rules).push(Rule::new(name, span, Vec::new(), kind));
    }

    pub fn end_rule(&mut self) {
        if self.state == State::InRule
            && let Err(error) = self.complete_rule()
        {
            self.fail(error);
        }
        self.state = State::BetweenRules;
        self.group = Group::default();
        self.outer.clear();
    }

    /// Reports `error`, and leaves the current rule with its name alone.
    pub fn fail(&mut self, error: Diagnostic) {
        if self.state != State::Recovering {
            self.document.diagnostics.push(error);
        }
        self.state = State::Recovering;
    }

    /// Reports text that has a second likely reading.
    pub fn warn(&mut self, span: Span, message: &str, help: &str) {
        self.document.diagnostics.push(doubt(span, message, help));
    }

    pub fn item(&mut self, kind: ExprKind, span: Span) -> Step {
        self.require_rule(span)?;
        self.push(Node::leaf(kind, span))
    }

    pub fn name(&mut self, name: &str, span: Span) -> Step {
        self.item(ExprKind::Name(name.to_owned()), span)
    }

    /// A name that begins a rule if `is_head`, and is an item otherwise.
    pub fn name_or_head(&mut self, name: &str, span: Span, is_head: bool) -> Step {
        if !is_head {
            return self.name(name, span);
        }
        self.begin_rule(name, span, RuleKind::Plain);
        Ok(())
    }

    pub fn literal(&mut self, text: &str, span: Span) -> Step {
        self.item(literal(text), span)
    }

    /// One of the signs that mean the same in every dialect of EBNF: `|([{)]}-;?*+`.
    pub fn operator(&mut self, sign: char, span: Span) -> Step {
        match sign {
            '|' => self.bar(span),
            '(' | '[' | '{' => self.open(sign, span),
            ')' => self.close(sign, None, span),
            ']' => self.close(sign, Some(Count::OPTIONAL), span),
            '}' => self.close(sign, Some(Count::ANY), span),
            '-' => self.minus(span),
            ';' => {
                self.end_rule();
                Ok(())
            }
            _ => self.postfix(sign, span),
        }
    }

    /// Reads the [`operator`](Self::operator) at the cursor.
    pub fn sign(&mut self, cursor: &mut Cursor) -> Step {
        let start = cursor.offset;
        let sign = cursor.bump().unwrap_or(';');
        self.operator(sign, cursor.span_from(start))
    }

    pub fn bar(&mut self, span: Span) -> Step {
        self.require_rule(span)?;
        self.end_alternative(span)?;
        self.group.bar = Some(span);
        Ok(())
    }

    /// The `... |` of `a | b | ... | z`.
    pub fn ellipsis(&mut self, span: Span) -> Step {
        self.require_rule(span)?;
        self.group.ellipsis = Some(span);
        Ok(())
    }

    /// `(` groups, `[` makes optional and `{` repeats.
    fn open(&mut self, bracket: char, span: Span) -> Step {
        self.require_rule(span)?;
        if self.outer.len() >= NESTING {
            return Err(too_deep(self.rule_name(), span));
        }
        self.outer.push(take(&mut self.group));
        self.group.bracket = Some((bracket, span));
        Ok(())
    }

    /// Closes a bracket, and repeats what it holds `count` times.
    pub fn close(&mut self, bracket: char, count: Option<Count>, span: Span) -> Step {
        let opener = match bracket {
            ']' => '[',
            '}' => '{',
            _ => '(',
        };
        let Some((_, start)) = self.group.bracket.filter(|&(open, _)| open == opener) else {
            let message = format!("this `{bracket}` closes no `{opener}`");
            return Err(Diagnostic::error(span, message));
        };
        self.end_alternative(span)?;
        let inner = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        let mut node = Node::join(inner.alternatives, ExprKind::Choice, start.to(span));
        if let Some(count) = count {
            node = node.repeat(count, start.to(span));
        }
        self.push(node)
    }

    fn require_rule(&self, span: Span) -> Step {
        if self.state == State::InRule {
            return Ok(());
        }
        let example = self.example;
        let help = format!("write a rule like `{example}`, or make the text a comment");
        Err(fault(span, "this text belongs to no rule", &help))
    }

    fn push(&mut self, mut node: Node) -> Step {
        if let Some((count, start)) = self.group.prefix.take() {
            let whole = start.to(node.expr.span);
            node = node.repeat(count, whole);
        }
        if let Some(item) = self.take_last()? {
            self.group.items.push(item);
        }
        self.group.last = Some(self.within_limit(node)?);
        Ok(())
    }

    fn take_last(&mut self) -> Step<Option<Node>> {
        let Some(last) = self.group.last.take() else {
            return Ok(None);
        };
        let node = match self.group.left.take() {
            Some((kept, Infix::Except, _)) => kept.without(last),
            Some((item, Infix::Separate(count), _)) => {
                let span = item.expr.span.to(last.expr.span);
                item.list(vec![last], count, span)
            }
            None => return Ok(Some(last)),
        };
        self.within_limit(node).map(Some)
    }

    /// An empty alternative is blamed on the `|` before it, or else on `nearby`.
    fn end_alternative(&mut self, nearby: Span) -> Step {
        if let Some(last) = self.take_last()? {
            self.group.items.push(last);
        }
        if let Some((_, _, span)) = self.group.left {
            return Err(Diagnostic::error(span, "nothing follows this `-`"));
        }
        if let Some((_, span)) = self.group.prefix {
            let help = "the count goes before its item, as in `1*DIGIT`";
            return Err(fault(span, "this count has nothing to repeat", help));
        }
        let nearby = self.group.bar.unwrap_or(nearby);
        let items = take(&mut self.group.items);
        let node = match (items.as_slice(), self.blank) {
            ([], Blank::EmptyString) => Node::leaf(literal(""), nearby),
            ([], Blank::Error) => {
                let help = "write `\"\"` for the empty string";
                return Err(fault(nearby, "an alternative is empty here", help));
            }
            ([first, ..], _) => {
                let span = first.expr.span.to(items[items.len() - 1].expr.span);
                self.within_limit(Node::join(items, ExprKind::Sequence, span))?
            }
        };
        if let Some(span) = self.group.ellipsis.take() {
            let between = Node::between(self.group.alternatives.last(), &node, span)?;
            self.group.alternatives.push(between);
        }
        self.group.alternatives.push(node);
        Ok(())
    }

    fn complete_rule(&mut self) -> Step {
        if let Some((bracket, span)) = self.group.bracket {
            let message = format!("this `{bracket}` is never closed");
            return Err(Diagnostic::error(span, message));
        }
        let index = self.document.rules.len() - 1;
        self.end_alternative(self.document.rules[index].span)?;
        let nodes = take(&mut self.group.alternatives).into_iter();
        self.document.rules[index].alternatives = nodes.map(|node| node.expr).listed();
        Ok(())
    }

    fn within_limit(&self, node: Node) -> Step<Node> {
        if node.depth > NESTING {
            return Err(too_deep(self.rule_name(), node.expr.span));
        }
        Ok(node)
    }

    fn rule_name(&self) -> &str {
        self.document.rules.last().map_or("", |rule| &rule.name)
    }
}
