//! One tree in terms of the CNF, read back out of the triangle.

use std::fmt;
use std::ops::Range;

use super::{Table, show_token};
use crate::text::{counted, joined};

pub struct Node {
    pub symbol: u32,
    /// In tokens. A node over one token has that token as its only child.
    pub span: Range<usize>,
    pub parent: Option<usize>,
}

pub struct Derivation<'a> {
    pub table: &'a Table<'a>,
    /// Parents first and left before right, which is the order of a leftmost derivation.
    pub nodes: Vec<Node>,
}

/// One rule applied, with the sentential form that results.
pub struct Expansion {
    pub head: String,
    pub body: String,
    pub form: String,
}

impl<'a> Derivation<'a> {
    /// `None` if the input is no sentence.
    pub fn new(table: &'a Table<'a>) -> Option<Self> {
        let nodes = Self::nodes(table)?;
        Some(Self { table, nodes })
    }

    /// One whose tree cuts across none of these ranges of bytes, if there is one.
    pub fn following(table: &'a Table<'a>, groups: &[Range<usize>]) -> Option<Self> {
        let nodes = Self::nodes(&table.respecting(groups)?)?;
        Some(Self { table, nodes })
    }

    fn nodes(table: &Table) -> Option<Vec<Node>> {
        let root = Node {
            symbol: table.rules.grammar.start(),
            span: 0..table.tokens.len(),
            parent: None,
        };
        let mut pending = table.accepts().then(|| vec![root])?;
        let mut nodes = Vec::new();
        while let Some(node) = pending.pop() {
            let Range { start, end } = node.span;
            if end - start > 1 {
                let (left, middle, right) = first_split(table, &node)?;
                let parent = Some(nodes.len());
                let child = |(symbol, span)| Node {
                    symbol,
                    span,
                    parent,
                };
                pending.extend([(right, middle..end), (left, start..middle)].map(child));
            }
            nodes.push(node);
        }
        Some(nodes)
    }

    pub fn start(&self) -> String {
        self.table.name(self.table.rules.grammar.start())
    }

    /// The leftmost derivation.
    pub fn steps(&self) -> Vec<Expansion> {
        let name = |symbol: u32| self.table.name(symbol);
        let start = self.table.rules.grammar.start();
        let (mut done, mut pending) = (Vec::new(), vec![start]);
        let mut steps = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            pending.pop();
            pending.extend(self.children(index).rev());
            let body = if node.span.len() > 1 {
                joined(self.children(index).map(name), " ")
            } else {
                let token = self.table.tokens.get(node.span.start);
                let shown = token.map_or("ε".to_owned(), |token| show_token(token));
                done.push(shown.clone());
                shown
            };
            let form = (done.iter().cloned()).chain(pending.iter().rev().map(|&id| name(id)));
            steps.push(Expansion {
                head: name(node.symbol),
                body,
                form: joined(form, " "),
            });
        }
        steps
    }

    fn children(&self, parent: usize) -> impl DoubleEndedIterator<Item = u32> {
        let children = (self.nodes.iter()).filter(move |node| node.parent == Some(parent));
        children.map(|node| node.symbol)
    }
}

fn first_split(table: &Table, node: &Node) -> Option<(u32, usize, u32)> {
    let Range { start, end } = node.span;
    table.rules.pairs_of(node.symbol).find_map(|(left, right)| {
        let fits = |&at: &usize| table.derives(left, start..at) && table.derives(right, at..end);
        Some((left, (start + 1..end).find(fits)?, right))
    })
}

/// Each sentential form, after the rule that made it.
impl fmt::Display for Derivation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with_rule = |step: Expansion| (format!("{} -> {}", step.head, step.body), step.form);
        let steps: Vec<_> = self.steps().into_iter().map(with_rule).collect();
        let width = steps.iter().map(|(rule, _)| rule.chars().count()).max();
        let width = width.unwrap_or(0).min(40);
        let margin = steps.len().to_string().len();
        writeln!(f, "{:margin$}  {:width$}     {}", "", "", self.start())?;
        for ((rule, form), number) in steps.iter().zip(1..) {
            writeln!(f, "{number:margin$}  {rule:width$}  => {form}")?;
        }
        writeln!(f, "{}", counted(steps.len(), "step"))
    }
}
