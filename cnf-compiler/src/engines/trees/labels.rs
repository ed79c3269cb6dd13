//! Numbers the labels that the nodes of trees carry.

use cnf_runtime::format::RuleId;
use cnf_runtime::format::trees::{Decision, Label, LabelId};

use crate::base::{Interner, PushAll};

#[derive(Default)]
pub(super) struct Labels {
    keys: Interner,
    pub(super) all: Vec<Label>,
    /// For each label.
    pub(super) decisions: Vec<Vec<Decision>>,
}

impl Labels {
    /// The label of a node that makes these decisions, as most make none.
    pub(super) fn of(&mut self, rule: RuleId, alternative: u32, decisions: &[Decision]) -> LabelId {
        let mut key = vec![rule.0, alternative];
        for decision in decisions {
            key.push_all([decision.undecided.0, decision.decided.0]);
        }
        let (label, is_new) = self.keys.intern(&key);
        if is_new {
            self.all.push(Label { rule, alternative });
            self.decisions.push(decisions.to_vec());
        }
        LabelId(label)
    }

    /// The label of a node that only makes these decisions. Without any, it stands for no node.
    pub(super) fn deciding(&mut self, decisions: &[Decision]) -> LabelId {
        self.of(RuleId::NONE, u32::MAX, decisions)
    }

    /// A label of no rule that differs from all others.
    pub(super) fn fresh(&mut self) -> LabelId {
        self.of(RuleId::NONE, self.all.len() as u32, &[])
    }
}
