//! From rules to procedures.
//!
//! A rule that begins with itself becomes a loop, or a machine for its operators. Any other left
//! recursion shows as a cycle among the procedures. The rules on it are *tangled*: they are
//! translated again, as written, and left to `recursion`.

use std::collections::HashMap;

use cnf_runtime::format::RuleId;
use cnf_runtime::format::trees::{Op, Operator};

use super::choice::{Alternative, Manner};
use super::items::{Item, Owner, Place};
use super::operators::{Operators, Spot};
use super::program::{Facts, ProcedureId, Program, Term, TermId};
use super::recursion::left_edges;
use super::rules::Rules;
use crate::base::classes::Classes;
use crate::base::source::Span;
use crate::base::{Interner, Listed, NONE, components, gather};
use crate::engines::trees::labels::Labels;
use crate::front::lower::Role;
use crate::front::syntax::precedence::Associativity;
use crate::front::syntax::{Definition, Shown};
use crate::grammar::Symbol;
use crate::grammar::lookahead::mask;

/// Gives the rule of the node that `value` needs round the item with this span.
pub(crate) type WrapperOf<'w> = &'w dyn Fn(Span) -> Option<usize>;

/// What a procedure is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Rule(usize),
    /// See [`Place::Early`].
    Early(usize),
    /// See [`Place::Below`].
    Below {
        rule: usize,
        bound: u32,
    },
    /// The alternatives of an ANTLR rule that do not begin with the rule.
    Seeds(usize),
    /// A part of a machine for operators.
    Operators {
        rule: usize,
        spot: Spot,
    },
    /// Skipped text, if there is any here.
    Skip,
    /// A nonterminal of the lowered grammar, which makes no node. With `first`, it is a state of
    /// the automaton that begins there.
    Lowered {
        nonterminal: u32,
        first: Option<u32>,
    },
}

/// All that the later passes need.
pub(super) struct Translation {
    pub(super) program: Program,
    /// It reads the whole input.
    pub(super) main: ProcedureId,
    /// The start rule, if it is a node only as the root.
    pub(super) root: Option<ProcedureId>,
    pub(super) operators: Vec<Operator>,
    /// Whether the program reads more than the language.
    pub(super) needs_check: bool,
}

pub(super) struct Translator<'t> {
    pub(super) rules: &'t Rules,
    pub(super) wrapper_of: WrapperOf<'t>,
    pub(super) labels: &'t mut Labels,
    pub(super) classes: &'t Classes,
    /// For each nonterminal of the lowered grammar, unless it matches nothing.
    facts: Vec<Option<Facts>>,
    is_kept: Vec<bool>,
    /// For each definition, the number of the cycle that it is tangled in, or `NONE`.
    tangles: Vec<u32>,
    pub(super) shapes: Interner,

    pub(super) program: Program,
    procedures: HashMap<Key, ProcedureId>,
    /// In the order of asking.
    keys: Vec<(Key, ProcedureId)>,
    /// For each written definition. Only those with operators are filled in.
    pub(super) machines: Vec<Operators>,
    pub(super) operators: Vec<Operator>,
    pub(super) needs_check: bool,
}

/// `classes` begins with the sets of the lowered grammar.
pub(super) fn translate(
    rules: &Rules,
    classes: &Classes,
    wrapper_of: WrapperOf<'_>,
    labels: &mut Labels,
) -> Translation {
    let mut is_kept = vec![false; rules.written.definitions.len()];
    for &rule in rules.written.keep.as_deref().unwrap_or_default() {
        is_kept[rule] = true;
    }
    let mut translator = Translator {
        rules,
        wrapper_of,
        labels,
        classes,
        facts: facts(rules, classes),
        is_kept,
        tangles: vec![NONE; rules.without_levels().len()],
        shapes: Interner::default(),
        program: Program::new(),
        procedures: HashMap::new(),
        keys: Vec::new(),
        machines: vec![Operators::default(); rules.written.definitions.len()],
        operators: Vec::new(),
        needs_check: false,
    };
    let mut main = translator.translate_all();
    // Removing a tangled rule's levels adds rules, which are tangled in turn. No round adds more.
    while translator.find_tangles() {
        main = translator.translate_all();
    }
    let start = rules.written.start;
    Translation {
        main,
        root: (translator.procedures.get(&Key::Rule(start)).copied())
            .filter(|_| !translator.is_kept[start]),
        program: translator.program,
        operators: translator.operators,
        needs_check: translator.needs_check,
    }
}

fn facts(rules: &Rules, classes: &Classes) -> Vec<Option<Facts>> {
    let grammar = &rules.lowered.written;
    let (nullable, productive) = (grammar.nullable_marks(), grammar.productive_marks());
    let (mut begins_with, mut masks) = (vec![Vec::new(); nullable.len()], vec![0; nullable.len()]);
    for (head, bodies) in grammar.rules.iter().enumerate() {
        for body in bodies {
            for &symbol in body {
                match symbol {
                    Symbol::Terminal(set) => masks[head] |= mask(&classes.of_set[set as usize]),
                    Symbol::Nonterminal(id) if rules.lowered.roles[id as usize] == Role::Skip => {}
                    Symbol::Nonterminal(id) => begins_with[head].push(id),
                }
                if !symbol.nonterminal().is_some_and(|id| nullable[id as usize]) {
                    break;
                }
            }
        }
    }
    let first = gather(&begins_with, &masks);
    (0..first.len())
        .map(|id| productive[id].then(|| Facts::of_rule(nullable[id], first[id])))
        .listed()
}

