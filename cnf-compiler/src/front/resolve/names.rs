//! Finds a name however another notation spells it.

use std::collections::HashMap;

/// Maps names to numbers. Where several spellings collide, the first one entered stays.
#[derive(Default)]
pub(super) struct Names {
    exact: HashMap<String, usize>,
    by_identifier: HashMap<String, usize>,
    /// In lower case: all names, and only those that ignore case themselves.
    folded: HashMap<String, usize>,
    folded_caseless: HashMap<String, usize>,
}

impl Names {
    pub fn insert(&mut self, name: &str, ignores_case: bool, number: usize) {
        let identifier = as_identifier(name);
        let folded = identifier.to_ascii_lowercase();
        self.exact.entry(name.to_owned()).or_insert(number);
        self.by_identifier.entry(identifier).or_insert(number);
        if ignores_case {
            self.folded_caseless.entry(folded.clone()).or_insert(number);
        }
        self.folded.entry(folded).or_insert(number);
    }

    pub fn find_exact(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied()
    }

    /// Tries the exact name, then `_` for `-` and space, then any case if either side allows it.
    pub fn find(&self, name: &str, ignores_case: bool) -> Option<usize> {
        self.find_exact(name).or_else(|| {
            let identifier = as_identifier(name);
            let folded = if ignores_case {
                &self.folded
            } else {
                &self.folded_caseless
            };
            (self.by_identifier.get(&identifier))
                .or_else(|| folded.get(&identifier.to_ascii_lowercase()))
                .copied()
        })
    }
}

/// How an inline rule spells the name.
pub(crate) fn as_identifier(name: &str) -> String {
    name.replace(['-', ' '], "_")
}
