//! One parse tree, stored flat so that nothing about it recurses.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Input;
use crate::format::trees::{ProductionId, TreeTables};

/// A node or a leaf. Its descendants follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    /// `NONE` for a leaf.
    pub(super) production: ProductionId,
    pub(super) start: u32,
    pub(super) end: u32,
    /// The first entry that is no descendant.
    pub(super) after: u32,
}

impl Entry {
    pub(super) fn is_leaf(&self) -> bool {
        self.production == ProductionId::NONE
    }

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
pub struct Tree<'a, R, I: Input + ?Sized = str> {
    pub(super) input: &'a I,
    pub(super) rules: &'a [R],
    pub(super) tables: &'a TreeTables<'a>,
    pub(super) entries: Vec<Entry>,
}

impl<R, I: Input + ?Sized> Tree<'_, R, I> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, R, I> {
        self.node(0)
    }

    pub(super) fn node(&self, index: usize) -> Node<'_, R, I> {
        Node { tree: self, index }
    }

    pub(super) fn rule_of(&self, index: usize) -> usize {
        let production = self.tables.production(self.entries[index].production);
        production.head().index()
    }

    fn child(&self, index: usize) -> Child<'_, R, I> {
        let entry = self.entries[index];
        if entry.is_leaf() {
            Child::Leaf(Leaf {
                start: entry.start as usize,
                text: &self.input[entry.span()],
            })
        } else {
            Child::Node(self.node(index))
        }
    }
}

impl<R, I: Input + ?Sized> Clone for Tree<'_, R, I> {
    fn clone(&self) -> Self {
        Self {
            entries: self.entries.clone(),
            ..*self
        }
    }
}

impl<R, I: Input + ?Sized> PartialEq for Tree<'_, R, I> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries && self.input == other.input
    }
}

impl<R, I: Input + ?Sized> Eq for Tree<'_, R, I> {}

/// One use of a rule in a [`Tree`]. `Display` prints it as an S-expression.
pub struct Node<'t, R, I: Input + ?Sized = str> {
    pub(super) tree: &'t Tree<'t, R, I>,
    pub(super) index: usize,
}

impl<R, I: Input + ?Sized> Clone for Node<'_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Input + ?Sized> Copy for Node<'_, R, I> {}

impl<'t, R, I: Input + ?Sized> Node<'t, R, I> {
    /// Its rule, to `match` on.
    pub fn rule(&self) -> R
    where
        R: Copy,
    {
        self.tree.rules[self.tree.rule_of(self.index)]
    }

    /// The name of its rule, as written.
    pub fn name(&self) -> &'t str {
        self.tree.tables.names.get(self.tree.rule_of(self.index))
    }

    /// Which of the rule's alternatives it took, from 0, counting through all rules of that name.
    pub fn alternative(&self) -> usize {
        self.tree
            .tables
            .production(self.entry().production)
            .alternative() as usize
    }

    /// The bytes of the input that it matched, without skipped text at either end.
    pub fn span(&self) -> Range<usize> {
        self.entry().span()
    }

    /// The input at its span.
    pub fn text(&self) -> &'t I {
        &self.tree.input[self.span()]
    }

    /// Its nodes and leaves, in order, each in constant time.
    pub fn children(&self) -> impl Iterator<Item = Child<'t, R, I>> + Clone + use<'t, R, I> {
        let (tree, end) = (self.tree, self.entry().after as usize);
        let inside = move |index: usize| (index < end).then_some(index);
        core::iter::successors(inside(self.index + 1), move |&index| {
            inside(tree.entries[index].after as usize)
        })
        .map(|index| tree.child(index))
    }

    /// Its children without the leaves.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'t, R, I>> + Clone + use<'t, R, I> {
        self.children().filter_map(|child| match child {
            Child::Node(node) => Some(node),
            Child::Leaf(_) => None,
        })
    }

    /// Everything below it, parents first, with no recursion. Reversed, children come first.
    pub fn descendants(
        &self,
    ) -> impl DoubleEndedIterator<Item = Child<'t, R, I>> + ExactSizeIterator + Clone + use<'t, R, I>
    {
        let tree = self.tree;
        (self.index + 1..self.entry().after as usize).map(|index| tree.child(index))
    }

    fn entry(&self) -> &'t Entry {
        &self.tree.entries[self.index]
    }
}

/// What a [`Node`] holds. A tree has these two kinds of part and no more.
#[derive(Debug)]
pub enum Child<'t, R, I: Input + ?Sized = str> {
    /// A rule.
    Node(Node<'t, R, I>),
    /// Text.
    Leaf(Leaf<'t, I>),
}

impl<R, I: Input + ?Sized> Clone for Child<'_, R, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, I: Input + ?Sized> Copy for Child<'_, R, I> {}

/// The text that one literal, set or `X - Y` matched. Never empty.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Leaf<'t, I: Input + ?Sized = str> {
    start: usize,
    text: &'t I,
}

impl<I: Input + ?Sized> Clone for Leaf<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: Input + ?Sized> Copy for Leaf<'_, I> {}

impl<'t, I: Input + ?Sized> Leaf<'t, I> {
    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.as_ref().len()
    }

    /// The input at its span.
    pub fn text(&self) -> &'t I {
        self.text
    }
}
