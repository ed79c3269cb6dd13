//! The chart while few readings are open.
//!
//! The items of one position are split into a column for each goal. Equal columns are one, and
//! dead ones are dropped at once, so the columns form a [`stack`] that is about as high as the
//! input is nested. Where nothing nests there are only finitely many such stacks, and that makes
//! the time linear. Each [`step`] changes only the top, and the [`cache`] remembers how.
//!
//! A step that handles many cells or columns is *wide*. [`width`] says how many the chart bears,
//! and [`aside`] avoids one common kind.

mod aside;
mod cache;
mod corners;
mod pool;
mod shapes;
mod stack;
mod step;
mod width;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::Cyk;
use super::dense::Dense;
use super::tables::Lookahead;
use crate::format::cyk::ACCEPT;
use crate::format::{ClassId, SymbolId, lookahead};
use crate::input::{Scanner, Stop, Token};
use crate::limits::Meter;
use aside::Aside;
use cache::{Cache, Halt};
pub(super) use corners::Corners;
pub(super) use pool::Pool;
pub(super) use stack::Stack;
use step::{Outcome, Stepper};

/// A cache is emptied when it holds a quarter of the limit on memory, kept within these bounds.
const CACHE_BYTES: RangeInclusive<usize> = 32 << 10..=16 << 20;

#[derive(Clone)]
pub(super) struct Sparse<'t> {
    tables: &'t Cyk<'t>,
    stack: Stack,
    aside: Aside,
    wide_steps: u64,
    /// The cache between two pieces of text, if the pool cannot keep it.
    own_cache: Option<Box<Cache>>,
}

/// Why a sparse chart has stopped reading a text that still fits.
pub(super) enum Pause<'t> {
    EndOfText,
    /// This chart is to read this terminal, and the rest.
    TurnedDense(Box<Dense<'t>>, Token),
}

impl<'t> Sparse<'t> {
    pub(super) fn new(tables: &'t Cyk<'t>) -> Self {
        Self {
            tables,
            stack: Stack::new(),
            aside: Aside::default(),
            wide_steps: 0,
            own_cache: None,
        }
    }

