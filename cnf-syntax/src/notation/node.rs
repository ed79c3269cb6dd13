//! Expressions that know their depth, so that the nesting limit needs no walk.

use super::cursor::{Cursor, Step, is_blank};
use crate::base::TerminalSet;
use crate::base::diagnostic::{Diagnostic, Lint, fault};
use crate::base::limits::{NESTING, REPETITION};
use crate::base::source::Span;
use crate::syntax::{Expr, ExprKind};

#[derive(Clone)]
pub(super) struct Node {
    pub expr: Expr,
    /// 1 for a leaf.
    pub depth: usize,
}

/// How often an item occurs.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
    /// Whether commas separate the items, as in HTTP's `1#item`.
    pub is_list: bool,
}

impl Count {
    pub const OPTIONAL: Self = Self::new(0, Some(1));
    pub const ANY: Self = Self::new(0, None);
    pub const SOME: Self = Self::new(1, None);

    pub const fn new(min: u32, max: Option<u32>) -> Self {
        Self {
            min,
            max,
            is_list: false,
        }
    }

    /// What `?`, `*` or `+` means after an item.
    pub fn of_sign(sign: char) -> Option<Self> {
        Some([Self::OPTIONAL, Self::ANY, Self::SOME]["?*+".find(sign)?])
    }

    /// Refuses a count, in the rule called `rule`, that is too large or runs backwards.
    pub fn check(self, rule: &str, span: Span) -> Step {
        let (min, max) = (self.min, self.max.unwrap_or(self.min));
        if min.max(max) > REPETITION {
            let message = format!(
                "a count in the rule for `{rule}` is above the repetition limit of {REPETITION}"
            );
            let help = "use `*` or `+`, and check the length outside the grammar";
            return Err(fault(span, &message, help));
        }
        if max < min {
            let message = format!("nothing repeats at least {min} and at most {max} times");
            let help = format!("put the smaller count first: `{{{max},{min}}}`");
            return Err(fault(span, &message, &help));
        }
        Ok(())
    }

    /// Reads `{3}`, `{2,}` or `{2,5}`.
    pub fn in_braces(cursor: &mut Cursor) -> Option<Self> {
        fn bound(cursor: &mut Cursor) -> Option<u32> {
            cursor.skip_while(is_blank);
            cursor.count().inspect(|_| cursor.skip_while(is_blank))
        }
        let mut ahead = *cursor;
        ahead.bump();
        let min = bound(&mut ahead)?;
        let max = if ahead.eat(",") {
            bound(&mut ahead)
        } else {
            Some(min)
        };
        (cursor.advance_if(ahead.eat("}"), ahead)).then_some(Self::new(min, max))
    }
}

pub(super) fn too_deep(rule: &str, span: Span) -> Diagnostic {
    let message =
        format!("the rule for `{rule}` is deeper than the nesting limit of {NESTING} levels");
    fault(span, &message, "move the inner part to a rule of its own")
}

/// The warning for the `?` of `*?`, `+?` or `??`.
pub(super) fn lazy_repetition(span: Span) -> Diagnostic {
    let message =
        "this `?` makes the repetition optional, and not lazy: it can run past the text after it";
    let help = r#"say what may not occur inside, as in `"/*" (_* - (_* "*/" _*)) "*/"`; or remove the `?`"#;
    Diagnostic::warning(Lint::Operator, span, message).with_help(help)
}

pub(super) fn literal(text: &str) -> ExprKind {
    ExprKind::Literal {
        text: text.to_owned(),
        ignore_case: false,
    }
}

pub(super) fn only_char(kind: &ExprKind) -> Option<char> {
    match kind {
        ExprKind::Literal { text, .. } => text.parse().ok(),
        _ => None,
    }
}

impl Node {
    pub fn leaf(kind: ExprKind, span: Span) -> Self {
        Self::above(0, kind, span)
    }

    /// Any number of spaces and tabs.
    fn blanks(span: Span) -> Self {
        let set = TerminalSet::from_ranges(vec![(0x09, 0x09), (0x20, 0x20)]);
        Self::leaf(ExprKind::Set(set), span).repeat(Count::ANY, span)
    }

    fn above(depth: usize, kind: ExprKind, span: Span) -> Self {
        Self {
            expr: Expr::new(kind, span),
            depth: depth + 1,
        }
    }

    /// A sequence or a choice. A single node stands for itself.
    pub fn join(mut nodes: Vec<Self>, kind: fn(Vec<Expr>) -> ExprKind, span: Span) -> Self {
        if nodes.len() == 1
            && let Some(only) = nodes.pop()
        {
            return only;
        }
        let mut depth = 0;
        let mut operands = Vec::with_capacity(nodes.len());
        for node in nodes {
            depth = depth.max(node.depth);
            operands.push(node.expr);
        }
        Self::above(depth, kind(operands), span)
    }

    pub fn without(self, removed: Self) -> Self {
        let span = self.expr.span.to(removed.expr.span);
        let kind = ExprKind::Difference(Box::new(self.expr), Box::new(removed.expr));
        Self::above(self.depth.max(removed.depth), kind, span)
    }

    pub fn repeat(self, count: Count, span: Span) -> Self {
        let Count { min, max, is_list } = count;
        if max == Some(0) && matches!(self.expr.kind, ExprKind::Prose(_)) {
            return Self::leaf(literal(""), span);
        }
        if is_list && max != Some(0) {
            // The form that RFC 9110 gives senders: `item *(OWS "," OWS item)`.
            let comma = Self::leaf(literal(","), span);
            let separator = vec![Self::blanks(span), comma, Self::blanks(span)];
            return self.list(separator, count, span);
        }
        let item = Box::new(self.expr);
        Self::above(self.depth, ExprKind::Repeat { item, min, max }, span)
    }

    /// Repeats with `separator` between the items. `count` must allow at least one.
    pub fn list(self, separator: Vec<Self>, count: Count, span: Span) -> Self {
        let Count { min, max, .. } = count;
        let mut next = separator;
        next.push(self.clone());
        let further = Count::new(min.saturating_sub(1), max.map(|max| max - 1));
        let rest = Self::join(next, ExprKind::Sequence, span).repeat(further, span);
        let list = Self::join(vec![self, rest], ExprKind::Sequence, span);
        if min == 0 {
            list.repeat(Count::OPTIONAL, span)
        } else {
            list
        }
    }

    /// The characters that an ellipsis at `span` stands for.
    pub fn between(before: Option<&Self>, after: &Self, span: Span) -> Step<Self> {
        let first = before.and_then(|before| only_char(&before.expr.kind));
        if let (Some(first), Some(last)) = (first, only_char(&after.expr.kind))
            && first as u32 + 1 < last as u32
            && matches!(
                (first, last),
                ('0'..='9', ..='9') | ('a'..='z', ..='z') | ('A'..='Z', ..='Z')
            )
        {
            let set = TerminalSet::code_points(first as u32 + 1, last as u32 - 1);
            return Ok(Self::leaf(ExprKind::Set(set), span));
        }
        let message = "it is not clear what this ellipsis leaves out";
        let help = "list the alternatives, or put it between two digits or letters: `0 | ... | 9`";
        Err(fault(span, message, help))
    }
}
