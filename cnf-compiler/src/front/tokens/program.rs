//! Compiles the tokens that are more than a regular language into programs: those that nest, that
//! have a non-greedy loop, or that look for the end of the input.
//!
//! A program keeps only the structure that matters for those. Each part without any is a leaf,
//! which is lowered like an ordinary token and then put in as its minimal DFA.

use std::collections::HashMap;

use cnf_runtime::format::nesting::{END, Entry, Instruction};

use super::findings::Fault;
use crate::base::limits::{LEXER_STATES, NESTING};
use crate::base::{TerminalSet, components, reach};
use crate::front::syntax::{Expr, ExprKind, Resolved};
use crate::grammar::lexer::{KindId, Machine};

/// The instruction that every rule ends with.
const RETURN: u32 = 0;

/// A place in the program that reads a regular language.
pub(super) struct Leaf {
    pub(super) expr: Expr,
    pub(super) place: u32,
    pub(super) next: u32,
    /// The first token that needs it.
    pub(super) kind: KindId,
}

pub(super) struct Compiler<'r> {
    resolved: &'r Resolved,
    pub(super) machine: Machine,
    pub(super) leaves: Vec<Leaf>,
    /// For each definition, its strongly connected component.
    groups: Vec<u32>,
    /// For each definition, whether it leads to a non-greedy loop.
    is_lazy: Vec<bool>,
    /// For each definition, whether it needs a program.
    is_special: Vec<bool>,
    /// Where each rule begins, with and without an order among its threads.
    entries: HashMap<(usize, bool), u32>,
    /// Those whose instructions are still to come.
    agenda: Vec<(usize, bool)>,
    /// The token and the rule being compiled.
    kind: KindId,
    rule: usize,
    is_ordered: bool,
    fault: Option<Fault>,
}

impl<'r> Compiler<'r> {
    pub(super) fn new(resolved: &'r Resolved) -> Self {
        let uses = resolved.uses();
        let groups = components(&uses).of;
        let mut users = vec![Vec::new(); uses.len()];
        let (mut lazy, mut special) = (Vec::new(), Vec::new());
        // For each group, whether its rules recurse elsewhere than on the left, and on the right.
        let mut strays = vec![[false; 2]; uses.len()];
        for (definition, id) in resolved.definitions.iter().zip(0..) {
            uses[id as usize]
                .iter()
                .for_each(|&used| users[used as usize].push(id));
            definition.walk(&mut |expr| match expr.kind {
                ExprKind::Lazy(_) => lazy.push(id),
                ExprKind::End => special.push(id),
                _ => {}
            });
            let group = groups[id as usize];
            let strays = &mut strays[group as usize];
            for alternative in &definition.alternatives {
                find_strays(
                    alternative,
                    [true; 2],
                    &|rule| groups[rule] == group,
                    strays,
                );
            }
            special.extend((*strays == [true; 2]).then_some(id));
        }
        special.extend(&lazy);
        Self {
            resolved,
            machine: Machine::new(),
            leaves: Vec::new(),
            groups,
            is_lazy: reach(&users, lazy),
            is_special: reach(&users, special),
            entries: HashMap::new(),
            agenda: Vec::new(),
            kind: KindId::NONE,
            rule: 0,
            is_ordered: false,
            fault: None,
        }
    }

    /// Compiles a token rule and all that it uses.
    pub(super) fn token(&mut self, rule: usize, kind: KindId) -> Result<Entry, Fault> {
        let is_ordered = self.is_lazy[rule];
        (self.kind, self.is_ordered) = (kind, is_ordered);
        let instruction = self.entry(rule);
        while let Some(key) = self.agenda.pop() {
            (self.rule, self.is_ordered) = key;
            let next = self.body();
            self.machine.instructions[self.entries[&key] as usize] = Instruction::Jump { next };
        }
        self.fault.take().map_or(
            Ok(Entry {
                instruction,
                is_ordered,
            }),
            Err,
        )
    }

