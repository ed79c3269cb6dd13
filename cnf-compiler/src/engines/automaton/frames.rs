//! The CNF as a left-corner stack machine. The entries of its stack are called frames.
//!
//! A frame is either a goal `G`, which means "a `G` comes next", or a corner `G/X`, which means
//! "an `X` has been read, and it begins a `G`". The machine has three kinds of move:
//!
//! - Reading `t` turns the goal `G` into `G/X`, for each rule `X -> t` where `X` can begin a `G`.
//! - `G/X` turns into the goal `C` on top of `G/A`, for each rule `A -> X C`.
//! - `G/G` may be popped.

use cnf_runtime::format::SymbolId;

use crate::base::components;
use crate::grammar::{Indexed, Pair};

cnf_runtime::id! {
    /// A place in [`Frames::all`]. `NONE` stands for a frame that has nothing left to do.
    pub(super) struct FrameId;
}

impl FrameId {
    /// The frame at the bottom of every stack.
    pub(super) const BOTTOM: Self = Self(0);
}

#[derive(Default)]
pub(super) struct Frame {
    /// The symbol to blame in a message.
    pub(super) symbol: SymbolId,
    /// `G/G` of a left-recursive `G`, which may pop or go on. Two in a row are as good as one.
    pub(super) is_loop: bool,
    /// Whether it is self-embedding: something above it can put it on the stack again.
    pub(super) embeds: bool,
    pub(super) calls: Vec<Call>,
}

/// A move that reads nothing, and replaces a frame by `callee` on top of `then`.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) callee: FrameId,
    pub(super) then: FrameId,
}

/// A symbol `X` that can begin a goal `G`, and the frame `G/X`.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub(super) symbol: SymbolId,
    pub(super) frame: FrameId,
}

pub(super) struct Frames<'c> {
    pub(super) cnf: &'c Indexed<'c>,
    /// The bottom frame, then one goal for each symbol, then the corners as they are needed.
    pub(super) all: Vec<Frame>,
    /// Each symbol's strongly connected component.
    component: Vec<u32>,
    /// Scratch space for `corners`: each symbol's frame. All are `NONE` between calls.
    frame_of: Vec<FrameId>,
}

impl<'c> Frames<'c> {
    pub(super) fn new(cnf: &'c Indexed<'c>) -> Self {
        let mut frames = Self {
            cnf,
            all: vec![Frame::default()],
            component: Vec::new(),
            frame_of: vec![FrameId::NONE; cnf.pairs.len()],
        };
        let mut uses = vec![Vec::new(); cnf.pairs.len()];
        for symbol in SymbolId::all(cnf.pairs.len()) {
            frames.add(symbol);
            for pair in &cnf.pairs[symbol] {
                uses[symbol].extend_from_slice(&[pair.left.0, pair.right.0]);
            }
        }
        frames.component = components(&uses).of;
        frames
    }

    pub(super) fn goal(symbol: SymbolId) -> FrameId {
        FrameId(symbol.0 + 1)
    }

    pub(super) fn is_goal(&self, frame: FrameId) -> bool {
        (1..=self.component.len()).contains(&frame.index())
    }

    /// Makes the frame `G/X` for each left corner `X` of `goal`.
    ///
    /// `G/G` is `NONE` unless `G` is left-recursive, so tail recursion leaves nothing behind.
    pub(super) fn corners(&mut self, goal: SymbolId, work: &mut usize) -> Vec<Corner> {
        let mut corners = Vec::new();
        let finished = self.corner(goal, &mut corners);
        let mut done = 0;
        while let Some(&parent) = corners.get(done) {
            done += 1;
            for &Pair { left, right } in &self.cnf.pairs[parent.symbol] {
                *work += 4;
                let frame = self.corner(left, &mut corners);
                self.all[frame].calls.push(Call {
                    callee: Self::goal(right),
                    then: parent.frame,
                });
                self.all[parent.frame].embeds |= self.component[right] == self.component[goal];
            }
        }
        for corner in &corners {
            self.frame_of[corner.symbol] = FrameId::NONE;
        }
        self.all[finished].is_loop = !self.all[finished].calls.is_empty();
        if !self.all[finished].is_loop {
            corners[0].frame = FrameId::NONE;
            for frame in &mut self.all[finished.index()..] {
                for call in &mut frame.calls {
                    if call.then == finished {
                        call.then = FrameId::NONE;
                    }
                }
            }
        }
        corners
    }

    /// The frame for `symbol` under the goal at hand, which is added to `corners` if it is new.
    fn corner(&mut self, symbol: SymbolId, corners: &mut Vec<Corner>) -> FrameId {
        if self.frame_of[symbol] == FrameId::NONE {
            let frame = self.add(symbol);
            self.frame_of[symbol] = frame;
            corners.push(Corner { symbol, frame });
        }
        self.frame_of[symbol]
    }

    fn add(&mut self, symbol: SymbolId) -> FrameId {
        self.all.push(Frame {
            symbol,
            ..Frame::default()
        });
        FrameId::new(self.all.len() - 1)
    }
}
