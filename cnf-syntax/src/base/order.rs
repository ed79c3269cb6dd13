//! One sort for everything but integers: each instance of std's adds to every user's build time.

use std::cmp::Ordering;

use crate::base::Listed;

/// The indexes below `count`, in the order of `compare`. Equal ones keep their order.
pub fn sorted(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..count).listed();
    indexes.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indexes
}

pub fn in_order<T: Ord + Clone>(items: Vec<T>) -> Vec<T> {
    let indexes = sorted(items.len(), &|a, b| items[a].cmp(&items[b]));
    indexes
        .into_iter()
        .map(|index| items[index].clone())
        .listed()
}
