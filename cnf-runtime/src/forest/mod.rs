//! Parse trees, in terms of the rules as written.
//!
//! Earley's parser, with Leo's shortcut, builds a shared packed parse forest: see `earley` and
//! `graph`. A tree is one derivation in that forest, unfolded into a flat array.
//!
//! Under `keep`, the preferred tree comes from `descent`, which builds no forest.
//!
//! The loops of both parsers are large, and every function on the way to them is generic or
//! `#[inline]`. So only a program that asks for trees compiles them. The functions that they
//! call are `inline` in debug builds for the same reason, and otherwise left to the optimizer.

mod count;
mod descent;
mod earley;
mod entries;
mod graph;
mod kept;
mod leo;
mod natural;
mod parsed;
mod predictions;
mod print;
mod ranking;
mod repetitions;
mod tables;
mod terminals;
mod tree;
mod unfold;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use crate::format::trees::TreeTables;
use crate::machine::Recognizer;
use crate::{Error, Input, Limits};
pub use count::Count;
pub use descent::{Effort, Pace};
pub use entries::Entry;
use graph::FamilyId;
use parsed::Parsed;
pub use tree::{Child, Leaf, Node, Tree};

/// Every tree of one input, with their common parts shared. `R` is the generated enum of rules.
///
/// Building it takes several nodes for each terminal, and ambiguity multiplies them: at worst,
/// time and memory are cubic. To get one tree quickly, use the `keep` option and `tree`.
/// Nothing recurses, however deep the trees are.
///
/// ```
/// cnf_grammar::grammar! { E -> E '-' E | a; }
///
/// let forest = Recognizer::parse("a-a-a")?;
/// assert_eq!(forest.count(), 2);
/// assert_eq!(forest.tree().to_string(), r#"(E (E (E "a") "-" (E "a")) "-" (E "a"))"#);
/// assert_eq!(forest.ambiguity().map(|place| place.span()), Some(0..5));
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
pub struct Forest<'a, R, I: Input + ?Sized = str> {
    input: &'a I,
    rules: &'a [R],
    parsed: Parsed<'a>,
    /// Under `keep`, the preferred tree, in preorder.
    kept: Option<Vec<Entry>>,
}

impl<'a> TreeTables<'a> {
    /// Backs [`Grammar::parse_with`](crate::Grammar::parse_with). `rules` has one entry for each definition.
    pub fn parse<R, I: Input + ?Sized>(
        &'a self,
        recognizer: Recognizer<'_>,
        rules: &'a [R],
        input: &'a I,
        limits: Limits,
    ) -> Result<Forest<'a, R, I>, Error> {
        // The recognizer is far cheaper, and gives the error that `check` gives.
        recognizer.check(input, limits)?;
        let kept = || self.preorder(&|| Ok(()), input.as_ref(), limits);
        Ok(Forest {
            input,
            rules,
            parsed: Parsed::new(self, input.as_ref(), limits)?,
            kept: self.has_keep.then(kept).transpose()?,
        })
    }
}

