//! The choices that the parser can go back to.

use alloc::vec::Vec;

use super::memo::{EndId, Memo, Scope};
use super::nodes::{Nodes, Progress};
use super::stack::{Height, Mark, Stack};
use crate::format::trees::{ActionId, CallId, Descent, Exit, StateId};
use crate::limits::bytes_of;

/// Each position that is read for the first time pays for reading this many again.
const CREDIT_PER_POSITION: i64 = 32;

/// How the parser goes on after going back.
#[derive(Clone, Copy)]
pub(super) enum Resume {
    Action(ActionId),
    State(StateId),
}

#[derive(Clone, Copy)]
enum Alternative {
    /// A loop offers the same action at each position from `earliest` up to the choice's own.
    Action { action: ActionId, earliest: u32 },
    /// The remembered matches of a called rule, from this one on.
    Ends { call: CallId, end: EndId },
}

/// An alternative that was passed over, and all that is needed to take it after all.
#[derive(Clone, Copy)]
struct Choice {
    alternative: Alternative,
    position: u32,
    stack: Height,
    nodes: Progress,
    scope: Scope,
}

/// Plain backtracking is quickest where little goes wrong, but can take exponential time. So once
/// it has spent its credit, the search turns *thorough* until it is past the furthest failure: it
/// then notes each place that it comes back to, and tries none twice.
pub(super) struct Search {
    pub(super) memo: Memo,
    /// The furthest position at which a way has failed. The memo knows nothing beyond it.
    pub(super) furthest: u32,
    /// The latest is last.
    choices: Vec<Choice>,
    credit: i64,
    is_thorough: bool,
    has_failed: bool,
}

impl Search {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(patience: u32) -> Self {
        Self {
            memo: Memo::new(),
            furthest: 0,
            choices: Vec::with_capacity(32),
            credit: patience.into(),
            is_thorough: false,
            has_failed: false,
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn memory(&self) -> usize {
        bytes_of(&self.choices) + self.memo.memory()
    }

    /// Forgets all choices and matches. Gives whether any way has failed since the last time.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn forget(&mut self) -> bool {
        self.choices.clear();
        self.memo.clear();
        core::mem::take(&mut self.has_failed)
    }

    #[inline]
    pub(super) fn is_thorough_at(&mut self, position: u32) -> bool {
        self.is_thorough &= position <= self.furthest;
        self.is_thorough
    }

    #[inline(always)]
    pub(super) fn note(
        &mut self,
        action: ActionId,
        earliest: u32,
        position: u32,
        stack: &mut Stack,
        nodes: &Nodes,
    ) {
        self.push(
            Alternative::Action { action, earliest },
            position,
            stack,
            nodes,
        );
    }

    #[inline(always)]
    fn push(&mut self, alternative: Alternative, position: u32, stack: &mut Stack, nodes: &Nodes) {
        self.choices.push(Choice {
            alternative,
            position,
            stack: stack.protect(),
            nodes: nodes.progress(),
            scope: self.memo.scope,
        });
    }

    /// Takes the remembered match `id` in place of a call, and notes the later ones as a choice.
    ///
    /// Gives how and where it ends, or `None` if there is none.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(super) fn reuse(
        &mut self,
        call: CallId,
        id: EndId,
        position: u32,
        stack: &mut Stack,
        nodes: &mut Nodes,
    ) -> Option<(Exit, u32)> {
        let end = self.memo.end(id)?;
        if end.next != EndId::NONE {
            self.push(
                Alternative::Ends {
                    call,
                    end: end.next,
                },
                position,
                stack,
                nodes,
            );
        }
        nodes.repeat(end.nodes);
        Some((end.exit, end.position))
    }

    /// Ends the call that left `mark`. Gives false if it has ended in this way before.
    #[inline(always)]
    pub(super) fn leave(
        &mut self,
        exit: Exit,
        position: u32,
        mark: Mark,
        depth: usize,
        nodes: &mut Nodes,
    ) -> bool {
        (!self.is_thorough || self.memo.first_ends(exit, position))
            && self.memo.leave(exit, position, nodes.since(mark), depth)
    }

    /// Goes back from a failure at `position` to the latest choice that is not known to fail.
    #[inline]
    pub(super) fn go_back(
        &mut self,
        position: u32,
        patience: u32,
        table: &Descent<'_>,
        stack: &mut Stack,
        nodes: &mut Nodes,
        work: &mut u64,
    ) -> Option<(Resume, u32)> {
        let gained = position.saturating_sub(self.furthest);
        (self.furthest, self.has_failed) = (self.furthest + gained, true);
        self.credit += CREDIT_PER_POSITION * i64::from(gained);
        loop {
            let choice = self.choices.pop()?;
            *work += 1;
            self.credit -= i64::from(position - choice.position) + 1;
            self.is_thorough |= self.credit < 0;
            self.credit = self.credit.clamp(0, patience.into());

            stack.go_back(choice.stack);
            nodes.go_back(choice.nodes);
            self.memo.go_back(choice.scope);
            let (resume, at) = match choice.alternative {
                Alternative::Action { action, earliest } => {
                    if earliest < choice.position {
                        self.note(action, earliest, choice.position - 1, stack, nodes);
                    }
                    (Resume::Action(action), choice.position)
                }
                Alternative::Ends { call, end } => {
                    let (exit, at) = self.reuse(call, end, choice.position, stack, nodes)?;
                    (Resume::State(table.after(call, exit)), at)
                }
            };
            if !self.is_thorough || self.memo.first_resumes(resume, at) {
                return Some((resume, at));
            }
        }
    }
}
