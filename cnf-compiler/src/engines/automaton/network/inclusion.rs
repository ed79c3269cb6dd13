//! Whether one state's language includes another's, with calls compared as mere letters.

use super::{Network, StateId};
use crate::base::Interner;

/// What is known about pairs of states.
#[derive(Default)]
pub(super) struct Inclusions {
    pairs: Interner,
    verdicts: Vec<Option<bool>>,
}

/// A pair that is assumed to be an inclusion until the search finds otherwise.
#[derive(Clone, Copy)]
struct Assumption {
    pair: usize,
    larger: StateId,
    smaller: StateId,
    /// The place of the assumption that depends on this one.
    parent: usize,
}

impl Network {
    /// Walks both automata together. Returns `None` if the budget runs out.
    pub(super) fn includes(&mut self, larger: StateId, smaller: StateId) -> Option<bool> {
        let (mut assumed, mut done) = (Vec::new(), 0);
        let mut holds = self.assume(larger, smaller, usize::MAX, &mut assumed);
        while holds && done < assumed.len() {
            holds = self.follow(done, &mut assumed);
            self.spend(0)?;
            done += 1;
        }
        if !holds {
            for assumption in &assumed {
                self.inclusions.verdicts[assumption.pair] = None;
            }
            // The counterexample also refutes each pair on the way to it.
            let mut place = done.wrapping_sub(1);
            while let Some(refuted) = assumed.get(place) {
                self.inclusions.verdicts[refuted.pair] = Some(false);
                place = refuted.parent;
            }
        }
        Some(holds)
    }

    /// Returns false if the pair is known to be no inclusion.
    fn assume(
        &mut self,
        larger: StateId,
        smaller: StateId,
        parent: usize,
        assumed: &mut Vec<Assumption>,
    ) -> bool {
        self.budget -= 10;
        if larger.0 == smaller.0 {
            return true;
        } else if self.states[smaller].is_final && !self.states[larger].is_final {
            return false;
        }
        let Inclusions { pairs, verdicts } = &mut self.inclusions;
        let pair = pairs.intern(&[larger.0, smaller.0]).0 as usize;
        verdicts.resize(pairs.len(), None);
        *verdicts[pair].get_or_insert_with(|| {
            assumed.push(Assumption {
                pair,
                larger,
                smaller,
                parent,
            });
            true
        })
    }

    /// Whether each edge of the smaller state has its like in the larger one.
    fn follow(&mut self, place: usize, assumed: &mut Vec<Assumption>) -> bool {
        let Assumption {
            larger, smaller, ..
        } = assumed[place];
        let mut cover = 0;
        for edge in 0..self.states[smaller].edges.len() {
            let edge = self.states[smaller].edges[edge];
            let mut letter = edge.first;
            while letter <= edge.last {
                match self.states[larger].edges.get(cover).copied() {
                    Some(wide) if wide.last < letter => cover += 1,
                    Some(wide)
                        if wide.first <= letter
                            && self.assume(wide.next, edge.next, place, assumed) =>
                    {
                        letter = wide.last + 1;
                    }
                    _ => return false,
                }
            }
        }
        true
    }
}