    pub(super) fn read(
        &mut self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        meter: &mut Meter,
    ) -> Result<Pause<'t>, Stop> {
        let pool = &self.tables.pool;
        let mut cache = self.own_cache.take().unwrap_or_else(|| pool.take());
        let outcome = self.read_with(&mut cache, scanner, text, meter);
        self.own_cache = pool.put(cache);
        outcome
    }

    fn read_with(
        &mut self,
        cache: &mut Cache,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        meter: &mut Meter,
    ) -> Result<Pause<'t>, Stop> {
        cache.enter(&self.stack);
        loop {
            let most = meter.steps_before_check();
            let (count, halt) = if self.aside.cells.is_empty() {
                cache.replay(&self.stack, scanner, text, most)
            } else {
                self.replay_apart(cache, scanner, text)
            };
            meter.terminals += count;
            meter.work += count;
            let offset = match halt {
                Halt::EndOfText => {
                    cache.write_back(&mut self.stack);
                    return Ok(Pause::EndOfText);
                }
                Halt::Enough { offset } => {
                    cache.write_back_below(&mut self.stack);
                    offset
                }
                Halt::Unknown(token) => {
                    cache.write_back(&mut self.stack);
                    let length = (!scanner.is_open()).then_some(text.len());
                    let most_work = width::most_work(self.tables, meter, self.wide_steps, length);
                    match self.step(cache, token.class, most_work, meter) {
                        Outcome::Taken => token.start,
                        Outcome::Rejected => return Err(Stop::Rejected(token)),
                        Outcome::TooWide => {
                            let corners = &mut cache.stepper.corners;
                            let dense = Dense::new(self.tables, &self.stack, corners, meter);
                            let offset = token.start;
                            let dense = dense.map_err(|limit| Stop::Exceeded { offset, limit })?;
                            return Ok(Pause::TurnedDense(dense, token));
                        }
                    }
                }
            };
            // The state's own columns are few, and bringing them up to date would take time.
            if let Err(limit) = meter.check(|| self.stack.grow_and_measure(cache.height())) {
                cache.write_back(&mut self.stack);
                return Err(Stop::Exceeded { offset, limit });
            }
        }
    }

    /// Like [`Cache::replay`], for one step while some cells are set aside.
    fn replay_apart(
        &mut self,
        cache: &mut Cache,
        scanner: &mut Scanner<'_>,
        text: &[u8],
    ) -> (u64, Halt) {
        let Some(token) = scanner.next(text) else {
            return (0, Halt::EndOfText);
        };
        let (stack, aside, next) = (&self.stack, &mut self.aside, Lookahead::new(token.class));
        if !aside.prepare(self.tables, stack, &mut cache.stepper, next)
            || !cache.replay_above(stack, token.class, aside.height())
        {
            return (0, Halt::Unknown(token));
        }
        aside.commit();
        (
            1,
            Halt::Enough {
                offset: token.start,
            },
        )
    }

    /// Takes a step that the cache does not know. Unless it is taken, no cell stays aside.
    fn step(
        &mut self,
        cache: &mut Cache,
        class: ClassId,
        most_work: usize,
        meter: &mut Meter,
    ) -> Outcome {
        let (tables, stack) = (self.tables, &mut self.stack);
        let quarter = meter.memory_cap().unwrap_or(usize::MAX) / 4;
        if cache.memory() > quarter.clamp(*CACHE_BYTES.start(), *CACHE_BYTES.end()) {
            *cache = Cache::default();
            cache.enter(stack);
        }
        let (aside, next, height) = (&mut self.aside, Lookahead::new(class), stack.len());
        let is_apart = !aside.cells.is_empty()
            && aside.prepare(tables, stack, &mut cache.stepper, next)
            && cache.stepper.step(tables, stack, next, most_work) == Outcome::Taken
            && cache.stepper.floor.index() >= aside.height();
        if is_apart {
            aside.commit();
        } else {
            if !aside.cells.is_empty() {
                stack.truncate(height);
                aside.give_back(stack);
                cache.enter(stack);
            }
            match cache.stepper.step(tables, stack, next, most_work) {
                Outcome::Taken => {}
                other => return other,
            }
        }
        let work = cache.stepper.work;
        if work <= width::narrow_work(tables) {
            cache.learn(stack, class);
        } else {
            cache.stepper.commit(stack);
            if tables.nests {
                aside.take_from(stack);
            }
            cache.enter(stack);
            meter.work += work as u64;
            self.wide_steps += 1;
        }
        meter.work += 1;
        meter.terminals += 1;
        Outcome::Taken
    }

    pub(super) fn is_complete(&self) -> bool {
        let mut is_complete = false;
        self.complete(lookahead::END, &mut |stepper| {
            is_complete |= stepper.found.iter().any(|cell| cell.symbol == ACCEPT);
        });
        is_complete
    }

    /// The symbols after the dot, in all items that can end here.
    pub(super) fn next_goals(&self) -> Vec<SymbolId> {
        let mut goals = Vec::new();
        self.complete(u64::MAX, &mut |stepper| {
            stepper.advance(self.tables, &self.stack, u64::MAX, usize::MAX);
            goals.extend(stepper.items.iter().map(|item| item.goal));
        });
        goals
    }

    /// Completes each group of cells on the side, and shows the result to `then`.
    fn complete(&self, mask: u64, then: &mut dyn FnMut(&mut Stepper)) {
        let mut cache = self.tables.pool.take();
        for cells in [&self.aside.cells, &self.stack.scanned] {
            if !cells.is_empty() {
                cache
                    .stepper
                    .complete(self.tables, &self.stack, cells, mask);
                then(&mut cache.stepper);
            }
        }
        self.tables.pool.put(cache);
    }
}
