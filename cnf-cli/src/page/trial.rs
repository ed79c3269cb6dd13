//! One input: its verdict, its triangle, its derivation and its trees.

use std::ops::Range;

use cnf_runtime::{Child, Forest, Node};

use super::picture::Picture;
use super::{Section, escape, folded, paragraph, scrolling, triangle};
use crate::classroom::{Derivation, Table};
use crate::text::{counted, joined, quoted};

/// A derivation with more steps is folded.
const LONGEST_OPEN_DERIVATION: usize = 20;
/// Two trees look the same if they differ only inside groups and repetitions.
const MOST_TREES_TRIED: usize = 20;

pub struct Trial<'a> {
    pub input: &'a [u8],
    /// Or what follows the word "rejected".
    pub parsed: Result<Parsed, String>,
    /// Or a sentence on why there is none.
    pub table: Result<Table<'a>, String>,
}

/// An accepted input, in terms of the rules as written.
pub struct Parsed {
    tree: Picture,
    /// The bytes under each node of `tree`.
    spans: Vec<Range<usize>>,
    /// A sentence on the other trees, if there are any.
    ambiguity: Option<String>,
    /// One of those that looks different.
    other_tree: Option<Picture>,
}

impl Parsed {
    pub fn new(forest: &Forest<'_, (), [u8]>) -> Self {
        let tree = forest.tree();
        let picture = Picture::of_tree(&tree);
        let others = forest.trees().take(MOST_TREES_TRIED);
        let other_tree =
            (others.map(|other| Picture::of_tree(&other))).find(|other| *other != picture);
        let ambiguity = forest.ambiguity().map(|ambiguity| {
            let count = forest.count();
            let trees = if count.is_infinite() {
                "infinitely many trees".to_owned()
            } else {
                counted(count, "tree")
            };
            let likeness = match other_tree {
                Some(_) => "",
                None => " The first of them differ only in what a picture does not show.",
            };
            format!("It is ambiguous, with {trees}: {ambiguity}.{likeness}")
        });
        let span = |child| match child {
            Child::Node(node) => Node::span(&node),
            Child::Leaf(leaf) => leaf.span(),
        };
        Self {
            spans: tree.root().descendants().map(span).collect(),
            tree: picture,
            ambiguity,
            other_tree,
        }
    }
}

impl Trial<'_> {
    pub(super) fn sections(&self) -> Vec<Section> {
        let mut sections = vec![Section::new("input", "The input", self.verdict())];
        let triangle = |body| Section::new("triangle", "The CYK triangle", body);
        match &self.table {
            Err(reason) => sections.push(triangle(paragraph("quiet", reason))),
            Ok(table) => match self.derive(table) {
                None => sections.push(triangle(triangle::render(table, None))),
                Some((derivation, remark)) => {
                    let tree = remark + &Picture::of_derivation(&derivation).render();
                    sections.extend([
                        triangle(triangle::render(table, Some(&derivation))),
                        Section::new("derivation", "The derivation", steps(&derivation)),
                        Section::new("cnf-tree", "The tree in Chomsky Normal Form", tree),
                    ]);
                }
            },
        }
        if let Ok(parsed) = &self.parsed {
            let heading = "The tree in the rules as written";
            sections.push(Section::new("tree", heading, parsed.tree.render()));
            if let Some(second) = &parsed.other_tree {
                let remark = paragraph("quiet", "The same input, derived in another way.");
                sections.push(Section::new(
                    "other-tree",
                    "Another tree",
                    remark + &second.render(),
                ));
            }
        }
        sections
    }

    fn verdict(&self) -> String {
        let input = escape(&quoted(self.input));
        let verdict = |verdict: &str| format!("<p><code>{input}</code> is {verdict}.</p>\n");
        match &self.parsed {
            Err(reason) => verdict(&format!("<strong>rejected</strong> {}", escape(reason))),
            Ok(parsed) => {
                let ambiguity = parsed.ambiguity.as_deref();
                let trees = ambiguity.unwrap_or("It has just one tree.");
                verdict("<strong>accepted</strong>") + &paragraph("", trees)
            }
        }
    }

    /// Follows the tree as written where it can, and says whether it did if that matters.
    fn derive<'t>(&self, table: &'t Table) -> Option<(Derivation<'t>, String)> {
        let ambiguous = (self.parsed.as_ref().ok()).filter(|parsed| parsed.ambiguity.is_some());
        let Some(parsed) = ambiguous else {
            return Some((Derivation::new(table)?, String::new()));
        };
        let (derivation, remark) = match Derivation::following(table, &parsed.spans) {
            Some(alike) => (alike, "This one groups the input as the next tree does."),
            None => (
                Derivation::new(table)?,
                "The input is ambiguous, and the next tree may group it in another way.",
            ),
        };
        Some((derivation, paragraph("quiet", remark)))
    }
}

fn steps(derivation: &Derivation) -> String {
    let steps = derivation.steps();
    let rows = steps.iter().zip(1..).map(|(step, number)| {
        format!(
            "<tr><th scope=\"row\">{number}</th><td>{} → {}</td><td>⇒ {}</td></tr>\n",
            escape(&step.head),
            escape(&step.body),
            escape(&step.form)
        )
    });
    let mut table = scrolling(&format!(
        "<table class=\"derivation\">\n<tr><th></th><td></td><td>{}</td></tr>\n{}</table>\n",
        escape(&derivation.start()),
        joined(rows, "")
    ));
    if steps.len() > LONGEST_OPEN_DERIVATION {
        table = folded(&counted(steps.len(), "step"), &table);
    }
    let legend = "Each step applies one rule to the leftmost nonterminal. In this form, a \
        sentence of `n` terminals takes `2n − 1` steps, unless it is empty.";
    paragraph("quiet", legend) + &table
}
