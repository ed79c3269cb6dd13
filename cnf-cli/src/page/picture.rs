//! A tree as SVG.

use cnf_runtime::{Child, Tree};
use unicode_width::UnicodeWidthStr;

use super::{escape, scrolling};
use crate::classroom::{Derivation, show_token};

const MOST_NODES: usize = 2_000;

/// In pixels, to suit the font in the style sheet.
const CHARACTER_WIDTH: usize = 9;
const GAP: usize = 18;
const LEVEL_HEIGHT: usize = 48;
const LABEL_HEIGHT: usize = 22;
/// A label stands at most this far into its subtree's strip. So a wide tree leans to the left,
/// and its root is in view before any scrolling, even on a phone.
const FARTHEST_LABEL: usize = 280;
/// A tree shrinks to fit the window, down to this many percent of its size. Then it scrolls.
const SMALLEST_SCALE: usize = 70;

#[derive(PartialEq)]
struct Node {
    label: String,
    is_terminal: bool,
    parent: Option<usize>,
}

impl Node {
    fn width(&self) -> usize {
        self.label.width() * CHARACTER_WIDTH + GAP
    }
}

/// Parents come before their children, and siblings in order.
#[derive(Default, PartialEq)]
pub struct Picture {
    nodes: Vec<Node>,
}

impl Picture {
    pub fn of_tree(tree: &Tree<'_, (), [u8]>) -> Self {
        let mut picture = Self::default();
        let mut pending = vec![(Child::Node(tree.root()), None)];
        while let Some((child, parent)) = pending.pop() {
            match child {
                Child::Leaf(leaf) => picture.add_leaf(Some(leaf.text()), parent),
                Child::Node(node) => {
                    let parent = picture.add(node.name(), parent);
                    let children: Vec<_> = node.children().map(|child| (child, parent)).collect();
                    if children.is_empty() {
                        // Under `keep` a node has text but no leaves.
                        let text = node.text();
                        picture.add_leaf((!text.is_empty()).then_some(text), parent);
                    }
                    pending.extend(children.into_iter().rev());
                }
            }
        }
        picture
    }

    pub fn of_derivation(derivation: &Derivation) -> Self {
        let (table, mut picture) = (derivation.table, Self::default());
        for node in &derivation.nodes {
            picture.add(&table.name(node.symbol), node.parent);
        }
        for (index, node) in derivation.nodes.iter().enumerate() {
            if node.span.len() <= 1 {
                picture.add_leaf(table.tokens.get(node.span.start).copied(), Some(index));
            }
        }
        picture
    }

    /// Gives what the node's children take as their parent.
    fn add(&mut self, name: &str, parent: Option<usize>) -> Option<usize> {
        self.nodes.push(Node {
            label: name.to_owned(),
            is_terminal: false,
            parent,
        });
        Some(self.nodes.len() - 1)
    }

    fn add_leaf(&mut self, text: Option<&[u8]>, parent: Option<usize>) {
        self.nodes.push(Node {
            label: text.map_or("ε".to_owned(), show_token),
            is_terminal: text.is_some(),
            parent,
        });
    }

    pub fn render(&self) -> String {
        if self.nodes.len() > MOST_NODES {
            return format!(
                "<p class=\"quiet\">The tree is past the limit of {MOST_NODES} nodes for a \
                 picture. <code>cnfc parse</code> prints it.</p>\n"
            );
        }
        let (width, places) = self.lay_out();
        let height = places.iter().map(|&(_, y)| y).max().unwrap_or(0) + LABEL_HEIGHT;
        let least = width * SMALLEST_SCALE / 100;
        let mut svg = format!(
            "<svg role=\"img\" aria-label=\"Parse tree\" viewBox=\"0 0 {width} {height}\" \
             style=\"min-width: {least}px; max-width: {width}px\">\n"
        );
        for (node, &(x, y)) in self.nodes.iter().zip(&places) {
            if let Some((from_x, from_y)) = node.parent.map(|parent| places[parent]) {
                svg += &format!("<path d=\"M{from_x} {}L{x} {y}\"/>", from_y + LABEL_HEIGHT);
            }
            let class = if node.is_terminal {
                " class=\"terminal\""
            } else {
                ""
            };
            let (middle, label) = (y + LABEL_HEIGHT / 2, escape(&node.label));
            svg += &format!("<text x=\"{x}\" y=\"{middle}\"{class}>{label}</text>\n");
        }
        scrolling(&(svg + "</svg>\n"))
    }

    /// The whole width, and the top centre of each label. Each subtree gets a strip of its own.
    fn lay_out(&self) -> (usize, Vec<(usize, usize)>) {
        let count = self.nodes.len();
        let (mut widths, mut below) = (vec![0; count], vec![0; count]);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            widths[index] = below[index].max(node.width());
            if let Some(parent) = node.parent {
                below[parent] += widths[index];
            }
        }
        let mut places: Vec<(usize, usize)> = Vec::new();
        // Where the strip of each node's next child begins.
        let mut free: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let (left, top) = node.parent.map_or((0, 0), |parent| {
                free[parent] += widths[index];
                (
                    free[parent] - widths[index],
                    places[parent].1 + LEVEL_HEIGHT,
                )
            });
            let inset = (widths[index] / 2).min(FARTHEST_LABEL.max(node.width() / 2));
            places.push((left + inset, top));
            free.push(left + (widths[index] - below[index]) / 2);
        }
        (widths.first().copied().unwrap_or(0), places)
    }
}
