//! The order in which trees are preferred under `keep`: that of a backtracking left-corner parser.
//!
//! To read a *goal*, such a parser takes a *seed*, which is a terminal or an ε rule that can begin
//! the goal. It then *climbs*: the symbol in hand becomes the left child of a production, whose
//! right child is read as a further goal, and whose head is the new symbol in hand. It ends when
//! it holds a symbol that the goal asked for. The preferred tree is the first that it would find.
//!
//! Seeds and climbs are tried in the order of a depth-first walk down the left edges of the rules,
//! so earlier alternatives come first. The walk meets each symbol once, and rules that begin alike
//! have one symbol for what they share, so common beginnings are read once.
//!
//! The compiler tabulates this order for the fast path, and `preference` follows it in a forest.
#![allow(missing_docs, reason = "a field with a telling name needs no more")]

use alloc::vec;
use alloc::vec::Vec;

use crate::format::SymbolId;
use crate::format::trees::{ProductionId, TreeTables};

crate::id! {
    /// A place in [`Goals::all`].
    pub struct GoalId;
}

crate::id! {
    /// A place in [`Goal::corners`].
    pub struct CornerId;
}

/// A symbol that a goal asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Target {
    pub symbol: SymbolId,
    /// Whether it should end as early as it can, as the right operand of `E op E` does.
    is_operand: bool,
}

/// A choice of symbols to read at one place.
pub struct Goal {
    pub targets: Vec<Target>,
    /// Best first.
    pub seeds: Vec<Seed>,
    /// The symbols that a target can begin with, the targets included.
    pub corners: Vec<Corner>,
}

#[derive(Clone, Copy)]
pub enum Seed {
    Terminal(CornerId),
    Empty(Climb),
}

/// A production, and the corner that its head is.
#[derive(Clone, Copy)]
pub struct Climb {
    pub production: ProductionId,
    pub head: CornerId,
}

/// What can be done with one symbol in hand.
pub struct Corner {
    pub symbol: SymbolId,
    /// Best first.
    pub moves: Vec<Move>,
    /// The productions that have it as the left of two children, best first.
    pub pairs: Vec<Climb>,
    /// The goal of their right children, or `NONE` until [`Goals::rest`] makes it.
    pub rest: GoalId,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// Read the right child of one of the corner's pairs, and climb that.
    ReadOn,
    Unit(Climb),
    /// End the goal, as the target at this place.
    Finish(usize),
}

/// Makes each goal when it is first needed.
pub struct Goals<'t> {
    tables: &'t TreeTables<'t>,
    pub all: Vec<Goal>,
    /// The corners and productions in all of them.
    pub size: usize,
    /// For each symbol, the goals whose first target it is.
    by_first_target: Vec<Vec<GoalId>>,
    /// Each symbol's place in the list of corners, or of targets, that is being made. All are `NONE` between calls.
    corner_of: Vec<CornerId>,
}

impl GoalId {
    /// The start symbol.
    pub const START: Self = Self(0);
}

impl<'t> Goals<'t> {
    pub fn new(tables: &'t TreeTables<'t>) -> Self {
        let mut goals = Self {
            tables,
            all: Vec::new(),
            size: 0,
            by_first_target: vec![Vec::new(); tables.symbols.len()],
            corner_of: vec![CornerId::NONE; tables.symbols.len()],
        };
        goals.goal(vec![Target {
            symbol: tables.start,
            is_operand: false,
        }]);
        goals
    }

    /// The goal of [`Move::ReadOn`].
    pub fn rest(&mut self, goal: GoalId, corner: CornerId) -> GoalId {
        if self.all[goal].corners[corner].rest == GoalId::NONE {
            let mut targets: Vec<Target> = Vec::new();
            for pair in &self.all[goal].corners[corner].pairs {
                let production = self.tables.production(pair.production);
                let symbol = production.right();
                if self.corner_of[symbol] == CornerId::NONE {
                    self.corner_of[symbol] = CornerId::new(targets.len());
                    let is_operand = false;
                    targets.push(Target { symbol, is_operand });
                }
                targets[self.corner_of[symbol]].is_operand |= production.is_infix();
            }
            for target in &targets {
                self.corner_of[target.symbol] = CornerId::NONE;
            }
            self.all[goal].corners[corner].rest = self.goal(targets);
        }
        self.all[goal].corners[corner].rest
    }

