//! What the parser does away from its table: checkpoints, going back, and limits.
//!
//! A checkpoint stands in for all the choices that come after it and were not noted, or have been
//! forgotten. Reading on from it with a `Search` meets them again in the same order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Parser;
use super::nodes::Gap;
use super::search::{Resume, Search};
use super::stack::Mark;
use crate::Error;
use crate::format::trees::StateId;
use crate::limits::{Exceeded, bytes_of};

/// When the parser changes its ways. No pace changes the tree, which tests check with tiny ones.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The positions from one pause to the next.
    pub pause_every: u32,
    /// The same where the search is thorough. It bounds how far a known failure is read again.
    pub probe_every: u32,
    /// How far a search reads beyond its trouble before it forgets its choices.
    pub forget_after: u32,
    /// How much a search may read again in one place before it turns thorough.
    pub patience: u32,
}

impl Pace {
    pub(super) const OF_BYTES: Self = Self {
        pause_every: 4096,
        probe_every: 32,
        forget_after: 16384,
        patience: 4096,
    };

    pub(super) const OF_TOKENS: Self = Self {
        pause_every: 128,
        probe_every: 8,
        forget_after: 2048,
        patience: 4096,
    };
}

/// The most that the parser had to do for an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Every first choice was right: the fast path.
    Straight,
    /// It went back to other choices.
    Search,
    /// It went back so often in one place that it noted each failure there.
    Thorough,
}

/// Checkpoints lie this many positions apart for each mark that they copy, which keeps them linear.
const POSITIONS_PER_MARK: usize = 4;

/// All that the parser needs to go on from one place.
#[derive(Clone, Copy)]
struct Checkpoint {
    state: StateId,
    position: u32,
    nodes: u32,
    gap: Gap,
    /// Its marks are those from here up to the next checkpoint's.
    first_mark: usize,
}

pub(super) struct Course {
    pub(super) pace: Pace,
    pub(super) effort: Effort,
    /// Along the way that the parser is on. The start of the input counts as one before the first.
    checkpoints: Vec<Checkpoint>,
    marks: Vec<Mark>,
    /// How many checkpoints there were when the search began, at the last of them.
    base: usize,
    /// How many to go back by if the search finds nothing.
    retreat: usize,
    /// The search goes on at least up to this position.
    search_until: u32,
    /// Where the next pause is, if going back has moved it.
    horizon: Option<u32>,
    /// Steps that a sentence seldom needs. Too many are a reason to ask the recognizer.
    doubt: usize,
}

impl Course {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(pace: Pace) -> Self {
        Self {
            pace,
            effort: Effort::Straight,
            checkpoints: Vec::new(),
            marks: Vec::new(),
            base: 0,
            retreat: 1,
            search_until: 0,
            horizon: None,
            doubt: 0,
        }
    }

    #[inline(always)]
    pub(super) fn take_horizon(&mut self) -> Option<u32> {
        self.horizon.take()
    }

    /// No choice, and no checkpoint that is likely to be needed, lies before this position.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn oldest_position(&self) -> u32 {
        self.position_of(self.base.saturating_sub(1))
    }

    /// The position of the last of the first `count` checkpoints.
    #[cfg_attr(debug_assertions, inline)]
    fn position_of(&self, count: usize) -> u32 {
        self.checkpoints[..count]
            .last()
            .map_or(0, |last| last.position)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn truncate(&mut self, count: usize) {
        if let Some(dropped) = self.checkpoints.get(count) {
            self.marks.truncate(dropped.first_mark);
            self.checkpoints.truncate(count);
        }
    }

    /// Probes stand at the same positions on every way, so that each way meets the others' failures.
    #[cfg_attr(debug_assertions, inline)]
    fn next_probe(&self, position: u32) -> u32 {
        let every = self.pace.probe_every;
        (position - position % every).saturating_add(every)
    }
}

