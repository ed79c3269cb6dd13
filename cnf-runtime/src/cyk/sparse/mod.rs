//! The chart while few readings are open.
//!
//! The items of one position are split into a column for each goal. Equal columns are one, and
//! dead ones are dropped at once, so the columns form a [`stack`] that is about as high as the
//! input is nested. Where nothing nests there are only finitely many such stacks, and that makes
//! the time linear. Each [`step`] changes only the top, and the [`cache`] remembers how.

mod cache;
mod corners;
mod hashed;
mod pool;
mod shapes;
mod stack;
mod step;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::Cyk;
use super::dense::Dense;
use super::tables::Lookahead;
use crate::format::cyk::ACCEPT;
use crate::format::{ClassId, SymbolId, lookahead};
use crate::input::{Scanner, Stop};
use crate::limits::Meter;
use cache::{Cache, Halt};
pub(super) use corners::Corners;
pub(super) use pool::Pool;
pub(super) use stack::Stack;

/// A cache is emptied when it holds a quarter of the limit on memory, kept within these bounds.
const CACHE_BYTES: RangeInclusive<usize> = 32 << 10..=16 << 20;

/// The most work that a narrow step takes.
///
/// A narrow step is charged as one unit, whether or not it is looked up. A wide one is charged in
/// full, so that the limit on work still bounds the time.
fn narrow_work(tables: &Cyk<'_>) -> u64 {
    (tables.rules.len() as u64 / 4 + if tables.nests { 64 } else { 4000 }).min(30_000)
}

/// Whether wide steps have been so frequent that a dense chart would be faster.
fn should_turn_dense(tables: &Cyk<'_>, meter: &Meter) -> bool {
    let wide_work = meter.work - meter.terminals;
    tables.nests && wide_work > narrow_work(tables) * (8 + meter.terminals / 64)
}

#[derive(Clone)]
pub(super) struct Sparse<'t> {
    tables: &'t Cyk<'t>,
    stack: Stack,
    /// The cache between two pieces of text, if the pool cannot keep it.
    own_cache: Option<Box<Cache>>,
}

/// Why a sparse chart has stopped reading a text that still fits.
pub(super) enum Pause<'t> {
    EndOfText,
    /// This chart is to read the rest.
    TurnedDense(Box<Dense<'t>>),
}

impl<'t> Sparse<'t> {
    pub(super) fn new(tables: &'t Cyk<'t>) -> Self {
        Self {
            tables,
            stack: Stack::new(),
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
            let (count, halt) =
                cache.replay(&self.stack, scanner, text, meter.steps_before_check());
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
                    if !self.step(cache, token.class, meter) {
                        return Err(Stop::Rejected(token));
                    }
                    token.start
                }
            };
            let exceeded = |limit| Stop::Exceeded { offset, limit };
            // The state's own columns are few, and bringing them up to date would take time.
            if let Err(limit) = meter.check(|| self.stack.grow_and_measure(cache.height())) {
                cache.write_back(&mut self.stack);
                return Err(exceeded(limit));
            }
            if should_turn_dense(self.tables, meter) {
                let dense = Dense::new(self.tables, &self.stack, &mut cache.stepper.corners, meter);
                return dense.map(Pause::TurnedDense).map_err(exceeded);
            }
        }
    }

    /// Takes a step that the cache does not know. Returns whether the terminal fits.
    fn step(&mut self, cache: &mut Cache, class: ClassId, meter: &mut Meter) -> bool {
        let (tables, stack) = (self.tables, &mut self.stack);
        let quarter = meter.memory_cap().unwrap_or(usize::MAX) / 4;
        if cache.memory() > quarter.clamp(*CACHE_BYTES.start(), *CACHE_BYTES.end()) {
            *cache = Cache::default();
            cache.enter(stack);
        }
        if !cache.stepper.step(tables, stack, Lookahead::new(class)) {
            return false;
        }
        let work = cache.stepper.work as u64;
        if work <= narrow_work(tables) {
            cache.learn(stack, class);
        } else {
            cache.stepper.sweep(stack);
            cache.enter(stack);
            meter.work += work;
        }
        meter.work += 1;
        meter.terminals += 1;
        true
    }

    pub(super) fn is_complete(&self) -> bool {
        let mut cache = self.tables.pool.take();
        let stepper = &mut cache.stepper;
        stepper.complete(self.tables, &self.stack, lookahead::END);
        let is_complete = stepper.found.iter().any(|cell| cell.symbol == ACCEPT);
        self.tables.pool.put(cache);
        is_complete
    }

    /// The symbols after the dot, in all items that can end here.
    pub(super) fn next_goals(&self) -> Vec<SymbolId> {
        let mut cache = self.tables.pool.take();
        let stepper = &mut cache.stepper;
        stepper.complete(self.tables, &self.stack, u64::MAX);
        stepper.advance(self.tables, &self.stack, u64::MAX);
        let goals = stepper.items.iter().map(|item| item.goal).collect();
        self.tables.pool.put(cache);
        goals
    }
}
