//! What a set of stacks becomes on reading a terminal: its derivative, in Brzozowski's sense.
//!
//! A stack can read with its top frame, or with any frame that has only nullable ones above it.
//! That frame is replaced by the result of its move, and the frames above it are popped. The
//! derivative of a set is the union of all such stacks. It is found for every class at once, as a
//! *row* with one set for each class.

use std::rc::Rc;

use cnf_runtime::format::ClassId;

use super::budget::OverBudget;
use super::frames::{Call, FrameId, Frames, Stub};
use super::stacks::{Branch, SetId, Stacks};
use crate::base::{Listed, PushAll};

/// On reading any of `classes`, a frame is replaced by any stack of `result`.
struct Move {
    result: SetId,
    classes: Vec<ClassId>,
}

/// A node of a set's trie whose top frames can read next, since all frames above it are nullable.
struct Exposed {
    set: SetId,
    /// The frames above it, on one way down. Left empty if the machine has no optional tail.
    popped: Vec<FrameId>,
}

pub(super) struct Deriver<'c> {
    pub(super) stacks: Stacks<'c>,
    /// The stacks before any input.
    pub(super) start: SetId,
    class_count: usize,
    has_optional_tails: bool,
    /// The moves of each frame that has been on top, with its calls expanded.
    moves: Vec<Option<Rc<[Move]>>>,
}

impl<'c> Deriver<'c> {
    pub(super) fn new(frames: Frames<'c>, budget: usize) -> Self {
        let mut stacks = Stacks::new(frames, budget);
        Self {
            start: stacks.on_bottom(stacks.frames.start),
            class_count: stacks.frames.class_count,
            has_optional_tails: stacks.frames.all.iter().any(|frame| frame.is_optional_tail),
            stacks,
            moves: Vec::new(),
        }
    }

    /// The derivative of `set` by each class.
    pub(super) fn row(&mut self, set: SetId) -> Result<Box<[SetId]>, OverBudget> {
        let mut row = self.dead_row();
        for Exposed { set, popped } in self.exposed(set)? {
            let set = self.stacks.sets[set];
            for place in set.first_branch..set.end_branch {
                let Branch { top, below } = self.stacks.branches[place];
                if let Some(Stub::Readers(readers)) = &self.stacks.frames.all[top].stub {
                    self.add_deferred_reads(&mut row, &readers.clone(), &popped)?;
                } else {
                    self.add_moves(&mut row, top, below, &popped)?;
                }
            }
        }
        Ok(row)
    }

    /// The stack of one [`Stub`], to stand for `set` once that is cut off.
    pub(super) fn stub_for(&mut self, set: SetId) -> Result<SetId, OverBudget> {
        let mut readers = Vec::new();
        for Exposed { set, .. } in self.exposed(set)? {
            for branch in self.stacks.branches_of(set) {
                match &self.stacks.frames.all[branch.top].stub {
                    Some(Stub::Readers(lower)) => {
                        readers.push_all(lower.iter().map(|frame| frame.0))
                    }
                    _ => readers.push(branch.top.0),
                }
            }
        }
        readers.sort_unstable();
        readers.dedup();
        let stub = Stub::Readers(readers.into_iter().map(FrameId).listed());
        let stub = self.stacks.frames.stub(stub);
        Ok(self.stacks.single(stub))
    }

    /// The set itself, and every node of its trie that popping nullable frames leads to.
    fn exposed(&mut self, set: SetId) -> Result<Vec<Exposed>, OverBudget> {
        let mut exposed = vec![Exposed {
            set,
            popped: Vec::new(),
        }];
        let mut done = 0;
        while done < exposed.len() {
            self.stacks.budget.check()?;
            self.stacks.budget.spend(exposed.len());
            for &Branch { top, below } in self.stacks.branches_of(exposed[done].set) {
                if self.stacks.frames.all[top].is_nullable
                    && !exposed.iter().any(|other| other.set == below)
                {
                    let mut popped = exposed[done].popped.clone();
                    popped.push_all(self.has_optional_tails.then_some(top));
                    exposed.push(Exposed { set: below, popped });
                }
            }
            done += 1;
        }
        Ok(exposed)
    }

    /// A row in which no class leads anywhere.
    fn dead_row(&mut self) -> Box<[SetId]> {
        self.stacks.budget.spend(10 + self.class_count);
        vec![SetId::DEAD; self.class_count].into_boxed_slice()
    }

    /// Adds the stacks that arise when `top` reads, and `below` stays as it is.
    fn add_moves(
        &mut self,
        row: &mut [SetId],
        top: FrameId,
        below: SetId,
        popped: &[FrameId],
    ) -> Result<(), OverBudget> {
        self.stacks.budget.check()?;
        for Move { result, classes } in &*self.unsubsumed_moves(top, popped)? {
            let result = self.stacks.concatenate(*result, below)?;
            self.add(row, classes, result)?;
        }
        Ok(())
    }

