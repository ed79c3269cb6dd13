//! Where a sparse chart stands, and the only ways to move it on.
//!
//! Three things describe that place, and must agree: the [`Stack`], the cells that are set
//! [`Aside`], and the state of the [`Cache`] that follows the stack. A [`Run`] holds all three,
//! and each of its methods leaves them in step, so they can be called in any order.

use alloc::boxed::Box;

use super::aside::Aside;
use super::cache::{Cache, Halt};
use super::stack::Stack;
use super::step::{Outcome, Stepper};
use super::width;
use crate::cyk::Cyk;
use crate::cyk::dense::Dense;
use crate::cyk::tables::Lookahead;
use crate::format::ClassId;
use crate::input::Scanner;
use crate::limits::{Exceeded, Meter};

/// All the open readings. Outside a [`Run`], it is up to date and no cache knows of it.
#[derive(Clone)]
pub(super) struct Configuration {
    stack: Stack,
    aside: Aside,
}

impl Configuration {
    /// The configuration before any input.
    pub(super) fn new() -> Self {
        Self {
            stack: Stack::new(),
            aside: Aside::default(),
        }
    }

    /// Lets `job` read terminals, with `cache` to look steps up in.
    #[inline(always)]
    pub(super) fn run<'t, T>(
        &mut self,
        tables: &'t Cyk<'t>,
        cache: &mut Cache,
        job: impl FnOnce(&mut Run<'_, 't>) -> T,
    ) -> T {
        cache.enter(&self.stack);
        let mut run = Run {
            tables,
            stack: &mut self.stack,
            aside: &mut self.aside,
            cache,
            is_stack_behind: false,
        };
        let result = job(&mut run);
        run.catch_up();
        result
    }

    /// Completes the cells that are set aside, and then the others, before something in `mask`.
    /// Shows each result to `then`, and changes nothing.
    pub(super) fn complete(
        &self,
        tables: &Cyk<'_>,
        stepper: &mut Stepper,
        mask: u64,
        then: &mut dyn FnMut(&mut Stepper, &Stack),
    ) {
        for cells in [self.aside.cells(), &self.stack.scanned] {
            if !cells.is_empty() {
                stepper.complete(tables, &self.stack, cells, mask);
                then(stepper, &self.stack);
            }
        }
    }
}

/// A [`Configuration`] while a cache follows it.
pub(super) struct Run<'r, 't> {
    tables: &'t Cyk<'t>,
    stack: &'r mut Stack,
    aside: &'r mut Aside,
    cache: &'r mut Cache,
    /// Whether only the cache knows the top of the stack. The columns that the cells aside lead
    /// to are right even then, since no step that is replayed may read them.
    is_stack_behind: bool,
}

/// What came of a step that had to be worked out.
pub(super) enum Computed {
    /// It is taken, and the cache now knows it.
    Narrow,
    /// It is taken, and cost this much work.
    Wide(usize),
    /// The terminal does not fit. The readings are as they were.
    Rejected,
    /// It would cost more than it may. The readings are as they were.
    TooWide,
}

impl<'t> Run<'_, 't> {
    /// Takes steps that the cache knows: at most `most`, but one if it can. Returns how many.
    #[inline(always)]
    pub(super) fn replay(
        &mut self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        most: u64,
    ) -> (u64, Halt) {
        self.is_stack_behind = true;
        if self.aside.cells().is_empty() {
            return self.cache.replay(self.stack, scanner, text, most);
        }
        let Some(token) = scanner.next(text) else {
            return (0, Halt::EndOfText);
        };
        let (next, stepper) = (Lookahead::new(token.class), &mut self.cache.stepper);
        if !self.aside.prepare(self.tables, self.stack, stepper, next)
            || !(self.cache).replay_above(self.stack, token.class, self.aside.height())
        {
            return (0, Halt::Unknown(token));
        }
        self.aside.commit();
        let offset = token.start;
        (1, Halt::Enough { offset })
    }

    /// Works out the step over a terminal of `class`, unless that takes more than `most_work`.
    pub(super) fn compute(&mut self, class: ClassId, most_work: usize) -> Computed {
        self.catch_up();
        let next = Lookahead::new(class);
        if !self.step_apart(next, most_work) {
            self.rejoin();
            match (self.cache.stepper).step(self.tables, self.stack, next, most_work) {
                Outcome::Taken => {}
                Outcome::Rejected => return Computed::Rejected,
                Outcome::TooWide => return Computed::TooWide,
            }
        }
        let work = self.cache.stepper.work;
        if work <= width::narrow_work(self.tables) {
            self.cache.learn(self.stack, class);
            return Computed::Narrow;
        }
        self.cache.stepper.commit(self.stack);
        if self.tables.nests {
            self.aside.take_from(self.stack);
        }
        self.cache.enter(self.stack);
        Computed::Wide(work)
    }

    /// Makes the cache forget its steps, if they take more than `bytes`.
    pub(super) fn limit_cache(&mut self, bytes: u64) {
        if self.cache.memory() as u64 > bytes {
            self.catch_up();
            *self.cache = Cache::default();
            self.cache.enter(self.stack);
        }
    }

    /// The bytes of the stack. It leaves out the columns of the cache's state, which are few.
    pub(super) fn measure(&mut self) -> usize {
        self.cache.write_back_below(self.stack);
        self.is_stack_behind = true;
        self.stack.grow_and_measure(self.cache.height())
    }

    /// A dense chart with the same readings.
    pub(super) fn densify(&mut self, meter: &mut Meter) -> Result<Box<Dense<'t>>, Exceeded> {
        self.catch_up();
        self.rejoin();
        Dense::new(
            self.tables,
            self.stack,
            &mut self.cache.stepper.corners,
            meter,
        )
    }

    fn catch_up(&mut self) {
        if core::mem::take(&mut self.is_stack_behind) {
            self.cache.write_back(self.stack);
        }
    }

    /// Steps the cells aside and the top of the stack each by itself, if neither gets in the
    /// other's way. The stepper then holds the step at the top. Otherwise nothing has changed.
    fn step_apart(&mut self, next: Lookahead, most_work: usize) -> bool {
        if self.aside.cells().is_empty() {
            return false;
        }
        let (stepper, height) = (&mut self.cache.stepper, self.stack.len());
        let is_apart = self.aside.prepare(self.tables, self.stack, stepper, next)
            && stepper.step(self.tables, self.stack, next, most_work) == Outcome::Taken
            && stepper.floor.index() >= self.aside.height();
        if is_apart {
            self.aside.commit();
        } else {
            self.stack.truncate(height);
        }
        is_apart
    }

    /// Returns the cells that are set aside to the stack, which must be up to date.
    fn rejoin(&mut self) {
        if !self.aside.cells().is_empty() {
            self.aside.give_back(self.stack);
            self.cache.enter(self.stack);
        }
    }
}
