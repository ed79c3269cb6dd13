//! Compiles the tokens that are more than a regular language into programs: those that nest, that
//! have a non-greedy loop, or that look for the end of the input.
//!
//! A program keeps only the structure that matters for those. Each part without any is a leaf,
//! which is lowered like an ordinary token and then put in as its minimal DFA. So the ordinary
//! tokens pass through here too, and all are lowered together.

use cnf_runtime::format::nesting::{END, Entry, Instruction};

use super::findings::too_large;
use super::kinds::Kinds;
use super::special::{Special, is_text_without};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::LEXER_STATES;
use crate::base::{Listed, NONE, TerminalSet};
use crate::front::passes::lower;
use crate::front::syntax::{Definition, Expr, ExprKind, Resolved};
use crate::grammar::Grammar;
use crate::grammar::lexer::{KindId, Machine};
use crate::grammar::regular::{Cycles, Nfa};

/// The steps that all the leaves may take to build.
const LEAF_BUDGET: usize = 1_000 * LEXER_STATES;

/// The instruction that every rule ends with.
const RETURN: u32 = 0;

/// A place in the program that reads a regular language.
struct Leaf {
    nonterminal: u32,
    place: u32,
    next: u32,
    /// The first token that needs it.
    kind: KindId,
}

pub(super) struct Compiler<'r> {
    resolved: &'r Resolved,
    list: &'r Kinds,
    /// The rules without their attributes, and then one for each regular token or leaf.
    plain: Vec<Definition>,
    machine: Machine,
    leaves: Vec<Leaf>,
    pub(super) special: Special,
    /// Where each rule begins, without and with an order among its threads.
    entries: Vec<[u32; 2]>,
    /// Those whose instructions are still to come.
    agenda: Vec<usize>,
    /// The token and the rule being compiled.
    kind: KindId,
    rule: usize,
    is_ordered: bool,
    fault: Option<Vec<Diagnostic>>,
}

impl<'r> Compiler<'r> {
    pub(super) fn new(resolved: &'r Resolved, list: &'r Kinds) -> Self {
        let plain =
            |rule: &Definition| Definition::new(&rule.name, rule.span, rule.alternatives.clone());
        Self {
            resolved,
            list,
            plain: resolved.definitions.iter().map(plain).listed(),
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
    pub(super) fn token(&mut self, rule: usize, kind: KindId) -> Result<Entry, Vec<Diagnostic>> {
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

    /// The nonterminal that a regular expression will have in the grammar that `finish` gives.
    pub(super) fn regular(&mut self, expr: &Expr) -> u32 {
        (self.plain).push(Definition::new("", expr.span, vec![expr.clone()]));
        self.plain.len() as u32 - 1
    }

    /// Lowers all that is regular to one grammar of characters, and puts the leaves' DFAs in.
    pub(super) fn finish(mut self) -> Result<(Grammar, Machine), Vec<Diagnostic>> {
        let written = &self.resolved.definitions;
        let (start, span) = (self.plain.len(), written[self.resolved.start].span);
        let all = (written.len()..start).map(|rule| Expr::new(ExprKind::Rule(rule), span));
        self.plain.push(Definition::new("", span, all.listed()));
        let mut inside = Resolved {
            definitions: self.plain,
            start,
            bytes: self.resolved.bytes,
            ..Resolved::default()
        };
        let is_used = inside.reachable(&inside.uses());
        for rule in (0..start).filter(|&rule| !is_used[rule]) {
            inside.definitions[rule].alternatives.clear();
        }
        let characters = lower(&inside)?.grammar;

        let (mut cycles, mut work) = (None, 0);
        for leaf in &self.leaves {
            let cycles = cycles.get_or_insert_with(|| Cycles::new(&characters.uses()));
            let nfa = Nfa::new(&characters, cycles, None, LEAF_BUDGET);
            let states = nfa.into_dfa(leaf.nonterminal, &mut work);
            let states = states.map_err(|_| too_large(self.list, leaf.kind))?;
            self.machine.embed(states, leaf.place, leaf.next);
        }
        let Some(rule) = self.machine.left_recursive_rule() else {
            return Ok((characters, self.machine));
        };
        let Definition { name, span, .. } = &written[rule];
        let message = format!(
            "`{name}` nests inside a token, and can reach itself before it has read anything"
        );
        let help = "let an opening bracket come first, and write a list with `*`, as in `B -> ('(' B ')')*;`";
        Err(vec![Diagnostic::error(*span, message).with_help(help)])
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
            let mut ways: Vec<u32> = tails.iter().map(|tail| self.sequence(tail, next)).listed();
            ways.push(RETURN);
            self.machine.instructions[next as usize] = self.machine.forks(&ways);
        }
        let ways: Vec<u32> = seeds.iter().map(|seed| self.expr(seed, next)).listed();
        self.machine.choice(&ways)
    }

    fn sequence(&mut self, items: &[Expr], next: u32) -> u32 {
        items.iter().rfold(next, |next, item| self.expr(item, next))
    }

    /// Where to begin, in order to match `expr` and go on at `next`.
    fn expr(&mut self, expr: &Expr, next: u32) -> u32 {
        if self.machine.instructions.len() > LEXER_STATES {
            self.fault = Some(too_large(self.list, self.kind));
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
                let ways: Vec<u32> = items.iter().map(|item| self.expr(item, next)).listed();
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
                let end = TerminalSet::from_ranges(vec![(END, END)]);
                let read = self.machine.read(end, next);
                self.machine.add(read)
            }
            _ if is_special => {
                let message = "inside a token, this cannot apply to a rule that nests, is not greedy or holds `EOF`";
                let help = "apply it to the characters inside that rule";
                self.fault = Some(vec![Diagnostic::error(expr.span, message).with_help(help)]);
                next
            }
            _ => {
                let place = self.machine.add(Instruction::Jump { next });
                let nonterminal = self.regular(expr);
                self.leaves.push(Leaf {
                    nonterminal,
                    place,
                    next,
                    kind: self.kind,
                });
                place
            }
        }
    }

    fn repeat(&mut self, repeat: &Expr, is_lazy: bool, exit: u32) -> u32 {
        let ExprKind::Repeat { item, min, max } = &repeat.kind else {
            unreachable!("only a repetition is lazy");
        };
        let fork = |again| match (is_lazy, again, exit) {
            (true, second, first) => Instruction::LazyFork { first, second },
            (false, first, second) => Instruction::Fork { first, second },
        };
        let (mut next, mut min) = (exit, *min);
        if let Some(max) = *max {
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