    /// Adds a deferred read for each class that one of `readers` takes. Those frames are on the
    /// run-time stack, so what they become is known only after a pop.
    fn add_deferred_reads(
        &mut self,
        row: &mut [SetId],
        readers: &[FrameId],
        popped: &[FrameId],
    ) -> Result<(), OverBudget> {
        for &reader in readers {
            for Move { classes, .. } in &*self.unsubsumed_moves(reader, popped)? {
                for &class in classes {
                    let stub = self.stacks.frames.stub(Stub::DeferredRead(class));
                    let stub = self.stacks.single(stub);
                    self.add(row, &[class], stub)?;
                }
            }
        }
        Ok(())
    }

    /// The moves of a frame that lies under the nullable frames `popped`, less those that add nothing.
    ///
    /// Suppose that the frame is nullable too, and a higher one has the same move. Then the higher
    /// one gives the same stack, but for some further nullable frames in it. That stack matches
    /// all that this one would, which is why an `else` can be left to the innermost `if`.
    fn unsubsumed_moves(
        &mut self,
        frame: FrameId,
        popped: &[FrameId],
    ) -> Result<Rc<[Move]>, OverBudget> {
        if popped.is_empty() || !self.stacks.frames.all[frame].is_nullable {
            return self.moves(frame);
        }
        let (moves, mut row) = (self.moves(frame)?, self.dead_row());
        for Move { result, classes } in &*moves {
            self.add(&mut row, classes, *result)?;
        }
        for &higher in popped {
            for Move { result, classes } in &*self.moves(higher)? {
                self.stacks.budget.spend(classes.len());
                for &class in classes {
                    if row[class] == *result {
                        row[class] = SetId::DEAD;
                    }
                }
            }
        }
        Ok(self.row_to_moves(&row))
    }

    /// Unites `set` with the row's entry for each of `classes`.
    fn add(
        &mut self,
        row: &mut [SetId],
        mut classes: &[ClassId],
        set: SetId,
    ) -> Result<(), OverBudget> {
        self.stacks.budget.spend(2 + classes.len() / 4);
        // Neighbouring classes mostly have the same entry, so the last union is often the right one.
        let (mut before, mut after) = (SetId::DEAD, set);
        while let [class, rest @ ..] = classes {
            let entry = &mut row[*class];
            if entry.0 != before.0 {
                before = *entry;
                after = self.stacks.union(before, set)?;
            }
            *entry = after;
            classes = rest;
        }
        Ok(())
    }

    /// A frame's own reads, and those of its callees. It recurses into them, and chains of calls
    /// that read nothing are short.
    fn moves(&mut self, frame: FrameId) -> Result<Rc<[Move]>, OverBudget> {
        if let Some(Some(moves)) = self.moves.get(frame.index()) {
            return Ok(moves.clone());
        }
        // The frame's lists are used up below, so a failure there must not be followed by a retry.
        self.stacks.budget.check()?;
        let mut row = self.dead_row();
        let frames = &mut self.stacks.frames;
        if let Some(corners) = &mut frames.corners {
            corners.open(frame, &mut frames.all, &mut self.stacks.budget);
        }
        let calls = std::mem::take(&mut frames.all[frame].calls);
        for read in std::mem::take(&mut frames.all[frame].reads) {
            if !read.classes.is_empty() {
                let result = self.stacks.single(read.next);
                self.add(&mut row, &read.classes, result)?;
            }
        }
        for Call { callee, then } in calls {
            let below = self.stacks.single(then);
            self.add_moves(&mut row, callee, below, &[])?;
        }
        let moves = self.row_to_moves(&row);
        self.moves.resize(self.stacks.frames.all.len(), None);
        self.moves[frame] = Some(moves.clone());
        Ok(moves)
    }

    /// One move for each distinct set in the row, with all the classes that lead to it.
    fn row_to_moves(&mut self, row: &[SetId]) -> Rc<[Move]> {
        let (mut live, mut class) = (Vec::new(), 0);
        while class < row.len() {
            if row[class].0 != SetId::DEAD.0 {
                live.push((row[class].0, class as u32));
            }
            class += 1;
        }
        live.sort_unstable();
        self.stacks.budget.spend(self.class_count + 8 * live.len());
        let gather = |same: &[(u32, u32)]| Move {
            result: SetId(same[0].0),
            classes: same.iter().map(|&(_, class)| ClassId(class)).listed(),
        };
        live.chunk_by(|a, b| a.0 == b.0).map(gather).collect()
    }
}
