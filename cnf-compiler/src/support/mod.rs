//! General algorithms that know nothing of grammars.
//!
//! Cargo builds proc macros without optimization, where iterator chains and std's hash
//! maps cost ten times an indexed loop over a slice. Hot loops here are plain for that reason.

mod components;
mod interner;
mod refine;

pub(crate) use components::{components, gather, reach};
pub(crate) use interner::Interner;
pub(crate) use refine::refine;

/// Stands for "no index" in flat tables.
pub(crate) const NONE: u32 = u32::MAX;
