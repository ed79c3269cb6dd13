//! One parse tree, stored flat so that nothing about it recurses.

use alloc::vec::Vec;
use core::ops::Range;

use super::graph::NONE;
use super::tables::TreeTables;

/// A node or a leaf. Its descendants follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    /// `NONE` for a leaf.
    pub(super) production: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    /// The first entry that is no descendant.
    pub(super) after: u32,
}

impl Entry {
    fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A parse tree in terms of the rules as written, at 16 bytes for each node and leaf.
///
/// Unit and ε rules have their nodes. Groups and repetitions have none: their items are
/// children of the rule. `Display` prints an S-expression.
///
/// ```
/// cnf_grammar::grammar! { List -> Item (',' Item)*; Item -> "yes" | "no"; }
///
/// let tree = Recognizer::parse("no,yes")?.tree();
/// assert_eq!(tree.to_string(), r#"(List (Item "no") "," (Item "yes"))"#);
///
/// let last = tree.root().nodes().last().unwrap();
/// assert_eq!(last.rule(), RecognizerRule::Item);
/// assert_eq!((last.alternative(), last.span(), last.text()), (0, 3..6, "yes"));
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<'a, R> {
    pub(super) input: &'a str,
    pub(super) rules: &'a [R],
    pub(super) tables: &'a TreeTables<'a>,
    pub(super) entries: Vec<Entry>,
}

impl<R> Tree<'_, R> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, R> {
        self.node(0)
    }

    pub(super) fn node(&self, index: usize) -> Node<'_, R> {
        Node { tree: self, index }
    }

    pub(super) fn rule_of(&self, index: usize) -> u32 {
        self.tables.production(self.entries[index].production).head
    }

    fn child(&self, index: usize) -> Child<'_, R> {
        match self.entries[index] {
            leaf @ Entry {
                production: NONE, ..
            } => Child::Leaf(Leaf {
                start: leaf.start as usize,
                text: &self.input[leaf.span()],
            }),
            _ => Child::Node(self.node(index)),
        }
    }
}

impl<R> PartialEq for Tree<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries && self.input == other.input
    }
}

impl<R> Eq for Tree<'_, R> {}

/// One use of a rule in a [`Tree`]. `Display` prints it as an S-expression.
pub struct Node<'t, R> {
    pub(super) tree: &'t Tree<'t, R>,
    pub(super) index: usize,
}

impl<R> Clone for Node<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Node<'_, R> {}

impl<'t, R> Node<'t, R> {
    /// Its rule, to `match` on.
    pub fn rule(&self) -> R
    where
        R: Copy,
    {
        self.tree.rules[self.tree.rule_of(self.index) as usize]
    }

    /// The name of its rule, as written.
    pub fn name(&self) -> &'t str {
        self.tree
            .tables
            .names
            .get(self.tree.rule_of(self.index) as usize)
    }

    /// Which of the rule's alternatives it took, from 0, counting through all rules of that name.
    pub fn alternative(&self) -> usize {
        self.tree
            .tables
            .production(self.entry().production)
            .alternative as usize
    }

    /// The bytes of the input that it matched, without skipped text at either end.
    pub fn span(&self) -> Range<usize> {
        self.entry().span()
    }

    /// The input at its span.
    pub fn text(&self) -> &'t str {
        &self.tree.input[self.span()]
    }

    /// Its nodes and leaves, in order, each in constant time.
    pub fn children(&self) -> impl Iterator<Item = Child<'t, R>> + Clone + use<'t, R> {
        let (tree, end) = (self.tree, self.entry().after as usize);
        let inside = move |index: usize| (index < end).then_some(index);
        core::iter::successors(inside(self.index + 1), move |&index| {
            inside(tree.entries[index].after as usize)
        })
        .map(|index| tree.child(index))
    }

    /// Its children without the leaves.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'t, R>> + Clone + use<'t, R> {
        self.children().filter_map(|child| match child {
            Child::Node(node) => Some(node),
            Child::Leaf(_) => None,
        })
    }

    /// Everything below it, parents first, with no recursion. Reversed, children come first.
    pub fn descendants(
        &self,
    ) -> impl DoubleEndedIterator<Item = Child<'t, R>> + ExactSizeIterator + Clone + use<'t, R>
    {
        let tree = self.tree;
        (self.index + 1..self.entry().after as usize).map(|index| tree.child(index))
    }

    fn entry(&self) -> &'t Entry {
        &self.tree.entries[self.index]
    }
}

/// What a [`Node`] holds. A tree has these two kinds of part and no more.
#[derive(Clone, Copy, Debug)]
pub enum Child<'t, R> {
    /// A rule.
    Node(Node<'t, R>),
    /// Text.
    Leaf(Leaf<'t>),
}

/// The text that one literal, set or `X - Y` matched. Never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Leaf<'t> {
    start: usize,
    text: &'t str,
}

impl<'t> Leaf<'t> {
    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The input at its span.
    pub fn text(&self) -> &'t str {
        self.text
    }
}