    /// Whether the rule is more than a regular language.
    pub(super) fn is_special(&self, rule: usize) -> bool {
        self.is_special[rule]
    }

    fn entry(&mut self, rule: usize) -> u32 {
        let key = (rule, self.is_ordered);
        *self.entries.entry(key).or_insert_with(|| {
            self.agenda.push(key);
            self.machine.add_rule(rule)
        })
    }

    /// `A -> A x | y` is compiled as `y x*`, since a thread cannot call a rule before it reads.
    fn body(&mut self) -> u32 {
        let (mut seeds, mut tails) = (Vec::new(), Vec::new());
        for alternative in &self.resolved.definitions[self.rule].alternatives {
            match &alternative.kind {
                ExprKind::Sequence(items) if matches!(items.first(), Some(Expr { kind: ExprKind::Rule(first), .. }) if *first == self.rule) =>
                {
                    tails.push(&items[1..]);
                }
                _ => seeds.push(alternative),
            }
        }
        let mut next = RETURN;
        if !tails.is_empty() {
            next = self.machine.add(Instruction::Return);
            let mut ways: Vec<u32> = tails.iter().map(|tail| self.sequence(tail, next)).collect();
            ways.push(RETURN);
            self.machine.instructions[next as usize] = self.machine.forks(&ways);
        }
        let ways: Vec<u32> = seeds.iter().map(|seed| self.expr(seed, next)).collect();
        self.machine.choice(&ways)
    }

    fn sequence(&mut self, items: &[Expr], next: u32) -> u32 {
        items.iter().rfold(next, |next, item| self.expr(item, next))
    }

    /// Where to begin, in order to match `expr` and go on at `next`.
    fn expr(&mut self, expr: &Expr, next: u32) -> u32 {
        if self.machine.instructions.len() > LEXER_STATES {
            self.fault = Some(Fault::TooLarge(self.kind));
            return next;
        }
        let mut is_special = false;
        expr.walk(&mut |inner| match inner.kind {
            ExprKind::Rule(rule) => is_special |= self.is_special[rule],
            ExprKind::End => is_special = true,
            _ => {}
        });
        let is_structure = is_special || self.is_ordered;
        match &expr.kind {
            ExprKind::Sequence(items) if is_structure => self.sequence(items, next),
            ExprKind::Choice(items) if is_structure => {
                let ways: Vec<u32> = items.iter().map(|item| self.expr(item, next)).collect();
                self.machine.choice(&ways)
            }
            ExprKind::Repeat { .. } if is_structure => self.repeat(expr, false, next),
            ExprKind::Lazy(repeat) => self.repeat(repeat, true, next),
            ExprKind::Rule(rule) if is_structure && next == RETURN => self.entry(*rule),
            ExprKind::Rule(called) if is_structure => {
                let rule = self.entry(*called);
                // The return address tells a recursive call from any other, so it is its own.
                let next = self.machine.add(Instruction::Jump { next });
                if self.groups[*called] == self.groups[self.rule] {
                    self.machine.recursive_returns.push(next);
                }
                self.machine.add(Instruction::Call { rule, next })
            }
            ExprKind::End => {
                let read = self
                    .machine
                    .read(TerminalSet::from_ranges(vec![(END, END)]), next);
                self.machine.add(read)
            }
            _ if is_special => {
                self.fault = Some(Fault::Subtraction(expr.span));
                next
            }
            _ => {
                let place = self.machine.add(Instruction::Jump { next });
                self.leaves.push(Leaf {
                    expr: expr.clone(),
                    place,
                    next,
                    kind: self.kind,
                });
                place
            }
        }
    }