impl<'a, R: Copy, I: Input + ?Sized> Forest<'a, R, I> {
    /// The preferred tree, in time linear in its size.
    ///
    /// From the root down, each node takes the first alternative that fits, and its items,
    /// from the first to the last, take as much text as they can. So `E '-' E` groups to
    /// the left. In `X*` and `X+`, the last `X` takes as little as it can, then the one before.
    /// Where a rule derives itself without reading anything, a way out of
    /// that cycle comes first, so the tree is always finite.
    ///
    /// Under the `keep` option, it is instead the tree that the generated `tree` gives.
    pub fn tree(&self) -> Tree<'a, R, I> {
        match &self.kept {
            Some(entries) => self.tree_of(entries.clone()),
            None => self.tree_by(&mut |first, _| first),
        }
    }

    /// Every tree, the preferred one first. Each takes time linear in its size.
    ///
    /// Endless if the count is infinite.
    pub fn trees(&self) -> Trees<'_, 'a, R, I> {
        Trees {
            forest: self,
            choices: Some(Vec::new()),
            kept: self.kept.as_ref().map_or(Kept::Passed, |_| Kept::Due),
        }
    }

    /// The number of trees, from one pass over the forest.
    ///
    /// Each way to match counts, even where flattening hides the difference:
    /// `S -> a? a?` has two trees for `a`.
    pub fn count(&self) -> Count {
        count::count(&self.parsed.graph, self.parsed.root)
    }

    /// The first node of the preferred tree that can be derived in another way, if any.
    ///
    /// Costs as much as [`tree`](Self::tree).
    pub fn ambiguity(&self) -> Option<Ambiguity<'a, R>> {
        // All trees agree up to their first ambiguous node, so any of them will do.
        let mut first = None;
        let tree = self.tree_by(&mut |family, entry| {
            first.get_or_insert(entry);
            family
        });
        let node = tree.node(first?);
        let name = tree.tables.names.get(tree.rule_of(first?));
        Some(Ambiguity {
            rule: node.rule(),
            name,
            span: node.span(),
        })
    }

    fn tree_by(&self, choose: unfold::Choose<'_>) -> Tree<'a, R, I> {
        self.tree_of(unfold::unfold(&self.parsed, choose, None).expect("no meter runs"))
    }

    fn tree_of(&self, entries: Vec<Entry>) -> Tree<'a, R, I> {
        Tree {
            input: self.input,
            rules: self.rules,
            tables: self.parsed.graph.tables,
            entries,
        }
    }
}

impl<R, I: Input + ?Sized> Clone for Forest<'_, R, I> {
    fn clone(&self) -> Self {
        Self {
            parsed: self.parsed.clone(),
            kept: self.kept.clone(),
            ..*self
        }
    }
}

impl<R, I: Input + ?Sized> fmt::Debug for Forest<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest")
            .field("input", &self.input)
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Forest::trees`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Trees<'f, 'a, R, I: Input + ?Sized = str> {
    forest: &'f Forest<'a, R, I>,
    /// An odometer: the family taken at each ambiguous node, in the order met. `None` at the end.
    choices: Option<Vec<FamilyId>>,
    kept: Kept,
}

/// Under `keep` the preferred tree comes out of turn, so the odometer must pass over it once.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kept {
    Due,
    Given,
    Passed,
}

impl<R, I: Input + ?Sized> Clone for Trees<'_, '_, R, I> {
    fn clone(&self) -> Self {
        Self {
            choices: self.choices.clone(),
            ..*self
        }
    }
}

impl<'a, R: Copy, I: Input + ?Sized> Iterator for Trees<'_, 'a, R, I> {
    type Item = Tree<'a, R, I>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.kept == Kept::Due {
            self.kept = Kept::Given;
            return Some(self.forest.tree());
        }
        let tree = self.advance()?;
        if let (Kept::Given, Some(kept)) = (self.kept, &self.forest.kept)
            && (self.choices.is_none() || entries::is_same_derivation(kept, &tree.entries))
        {
            self.kept = Kept::Passed;
            return self.advance();
        }
        Some(tree)
    }
}

impl<'a, R: Copy, I: Input + ?Sized> Trees<'_, 'a, R, I> {
    /// The odometer's tree, after which it moves on.
    fn advance(&mut self) -> Option<Tree<'a, R, I>> {
        let mut choices = self.choices.take()?;
        let mut met = 0;
        let tree = self.forest.tree_by(&mut |first, _| {
            if met == choices.len() {
                choices.push(first);
            }
            met += 1;
            choices[met - 1]
        });
        while let Some(family) = choices.pop() {
            if let Some(next) = self.forest.parsed.graph.next_family(family) {
                choices.push(next);
                self.choices = Some(choices);
                break;
            }
        }
        Some(tree)
    }
}

impl<R: Copy, I: Input + ?Sized> core::iter::FusedIterator for Trees<'_, '_, R, I> {}

/// A rule that matches some text in more than one way. From [`Forest::ambiguity`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity<'a, R> {
    rule: R,
    name: &'a str,
    span: Range<usize>,
}

impl<R: Copy> Ambiguity<'_, R> {
    /// The rule.
    pub fn rule(&self) -> R {
        self.rule
    }

    /// The bytes of the input that it matches.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl<R> fmt::Display for Ambiguity<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "`{}` matches bytes {:?} in more than one way",
            self.name, self.span
        )
    }
}
