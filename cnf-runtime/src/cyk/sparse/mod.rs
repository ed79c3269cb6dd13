//! The chart while few readings are open.
//!
//! The items of one position are split into a column for each goal. Equal columns are one, and
//! dead ones are dropped at once, so the columns form a [`stack`] that is about as high as the
//! input is nested. Where nothing nests there are only finitely many such stacks, and that makes
//! the time linear. Each [`step`] changes only the top, and the [`cache`] remembers how.
//!
//! A step that handles many cells or columns is *wide*. [`width`] says how many the chart bears,
//! and [`aside`] avoids one common kind.
//!
//! [`configuration`] keeps the stack, the cache and the cells aside in step. This file drives it
//! over the input, and counts what that costs.

mod aside;
mod cache;
mod configuration;
mod corners;
mod pool;
mod shapes;
mod stack;
mod step;
mod width;

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Cyk;
use super::dense::Dense;
use crate::format::cyk::ACCEPT;
use crate::format::{SymbolId, lookahead};
use crate::input::{Scanner, Stop, Token};
use crate::limits::Meter;
use cache::{Cache, Halt};
use configuration::{Computed, Configuration, Run};
pub(super) use corners::Corners;
pub(super) use pool::Pool;
pub(super) use stack::Stack;
use step::Stepper;

/// A cache is emptied when it holds a quarter of the limit on memory, kept within these bounds.
const LEAST_CACHE_BYTES: u64 = 32 << 10;
const MOST_CACHE_BYTES: u64 = 16 << 20;

#[derive(Clone)]
pub(super) struct Sparse<'t> {
    tables: &'t Cyk<'t>,
    configuration: Configuration,
    wide_steps: u64,
    /// The cache between two pieces of text, if the pool cannot keep it.
    own_cache: Option<Box<Cache>>,
}

/// Why a sparse chart has stopped reading a text that still fits.
pub(super) enum Pause<'t> {
    EndOfText,
    /// The dense chart takes over, beginning with this terminal, which the scanner has passed.
    TurnedDense(Box<Dense<'t>>, Token),
}

impl<'t> Sparse<'t> {
    pub(super) fn new(tables: &'t Cyk<'t>) -> Self {
        Self {
            tables,
            configuration: Configuration::new(),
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
        let outcome = self.configuration.run(self.tables, &mut cache, |run| {
            read(run, self.tables, &mut self.wide_steps, scanner, text, meter)
        });
        self.own_cache = pool.put(cache);
        outcome
    }

    pub(super) fn is_complete(&self) -> bool {
        let mut is_complete = false;
        self.complete(lookahead::END, &mut |stepper, _| {
            is_complete |= stepper.found.iter().any(|cell| cell.symbol == ACCEPT);
        });
        is_complete
    }

    /// The symbols after the dot, in all items that can end here.
    pub(super) fn next_goals(&self) -> Vec<SymbolId> {
        let mut goals = Vec::new();
        self.complete(u64::MAX, &mut |stepper, stack| {
            stepper.advance(self.tables, stack, u64::MAX, usize::MAX);
            goals.extend(stepper.items.iter().map(|item| item.goal));
        });
        goals
    }

    /// [`Configuration::complete`], with the stepper of a cache from the pool.
    fn complete(&self, mask: u64, then: &mut dyn FnMut(&mut Stepper, &Stack)) {
        let mut cache = self.tables.pool.take();
        (self.configuration).complete(self.tables, &mut cache.stepper, mask, then);
        self.tables.pool.put(cache);
    }
}

/// Replays the steps that the cache knows, computes the others, and charges both to `meter`.
fn read<'t>(
    run: &mut Run<'_, 't>,
    tables: &Cyk<'_>,
    wide_steps: &mut u64,
    scanner: &mut Scanner<'_>,
    text: &[u8],
    meter: &mut Meter,
) -> Result<Pause<'t>, Stop> {
    loop {
        let (count, halt) = run.replay(scanner, text, meter.steps_before_check());
        meter.terminals += count;
        meter.work += count;
        let offset = match halt {
            Halt::EndOfText => return Ok(Pause::EndOfText),
            Halt::Enough { offset } => offset,
            Halt::Unknown(token) => {
                let offset = token.start;
                let quarter = meter.memory_cap().map_or(u64::MAX, |cap| cap as u64) / 4;
                run.limit_cache(quarter.clamp(LEAST_CACHE_BYTES, MOST_CACHE_BYTES));
                let length = (!scanner.is_open()).then_some(text.len());
                let most_work = width::most_work(tables, meter, *wide_steps, length);
                match run.compute(token.class, most_work) {
                    Computed::Narrow => {}
                    Computed::Wide(work) => {
                        meter.work += work as u64;
                        *wide_steps += 1;
                    }
                    Computed::Rejected => return Err(Stop::Rejected(token)),
                    Computed::TooWide => {
                        let dense = run.densify(meter);
                        let dense = dense.map_err(|limit| Stop::Exceeded { offset, limit })?;
                        return Ok(Pause::TurnedDense(dense, token));
                    }
                }
                meter.terminals += 1;
                meter.work += 1;
                offset
            }
        };
        let within_limits = meter.check(|| run.measure());
        within_limits.map_err(|limit| Stop::Exceeded { offset, limit })?;
    }
}
