//! Trees as text: an S-expression, or an indented outline.

use alloc::vec::Vec;
use core::fmt;

use super::{Child, Node, Tree};
use crate::Input;
use crate::compat::display_with;

/// Deeper lines give their depth as a number. More indentation would make the output quadratic.
const DEEPEST_INDENT: usize = 40;

/// A string literal, or a byte string if the text is not UTF-8.
fn quoted(text: &[u8]) -> impl fmt::Display {
    display_with(move |f| match str::from_utf8(text) {
        Ok(text) => write!(f, "{text:?}"),
        Err(_) => write!(f, "b\"{}\"", text.escape_ascii()),
    })
}

impl<'t, R, I: Input + ?Sized> Node<'t, R, I> {
    /// Prints one line for each node and leaf, indented by depth.
    pub fn outline(&self) -> impl fmt::Display + use<'t, R, I> {
        let root = *self;
        display_with(move |f| {
            root.walk().try_for_each(|(depth, child)| {
                write!(f, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(f, "[{depth}] ")?;
                }
                match child {
                    // Only under `keep`, where no leaf shows its text.
                    Child::Node(node)
                        if node.descendants().len() == 0 && !node.span().is_empty() =>
                    {
                        writeln!(
                            f,
                            "{} {:?} {}",
                            node.name(),
                            node.span(),
                            quoted(node.text().as_ref())
                        )
                    }
                    Child::Node(node) => writeln!(f, "{} {:?}", node.name(), node.span()),
                    Child::Leaf(leaf) => writeln!(f, "{}", quoted(leaf.text().as_ref())),
                }
            })
        })
    }

    /// This node and all below it, with their depths.
    fn walk(self) -> impl Iterator<Item = (usize, Child<'t, R, I>)> {
        let mut ends: Vec<usize> = Vec::new();
        core::iter::once(Child::Node(self))
            .chain(self.descendants())
            .zip(self.index..)
            .map(move |(child, index)| {
                while ends.pop_if(|end| *end <= index).is_some() {}
                ends.push(self.tree.after(index));
                (ends.len() - 1, child)
            })
    }
}

impl<R, I: Input + ?Sized> Tree<'_, R, I> {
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

impl<R, I: Input + ?Sized> fmt::Display for Node<'_, R, I> {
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
                Child::Leaf(leaf) => write!(f, "{}", quoted(leaf.text().as_ref()))?,
            }
        }
        (0..open).try_for_each(|_| f.write_str(")"))
    }
}

impl<R, I: Input + ?Sized> fmt::Debug for Node<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R, I: Input + ?Sized> fmt::Display for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<R, I: Input + ?Sized> fmt::Debug for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
