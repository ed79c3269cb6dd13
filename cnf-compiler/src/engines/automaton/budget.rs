//! The work that a search for an automaton may take.

/// In steps of about 50 ns in an unoptimized build.
pub(super) struct Budget {
    spent: usize,
    limit: usize,
}

/// The budget has run out. It never recovers, so every later check fails too.
#[derive(Clone, Copy, Debug)]
pub struct OverBudget;

impl Budget {
    pub(super) fn new(limit: usize) -> Self {
        Self { spent: 0, limit }
    }

    /// Counts work. The next [`check`](Self::check) tells whether it was too much.
    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) {
        self.spent += steps;
    }

    #[inline(always)]
    pub(super) fn check(&self) -> Result<(), OverBudget> {
        if self.spent > self.limit {
            Err(OverBudget)
        } else {
            Ok(())
        }
    }
}
