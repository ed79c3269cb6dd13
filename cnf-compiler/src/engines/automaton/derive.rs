//! What a set of stacks becomes on reading a terminal: its derivative, in Brzozowski's sense.

use std::rc::Rc;

use cnf_runtime::format::{ClassId, SymbolId};

use super::frames::{Call, FrameId, Frames};
use super::stacks::{Branch, SetId, Stacks};
use crate::grammar::{Grammar, Indexed};

/// What reading any of `classes` makes of one frame.
struct Move {
    result: SetId,
    classes: Vec<ClassId>,
}

pub(super) struct Deriver<'c> {
    pub(super) stacks: Stacks<'c>,
    /// The stacks before any input.
    pub(super) start: SetId,
    class_count: usize,
    /// The moves of each frame that has been on top.
    moves: Vec<Option<Rc<[Move]>>>,
}

impl<'c> Deriver<'c> {
    pub(super) fn new(cnf: &'c Indexed<'c>, budget: usize) -> Self {
        let mut stacks = Stacks::new(Frames::new(cnf), budget);
        let goal = stacks.single(Frames::goal(SymbolId(0)));
        let bottom = stacks.single(FrameId::BOTTOM);
        let mut start = stacks.concatenate(goal, bottom);
        if cnf.accepts_empty {
            start = stacks.union(start, bottom);
        }
        Self {
            class_count: cnf.classes.count,
            stacks,
            start,
            moves: Vec::new(),
        }
    }

    /// The derivative of `set` by each class.
    pub(super) fn row(&mut self, set: SetId) -> Box<[SetId]> {
        let mut row = self.blank_row();
        // The sets whose top frames can read next, because all above them can be popped.
        let mut exposed = vec![set];
        let mut done = 0;
        while done < exposed.len() && !self.stacks.is_spent() {
            let set = self.stacks.sets[exposed[done]];
            done += 1;
            self.stacks.work += exposed.len();
            for place in set.first_branch..set.end_branch {
                let Branch { top, below } = self.stacks.branches[place];
                self.add_moves(&mut row, top, below);
                if self.stacks.frames.all[top].is_loop && !exposed.contains(&below) {
                    exposed.push(below);
                }
            }
        }
        row
    }

    fn blank_row(&mut self) -> Box<[SetId]> {
        self.stacks.work += 10 + self.class_count;
        vec![SetId::DEAD; self.class_count].into_boxed_slice()
    }

    fn add_moves(&mut self, row: &mut [SetId], top: FrameId, below: SetId) {
        if self.stacks.is_spent() {
            return;
        }
        for step in &*self.moves(top) {
            let result = self.stacks.concatenate(step.result, below);
            self.add(row, &step.classes, result);
        }
    }

    fn add(&mut self, row: &mut [SetId], mut classes: &[ClassId], set: SetId) {
        self.stacks.work += 2 + classes.len() / 4;
        // Neighbouring classes mostly agree, which saves a lookup.
        let (mut before, mut after) = (SetId::DEAD, set);
        while let [class, rest @ ..] = classes {
            let cell = &mut row[*class];
            if cell.0 != before.0 {
                before = *cell;
                after = self.stacks.union(before, set);
            }
            *cell = after;
            classes = rest;
        }
    }

    /// A corner's moves come from goals' moves, and those from the rules, so this recurses once.
    fn moves(&mut self, frame: FrameId) -> Rc<[Move]> {
        if let Some(Some(moves)) = self.moves.get(frame.index()) {
            return moves.clone();
        }
        let mut row = self.blank_row();
        let frames = &mut self.stacks.frames;
        if frames.is_goal(frame) {
            let cnf = frames.cnf;
            for corner in frames.corners(frames.all[frame].symbol, &mut self.stacks.work) {
                let classes = &cnf.classes.of_set[corner.symbol];
                if !classes.is_empty() {
                    let result = self.stacks.single(corner.frame);
                    self.add(&mut row, classes, result);
                }
            }
        } else {
            for Call { callee, then } in std::mem::take(&mut frames.all[frame].calls) {
                let below = self.stacks.single(then);
                self.add_moves(&mut row, callee, below);
            }
        }
        let moves = self.group(&row);
        self.moves.resize(self.stacks.frames.all.len(), None);
        self.moves[frame] = Some(moves.clone());
        moves
    }

    /// Gathers the classes that have the same result.
    fn group(&mut self, row: &[SetId]) -> Rc<[Move]> {
        let mut live = Vec::new();
        for (class, set) in row.iter().enumerate() {
            if set.0 != SetId::DEAD.0 {
                live.push((set.0, class as u32));
            }
        }
        live.sort_unstable();
        self.stacks.work += self.class_count + 8 * live.len();
        let gather = |same: &[(u32, u32)]| Move {
            result: SetId(same[0].0),
            classes: same.iter().map(|&(_, class)| ClassId(class)).collect(),
        };
        live.chunk_by(|a, b| a.0 == b.0).map(gather).collect()
    }
}

/// The states of a grammar's automaton, made only as they are asked for. No stack is ever cut.
///
/// Two texts that lead to the same state have the same continuations.
pub struct Derivatives<'c> {
    deriver: Deriver<'c>,
    /// The last state that was stepped from, and its derivatives.
    last: (SetId, Box<[SetId]>),
}

impl Derivatives<'_> {
    /// Lends `job` the states of `cnf`, which must be the result of [`Grammar::normalize`].
    pub fn with<T>(cnf: &Grammar, budget: usize, job: impl FnOnce(&mut Derivatives<'_>) -> T) -> T {
        job(&mut Derivatives {
            deriver: Deriver::new(&Indexed::new(cnf), budget),
            last: (SetId::NONE, Box::default()),
        })
    }

    /// The state before any input.
    pub fn start(&self) -> SetId {
        self.deriver.start
    }

    /// Takes constant time if the last call was about the same state.
    pub fn after(&mut self, state: SetId, terminal: u32) -> SetId {
        if self.last.0 != state {
            self.last = (state, self.deriver.row(state));
        }
        self.last.1[self.deriver.stacks.frames.cnf.classes.class_of(terminal)]
    }

    /// Whether the texts that lead to `state` are sentences.
    pub fn accepts(&self, state: SetId) -> bool {
        self.deriver.stacks.sets[state].accepts
    }

    /// The height of the state's tallest stack. [`after`](Self::after) recurses that deep.
    pub fn height(&self, state: SetId) -> u32 {
        self.deriver.stacks.sets[state].height
    }

    /// Whether the budget has run out, which makes all later answers meaningless.
    pub fn is_spent(&self) -> bool {
        self.deriver.stacks.is_spent()
    }
}