    fn goal(&mut self, targets: Vec<Target>) -> GoalId {
        let first = targets[0].symbol;
        for &known in &self.by_first_target[first] {
            if self.all[known].targets == targets {
                return known;
            }
        }
        let mut goal = Goal {
            targets,
            seeds: Vec::new(),
            corners: Vec::new(),
        };
        for place in 0..goal.targets.len() {
            let Target { symbol, is_operand } = goal.targets[place];
            self.walk(&mut goal, symbol);
            let moves = &mut goal.corners[self.corner_of[symbol]].moves;
            moves.insert(
                if is_operand { 0 } else { moves.len() },
                Move::Finish(place),
            );
        }
        for corner in &mut goal.corners {
            self.corner_of[corner.symbol] = CornerId::NONE;
            if !corner.pairs.is_empty() {
                // Reading on comes before all else but the end of an operand.
                let ends_early = matches!(corner.moves[..], [Move::Finish(place), ..] if goal.targets[place].is_operand);
                corner.moves.insert(ends_early.into(), Move::ReadOn);
            }
        }
        self.by_first_target[first].push(GoalId::new(self.all.len()));
        self.all.push(goal);
        GoalId::new(self.all.len() - 1)
    }

    /// Adds the corners of `root`. A climb is listed after all that its child's own corners list,
    /// so a left-recursive symbol grows before it becomes part of something else.
    fn walk(&mut self, goal: &mut Goal, root: SymbolId) {
        let tables = self.tables;
        // Each corner on the way down, and the production that it is at.
        let mut path = Vec::new();
        self.enter(goal, root, &mut path);
        while let Some(&climb) = path.last() {
            self.size += 1;
            let head = tables.symbol(goal.corners[climb.head].symbol);
            if climb.production == head.productions_end() {
                path.pop();
                continue;
            }
            let production = tables.production(climb.production);
            let is_pair = production.left() != tables.empty;
            let child = if is_pair {
                production.left()
            } else {
                production.right()
            };
            if child == tables.empty {
                goal.seeds.push(Seed::Empty(climb));
            } else if self.enter(goal, child, &mut path) {
                continue;
            } else if is_pair {
                self.add_pair(&mut goal.corners[self.corner_of[child]].pairs, climb);
            } else {
                (goal.corners[self.corner_of[child]].moves).push(Move::Unit(climb));
            }
            let top = path.len() - 1;
            path[top].production.0 += 1;
        }
    }

    /// A prefix of a longer rule reads on, so it goes before the rules that end with the same children.
    fn add_pair(&mut self, pairs: &mut Vec<Climb>, climb: Climb) {
        let right = |climb: &Climb| self.tables.production(climb.production).right();
        let mut place = None;
        if self.tables.production(climb.production).head() > self.tables.empty {
            place = pairs.iter().position(|other| right(other) == right(&climb));
            self.size += pairs.len() / 8;
        }
        pairs.insert(place.unwrap_or(pairs.len()), climb);
    }

    /// Returns whether the symbol is new to the goal.
    fn enter(&mut self, goal: &mut Goal, symbol: SymbolId, path: &mut Vec<Climb>) -> bool {
        if self.corner_of[symbol] != CornerId::NONE {
            return false;
        }
        let head = CornerId::new(goal.corners.len());
        self.corner_of[symbol] = head;
        goal.corners.push(Corner {
            symbol,
            moves: Vec::new(),
            pairs: Vec::new(),
            rest: GoalId::NONE,
        });
        if symbol >= self.tables.first_terminal {
            goal.seeds.push(Seed::Terminal(head));
        }
        let production = self.tables.symbol(symbol).productions_start();
        path.push(Climb { production, head });
        true
    }
}
