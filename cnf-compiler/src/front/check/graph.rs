//! Which definitions use which.

use crate::base::components;
use crate::front::syntax::Resolved;

pub(super) struct Graph {
    pub uses: Vec<Vec<u32>>,
    /// From the start symbol or the `skip` rule.
    pub reachable: Vec<bool>,
    /// Definitions that use each other, directly or not, share a number.
    pub component: Vec<u32>,
}

impl Graph {
    pub fn new(resolved: &Resolved) -> Self {
        let uses = resolved.uses();

        Self {
            reachable: resolved.reachable(&uses),
            component: components(&uses).of,
            uses,
        }
    }
}
