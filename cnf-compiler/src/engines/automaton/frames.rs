//! A nondeterministic machine with a stack, whose entries are called frames.
//!
//! A frame stands for text that is still to come, and a stack for its frames' texts from the top
//! down. The frames come from a [network](super::network) or from the CNF's [corners](super::corners).

use cnf_runtime::format::ClassId;

use super::corners::Corners;
use crate::base::{Interner, Listed};

cnf_runtime::id! {
    /// A place in [`Frames::all`]. `NONE` stands for a frame that has nothing left to do.
    pub(super) struct FrameId;
}

impl FrameId {
    /// The frame at the bottom of every whole stack.
    pub(super) const BOTTOM: Self = Self(0);
}

#[derive(Default)]
pub(super) struct Frame {
    /// The written rule to blame in a message.
    pub(super) rule: u32,
    /// Whether it may be popped without reading.
    pub(super) is_nullable: bool,
    /// Whether two in a row are as good as one.
    pub(super) is_loop: bool,
    /// Whether what lies above it can nest without bound, so that it is a place to cut.
    pub(super) embeds: bool,
    /// Whether it is nullable and can pile up without bound, like the dangling `else` of nested `if`s.
    pub(super) is_optional_tail: bool,
    pub(super) reads: Vec<Read>,
    pub(super) calls: Vec<Call>,
    /// A stub has no moves of its own.
    pub(super) stub: Option<Stub>,
}

/// A move that reads any of `classes`, and replaces a frame by `next`.
pub(super) struct Read {
    pub(super) classes: Vec<ClassId>,
    pub(super) next: FrameId,
}

/// A move that replaces a frame by `callee` on top of `then`. The callee must read at least once.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) callee: FrameId,
    pub(super) then: FrameId,
}

/// The lowest frame of a set, where it stands for the part that was cut off and pushed.
///
/// Usually a cut leaves nothing behind, and the automaton pops as soon as the upper part could be
/// finished. If optional tails have piled up below, it would then have to pop them all at once.
/// A stub lets it wait for the next terminal, and pop only if a lower frame reads that terminal.
#[derive(Clone)]
pub(super) enum Stub {
    /// The frames of the part that was cut off that can read the next terminal.
    Readers(Vec<FrameId>),
    /// One of those frames takes a terminal of this class. The automaton has read the terminal,
    /// and must pop the part that was cut off before it can step that part over it.
    DeferredRead(ClassId),
}

pub(super) struct Frames<'c> {
    pub(super) all: Vec<Frame>,
    /// The only frame above the bottom before any input.
    pub(super) start: FrameId,
    pub(super) class_count: usize,
    /// Fills in a frame's moves when it first comes to the top.
    pub(super) corners: Option<Corners<'c>>,
    /// Numbers the stubs by their content, and `stubs` has the frame of each.
    stub_ids: Interner,
    stubs: Vec<FrameId>,
}

impl Frames<'_> {
    pub(super) fn new(all: Vec<Frame>, start: FrameId, class_count: usize) -> Self {
        Self {
            all,
            start,
            class_count,
            corners: None,
            stub_ids: Interner::default(),
            stubs: Vec::new(),
        }
    }

    /// The one frame that is this stub.
    pub(super) fn stub(&mut self, stub: Stub) -> FrameId {
        let key = match &stub {
            Stub::Readers(frames) => frames.iter().map(|frame| frame.0).listed(),
            Stub::DeferredRead(class) => vec![FrameId::NONE.0, class.0],
        };
        let (id, is_new) = self.stub_ids.intern(&key);
        if is_new {
            self.stubs.push(FrameId::new(self.all.len()));
            self.all.push(Frame {
                stub: Some(stub),
                ..Frame::default()
            });
        }
        self.stubs[id as usize]
    }
}
