//! Spans, diagnostics, limits, sets, and general algorithms that know nothing of grammars.
//!
//! Cargo builds proc macros without optimization, where iterator chains and std's hash
//! maps cost ten times an indexed loop over a slice. Hot loops here are plain for that reason.
//! Every user also compiles this crate, and `flatten` and `flat_map` are costly to compile.
//! So are `collect` and `extend`: use `listed` and `push_all` to fill a `Vec`.

pub mod suggest;

pub(crate) mod classes;
pub(crate) mod report;

mod components;
mod refine;

pub(crate) use cnf_runtime::__private::Interner;
pub use cnf_syntax::base::{Listed, PushAll, TerminalSet, diagnostic, limits, source, unicode};
pub(crate) use cnf_syntax::base::{in_order, reach, sorted};
pub(crate) use components::{components, gather, reversed};
pub(crate) use refine::refine;

/// Stands for "no index" in flat tables.
pub(crate) const NONE: u32 = u32::MAX;

/// The numbers of some pairs, end to end.
pub(crate) fn flat(pairs: &[(u32, u32)]) -> Vec<u32> {
    let mut numbers = Vec::with_capacity(2 * pairs.len());
    for &(first, second) in pairs {
        numbers.extend_from_slice(&[first, second]);
    }
    numbers
}