impl Parser<'_> {
    /// Gives the position of the next pause, or `None` if this state is known to fail here.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(super) fn pause(
        &mut self,
        state: StateId,
        position: u32,
        offset: u32,
    ) -> Result<Option<u32>, Error> {
        self.meter.work += 1;
        self.check_limits(offset)?;
        let course = &mut self.course;
        if let Some(search) = &mut self.search
            && search.is_thorough_at(position)
        {
            let is_new = search.memo.probe(state, position);
            return Ok(is_new.then(|| course.next_probe(position)));
        }
        let distance = position - course.position_of(course.checkpoints.len());
        if distance as usize >= POSITIONS_PER_MARK * (self.stack.depth() - 1) {
            course.checkpoints.push(Checkpoint {
                state,
                position,
                nodes: self.nodes.count(),
                gap: self.nodes.gap,
                first_mark: course.marks.len(),
            });
            course.marks.extend_from_slice(self.stack.marks());
            self.forget_choices(position)?;
        }
        Ok(Some(position.saturating_add(self.course.pace.pause_every)))
    }

    /// Lets the checkpoint just made stand for all before it, if the trouble is far enough behind.
    #[cfg_attr(debug_assertions, inline)]
    fn forget_choices(&mut self, position: u32) -> Result<(), Error> {
        if let Some(search) = &self.search {
            if position < self.course.search_until || position <= search.furthest {
                return Ok(());
            }
            self.check_limits_now(self.meter.terminals as u32)?;
        }
        let course = &mut self.course;
        (course.base, course.retreat) = (course.checkpoints.len(), 1);
        course.search_until = position.saturating_add(course.pace.forget_after);
        // A grammar that went back in the last stretch will most likely do so in the next.
        self.search.take_if(|search| !search.forget());
        self.stack.forget_trail();
        self.nodes.flatten();
        Ok(())
    }

    /// Undoes all since the latest choice, or else since a checkpoint, and gives its position.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(super) fn go_back(&mut self, position: u32, offset: u32) -> Result<(Resume, u32), Error> {
        let Some(search) = &mut self.search else {
            return Ok(self.search_from(self.course.base, position));
        };
        let (table, course) = (&self.tables.descent, &mut self.course);
        let (work, patience) = (&mut self.meter.work, course.pace.patience);
        let found = search.go_back(
            position,
            patience,
            table,
            &mut self.stack,
            &mut self.nodes,
            work,
        );
        let furthest = search.furthest;
        let resumed = match found {
            Some((_, back)) => {
                while course.position_of(course.checkpoints.len()) > back {
                    course.truncate(course.checkpoints.len() - 1);
                }
                if search.is_thorough_at(back) {
                    (course.effort, course.horizon) =
                        (Effort::Thorough, Some(course.next_probe(back)));
                    course.doubt += 1;
                }
                found
            }
            None if course.base == 0 => None,
            None => {
                let count = course.base.saturating_sub(course.retreat);
                course.doubt +=
                    (course.retreat > 1) as usize * (furthest - course.position_of(count)) as usize;
                course.retreat *= 4;
                Some(self.search_from(count, furthest))
            }
        };
        self.check_limits(offset)?;
        // The recognizer rejects an input far sooner than a search runs out of choices.
        if resumed.is_none() || self.course.doubt > self.input.len() / 8 + patience as usize {
            (self.check)()?;
            self.course.doubt = 0;
        }
        resumed.ok_or_else(|| {
            let message = "found no tree for this sentence, which is a bug in cnf-grammar";
            Error::invalid(&self.tables.alphabet, self.input, 0..0, message.into())
        })
    }

    /// Begins a search at the last of the first `count` checkpoints, for a way past `trouble`.
    ///
    /// At the start of the input it leaves the stack empty, since only the source knows the first mark.
    #[cfg_attr(debug_assertions, inline)]
    fn search_from(&mut self, count: usize, trouble: u32) -> (Resume, u32) {
        let course = &mut self.course;
        course.truncate(count);
        let start = Checkpoint {
            state: StateId(0),
            position: 0,
            nodes: 0,
            gap: Gap::default(),
            first_mark: 0,
        };
        let checkpoint = *course.checkpoints.last().unwrap_or(&start);
        self.stack.replace(&course.marks[checkpoint.first_mark..]);
        self.nodes.replace(checkpoint.nodes, checkpoint.gap);
        self.search = Some(Box::new(Search::new(course.pace.patience)));
        // Reading as far beyond the trouble as it went back before it keeps all retreats linear.
        let margin = course.pace.forget_after.max(trouble - checkpoint.position);
        course.search_until = trouble.saturating_add(margin);
        course.horizon = Some(checkpoint.position.saturating_add(course.pace.pause_every));
        (course.base, course.effort) = (count, course.effort.max(Effort::Search));
        (Resume::State(checkpoint.state), checkpoint.position)
    }

    /// Refuses an input that the table cannot judge by itself, or whose positions would not fit.
    #[inline]
    pub(super) fn check_input(&self) -> Result<(), Error> {
        if self.input.len() >= u32::MAX as usize {
            Err(self.gave_up(0, Exceeded::Memory(u32::MAX.into())))
        } else if self.tables.descent.needs_check {
            (self.check)()
        } else {
            Ok(())
        }
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn grow(&mut self, offset: u32) -> Result<(), Error> {
        // The meter looks at memory only after work.
        self.meter.work += self.nodes.growth() as u64;
        self.check_limits(offset)?;
        self.nodes.grow();
        Ok(())
    }

    #[inline]
    pub(super) fn check_limits(&mut self, offset: u32) -> Result<(), Error> {
        match self.meter.steps_before_check() {
            0 => self.check_limits_now(offset),
            _ => Ok(()),
        }
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn check_limits_now(&mut self, offset: u32) -> Result<(), Error> {
        self.meter.terminals = self.meter.terminals.max(offset.into());
        let search = self.search.as_ref().map_or(0, |search| search.memory());
        let checkpoints = bytes_of(&self.course.checkpoints) + bytes_of(&self.course.marks);
        let memory = self.nodes.memory() + (self.stack.memory() + search + checkpoints) as u64;
        (self.meter.check_now(memory)).map_err(|limit| self.gave_up(offset, limit))
    }

    /// A rejection tells more than a limit.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn gave_up(&self, offset: u32, limit: Exceeded) -> Error {
        let gave_up = || self.tables.gave_up(self.input, offset as usize, limit);
        (self.check)().err().unwrap_or_else(gave_up)
    }
}