impl<'t> Translator<'t> {
    /// Starts afresh, and gives the main procedure.
    fn translate_all(&mut self) -> ProcedureId {
        (self.program, self.needs_check) = (Program::new(), false);
        self.procedures.clear();
        self.keys.clear();
        self.operators.clear();

        let (start, skip) = (self.rules.written.start, self.skip());
        let body = [
            skip,
            self.call(Key::Rule(start), start),
            if self.rules.is_tight[start] {
                skip
            } else {
                TermId::EMPTY
            },
        ];
        let main = self.program.declare(Facts::of_rule(true, u64::MAX));
        self.program.procedures[main].body = self.program.sequence(&body);
        let mut done = 0;
        while let Some(&(key, procedure)) = self.keys.get(done) {
            self.program.procedures[procedure].body = match key {
                Key::Rule(rule) => self.rule(rule, procedure),
                Key::Early(rule) => {
                    let call = self.call(Key::Rule(rule), rule);
                    self.program.procedures[procedure].early_version_of =
                        self.procedures.get(&Key::Rule(rule)).copied();
                    call
                }
                Key::Below { rule, bound } => self.antlr_loop(rule, Some(bound)),
                Key::Seeds(rule) => {
                    let seeds = self.antlr_alternatives(rule, None);
                    self.program.marked(seeds)
                }
                Key::Operators { rule, spot } => self.spot(rule, spot, procedure),
                Key::Skip => self.skipped_text(),
                Key::Lowered { nonterminal, first } => self.lowered(nonterminal, first, procedure),
            };
            done += 1;
        }
        main
    }

    /// Gives whether any rule is newly found to be tangled.
    fn find_tangles(&mut self) -> bool {
        let (cycles, mut has_found) = (components(&left_edges(&self.program)), false);
        for &(key, procedure) in &self.keys {
            if let Key::Rule(rule)
            | Key::Below { rule, .. }
            | Key::Seeds(rule)
            | Key::Operators { rule, .. } = key
                && cycles.on_cycle[procedure]
            {
                has_found |= self.tangles[rule] == NONE;
                self.tangles[rule] = cycles.of[procedure];
            }
        }
        has_found
    }

    /// The procedure for a key, which `declare` adds the first time.
    pub(super) fn procedure(
        &mut self,
        key: Key,
        declare: &dyn Fn(&mut Program) -> ProcedureId,
    ) -> ProcedureId {
        *self.procedures.entry(key).or_insert_with(|| {
            let procedure = declare(&mut self.program);
            self.keys.push((key, procedure));
            procedure
        })
    }

    pub(super) fn facts_of(&self, nonterminal: usize) -> Option<Facts> {
        self.facts[nonterminal]
    }

    /// A call of a procedure that matches no more than this nonterminal does.
    pub(super) fn call(&mut self, key: Key, nonterminal: usize) -> TermId {
        let Some(facts) = self.facts[nonterminal] else {
            return TermId::FAIL;
        };
        let procedure = self.procedure(key, &|program| program.declare(facts));
        self.program.add(Term::Call(procedure))
    }

    /// Text is skipped after each item, so that a node begins where its first item does.
    pub(super) fn use_rule(&mut self, rule: usize, key: Key, user: usize) -> TermId {
        let is_leaf = self.rules.leaves.contains(&rule);
        let term = if is_leaf {
            self.leaf(rule)
        } else {
            self.call(key, rule)
        };
        if self.rules.is_tight[user] || !is_leaf && !self.rules.is_tight[rule] {
            return term;
        }
        let skip = self.skip();
        self.program.sequence(&[term, skip])
    }

    pub(super) fn manner(&self, rule: usize, definition: &Definition) -> Manner {
        Manner {
            rule,
            is_antlr: definition.attributes.antlr.is_some(),
            depth: 0,
        }
    }

