//! Puts first, in a forest, the tree that `goals` prefers.
//!
//! This is that module's left-corner parser. It never has to backtrack, since it takes only moves
//! for which the forest has a family, and every family lies in some tree.

use alloc::vec;
use alloc::vec::Vec;

use super::Parsed;
use super::goals::{Climb, CornerId, GoalId, Goals, Move, Seed};
use super::graph::{Family, NodeId, NodeKind};
use crate::format::trees::ProductionId;
use crate::limits::{Exceeded, Meter, bytes_of};

/// About what one unit of [`Goals::size`] takes.
const GOAL_BYTES: usize = 64;

/// A family on the left edge of a goal, as seen from its first child.
#[derive(Clone, Copy)]
struct Edge {
    /// The filler, for an ε rule.
    child: NodeId,
    /// Has no production if `child` is a node that the goal asks for.
    family: Family,
    /// The node that the family derives, and the number of terminals up to its end.
    parent: NodeId,
    end: u32,
    /// The place of the previous edge with this child, plus one.
    previous: u32,
}

/// A node that has been read.
#[derive(Clone, Copy)]
struct Read {
    node: NodeId,
    /// The same, or its copy if it is an empty node that needs another family first in this place.
    settled: NodeId,
}

/// A goal that is being read.
#[derive(Clone, Copy)]
struct Frame {
    goal: GoalId,
    /// Its edges are those from here on.
    first_edge: u32,
    /// The symbol in hand, and its node.
    corner: CornerId,
    in_hand: Read,
}

struct Walk<'w, 't> {
    parsed: &'w mut Parsed<'t>,
    goals: Goals<'t>,
    /// Of all open goals, outermost first.
    edges: Vec<Edge>,
    /// For each node, the place of the last edge that has it as child, plus one.
    last_edge: Vec<u32>,
    /// The number of terminals read.
    position: u32,
}

/// Takes time about linear in the forest.
pub(super) fn settle(parsed: &mut Parsed<'_>, meter: &mut Meter) -> Result<(), Exceeded> {
    let root = (parsed.root, parsed.terminals.len());
    let mut walk = Walk {
        goals: Goals::new(parsed.graph.tables),
        edges: Vec::new(),
        last_edge: vec![0; parsed.graph.len()],
        position: 0,
        parsed,
    };
    let mut outer: Vec<Frame> = Vec::new();
    let mut frame = walk.begin(GoalId::START, &[root]);
    loop {
        meter.work += 1;
        meter.check(|| walk.memory() + bytes_of(&outer))?;
        match walk.best_move(&frame) {
            Move::Unit(climb) => walk.climb(&mut frame, climb, None),
            Move::ReadOn => {
                let rest = walk.goals.rest(frame.goal, frame.corner);
                let nodes = walk.right_children(&frame);
                outer.push(frame);
                frame = walk.begin(rest, &nodes);
            }
            Move::Finish(_) => {
                meter.work += walk.end(&frame);
                let right = frame.in_hand;
                let Some(parent) = outer.pop() else {
                    walk.parsed.root = right.settled;
                    return Ok(());
                };
                frame = parent;
                let climb = walk.best_pair(&frame, right.node);
                walk.climb(&mut frame, climb, Some(right));
            }
        }
    }
}

impl Walk<'_, '_> {
    fn memory(&self) -> usize {
        self.parsed.graph.memory() + bytes_of(&self.edges) + GOAL_BYTES * self.goals.size
    }

    /// Collects the left edges of `nodes`, which start here and come with their ends, and takes the best seed.
    fn begin(&mut self, goal: GoalId, nodes: &[(NodeId, u32)]) -> Frame {
        let filler = self.parsed.graph.filler();
        let mut frame = Frame {
            goal,
            first_edge: self.edges.len() as u32,
            corner: CornerId::NONE,
            in_hand: Read {
                node: filler,
                settled: filler,
            },
        };
        let mut unvisited = Vec::new();
        for &(node, end) in nodes {
            let family = Family {
                production: ProductionId::NONE,
                left: node,
                right: filler,
            };
            self.add_edge(&frame, family, (node, end), &mut unvisited);
        }
        let mut families = Vec::new();
        while let Some((node, end)) = unvisited.pop() {
            self.list_families(node, &mut families);
            while let Some(family) = families.pop() {
                self.add_edge(&frame, family, (node, end), &mut unvisited);
            }
        }
        self.take_seed(&mut frame);
        frame
    }

    /// Those that stay on a cycle are left out unless they are first, which keeps the tree finite.
    fn list_families(&self, node: NodeId, families: &mut Vec<Family>) {
        let graph = &self.parsed.graph;
        if let NodeKind::UnitChain(symbol) = graph.kind(node) {
            let class = self.parsed.terminals.get(self.position).class;
            families.extend(
                (graph.tables.unit_chain_step(symbol, class)).map(|production| Family {
                    production,
                    left: graph.filler(),
                    right: graph.unit_chain_node(graph.tables.production(production).right()),
                }),
            );
        } else {
            for family in graph.families(node) {
                if families.is_empty() || !graph.stays_on_cycle(family) {
                    families.push(family);
                }
            }
        }
    }

