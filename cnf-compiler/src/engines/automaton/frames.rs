//! The CNF as a left-corner stack machine. Its stack symbols are frames.
//!
//! A frame is a goal `G`, or `G/X`: "an `X` is done, and it begins a `G`".

use crate::base::{NONE, components};
use crate::grammar::{Indexed, Pair};

/// The frame at the bottom of every stack.
pub(super) const BOTTOM: u32 = 0;

#[derive(Default)]
pub(super) struct Frame {
    /// The symbol to blame in a message.
    pub(super) symbol: u32,
    /// `G/G` of a left-recursive `G`, which may pop or go on. Two in a row are as good as one.
    pub(super) is_loop: bool,
    /// Something above it can put this frame on the stack again.
    pub(super) embeds: bool,
    /// For each `A -> X C`: the goal `C`, and `G/A` to go below it, or `NONE` if that ends `G`.
    pub(super) continuations: Vec<(u32, u32)>,
}

pub(super) struct Frames<'c> {
    pub(super) cnf: &'c Indexed<'c>,
    /// [`BOTTOM`], then one goal for each symbol, then the pairs as they are needed.
    pub(super) all: Vec<Frame>,
    component: Vec<u32>,
    /// While a goal is opened, its frame for each corner.
    frame_of: Vec<u32>,
}

impl<'c> Frames<'c> {
    pub(super) fn new(cnf: &'c Indexed<'c>) -> Self {
        let goals = (0..cnf.pairs.len() as u32).map(|symbol| Frame {
            symbol,
            ..Frame::default()
        });
        Self {
            cnf,
            all: std::iter::once(Frame::default()).chain(goals).collect(),
            component: components(
                &cnf.pairs
                    .iter()
                    .map(|pairs| {
                        pairs
                            .iter()
                            .flat_map(|pair| [pair.left.0, pair.right.0])
                            .collect()
                    })
                    .collect::<Vec<_>>(),
            )
            .of,
            frame_of: vec![NONE; cnf.pairs.len()],
        }
    }

    pub(super) fn goal(symbol: u32) -> u32 {
        symbol + 1
    }

    pub(super) fn is_goal(&self, frame: u32) -> bool {
        (1..=self.component.len()).contains(&(frame as usize))
    }

    /// Makes `G/X` for each left corner `X` of `goal`, and returns each `X` with its frame.
    ///
    /// `G/G` is `NONE` unless `G` is left-recursive, so tail recursion leaves nothing behind.
    pub(super) fn open(&mut self, goal: u32, work: &mut usize) -> Vec<(u32, u32)> {
        let first = self.all.len();
        let mut corners = vec![(goal, first as u32)];
        self.frame_of[goal as usize] = first as u32;
        self.all.push(Frame {
            symbol: goal,
            ..Frame::default()
        });
        let mut done = 0;
        while let Some(&(parent, parent_frame)) = corners.get(done) {
            done += 1;
            for &Pair { left, right } in &self.cnf.pairs[parent as usize] {
                let (left, right) = (left.0, right.0);
                *work += 4;
                if self.frame_of[left as usize] == NONE {
                    self.frame_of[left as usize] = self.all.len() as u32;
                    corners.push((left, self.all.len() as u32));
                    self.all.push(Frame {
                        symbol: left,
                        ..Frame::default()
                    });
                }
                self.all[self.frame_of[left as usize] as usize]
                    .continuations
                    .push((Self::goal(right), parent_frame));
                self.all[parent_frame as usize].embeds |=
                    self.component[right as usize] == self.component[goal as usize];
            }
        }
        corners
            .iter()
            .for_each(|&(corner, _)| self.frame_of[corner as usize] = NONE);
        self.all[first].is_loop = !self.all[first].continuations.is_empty();
        if !self.all[first].is_loop {
            let end_goal = |pairs: &mut [(u32, u32)]| {
                for pair in pairs {
                    if pair.1 == first as u32 {
                        pair.1 = NONE;
                    }
                }
            };
            end_goal(&mut corners);
            for frame in &mut self.all[first..] {
                end_goal(&mut frame.continuations);
            }
        }
        corners
    }
}
