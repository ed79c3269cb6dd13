//! Splits the terminals into classes that no set tells apart.

use crate::TerminalSet;
use crate::support::NONE;

/// Class 0 holds the terminals that are in no set, and may be empty.
pub(crate) struct Classes {
    /// The first terminal of each run, from 0 up, and the run's class.
    pub(crate) runs: Vec<(u32, u32)>,
    pub(crate) count: usize,
    /// The classes that make up each set, ascending.
    pub(crate) of_set: Vec<Vec<u32>>,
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
        let run_at = |terminal: u32| starts.partition_point(|&start| start < terminal);
        let runs_of = |set: &&TerminalSet| -> Vec<usize> {
            let mut runs = Vec::new();
            for &(first, last) in set.ranges() {
                runs.extend(run_at(first)..run_at(last + 1));
            }
            runs
        };
        let covered: Vec<Vec<usize>> = sets.iter().map(runs_of).collect();

        let mut label = vec![0; starts.len()];
        // For each label, the last set that split it and the label of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        for (set, runs) in covered.iter().enumerate() {
            for &run in runs {
                let old = label[run];
                if splits[old].0 != set {
                    splits[old] = (set, splits.len());
                    splits.push((usize::MAX, 0));
                }
                label[run] = splits[old].1;
            }
        }

        let mut class_of = vec![NONE; splits.len()];
        class_of[0] = 0;
        let mut count = 1;
        for &label in &label {
            if class_of[label] == NONE {
                class_of[label] = count as u32;
                count += 1;
            }
        }
        let classes_of = |runs: &Vec<usize>| {
            let mut classes: Vec<u32> = runs.iter().map(|&run| class_of[label[run]]).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        Self {
            of_set: covered.iter().map(classes_of).collect(),
            runs: starts
                .iter()
                .zip(&label)
                .map(|(&start, &label)| (start, class_of[label]))
                .collect(),
            count,
        }
    }

    /// The index of the run that holds `terminal`.
    pub(crate) fn run_of(&self, terminal: u32) -> usize {
        self.runs.partition_point(|run| run.0 <= terminal) - 1
    }

    /// For each class, the sets that hold it, ascending and numbered from `first`.
    pub(crate) fn holders(&self, first: u32) -> Vec<Vec<u32>> {
        let mut holders = vec![Vec::new(); self.count];
        for (classes, set) in self.of_set.iter().zip(first..) {
            classes
                .iter()
                .for_each(|&class| holders[class as usize].push(set));
        }
        holders
    }

    /// The ranges of terminals in each class. Those of class 0 stop at the last set's end.
    pub(crate) fn members(&self) -> Vec<Vec<(u32, u32)>> {
        let mut members = vec![Vec::new(); self.count];
        for pair in self.runs.windows(2) {
            members[pair[0].1 as usize].push((pair[0].0, pair[1].0 - 1));
        }
        members
    }
}
