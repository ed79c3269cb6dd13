//! Which steps are narrow, and when wide ones make the chart turn dense.
//!
//! A narrow step is filed in the cache, and charged as one unit whether or not it is looked up.
//! A wide one is charged in full, so that the limit on work still bounds the time. Nothing here
//! depends on what the cache holds, so an input always meets the limits at the same place.

use crate::cyk::Cyk;
use crate::limits::Meter;

/// An input of fewer bytes than this cannot repay the filling of an empty cache.
const SHORT_INPUT: usize = 1000;
/// From this many symbols, setting up a dense chart costs more than reading a short input.
const LARGE_GRAMMAR: usize = 4000;

/// The most work that a narrow step takes. The steps of programming languages stay below it.
pub(super) fn narrow_work(tables: &Cyk<'_>) -> usize {
    if tables.nests {
        (32 + 4 * tables.symbols.len()).min(1000)
    } else {
        10_000
    }
}

/// The most work that the next step may take before the chart turns dense.
///
/// `length` is that of the whole input, if it is known.
pub(super) fn most_work(
    tables: &Cyk<'_>,
    meter: &Meter,
    wide_steps: u64,
    length: Option<usize>,
) -> usize {
    // Without a pool each call begins with an empty cache, which a short input cannot repay.
    if cfg!(not(feature = "std"))
        && length.is_some_and(|length| length < SHORT_INPUT)
        && tables.symbols.len() < LARGE_GRAMMAR
    {
        return 0;
    }
    // Wide steps are borne while they are rare. Where nothing nests they cannot keep growing, and
    // only a sparse chart is sure to be linear.
    let (narrow, terminals) = (narrow_work(tables), meter.terminals);
    let are_frequent = wide_steps >= (terminals / 4).min(4 + terminals / 128);
    let are_costly = meter.work > 64 * (terminals + narrow as u64);
    if tables.nests && (are_frequent || are_costly) {
        narrow
    } else {
        usize::MAX
    }
}
