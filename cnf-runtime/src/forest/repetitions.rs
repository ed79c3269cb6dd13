//! Repetitions that are reading one terminal an item, and can do nothing else.
//!
//! Such a repetition needs no work until it ends, and then one node. Two in a row, as in JSON's
//! white space, would otherwise make a node for every pair of places in the text that they share.

use alloc::vec::Vec;

use super::predictions::{Item, PredictionId};
use crate::limits::bytes_of;

/// An item `H -> H • X`, after which every terminal so far was one `X`.
#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub(super) item: Item,
    /// The number of terminals before the first such `X`.
    pub(super) from: u32,
    /// The terminals that only lengthen it.
    pub(super) stay: u64,
}

pub(super) struct Repetitions {
    open: Vec<Repetition>,
    /// The terminals that lengthen all of them.
    stay: u64,
    /// The latest of their origins, whose set must be kept.
    pub(super) last_origin: PredictionId,
}

impl Repetitions {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new() -> Self {
        Self {
            open: Vec::new(),
            stay: u64::MAX,
            last_origin: PredictionId::ROOT,
        }
    }

    #[inline(always)]
    pub(super) fn all_go_on(&self, next: u64) -> bool {
        self.stay & next != 0
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn open(&mut self, repetition: Repetition) {
        self.stay &= repetition.stay;
        self.last_origin = self.last_origin.max(repetition.item.origin);
        self.open.push(repetition);
    }

    /// Moves those that `next` ends to `ended`. Returns how many it looked at.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn end(&mut self, next: u64, ended: &mut Vec<Repetition>) -> usize {
        (self.stay, self.last_origin) = (u64::MAX, PredictionId::ROOT);
        self.open.retain(|repetition| {
            if repetition.stay & next == 0 {
                ended.push(*repetition);
                return false;
            }
            self.stay &= repetition.stay;
            self.last_origin = self.last_origin.max(repetition.item.origin);
            true
        });
        self.open.len() + ended.len()
    }

    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.open)
    }
}
