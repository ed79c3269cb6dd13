//! One parse tree, stored flat so that nothing about it recurses.

use alloc::vec::Vec;
use core::ops::Range;

use super::entries::{Entry, Siblings};
use crate::Input;
use crate::format::Stored;
use crate::format::trees::{Label, LabelId, TreeTables};

/// A parse tree in terms of the rules as written, at 16 bytes for each node and leaf.
///
/// Unit and ε rules have their nodes. Groups and repetitions have none: their items are
/// children of the rule. Under the `keep` option, only the kept rules and the root have nodes,
/// and there are no leaves. `Display` prints an S-expression.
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

impl<'a, R, I: Input + ?Sized> Tree<'a, R, I> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, R, I> {
        self.node(0)
    }

    /// The text of one of its nodes. Unlike [`Node::text`], it borrows only the input.
    ///
    /// ```
    /// cnf_grammar::grammar! {
    ///     #[grammar(keep(Key))]
    ///     Pair -> Key '=' _*;
    ///     Key -> ('a'..='z')+;
    /// }
    ///
    /// fn key(pair: &str) -> Option<&str> {
    ///     let tree = Recognizer::tree(pair).ok()?;
    ///     Some(tree.text(tree.root().find(RecognizerRule::Key)?))
    /// }
    ///
    /// assert_eq!(key("size=9"), Some("size"));
    /// ```
    ///
    /// # Panics
    ///
    /// If the node is from a tree of another input.
    pub fn text(&self, node: Node<'_, R, I>) -> &'a I {
        assert!(
            core::ptr::eq(self.input, node.tree.input),
            "the node is from a tree of another input"
        );
        &self.input[node.span()]
    }

    pub(super) fn node(&self, index: usize) -> Node<'_, R, I> {
        Node { tree: self, index }
    }

    pub(super) fn rule_of(&self, index: usize) -> usize {
        self.label(index).rule().index()
    }

    fn label(&self, index: usize) -> Stored<'_, Label> {
        self.tables.label(self.entries[index].label)
    }

    /// The first entry after this one that is no descendant of it.
    pub(super) fn after(&self, index: usize) -> usize {
        index + 1 + self.entries[index].descendants as usize
    }

    fn child(&self, index: usize) -> Child<'_, R, I> {
        let entry = self.entries[index];
        if entry.label == LabelId::NONE {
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
        self.tree.label(self.index).alternative() as usize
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
    ///
    /// The first step from the back lists them all, at four bytes each.
    pub fn children(
        &self,
    ) -> impl DoubleEndedIterator<Item = Child<'t, R, I>> + Clone + use<'t, R, I> {
        let tree = self.tree;
        Siblings::new(&tree.entries, self.below()).map(|index| tree.child(index))
    }

    /// Its children without the leaves.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'t, R, I>> + Clone + use<'t, R, I> {
        self.children().filter_map(|child| child.node())
    }

    /// The first node of `rule` anywhere below it, in time linear in what comes before that.
    pub fn find(&self, rule: R) -> Option<Node<'t, R, I>>
    where
        R: Copy + PartialEq,
    {
        self.find_all(rule).next()
    }

    /// Every node of `rule` anywhere below it, parents first, in time linear in all that is below it.
    ///
    /// ```
    /// cnf_grammar::grammar! {
    ///     #[grammar(keep(Segment))]
    ///     Path -> ('/' Segment)+;
    ///     Segment -> ('a'..='z')+;
    /// }
    ///
    /// let tree = Recognizer::tree("/usr/local/bin")?;
    /// let segments = tree.root().find_all(RecognizerRule::Segment);
    /// assert!(segments.rev().map(|node| node.text()).eq(["bin", "local", "usr"]));
    /// # Ok::<(), cnf_grammar::Error>(())
    /// ```
    pub fn find_all(
        &self,
        rule: R,
    ) -> impl DoubleEndedIterator<Item = Node<'t, R, I>> + Clone + use<'t, R, I>
    where
        R: Copy + PartialEq,
    {
        self.descendants()
            .filter_map(move |child| child.node().filter(|node| node.rule() == rule))
    }

    /// Everything below it, parents first, with no recursion. Reversed, children come first.
    pub fn descendants(
        &self,
    ) -> impl DoubleEndedIterator<Item = Child<'t, R, I>> + ExactSizeIterator + Clone + use<'t, R, I>
    {
        let tree = self.tree;
        self.below().map(|index| tree.child(index))
    }

    fn below(&self) -> Range<usize> {
        self.index + 1..self.tree.after(self.index)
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

impl<'t, R, I: Input + ?Sized> Child<'t, R, I> {
    /// The node, unless it is a leaf.
    pub fn node(&self) -> Option<Node<'t, R, I>> {
        match *self {
            Self::Node(node) => Some(node),
            Self::Leaf(_) => None,
        }
    }

    /// The node's rule, or `None` for a leaf.
    pub fn rule(&self) -> Option<R>
    where
        R: Copy,
    {
        self.node().map(|node| node.rule())
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Node(node) => node.span(),
            Self::Leaf(leaf) => leaf.span(),
        }
    }

    /// The input at its span.
    pub fn text(&self) -> &'t I {
        match self {
            Self::Node(node) => node.text(),
            Self::Leaf(leaf) => leaf.text(),
        }
    }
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
