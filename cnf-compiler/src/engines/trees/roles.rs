//! Which nonterminals become nodes.

use cnf_runtime::format::RuleId;

use crate::base::reach;
use crate::front::lower::{Lowered, Role};
use crate::grammar::Grammar;

pub(super) struct Roles {
    /// Of each nonterminal. A rule that no tree can show is a helper here.
    pub(super) all: Vec<Role>,
    /// The start rule if it is a node only as the root, and else `NONE`.
    pub(super) only_root: RuleId,
}

/// `paired` is the written grammar in pairs, without its useless rules.
pub(super) fn roles(lowered: &Lowered, paired: &Grammar) -> Roles {
    let mut all = lowered.roles.clone();
    all.resize(paired.rules.len(), Role::Helper);
    let mut uses = paired.uses();
    for (used, role) in uses.iter_mut().zip(&all) {
        if !matches!(role, Role::Rule(_) | Role::Helper) {
            used.clear();
        }
    }
    let is_shown = reach(&uses, [paired.start]);
    let root = root(&all, &uses, paired.start);
    let mut is_kept = vec![lowered.keep.is_none(); all.len()];
    for &rule in lowered.keep.as_deref().unwrap_or_default() {
        is_kept[rule] = true;
    }
    for (role, is_shown) in all.iter_mut().zip(is_shown) {
        if matches!(*role, Role::Rule(rule) if !is_shown || !is_kept[rule] && rule != root) {
            *role = Role::Helper;
        }
    }
    let only_root = match is_kept.get(root.index()) {
        Some(false) => root,
        _ => RuleId::NONE,
    };
    Roles { all, only_root }
}

/// The start rule, which lowering may have wrapped in helpers that read what stands around it.
fn root(roles: &[Role], uses: &[Vec<u32>], start: u32) -> RuleId {
    let mut is_seen = vec![false; roles.len()];
    let mut stack = vec![start];
    while let Some(id) = stack.pop() {
        if let Role::Rule(rule) = roles[id as usize] {
            return rule;
        } else if !std::mem::replace(&mut is_seen[id as usize], true) {
            stack.extend_from_slice(&uses[id as usize]);
        }
    }
    RuleId::NONE
}
