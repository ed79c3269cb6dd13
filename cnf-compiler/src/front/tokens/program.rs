//! Compiles the tokens that are more than a regular language into programs: those that nest, that
//! have a non-greedy loop, or that look for the end of the input.
//!
//! A program keeps only the structure that matters for those. Each part without any is a leaf,
//! which is lowered like an ordinary token and then put in as its minimal DFA.

use cnf_runtime::format::nesting::{END, Entry, Instruction};

use super::findings::Fault;
use super::special::{Special, is_text_without};
use crate::base::limits::LEXER_STATES;
use crate::base::{NONE, TerminalSet};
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
    pub(super) special: Special,
    /// Where each rule begins, without and with an order among its threads.
    entries: Vec<[u32; 2]>,
    /// Those whose instructions are still to come.
    agenda: Vec<usize>,
    /// The token and the rule being compiled.
    kind: KindId,
    rule: usize,
    is_ordered: bool,
    fault: Option<Fault>,
}

impl<'r> Compiler<'r> {
    pub(super) fn new(resolved: &'r Resolved) -> Self {
        Self {
            resolved,
            machine: Machine::new(),
            leaves: Vec::new(),
            special: Special::new(resolved),
            entries: vec![[NONE; 2]; resolved.definitions.len()],
            agenda: Vec::new(),
            kind: KindId::NONE,
            rule: 0,
            is_ordered: false,
            fault: None,
        }
    }

    /// Compiles a token rule and all that it uses.
    pub(super) fn token(&mut self, rule: usize, kind: KindId) -> Result<Entry, Fault> {
        let is_ordered = self.special.is_lazy[rule];
        (self.kind, self.is_ordered) = (kind, is_ordered);
        let entry = Entry {
            instruction: self.entry(rule),
            is_ordered,
        };
        while let Some(rule) = self.agenda.pop() {
            self.rule = rule;
            let (place, next) = (self.entry(rule), self.body());
            self.machine.instructions[place as usize] = Instruction::Jump { next };
        }
        self.fault.take().map_or(Ok(entry), Err)
    }

    fn entry(&mut self, rule: usize) -> u32 {
        let entry = &mut self.entries[rule][usize::from(self.is_ordered)];
        if *entry == NONE {
            self.agenda.push(rule);
            *entry = self.machine.add_rule(rule);
        }
        *entry
    }

    /// `A -> A x | y` is compiled as `y x*`, since a thread cannot call a rule before it reads.
    fn body(&mut self) -> u32 {
        let (mut seeds, mut tails) = (Vec::new(), Vec::new());
        for alternative in &self.resolved.definitions[self.rule].alternatives {
            if let ExprKind::Sequence(items) = &alternative.kind
                && let [first, tail @ ..] = &items[..]
                && first.rule() == Some(self.rule)
            {
                tails.push(tail);
            } else {
                seeds.push(alternative);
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
            ExprKind::Rule(rule) => is_special |= self.special.needs_program[rule],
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
                if self.special.groups[*called] == self.special.groups[self.rule] {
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
            let again = self.round(item, next, &fork);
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

    /// One round of a loop that goes on at `next`. `fork` makes the choice to go round or to leave.
    ///
    /// The W3C's comments repeat "any text without a bracket". Two of those in a row could hold one
    /// between them, so that a comment ran on to the last bracket of the input. Here they cannot.
    fn round(&mut self, item: &Expr, next: u32, fork: &dyn Fn(u32) -> Instruction) -> u32 {
        let is_text = |alternative| is_text_without(self.resolved, alternative);
        if let ExprKind::Choice(alternatives) = &item.kind
            && let Some(text) = alternatives.iter().position(is_text)
        {
            let mut ways = Vec::new();
            for other in alternatives[..text].iter().chain(&alternatives[text + 1..]) {
                ways.push(self.expr(other, next));
            }
            let not_text = self.machine.choice(&ways);
            let after_text = self.machine.add(fork(not_text));
            ways.push(self.expr(&alternatives[text], after_text));
            self.machine.choice(&ways)
        } else {
            self.expr(item, next)
        }
    }
}
