//! What a set of stacks becomes on reading each class.

use std::rc::Rc;

use super::stacks::{DEAD, Stacks};

/// The resulting sets, each with the classes that lead to it.
type Moves = Rc<[(u32, Vec<u32>)]>;

pub(super) struct Deriver<'c> {
    pub(super) stacks: Stacks<'c>,
    class_count: usize,
    /// For each frame alone on the stack.
    moves: Vec<Option<Moves>>,
}

impl<'c> Deriver<'c> {
    pub(super) fn new(stacks: Stacks<'c>) -> Self {
        Self {
            class_count: stacks.frames.cnf.classes.count,
            stacks,
            moves: Vec::new(),
        }
    }

    /// One set for each class.
    pub(super) fn row(&mut self, node: u32) -> Box<[u32]> {
        let mut row = self.blank_row();
        let mut exposed = vec![node];
        let mut done = 0;
        while let Some(&node) = exposed.get(done) {
            done += 1;
            self.stacks.work += exposed.len();
            for edge in 0..self.stacks.edges(node).len() {
                let [frame, rest] = self.stacks.edges(node)[edge];
                self.add_moves(&mut row, frame, rest);
                if self.stacks.frames.all[frame as usize].is_loop && !exposed.contains(&rest) {
                    exposed.push(rest);
                }
            }
            if self.stacks.is_spent() {
                break;
            }
        }
        row
    }

    fn blank_row(&mut self) -> Box<[u32]> {
        self.stacks.work += 10 + self.class_count;
        vec![DEAD; self.class_count].into_boxed_slice()
    }

    fn add_moves(&mut self, row: &mut [u32], frame: u32, rest: u32) {
        if self.stacks.is_spent() {
            return;
        }
        for (upper, classes) in &*self.moves(frame) {
            let stacks = self.stacks.concatenate(*upper, rest);
            self.add(row, classes, stacks);
        }
    }

    fn add(&mut self, row: &mut [u32], mut classes: &[u32], stacks: u32) {
        self.stacks.work += 2 + classes.len() / 4;
        // Neighbouring classes mostly agree, which saves a lookup.
        let (mut before, mut after) = (DEAD, stacks);
        while let [class, rest @ ..] = classes {
            if row[*class as usize] != before {
                before = row[*class as usize];
                after = self.stacks.union(before, stacks);
            }
            row[*class as usize] = after;
            classes = rest;
        }
    }

    /// A pair's moves come from goals' moves, and those from the grammar: two levels of recursion.
    fn moves(&mut self, frame: u32) -> Moves {
        if let Some(Some(moves)) = self.moves.get(frame as usize) {
            return moves.clone();
        }
        let mut row = self.blank_row();
        let frames = &mut self.stacks.frames;
        if frames.is_goal(frame) {
            let cnf = frames.cnf;
            for (corner, done) in
                frames.open(frames.all[frame as usize].symbol, &mut self.stacks.work)
            {
                let classes = &cnf.classes.of_set[corner as usize]
                    .iter()
                    .map(|class| class.0)
                    .collect::<Vec<_>>();
                if !classes.is_empty() {
                    let stack = self.stacks.single(done);
                    self.add(&mut row, classes, stack);
                }
            }
        } else {
            for (goal, below) in std::mem::take(&mut frames.all[frame as usize].continuations) {
                let rest = self.stacks.single(below);
                self.add_moves(&mut row, goal, rest);
            }
        }
        let mut live: Vec<(u32, u32)> = row
            .iter()
            .copied()
            .zip(0..)
            .filter(|entry| entry.0 != DEAD)
            .collect();
        live.sort_unstable();
        self.stacks.work += self.class_count + 8 * live.len();
        let group = |same: &[(u32, u32)]| (same[0].0, same.iter().map(|entry| entry.1).collect());
        let moves: Moves = live.chunk_by(|a, b| a.0 == b.0).map(group).collect();
        self.moves.resize(self.stacks.frames.all.len(), None);
        self.moves[frame as usize] = Some(moves.clone());
        moves
    }
}
