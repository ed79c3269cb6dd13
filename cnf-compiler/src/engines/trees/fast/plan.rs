//! All the goals of a grammar, and which of them are inlined.
//!
//! An inlined goal costs nothing at run time and knows exactly what follows it, but has states of
//! its own for each use. A called one has them once.

use cnf_runtime::__private::goals::{Climb, Corner, CornerId, Goal, GoalId, Goals, Move};
use cnf_runtime::format::trees::{LabelId, Op, Role, TreeData, TreeTables};
use cnf_runtime::format::{SymbolId, lookahead};

use crate::base::components;

pub(super) struct Plan<'p> {
    pub(super) data: &'p TreeData,
    pub(super) goals: Vec<Goal>,
    /// Whether some climb in each goal needs to know where the goal began.
    pub(super) needs_mark: Vec<bool>,
    pub(super) is_called: Vec<bool>,
    /// For each goal and each of its targets, what can follow it.
    pub(super) follow: Vec<Vec<u64>>,
}

impl<'p> Plan<'p> {
    /// `tables` is `data`, encoded. `None` if the goals are larger than `budget`.
    pub(super) fn new(data: &'p TreeData, tables: &TreeTables<'_>, budget: usize) -> Option<Self> {
        let mut goals = Goals::new(tables);
        let mut goal = GoalId::START;
        while goal.index() < goals.all.len() {
            for corner in CornerId::all(goals.all[goal].corners.len()) {
                if !goals.all[goal].corners[corner].pairs.is_empty() {
                    goals.rest(goal, corner);
                }
                if goals.size > budget {
                    return None;
                }
            }
            goal.0 += 1;
        }
        let mut plan = Self {
            data,
            goals: goals.all,
            needs_mark: Vec::new(),
            is_called: Vec::new(),
            follow: Vec::new(),
        };
        for goal in &plan.goals {
            let is_noted = |corner: &Corner| {
                matches!(data.symbols[corner.symbol].role, Role::Rule | Role::Skip)
            };
            plan.needs_mark.push(goal.corners.iter().any(is_noted));
            plan.follow.push(vec![0; goal.targets.len()]);
        }
        plan.add_follow();
        Some(plan)
    }

    fn add_follow(&mut self) {
        self.follow[GoalId::START][0] = lookahead::END;
        for goal in &self.goals {
            for corner in &goal.corners {
                for pair in &corner.pairs {
                    let production = &self.data.productions[pair.production];
                    let target = self.target(corner.rest, production.right);
                    self.follow[corner.rest][target] |= self.data.symbols[production.head].follow;
                }
            }
        }
    }

    /// The place of a symbol among a goal's targets.
    pub(super) fn target(&self, goal: GoalId, symbol: SymbolId) -> usize {
        let mut targets = self.goals[goal].targets.iter();
        (targets.position(|target| target.symbol == symbol)).expect("the goal asks for it")
    }

    /// Calls a goal wherever inlining would never end, or would copy more than `most_inlined` corners.
    pub(super) fn choose_calls(&mut self, most_inlined: usize) {
        let mut rests = vec![Vec::new(); self.goals.len()];
        for (goal, rests) in self.goals.iter().zip(&mut rests) {
            for corner in &goal.corners {
                rests.extend((!corner.pairs.is_empty()).then_some(corner.rest.0));
            }
        }
        let groups = components(&rests);
        // A group whose goals only end in each other is a loop, as in the automaton of `X - Y`.
        let mut nests = vec![false; self.goals.len()];
        for goal in GoalId::all(self.goals.len()) {
            for corner in &self.goals[goal].corners {
                nests[groups.of[goal] as usize] |= !corner.pairs.is_empty()
                    && groups.of[corner.rest] == groups.of[goal]
                    && self.ends_as(goal, corner).is_none();
            }
        }
        self.is_called = vec![false; self.goals.len()];
        self.is_called[GoalId::START] = true;
        // Of each goal with all that it inlines, or 0 until that is known.
        let mut sizes = vec![0; self.goals.len()];
        for group in
            (groups.order).chunk_by(|a, b| groups.of[*a as usize] == groups.of[*b as usize])
        {
            let nests = nests[groups.of[group[0] as usize] as usize];
            for &goal in group.iter().rev() {
                let goal = GoalId(goal);
                let mut size = self.goals[goal].corners.len();
                for &rest in &rests[goal] {
                    let rest = GoalId(rest);
                    if nests || groups.of[rest] != groups.of[goal] {
                        // Every cycle has a step to a goal that is yet to be measured.
                        self.is_called[rest] |= sizes[rest] == 0 || sizes[rest] > most_inlined;
                        size += if self.is_called[rest] { 1 } else { sizes[rest] };
                    }
                }
                sizes[goal] = size;
            }
        }
    }

    /// What a climb does to the tree.
    pub(super) fn op(&self, climb: Climb) -> Option<Op> {
        let production = &self.data.productions[climb.production];
        let label = production.label;
        if label == LabelId::NONE {
            (self.data.symbols[production.head].role == Role::Skip).then_some(Op::Skipped)
        } else if self.data.labels[label].rule == self.data.only_root {
            Some(Op::Root(label))
        } else {
            Some(Op::Node(label))
        }
    }

    /// The target that `goal` ends as, if it has nothing else to do after this corner's right child.
    pub(super) fn ends_as(&self, goal: GoalId, corner: &Corner) -> Option<SymbolId> {
        let ([climb], false) = (&corner.pairs[..], self.needs_mark[goal]) else {
            return None;
        };
        let mut corner = &self.goals[goal].corners[climb.head];
        loop {
            match corner.moves[..] {
                [Move::Unit(climb)] => corner = &self.goals[goal].corners[climb.head],
                [Move::Finish(_)] => return Some(corner.symbol),
                _ => return None,
            }
        }
    }
}
