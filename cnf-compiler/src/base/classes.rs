//! Splits the terminals into classes that no set tells apart.

use cnf_runtime::format::alphabet::{FIRST_MARKER, Interval};
use cnf_runtime::format::{ClassId, SymbolId};

use crate::base::{Listed, PushAll, TerminalSet};

/// Class 0 holds the terminals that are in no set, and may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    /// Ascending from terminal 0.
    pub(crate) intervals: Vec<Interval>,
    pub(crate) count: usize,
    /// The classes that make up each set, ascending.
    pub(crate) of_set: Vec<Vec<ClassId>>,
}

impl Classes {
    pub(crate) fn new(sets: &[&TerminalSet]) -> Self {
        let mut starts = vec![0];
        for set in sets {
            for &(first, last) in set.ranges() {
                starts.extend_from_slice(&[first, last + 1]);
            }
        }
        starts.sort_unstable();
        starts.dedup();
        let interval_at = |terminal: u32| starts.partition_point(|&start| start < terminal);
        let intervals_of = |set: &&TerminalSet| -> Vec<usize> {
            let mut intervals = Vec::new();
            for &(first, last) in set.ranges() {
                intervals.push_all(interval_at(first)..interval_at(last + 1));
            }
            intervals
        };
        let covered: Vec<Vec<usize>> = sets.iter().map(intervals_of).listed();

        let mut label = vec![0; starts.len()];
        // For each label, the last set that split it and the label of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        for (set, intervals) in covered.iter().enumerate() {
            for &interval in intervals {
                let old = label[interval];
                if splits[old].0 != set {
                    splits[old] = (set, splits.len());
                    splits.push((usize::MAX, 0));
                }
                label[interval] = splits[old].1;
            }
        }

        let mut class_of = vec![ClassId::NONE; splits.len()];
        class_of[0] = ClassId::STRAY;
        let mut count = 1;
        for &label in &label {
            if class_of[label] == ClassId::NONE {
                class_of[label] = ClassId::new(count);
                count += 1;
            }
        }
        let classes_of = |intervals: &Vec<usize>| {
            let mut classes: Vec<u32> = intervals
                .iter()
                .map(|&interval| class_of[label[interval]].0)
                .listed();
            classes.sort_unstable();
            classes.dedup();
            classes.into_iter().map(ClassId).listed()
        };
        Self {
            of_set: covered.iter().map(classes_of).listed(),
            intervals: starts
                .iter()
                .zip(&label)
                .map(|(&first, &label)| Interval {
                    first,
                    class: class_of[label],
                })
                .listed(),
            count,
        }
    }

    /// The place of the interval that holds `terminal`.
    pub(crate) fn interval_of(&self, terminal: u32) -> usize {
        self.intervals
            .partition_point(|interval| interval.first <= terminal)
            - 1
    }

    pub(crate) fn class_of(&self, terminal: u32) -> ClassId {
        self.intervals[self.interval_of(terminal)].class
    }

    /// How many classes hold a terminal that an input can have. The later ones hold only markers.
    pub(crate) fn readable(&self) -> usize {
        let intervals = &self.intervals[..=self.interval_of(FIRST_MARKER - 1)];
        let last = intervals
            .iter()
            .map(|interval| interval.class.index())
            .max();
        last.unwrap_or(0) + 1
    }

    /// For each class, the sets that hold it, ascending, as the symbols from `first` up.
    pub(crate) fn holders(&self, first: SymbolId) -> Vec<Vec<SymbolId>> {
        let mut holders = vec![Vec::new(); self.count];
        for (classes, set) in self.of_set.iter().zip(first.0..) {
            for &class in classes {
                holders[class].push(SymbolId(set));
            }
        }
        holders
    }

    /// The ranges of terminals in each class. Those of class 0 stop at the last set's end.
    pub(crate) fn members(&self) -> Vec<Vec<(u32, u32)>> {
        let mut members = vec![Vec::new(); self.count];
        for pair in self.intervals.windows(2) {
            members[pair[0].class].push((pair[0].first, pair[1].first - 1));
        }
        members
    }
}