    fn rule(&mut self, rule: usize, procedure: ProcedureId) -> TermId {
        let is_tangled = self.tangles[rule] != NONE;
        if let Some(written) = self
            .rules
            .written
            .definitions
            .get(rule)
            .filter(|_| !is_tangled)
        {
            if written.attributes.antlr.is_some() {
                return self.antlr_loop(rule, None);
            } else if let Some(machine) = self.machine(rule, procedure) {
                return machine;
            }
        }
        let definition = &self.rules.without_levels()[rule];
        let owner = Owner {
            definition,
            operand: None,
        };
        let (mut seeds, mut tails) = (Vec::new(), Vec::new());
        for (number, alternative) in definition.alternatives.iter().enumerate() {
            let mut items = self.items(alternative, owner);
            let mut list = &mut seeds;
            match &mut items[..] {
                [first, ..] if first.is_rule(rule) && !is_tangled => {
                    first.set_place(Place::Held);
                    list = &mut tails;
                }
                [first, .., last] if is_tangled && definition.attributes.antlr.is_none() => {
                    if let Some(operand) = first.rule().filter(|&operand| last.is_rule(operand))
                        && self.tangles[operand] == self.tangles[rule]
                    {
                        last.set_place(Place::Early);
                    }
                }
                _ => {}
            }
            list.push(Alternative::new(number, items));
        }
        let [seeds, tails] =
            [seeds, tails].map(|alternatives| self.nodes_of(rule, definition, alternatives));
        self.grow(seeds, tails)
    }

    /// `A -> A x | y` as `y x*`.
    fn grow(&mut self, seeds: TermId, tails: TermId) -> TermId {
        let tails = self.program.star(tails, false);
        let whole = self.program.sequence(&[seeds, tails]);
        self.program.marked(whole)
    }

    /// A choice among some alternatives of a rule, each of which ends with its node.
    fn nodes_of(
        &mut self,
        rule: usize,
        definition: &Definition,
        alternatives: Vec<Alternative>,
    ) -> TermId {
        self.choice(
            alternatives,
            self.manner(rule, definition),
            &mut |this, alternative| {
                let node = this.node_op(rule, definition, alternative);
                node.map_or(TermId::EMPTY, |node| this.program.op(node))
            },
        )
    }

    /// The instruction that ends an alternative of the definition numbered `rule`.
    pub(super) fn node_op(
        &mut self,
        rule: usize,
        definition: &Definition,
        alternative: &Alternative,
    ) -> Option<Op> {
        let (written, decisions) = (&self.rules.written, &alternative.decisions);
        let (shown, number) = match &definition.shown {
            Shown::Itself => (Some(rule), None),
            Shown::As { rule, alternatives } => {
                // Levels may have been removed from a copy that keeps its case, and so shows another rule.
                let rule = match written.definitions[*rule].shown {
                    Shown::As { rule, .. } => rule,
                    _ => *rule,
                };
                (Some(rule), alternatives.get(alternative.number as usize))
            }
            Shown::Inlined => (None, None),
        };
        let Some(rule) = shown.filter(|&rule| self.is_kept[rule] || rule == written.start) else {
            return (!decisions.is_empty()).then(|| Op::Node(self.labels.deciding(decisions)));
        };
        let label = (self.labels).of(
            RuleId::new(rule),
            *number.unwrap_or(&alternative.number),
            decisions,
        );
        Some(if self.is_kept[rule] {
            Op::Node(label)
        } else {
            Op::Root(label)
        })
    }

    /// ANTLR's rewriting of left recursion, with the operators whose levels are below any `bound`.
    fn antlr_loop(&mut self, rule: usize, bound: Option<u32>) -> TermId {
        let seeds = match bound {
            // The root must be made in the start rule's own frame.
            None => self.antlr_alternatives(rule, None),
            Some(_) => self.call(Key::Seeds(rule), rule),
        };
        let tails = self.antlr_alternatives(rule, Some(bound.unwrap_or(NONE)));
        self.grow(seeds, tails)
    }

    /// Without a `bound`, those that do not begin with the rule. Each alternative is a level.
    fn antlr_alternatives(&mut self, rule: usize, bound: Option<u32>) -> TermId {
        let definition = &self.rules.written.definitions[rule];
        let (owner, levels) = (
            Owner {
                definition,
                operand: None,
            },
            &definition.attributes.precedence.levels,
        );
        let all = definition
            .alternatives
            .iter()
            .map(|one| self.items(one, owner))
            .listed();
        let is_left_open = |items: &Vec<Item>| items.len() > 1 && items[0].is_rule(rule);
        let left_open = (0..all.len())
            .filter(|&level| is_left_open(&all[level]))
            .listed();
        let (mut chosen, mut suffixes) = (Vec::new(), Vec::new());
        for (level, mut items) in all.into_iter().enumerate() {
            let is_left_open = is_left_open(&items);
            if bound.map_or(is_left_open, |bound| !is_left_open || level as u32 >= bound) {
                continue;
            } else if is_left_open {
                items[0].set_place(Place::Held);
            }
            match &mut items[..] {
                [_, .., last] if last.is_rule(rule) => {
                    let groups_right = levels
                        .get(level)
                        .is_some_and(|one| one.associativity == Associativity::Right);
                    let allowed = left_open
                        .partition_point(|&other| other < level + usize::from(groups_right));
                    if let Some(&excluded) = left_open.get(allowed) {
                        last.set_place(Place::Below(excluded as u32));
                    }
                    chosen.push(Alternative::new(level, items));
                }
                _ if is_left_open => suffixes.push(Alternative::new(level, items)),
                _ => chosen.push(Alternative::new(level, items)),
            }
        }
        chosen.append(&mut suffixes);
        self.nodes_of(rule, definition, chosen)
    }
}
