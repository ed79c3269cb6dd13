//! The CNF as a left-corner stack machine, whose frames are made as they are needed.
//!
//! A frame is either a goal `G`, which means "a `G` comes next", or a corner `G/X`, which means
//! "an `X` has been read, and it begins a `G`". The machine has three kinds of move:
//!
//! - Reading `t` turns the goal `G` into `G/X`, for each rule `X -> t` where `X` can begin a `G`.
//! - `G/X` turns into the goal `C` on top of `G/A`, for each rule `A -> X C`.
//! - `G/G` may be popped.
//!
//! Unlike a network, this machine copes with every kind of left recursion.

use cnf_runtime::format::SymbolId;

use super::budget::Budget;
use super::frames::{Call, Frame, FrameId, Frames, Read};
use crate::base::components;
use crate::grammar::{Indexed, Pair};

/// A symbol `X` that can begin a goal `G`, and the frame `G/X`.
#[derive(Clone, Copy)]
struct Corner {
    symbol: SymbolId,
    frame: FrameId,
}

pub(super) struct Corners<'c> {
    cnf: &'c Indexed<'c>,
    /// Each symbol's strongly connected component.
    component: Vec<u32>,
    /// Each symbol's frame under the goal at hand. All are `NONE` between calls.
    frame_of: Vec<FrameId>,
}

impl<'c> Corners<'c> {
    /// The bottom frame, and then a goal for each symbol.
    pub(super) fn frames(cnf: &'c Indexed<'c>) -> Frames<'c> {
        let mut all = vec![Frame::default()];
        let mut uses = vec![Vec::new(); cnf.pairs.len()];
        for symbol in SymbolId::all(cnf.pairs.len()) {
            add(cnf, symbol, &mut all);
            for pair in &cnf.pairs[symbol] {
                uses[symbol].extend_from_slice(&[pair.left.0, pair.right.0]);
            }
        }
        let start = goal(SymbolId(0));
        all[start].is_nullable = cnf.accepts_empty;
        let mut frames = Frames::new(all, start, cnf.classes.count);
        frames.corners = Some(Self {
            cnf,
            component: components(&uses).of,
            frame_of: vec![FrameId::NONE; cnf.pairs.len()],
        });
        frames
    }

    /// If `frame` is a goal `G`, makes `G/X` for each left corner `X`, and the moves to them.
    ///
    /// `G/G` is `NONE` unless `G` is left-recursive, so tail recursion leaves nothing behind.
    pub(super) fn open(&mut self, frame: FrameId, all: &mut Vec<Frame>, budget: &mut Budget) {
        if !(1..=self.component.len()).contains(&frame.index()) {
            return;
        }
        let (symbol, mut corners) = (SymbolId(frame.0 - 1), Vec::new());
        let finished = self.corner(symbol, &mut corners, all);
        let mut done = 0;
        while let Some(&parent) = corners.get(done) {
            done += 1;
            for &Pair { left, right } in &self.cnf.pairs[parent.symbol] {
                budget.spend(4);
                let corner = self.corner(left, &mut corners, all);
                all[corner].calls.push(Call {
                    callee: goal(right),
                    then: parent.frame,
                });
                all[parent.frame].embeds |= self.component[right] == self.component[symbol];
            }
        }
        if all[finished].calls.is_empty() {
            corners[0].frame = FrameId::NONE;
            for corner in &mut all[finished.index()..] {
                for call in corner.calls.iter_mut().filter(|call| call.then == finished) {
                    call.then = FrameId::NONE;
                }
            }
        } else {
            (all[finished].is_nullable, all[finished].is_loop) = (true, true);
        }
        for Corner {
            symbol,
            frame: next,
        } in corners
        {
            self.frame_of[symbol] = FrameId::NONE;
            let classes = self.cnf.classes.of_set[symbol].clone();
            all[frame].reads.push(Read { classes, next });
        }
    }

    /// The frame for `symbol` under the goal at hand, which is added to `corners` if it is new.
    fn corner(
        &mut self,
        symbol: SymbolId,
        corners: &mut Vec<Corner>,
        all: &mut Vec<Frame>,
    ) -> FrameId {
        if self.frame_of[symbol] == FrameId::NONE {
            let frame = add(self.cnf, symbol, all);
            self.frame_of[symbol] = frame;
            corners.push(Corner { symbol, frame });
        }
        self.frame_of[symbol]
    }
}

fn goal(symbol: SymbolId) -> FrameId {
    FrameId(symbol.0 + 1)
}

fn add(cnf: &Indexed<'_>, symbol: SymbolId, all: &mut Vec<Frame>) -> FrameId {
    all.push(Frame {
        rule: cnf.grammar.owners[cnf.originals[symbol] as usize],
        ..Frame::default()
    });
    FrameId::new(all.len() - 1)
}
