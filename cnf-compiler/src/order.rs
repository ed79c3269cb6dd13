//! One sort for all of the front end: each instance of std's adds to every user's build time.

use std::cmp::Ordering;

/// The indexes below `count`, in the order of `compare`. Equal ones keep their order.
pub(crate) fn sorted(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..count).collect();
    indexes.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indexes
}
