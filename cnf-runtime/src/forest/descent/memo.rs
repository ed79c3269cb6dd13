//! What a search has learnt: where each call can end, and which places lead nowhere.
//!
//! What follows a call depends only on where it ends, so the first way to each end is all that
//! counts. A *frame* is one call of a rule, and lists those ways as they are found. Once the parser
//! has gone back to before the call, that list is whole, and stands in for any later call of the
//! rule at that position. With the places that a thorough search notes, that makes it cubic at worst.

use alloc::vec::Vec;

use super::nodes::Stretch;
use super::search::Resume;
use crate::format::trees::{CalleeId, Exit, StateId};
use crate::hash::Map;
use crate::limits::bytes_of;

crate::id! {
    /// A place in [`Memo::frames`]. From `OLD` up, a call from before the search, by its depth.
    struct FrameId;
}

impl FrameId {
    const OLD: u32 = 1 << 31;
    /// The call in which the search began.
    const FIRST: Self = Self(u32::MAX - 1);
}

crate::id! {
    /// A place in [`Memo::ends`].
    pub(super) struct EndId;
}

#[derive(Clone, Copy)]
struct Frame {
    rule: CalleeId,
    start: u32,
    /// Where the text before it ends, and so where its empty nodes may lie.
    text_end: u32,
    /// The scope in which it was called.
    outer: Scope,
    first_end: EndId,
    last_end: EndId,
    /// All its ends lie before this position.
    ends_before: u32,
}

/// One way in which a call has ended.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) exit: Exit,
    pub(super) position: u32,
    pub(super) nodes: Stretch,
    /// The same frame's next.
    pub(super) next: EndId,
}

/// Where the parser is among the frames.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    /// The innermost call that has not ended.
    open: FrameId,
    /// The last call that has begun on this way, even if it has ended.
    latest: FrameId,
}

pub(super) struct Memo {
    pub(super) scope: Scope,
    frames: Vec<Frame>,
    ends: Vec<End>,
    /// From the rule, start and end of text of each whole frame to its first end.
    whole: Map<[u32; 3], EndId>,
    /// A [`Place`] and a position, with `NONE`, map to the last frame that was there.
    /// With an earlier frame that was there, they are merely present.
    visits: Map<[u32; 3], FrameId>,
}

/// Something that a frame does at a position.
#[derive(Clone, Copy)]
enum Place {
    Resume(Resume),
    End(Exit),
}

impl Place {
    #[cfg_attr(debug_assertions, inline)]
    fn code(self) -> u32 {
        match self {
            Self::Resume(Resume::Action(action)) => action.0 << 2,
            Self::Resume(Resume::State(state)) => state.0 << 2 | 1,
            Self::End(exit) => exit.0 << 2 | 2,
        }
    }
}

impl Memo {
    const START: Scope = Scope {
        open: FrameId::FIRST,
        latest: FrameId::NONE,
    };

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new() -> Self {
        Self {
            scope: Self::START,
            frames: Vec::with_capacity(32),
            ends: Vec::with_capacity(32),
            whole: Map::with_size(128),
            visits: Map::with_size(2),
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn clear(&mut self) {
        self.scope = Self::START;
        self.frames.clear();
        self.ends.clear();
        self.whole.clear();
        self.visits.clear();
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.frames) + bytes_of(&self.ends) + self.whole.memory() + self.visits.memory()
    }

    /// The first of all the ends of such a call, if they are known. `NONE` if it has none.
    #[inline(always)]
    pub(super) fn recall(&self, rule: CalleeId, start: u32, text_end: u32) -> Option<EndId> {
        self.whole.get([rule.0, start, text_end])
    }

    #[inline(always)]
    pub(super) fn end(&self, end: EndId) -> Option<End> {
        self.ends.get(end.index()).copied()
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, rule: CalleeId, start: u32, text_end: u32) {
        let id = FrameId::new(self.frames.len());
        self.frames.push(Frame {
            rule,
            start,
            text_end,
            outer: self.scope,
            first_end: EndId::NONE,
            last_end: EndId::NONE,
            ends_before: 0,
        });
        self.scope = Scope {
            open: id,
            latest: id,
        };
    }

    /// Ends the open call, which leaves `depth` marks. Gives false if that was its last end too.
    #[inline(always)]
    pub(super) fn leave(
        &mut self,
        exit: Exit,
        position: u32,
        nodes: Stretch,
        depth: usize,
    ) -> bool {
        let Some(frame) = self.frames.get_mut(self.scope.open.index()) else {
            self.scope.open = FrameId(FrameId::OLD | depth as u32);
            return true;
        };
        let id = EndId::new(self.ends.len());
        match self.ends.get_mut(frame.last_end.index()) {
            Some(last) if last.position == position && last.exit == exit => return false,
            Some(last) => last.next = id,
            None => frame.first_end = id,
        }
        (frame.last_end, frame.ends_before) = (id, frame.ends_before.max(position + 1));
        self.ends.push(End {
            exit,
            position,
            nodes,
            next: EndId::NONE,
        });
        self.scope.open = frame.outer.open;
        true
    }

    /// Every call that began after the choice with this scope has no choice left, and so is whole.
    #[inline(always)]
    pub(super) fn go_back(&mut self, scope: Scope) {
        let mut latest = self.scope.latest;
        while latest != scope.latest {
            let frame = &self.frames[latest];
            (self.whole).insert([frame.rule.0, frame.start, frame.text_end], frame.first_end);
            latest = frame.outer.latest;
        }
        self.scope = scope;
    }

    /// Whether the open call ends in this way for the first time.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn first_ends(&mut self, exit: Exit, position: u32) -> bool {
        self.visit(Place::End(exit), position)
    }

    /// Whether the open call goes on in this way for the first time, and may still get anywhere.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn first_resumes(&mut self, resume: Resume, position: u32) -> bool {
        self.visit(Place::Resume(resume), position)
    }

    /// The same for a state that it passes through.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn probe(&mut self, state: StateId, position: u32) -> bool {
        self.first_resumes(Resume::State(state), position)
    }

    /// No way comes back to a place without reading, so an earlier visit there has failed.
    ///
    /// If the visitor was another call of the same rule, and found no end from there on, then no call
    /// will. That keeps a rule linear which is tried at every position, reads far, and fails.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    fn visit(&mut self, place: Place, position: u32) -> bool {
        let (open, key) = (self.scope.open, |frame: FrameId| {
            [place.code(), position, frame.0]
        });
        if let Some(last) = self.visits.get(key(FrameId::NONE)) {
            let frames = (self.frames.get(last.index())).zip(self.frames.get(open.index()));
            let is_dead = |(last, open): (&Frame, &Frame)| {
                last.rule == open.rule && last.ends_before <= position
            };
            if last == open || frames.is_some_and(is_dead) || self.visits.get(key(open)).is_some() {
                return false;
            }
            self.visits.insert(key(last), last);
        }
        self.visits.insert(key(FrameId::NONE), open);
        true
    }
}
