//! What a set of stacks becomes on reading a terminal: its derivative, in Brzozowski's sense.

use std::rc::Rc;

use cnf_runtime::format::ClassId;

use super::corners::Corners;
use super::frames::{Call, FrameId, Frames, Proxy};
use super::stacks::{Branch, SetId, Stacks};
use crate::base::classes::Classes;
use crate::grammar::{Grammar, Indexed};

/// What reading any of `classes` makes of one frame.
struct Move {
    result: SetId,
    classes: Vec<ClassId>,
}

/// A set whose top frames can read next, because the frames above it can be popped.
struct Exposed {
    set: SetId,
    /// Those frames, on one of the ways down to it.
    passed: Vec<FrameId>,
}

pub(super) struct Deriver<'c> {
    pub(super) stacks: Stacks<'c>,
    /// The stacks before any input.
    pub(super) start: SetId,
    class_count: usize,
    has_dangling_frames: bool,
    /// The moves of each frame that has been on top.
    moves: Vec<Option<Rc<[Move]>>>,
}

impl<'c> Deriver<'c> {
    pub(super) fn new(frames: Frames<'c>, budget: usize) -> Self {
        let mut stacks = Stacks::new(frames, budget);
        let start = stacks.single(stacks.frames.start);
        let bottom = stacks.single(FrameId::BOTTOM);
        Self {
            start: stacks.concatenate(start, bottom),
            class_count: stacks.frames.class_count,
            has_dangling_frames: stacks.frames.all.iter().any(|frame| frame.dangles),
            stacks,
            moves: Vec::new(),
        }
    }

    /// The derivative of `set` by each class.
    pub(super) fn row(&mut self, set: SetId) -> Box<[SetId]> {
        let mut row = self.blank_row();
        for Exposed { set, passed } in self.exposed(set) {
            let set = self.stacks.sets[set];
            for place in set.first_branch..set.end_branch {
                let Branch { top, below } = self.stacks.branches[place];
                match self.stacks.frames.all[top].proxy.clone() {
                    Some(Proxy::Waiting(frames)) => self.add_owed(&mut row, &frames, &passed),
                    _ => self.add_moves(&mut row, top, below, &passed),
                }
            }
        }
        row
    }

    /// A stack of just the proxy that waits in place of `set`.
    pub(super) fn proxy(&mut self, set: SetId) -> SetId {
        let mut readers = Vec::new();
        for Exposed { set, .. } in self.exposed(set) {
            for branch in self.stacks.branches_of(set) {
                match &self.stacks.frames.all[branch.top].proxy {
                    Some(Proxy::Waiting(frames)) => {
                        readers.extend(frames.iter().map(|frame| frame.0))
                    }
                    _ => readers.push(branch.top.0),
                }
            }
        }
        readers.sort_unstable();
        readers.dedup();
        let proxy = Proxy::Waiting(readers.into_iter().map(FrameId).collect());
        let proxy = self.stacks.frames.proxy(proxy);
        self.stacks.single(proxy)
    }

    fn exposed(&mut self, set: SetId) -> Vec<Exposed> {
        let mut exposed = vec![Exposed {
            set,
            passed: Vec::new(),
        }];
        let mut done = 0;
        while done < exposed.len() && !self.stacks.is_spent() {
            self.stacks.work += exposed.len();
            for &Branch { top, below } in self.stacks.branches_of(exposed[done].set) {
                if self.stacks.frames.all[top].is_nullable
                    && !exposed.iter().any(|other| other.set == below)
                {
                    let mut passed = exposed[done].passed.clone();
                    passed.extend(self.has_dangling_frames.then_some(top));
                    exposed.push(Exposed { set: below, passed });
                }
            }
            done += 1;
        }
        exposed
    }

    fn blank_row(&mut self) -> Box<[SetId]> {
        self.stacks.work += 10 + self.class_count;
        vec![SetId::DEAD; self.class_count].into_boxed_slice()
    }

    fn add_moves(&mut self, row: &mut [SetId], top: FrameId, below: SetId, passed: &[FrameId]) {
        if self.stacks.is_spent() {
            return;
        }
        for step in &*self.moves_under(top, passed) {
            let result = self.stacks.concatenate(step.result, below);
            self.add(row, &step.classes, result);
        }
    }

    /// Notes the terminals that `frames`, which are on the run-time stack, must be told of.
    fn add_owed(&mut self, row: &mut [SetId], frames: &[FrameId], passed: &[FrameId]) {
        for &frame in frames {
            for step in &*self.moves_under(frame, passed) {
                for &class in &step.classes {
                    let owed = self.stacks.frames.proxy(Proxy::Owed(class));
                    let owed = self.stacks.single(owed);
                    self.add(row, &[class], owed);
                }
            }
        }
    }

    /// The moves of a frame that lies under the nullable frames `passed`, less those that are subsumed.
    ///
    /// If the frame is nullable too, and a higher one has the same move, the higher one reaches
    /// the same stack but for some more nullable frames. That stack matches all that this one
    /// would, so an `else` can be left to the innermost `if`.
    fn moves_under(&mut self, frame: FrameId, passed: &[FrameId]) -> Rc<[Move]> {
        let moves = self.moves(frame);
        if passed.is_empty() || !self.stacks.frames.all[frame].is_nullable {
            return moves;
        }
        let mut row = self.blank_row();
        for step in &*moves {
            self.add(&mut row, &step.classes, step.result);
        }
        for &higher in passed {
            for step in &*self.moves(higher) {
                self.stacks.work += step.classes.len();
                for &class in &step.classes {
                    if row[class] == step.result {
                        row[class] = SetId::DEAD;
                    }
                }
            }
        }
        self.group(&row)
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

    /// Recurses into the frame's callees, whose chains are short.
    fn moves(&mut self, frame: FrameId) -> Rc<[Move]> {
        if let Some(Some(moves)) = self.moves.get(frame.index()) {
            return moves.clone();
        }
        let mut row = self.blank_row();
        let frames = &mut self.stacks.frames;
        if let Some(corners) = &mut frames.corners {
            corners.open(frame, &mut frames.all, &mut self.stacks.work);
        }
        let calls = std::mem::take(&mut frames.all[frame].calls);
        for read in std::mem::take(&mut frames.all[frame].reads) {
            if !read.classes.is_empty() {
                let result = self.stacks.single(read.next);
                self.add(&mut row, &read.classes, result);
            }
        }
        for Call { callee, then } in calls {
            let below = self.stacks.single(then);
            self.add_moves(&mut row, callee, below, &[]);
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
    classes: &'c Classes,
    /// The last state that was stepped from, and its derivatives.
    last: (SetId, Box<[SetId]>),
}

impl Derivatives<'_> {
    /// Lends `job` the states of `cnf`, which must be the result of [`Grammar::normalize`].
    pub fn with<T>(cnf: &Grammar, budget: usize, job: impl FnOnce(&mut Derivatives<'_>) -> T) -> T {
        let cnf = Indexed::new(cnf);
        job(&mut Derivatives {
            deriver: Deriver::new(Corners::frames(&cnf), budget),
            classes: &cnf.classes,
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
        self.last.1[self.classes.class_of(terminal)]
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
