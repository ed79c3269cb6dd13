//! Parse trees, in terms of the rules as written.

mod count;
mod goals;
mod graph;
mod natural;
mod parser;
mod print;
mod runs;
mod shortcuts;
mod tables;
mod tree;
mod unfold;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::error::Position;
use crate::limits::{EMPTY_TREE_NODES, Exceeded};
use crate::machine::Recognizer;
use crate::{Error, Limits};
pub use count::Count;
use graph::{Graph, NONE};
use parser::Parser;
pub use tables::{Role, TreeTables};
pub use tree::{Child, Leaf, Node, Tree};

/// Every tree of one input, with their common parts shared. `R` is the generated enum of rules.
///
/// Building it takes linear time and memory on grammars like JSON, and at worst cubic
/// time and memory. Nothing recurses, however deep the trees are.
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
#[derive(Clone)]
pub struct Forest<'a, R> {
    input: &'a str,
    rules: &'a [R],
    graph: Graph<'a>,
    root: u32,
    terminal_count: u32,
    /// The bytes of each terminal. Empty if each is one byte.
    spans: Vec<(u32, u32)>,
}

impl<'a> TreeTables<'a> {
    /// Backs [`Grammar::parse_with`](crate::Grammar::parse_with). `rules` has one entry for each definition.
    pub fn parse<R>(
        &'a self,
        recognizer: Recognizer<'_>,
        rules: &'a [R],
        input: &'a str,
        limits: Limits,
    ) -> Result<Forest<'a, R>, Error> {
        // The recognizer is far cheaper, and gives the error that `check` gives.
        recognizer.check(input, limits)?;
        let mut spans = Vec::new();
        let (graph, root) = self.build(input, limits, &mut spans)?;
        let terminal_count = if self.is_bytewise(input) {
            input.len()
        } else {
            spans.len()
        } as u32;
        Ok(Forest {
            input,
            rules,
            graph,
            root,
            terminal_count,
            spans,
        })
    }

    fn is_bytewise(&self, input: &str) -> bool {
        self.alphabet.is_direct() && input.is_ascii()
    }

    fn build(
        &'a self,
        input: &str,
        limits: Limits,
        spans: &mut Vec<(u32, u32)>,
    ) -> Result<(Graph<'a>, u32), Error> {
        let gave_up = |offset: usize, limit| {
            Error::limit(Position::START.after(&input.as_bytes()[..offset]), limit)
        };
        if input.len() >= NONE as usize {
            return Err(gave_up(0, Exceeded::Memory(NONE.into())));
        }
        if self.largest_empty_tree > EMPTY_TREE_NODES {
            return Err(gave_up(0, Exceeded::EmptyTree));
        }
        let is_bytewise = self.is_bytewise(input);
        let mut parser = Parser::new(self, limits);
        let mut scanner = crate::input::Scanner::new(&self.alphabet);
        while let Some(token) = scanner.next(input.as_bytes()) {
            parser
                .read(token.class)
                .map_err(|limit| gave_up(token.start, limit))?;
            if !is_bytewise {
                spans.push((token.start as u32, token.end as u32));
            }
        }
        parser.finish().map_err(|limit| gave_up(input.len(), limit))
    }
}

impl<'a, R: Copy> Forest<'a, R> {
    /// The preferred tree, in time linear in its size.
    ///
    /// From the root down, each node takes the first alternative that fits, and its items,
    /// from the first to the last, take as much text as they can. So `E '-' E` groups to
    /// the left. In `X*` and `X+`, the last `X` takes as little as it can, then the one before.
    /// Where a rule derives itself without reading anything, a way out of
    /// that cycle comes first, so the tree is always finite.
    pub fn tree(&self) -> Tree<'a, R> {
        self.tree_by(&mut |node, _| node)
    }

    /// Every tree, the preferred one first. Each takes time linear in its size.
    ///
    /// Endless if the count is infinite.
    pub fn trees(&self) -> Trees<'_, 'a, R> {
        Trees {
            forest: self,
            choices: Some(Vec::new()),
        }
    }

    /// The number of trees, from one pass over the forest.
    ///
    /// Each way to match counts, even where flattening hides the difference:
    /// `S -> a? a?` has two trees for `a`.
    pub fn count(&self) -> Count {
        count::count(&self.graph, self.root)
    }

    /// The first node of the preferred tree that can be derived in another way, if any.
    ///
    /// Costs as much as [`tree`](Self::tree).
    pub fn ambiguity(&self) -> Option<Ambiguity<'a, R>> {
        let mut first = None;
        let tree = self.tree_by(&mut |node, entry| {
            first.get_or_insert(entry);
            node
        });
        let node = tree.node(first?);
        let name = self.graph.tables.names.get(tree.rule_of(first?) as usize);
        Some(Ambiguity {
            rule: node.rule(),
            name,
            span: node.span(),
        })
    }

    fn tree_by(&self, choose: unfold::Choose<'_>) -> Tree<'a, R> {
        let entries = unfold::unfold(self, choose);
        Tree {
            input: self.input,
            rules: self.rules,
            tables: self.graph.tables,
            entries,
        }
    }
}

impl<R> fmt::Debug for Forest<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest")
            .field("input", &self.input)
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Forest::trees`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Trees<'f, 'a, R> {
    forest: &'f Forest<'a, R>,
    /// An odometer: the link taken at each ambiguous node, in the order met. `None` at the end.
    choices: Option<Vec<u32>>,
}

impl<'a, R: Copy> Iterator for Trees<'_, 'a, R> {
    type Item = Tree<'a, R>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut choices = self.choices.take()?;
        let mut met = 0;
        let tree = self.forest.tree_by(&mut |node, _| {
            if met == choices.len() {
                choices.push(node);
            }
            met += 1;
            choices[met - 1]
        });
        while let Some(link) = choices.pop() {
            let next = self.forest.graph.links[link as usize].next;
            if next != NONE {
                choices.push(next);
                self.choices = Some(choices);
                break;
            }
        }
        Some(tree)
    }
}

impl<R: Copy> core::iter::FusedIterator for Trees<'_, '_, R> {}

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
