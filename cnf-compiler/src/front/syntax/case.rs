//! Which literals ignore case, beyond those that are written so.

/// The `ignore_case` and `keep_case` options. They apply outside token rules.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CasePolicy {
    pub ignores_all: bool,
    /// Literals that an option names, each with whether it ignores case. The first entry counts.
    pub listed: Vec<(String, bool)>,
}

impl CasePolicy {
    /// Whether a literal ignores case, given whether it was written so.
    pub fn ignores(&self, text: &str, as_written: bool) -> bool {
        let listed = self.listed.iter().find(|entry| entry.0 == text);
        listed.map_or(as_written || self.ignores_all, |entry| entry.1)
    }
}