    fn add_edge(
        &mut self,
        frame: &Frame,
        family: Family,
        (parent, end): (NodeId, u32),
        unvisited: &mut Vec<(NodeId, u32)>,
    ) {
        let graph = &self.parsed.graph;
        let (child, child_end) = if family.left == graph.filler() {
            (family.right, end)
        } else {
            (family.left, graph.start(family.right, end))
        };
        let previous = self.last_edge[child];
        if previous <= frame.first_edge && child != graph.filler() {
            unvisited.push((child, child_end));
        }
        self.edges.push(Edge {
            child,
            family,
            parent,
            end,
            previous,
        });
        self.last_edge[child] = self.edges.len() as u32;
    }

    /// Forgets the goal's edges, and returns their number.
    fn end(&mut self, frame: &Frame) -> u64 {
        let edges = self.edges.drain(frame.first_edge as usize..);
        let count = edges.len();
        for edge in edges.rev() {
            self.last_edge[edge.child] = edge.previous;
        }
        count as u64
    }

    /// The innermost goal's edges from `child`.
    fn edges_from(&self, frame: &Frame, child: NodeId) -> impl Iterator<Item = &Edge> {
        let (mut place, first_edge) = (self.last_edge[child], frame.first_edge);
        core::iter::from_fn(move || {
            let edge = (place > first_edge).then(|| &self.edges[place as usize - 1])?;
            place = edge.previous;
            Some(edge)
        })
    }

    /// The edge from the node in hand by this production, and with this right child if one is given.
    fn edge(&self, frame: &Frame, production: ProductionId, right: Option<NodeId>) -> Option<Edge> {
        let fits = |edge: &&Edge| {
            edge.family.production == production
                && right.is_none_or(|right| right == self.right_child(edge).0)
        };
        self.edges_from(frame, frame.in_hand.node)
            .find(fits)
            .copied()
    }

    /// With its end. Of a repetition only the first item offers a choice, so that stands for it.
    fn right_child(&self, edge: &Edge) -> (NodeId, u32) {
        let (graph, right) = (&self.parsed.graph, edge.family.right);
        if graph.kind(right) == NodeKind::Placed && graph.ends_in_repetition(edge.family) {
            let item = graph.family(right.first_family()).right;
            (item, graph.start(right, edge.end) + 1)
        } else {
            (right, edge.end)
        }
    }

    fn is_pair(&self, edge: &Edge) -> bool {
        edge.family.production != ProductionId::NONE
            && edge.family.left != self.parsed.graph.filler()
    }

    fn right_children(&self, frame: &Frame) -> Vec<(NodeId, u32)> {
        let edges = self.edges_from(frame, frame.in_hand.node);
        (edges.filter(|edge| self.is_pair(edge)))
            .map(|edge| self.right_child(edge))
            .collect()
    }

    fn take_seed(&mut self, frame: &mut Frame) {
        let goal = &self.goals.all[frame.goal];
        for &seed in &goal.seeds {
            match seed {
                Seed::Terminal(corner) => {
                    let node = (self.parsed.graph).unit_chain_node(goal.corners[corner].symbol);
                    if self.last_edge[node] > frame.first_edge {
                        let settled = node;
                        (frame.corner, frame.in_hand) = (corner, Read { node, settled });
                        self.position += 1;
                        return;
                    }
                }
                Seed::Empty(climb) if self.edge(frame, climb.production, None).is_some() => {
                    return self.climb(frame, climb, None);
                }
                Seed::Empty(_) => {}
            }
        }
        unreachable!("every left edge ends in a seed");
    }

    fn best_move(&self, frame: &Frame) -> Move {
        let is_open = |choice: &&Move| match choice {
            Move::ReadOn => (self.edges_from(frame, frame.in_hand.node)).any(|e| self.is_pair(e)),
            Move::Unit(climb) => self.edge(frame, climb.production, None).is_some(),
            Move::Finish(_) => self.edge(frame, ProductionId::NONE, None).is_some(),
        };
        let moves = &self.goals.all[frame.goal].corners[frame.corner].moves;
        *(moves.iter().find(is_open)).expect("the node in hand has an edge")
    }

    fn best_pair(&self, frame: &Frame, right: NodeId) -> Climb {
        let fits = |climb: &&Climb| self.edge(frame, climb.production, Some(right)).is_some();
        let pairs = &self.goals.all[frame.goal].corners[frame.corner].pairs;
        *(pairs.iter().find(fits)).expect("the right child came from an edge")
    }

    /// Makes the parent the node in hand, with this family as its first.
    fn climb(&mut self, frame: &mut Frame, climb: Climb, right: Option<Read>) {
        let edge = self.edge(frame, climb.production, right.map(|right| right.node));
        let edge = edge.expect("the climb was chosen for its edge");
        let mut family = edge.family;
        match right {
            None => family.right = frame.in_hand.settled,
            Some(right) => {
                family.left = frame.in_hand.settled;
                if right.node == family.right {
                    family.right = right.settled;
                }
            }
        }
        let (node, graph) = (edge.parent, &mut self.parsed.graph);
        let settled = graph.promote(node, edge.end, edge.family, family);
        (frame.corner, frame.in_hand) = (climb.head, Read { node, settled });
        self.position = edge.end;
    }
}
