//! A nondeterministic machine with a stack, whose entries are called frames.
//!
//! A frame stands for text that is still to come, and a stack for its frames' texts from the top
//! down. The frames come from a [network](super::network) or from the CNF's [corners](super::corners).

use cnf_runtime::format::ClassId;

use super::corners::Corners;
use crate::base::Interner;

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
    /// Whether it is nullable and can pile up, like the optional `else` of nested `if`s.
    pub(super) dangles: bool,
    pub(super) reads: Vec<Read>,
    pub(super) calls: Vec<Call>,
    pub(super) proxy: Option<Proxy>,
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

/// A lowest frame that stands for what was cut off below it.
///
/// Usually a cut leaves nothing behind, and the automaton pops as soon as the upper part could be
/// finished. With dangling frames it would then have to pop them all. A proxy lets it wait for
/// the next terminal, and pop only if that terminal is for a lower frame.
#[derive(Clone)]
pub(super) enum Proxy {
    /// The part that was cut off. These are the frames in it that can read next.
    Waiting(Vec<FrameId>),
    /// The same part after a terminal of this class, which it has yet to be told of.
    Owed(ClassId),
}

pub(super) struct Frames<'c> {
    pub(super) all: Vec<Frame>,
    /// The only frame above the bottom before any input.
    pub(super) start: FrameId,
    pub(super) class_count: usize,
    /// Fills in a frame's moves when it first comes to the top.
    pub(super) corners: Option<Corners<'c>>,
    /// Numbers the proxies by their content, and `proxies` has the frame of each.
    proxy_ids: Interner,
    proxies: Vec<FrameId>,
}

impl Frames<'_> {
    pub(super) fn new(all: Vec<Frame>, start: FrameId, class_count: usize) -> Self {
        Self {
            all,
            start,
            class_count,
            corners: None,
            proxy_ids: Interner::default(),
            proxies: Vec::new(),
        }
    }

    /// The one frame that is this proxy.
    pub(super) fn proxy(&mut self, proxy: Proxy) -> FrameId {
        let key = match &proxy {
            Proxy::Waiting(frames) => frames.iter().map(|frame| frame.0).collect(),
            Proxy::Owed(class) => vec![FrameId::NONE.0, class.0],
        };
        let (id, is_new) = self.proxy_ids.intern(&key);
        if is_new {
            self.proxies.push(FrameId::new(self.all.len()));
            self.all.push(Frame {
                proxy: Some(proxy),
                ..Frame::default()
            });
        }
        self.proxies[id as usize]
    }
}
