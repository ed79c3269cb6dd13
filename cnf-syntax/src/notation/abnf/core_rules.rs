//! The core rules of RFC 5234, appendix B.1.
//!
//! None refers to another, so a file that defines its own `digit` leaves `HEXDIG` alone.

use crate::base::source::Span;
use crate::base::{Listed, PushAll, TerminalSet};
use crate::notation::node::{Count, Node, literal};
use crate::syntax::{ExprKind, Rule, RuleKind};

const WSP: &[(u8, u8)] = &[(b'\t', b'\t'), (b' ', b' ')];

const SETS: [(&str, &[(u8, u8)]); 14] = [
    ("ALPHA", &[(b'A', b'Z'), (b'a', b'z')]),
    ("BIT", &[(b'0', b'1')]),
    ("CHAR", &[(0x01, 0x7F)]),
    ("CR", &[(b'\r', b'\r')]),
    ("CTL", &[(0x00, 0x1F), (0x7F, 0x7F)]),
    ("DIGIT", &[(b'0', b'9')]),
    ("DQUOTE", &[(b'"', b'"')]),
    ("HEXDIG", &[(b'0', b'9'), (b'A', b'F'), (b'a', b'f')]),
    ("HTAB", &[(b'\t', b'\t')]),
    ("LF", &[(b'\n', b'\n')]),
    ("OCTET", &[(0x00, 0xFF)]),
    ("SP", &[(b' ', b' ')]),
    ("VCHAR", &[(0x21, 0x7E)]),
    ("WSP", WSP),
];

pub(crate) fn core_names() -> impl Iterator<Item = &'static str> {
    SETS.iter().map(|(name, _)| *name).chain(["CRLF", "LWSP"])
}

/// They stand in no text, so all of them point at `span`.
pub(crate) fn core_rules(span: Span) -> Vec<Rule> {
    let set = |ranges: &[(u8, u8)]| {
        let ranges = ranges.iter().map(|&(from, to)| (from.into(), to.into()));
        let set = TerminalSet::from_ranges(ranges.listed());
        Node::leaf(ExprKind::Set(set), span)
    };
    let rule = |name, body: Node| Rule::new(name, span, vec![body.expr], RuleKind::BuiltIn);
    let crlf = Node::leaf(literal("\r\n"), span);
    let fold = vec![crlf.clone().repeat(Count::OPTIONAL, span), set(WSP)];
    let lwsp = Node::join(fold, ExprKind::Sequence, span).repeat(Count::ANY, span);
    let mut rules = vec![rule("CRLF", crlf), rule("LWSP", lwsp)];
    rules.push_all(SETS.map(|(name, ranges)| rule(name, set(ranges))));
    rules
}
