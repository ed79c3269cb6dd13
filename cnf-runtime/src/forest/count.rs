//! How many trees a forest holds.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::graph::{Graph, NodeId, NodeKind};
use super::natural::Natural;
use crate::format::trees::Role;

/// An exact number of trees, of any size. Prints as a number, or as `infinite`.
///
/// ```
/// cnf_grammar::grammar! { S -> S S | a; }
///
/// assert_eq!(Recognizer::parse(&"a".repeat(10))?.count(), 4862);
/// let count = Recognizer::parse(&"a".repeat(38))?.count();
/// assert_eq!(count.to_u64(), None);
/// assert_eq!(count.to_string(), "45950804324621742364");
/// # Ok::<(), cnf_grammar::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Count(Option<Natural>);

impl Count {
    /// Whether some rule in the trees can derive itself without reading anything.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it is finite and fits.
    #[cfg_attr(debug_assertions, inline)]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Some(Natural::Small(count)) => Some(count),
            _ => None,
        }
    }
}

impl PartialEq<u64> for Count {
    #[cfg_attr(debug_assertions, inline)]
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl fmt::Display for Count {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(f),
            None => f.pad("infinite"),
        }
    }
}

impl fmt::Debug for Count {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg_attr(debug_assertions, inline)]
pub(super) fn count(graph: &Graph<'_>, root: NodeId) -> Count {
    let Some((order, mut uses)) = children_first(graph, root) else {
        return Count(None);
    };
    // Most nodes have one derivation, and share place 0. A place is used again after its
    // last reader, or a long list would hold a huge number for each of its prefixes.
    let mut values = vec![Natural::Small(1)];
    let mut free: Vec<u32> = Vec::new();
    let mut place_of = vec![0; graph.len()];
    for node in order {
        let mut sum = Natural::Small(0);
        for family in graph.families(node) {
            let [left, right] =
                [family.left, family.right].map(|child| &values[place_of[child] as usize]);
            sum.add_product(left, right);
            for child in [family.left, family.right] {
                if place_of[child] != 0 {
                    uses[child] -= 1;
                    free.extend((uses[child] == 0).then_some(place_of[child]));
                }
            }
        }
        if sum != values[0] {
            let place = free.pop().unwrap_or_else(|| {
                values.push(Natural::Small(0));
                values.len() as u32 - 1
            });
            (values[place as usize], place_of[node]) = (sum, place);
        }
    }
    Count(Some(values.swap_remove(place_of[root] as usize)))
}

/// The inner nodes under `root`, and how many families use each. `None` if they form a cycle.
#[cfg_attr(debug_assertions, inline)]
fn children_first(graph: &Graph<'_>, root: NodeId) -> Option<(Vec<NodeId>, Vec<u32>)> {
    let is_inner = |node: NodeId| {
        node != graph.filler()
            && !matches!(graph.kind(node), NodeKind::UnitChain(_))
            && matches!(graph.role(node), Role::Rule | Role::Helper)
    };
    let mut order = Vec::new();
    let mut uses = vec![0; graph.len()];
    let mut is_open = vec![false; graph.len()];
    // A node, the family that it is at, and whether that family's left child is done.
    let mut path = vec![(root, Some(root.first_family()), false)];
    is_open[root] = true;
    while let Some((node, family, is_right)) = path.pop() {
        let Some(family) = family else {
            is_open[node] = false;
            order.push(node);
            continue;
        };
        let (child, next) = if is_right {
            (graph.family(family).right, graph.next_family(family))
        } else {
            (graph.family(family).left, Some(family))
        };
        path.push((node, next, !is_right));
        if is_open[child] {
            return None;
        }
        if is_inner(child) {
            uses[child] += 1;
            if uses[child] == 1 {
                is_open[child] = true;
                path.push((child, Some(child.first_family()), false));
            }
        }
    }
    Some((order, uses))
}