    fn repeat(&mut self, repeat: &Expr, is_lazy: bool, exit: u32) -> u32 {
        let ExprKind::Repeat {
            ref item,
            mut min,
            max,
        } = repeat.kind
        else {
            unreachable!("only a repetition is lazy");
        };
        let fork = |again| match is_lazy {
            true => Instruction::LazyFork {
                first: exit,
                second: again,
            },
            false => Instruction::Fork {
                first: again,
                second: exit,
            },
        };
        let mut next = exit;
        if let Some(max) = max {
            for _ in min..max {
                if self.fault.is_some() {
                    break;
                }
                let again = self.expr(item, next);
                next = self.machine.add(fork(again));
            }
        } else {
            next = self.machine.add(Instruction::Return);
            let again = match self.split_off_text(item) {
                Some((text, others)) => {
                    let mut ways: Vec<u32> =
                        others.iter().map(|other| self.expr(other, next)).collect();
                    let not_text = self.machine.choice(&ways);
                    let after_text = self.machine.add(fork(not_text));
                    ways.push(self.expr(text, after_text));
                    self.machine.choice(&ways)
                }
                None => self.expr(item, next),
            };
            self.machine.instructions[next as usize] = fork(again);
            if min > 0 {
                (next, min) = (again, min - 1);
            }
        }
        while min > 0 && self.fault.is_none() {
            (next, min) = (self.expr(item, next), min - 1);
        }
        next
    }

    /// Among the alternatives of a repeated item, one that is "any text without `X`", and the rest.
    ///
    /// The W3C's comments repeat `Char+ - (Char* X Char*)`. Two of those in a row could hold an `X`
    /// between them, and a comment would run on to the last closing bracket of the input.
    fn split_off_text<'e>(&self, item: &'e Expr) -> Option<(&'e Expr, Vec<&'e Expr>)> {
        let ExprKind::Choice(alternatives) = &item.kind else {
            return None;
        };
        let is_run = |expr: &Expr| matches!(self.inside(expr), ExprKind::Repeat { max: None, .. });
        let is_text = |expr: &Expr| match self.inside(expr) {
            ExprKind::Difference(kept, removed) => {
                is_run(kept)
                    && matches!(self.inside(removed), ExprKind::Sequence(items)
                        if matches!(&items[..], [first, _, .., last] if is_run(first) && is_run(last)))
            }
            _ => false,
        };
        let mut others: Vec<&Expr> = alternatives.iter().collect();
        Some((
            others.remove(alternatives.iter().position(is_text)?),
            others,
        ))
    }

    /// Looks through a few brackets and names that stand for one expression.
    fn inside<'e>(&'e self, mut expr: &'e Expr) -> &'e ExprKind {
        for _ in 0..NESTING {
            let items = match &expr.kind {
                ExprKind::Choice(items) | ExprKind::Sequence(items) => items,
                ExprKind::Rule(rule) => &self.resolved.definitions[*rule].alternatives,
                _ => break,
            };
            let [only] = &items[..] else { break };
            expr = only;
        }
        &expr.kind
    }
}

/// Notes a use of a rule in the same group that is not leftmost, and one that is not rightmost.
/// `is_at` tells whether `expr` itself stands at the left and at the right end of its rule.
fn find_strays(
    expr: &Expr,
    is_at: [bool; 2],
    is_own: &dyn Fn(usize) -> bool,
    strays: &mut [bool; 2],
) {
    let count = expr.operands().count();
    for (place, operand) in expr.operands().enumerate() {
        let is_at = match expr.kind {
            ExprKind::Sequence(_) => [is_at[0] && place == 0, is_at[1] && place + 1 == count],
            ExprKind::Choice(_)
            | ExprKind::Repeat {
                max: Some(0 | 1), ..
            } => is_at,
            _ => [false; 2],
        };
        find_strays(operand, is_at, is_own, strays);
    }
    if matches!(expr.kind, ExprKind::Rule(rule) if is_own(rule)) {
        *strays = [strays[0] || !is_at[0], strays[1] || !is_at[1]];
    }
}
