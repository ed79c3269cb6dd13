//! Trees as text: an S-expression, or an indented outline.

use alloc::vec::Vec;
use core::fmt;

use super::{Child, Node, Tree};

/// Deeper lines give their depth as a number. More indentation would make the output quadratic.
const DEEPEST_INDENT: usize = 40;

impl<'t, R> Node<'t, R> {
    /// Prints one line for each node and leaf, indented by depth.
    pub fn outline(&self) -> impl fmt::Display + use<'t, R> {
        let root = *self;
        fmt::from_fn(move |f| {
            root.walk().try_for_each(|(depth, child)| {
                write!(f, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(f, "[{depth}] ")?;
                }
                match child {
                    Child::Node(node) => writeln!(f, "{} {:?}", node.name(), node.span()),
                    Child::Leaf(leaf) => writeln!(f, "{:?}", leaf.text()),
                }
            })
        })
    }

    /// This node and all below it, with their depths.
    fn walk(self) -> impl Iterator<Item = (usize, Child<'t, R>)> {
        let mut ends: Vec<usize> = Vec::new();
        core::iter::once(Child::Node(self))
            .chain(self.descendants())
            .zip(self.index..)
            .map(move |(child, index)| {
                while ends.pop_if(|end| *end <= index).is_some() {}
                ends.push(self.tree.entries[index].after as usize);
                (ends.len() - 1, child)
            })
    }
}

impl<R> Tree<'_, R> {
    /// Prints one line for each node and leaf, indented by depth.
    ///
    /// ```
    /// cnf_grammar::grammar! { S -> A b; A -> a; }
    ///
    /// let tree = Recognizer::parse("ab")?.tree();
    /// assert_eq!(tree.outline().to_string(), "S 0..2\n  A 0..1\n    \"a\"\n  \"b\"\n");
    /// # Ok::<(), cnf_grammar::Error>(())
    /// ```
    pub fn outline(&self) -> impl fmt::Display {
        self.root().outline()
    }
}

impl<R> fmt::Display for Node<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = 0;
        for (depth, child) in self.walk() {
            (depth..open).try_for_each(|_| f.write_str(")"))?;
            f.write_str(if depth > 0 { " " } else { "" })?;
            open = depth + usize::from(matches!(child, Child::Node(_)));
            match child {
                Child::Node(node) if node.name().contains([' ', '(', ')', '"']) => {
                    write!(f, "(<{}>", node.name())?
                }
                Child::Node(node) => write!(f, "({}", node.name())?,
                Child::Leaf(leaf) => write!(f, "{:?}", leaf.text())?,
            }
        }
        (0..open).try_for_each(|_| f.write_str(")"))
    }
}

impl<R> fmt::Debug for Node<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R> fmt::Display for Tree<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<R> fmt::Debug for Tree<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
