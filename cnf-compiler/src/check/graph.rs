//! Which definitions use which.

use crate::support::{components, reach};
use crate::syntax::{ExprKind, Resolved};

pub(super) struct Graph {
    pub uses: Vec<Vec<u32>>,
    /// From the start symbol or the `skip` rule.
    pub reachable: Vec<bool>,
    /// Definitions that use each other, directly or not, share a number.
    pub component: Vec<u32>,
}

impl Graph {
    pub fn new(resolved: &Resolved) -> Self {
        let mut uses = vec![Vec::new(); resolved.definitions.len()];
        for (used, definition) in uses.iter_mut().zip(&resolved.definitions) {
            for alternative in &definition.alternatives {
                alternative.walk(&mut |expr| {
                    if let ExprKind::Rule(index) = expr.kind {
                        used.push(index as u32);
                    }
                });
            }
        }
        let roots = [resolved.start].into_iter().chain(resolved.skip);
        Self {
            reachable: reach(&uses, roots.map(|root| root as u32)),
            component: components(&uses).of,
            uses,
        }
    }
}
