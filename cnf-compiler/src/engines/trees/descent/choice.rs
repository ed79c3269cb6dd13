//! From items to terms: the order of alternatives, and factoring those that begin alike.

use cnf_runtime::format::trees::{Decision, Op};

use super::items::{Item, Kind, Place};
use super::program::{Term, TermId};
use super::translate::{Key, Translator};
use crate::base::{Interner, Listed, PushAll};

/// How many choices may nest before alternatives are no longer factored, which bounds all recursion.
const FACTORED_DEPTH: usize = 200;

pub(super) struct Alternative {
    /// The items that are still to be read, last first.
    backwards: Vec<Item>,
    /// Its place as written.
    pub(super) number: u32,
    /// What it makes of the undecided labels in the items that it shared with others.
    pub(super) decisions: Vec<Decision>,
}

impl Alternative {
    pub(super) fn new(number: usize, mut items: Vec<Item>) -> Self {
        items.reverse();
        Self {
            backwards: items,
            number: number as u32,
            decisions: Vec::new(),
        }
    }
}

/// How the items of one rule are read.
#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub(super) rule: usize,
    /// ANTLR factors nothing, and lets nothing that is empty wait.
    pub(super) is_antlr: bool,
    /// How many choices are open.
    pub(super) depth: usize,
}

/// Gives the term that ends an alternative.
pub(super) type Ending<'e, 't> = &'e mut dyn FnMut(&mut Translator<'t>, &Alternative) -> TermId;

impl<'t> Translator<'t> {
    pub(super) fn choice(
        &mut self,
        alternatives: Vec<Alternative>,
        mut manner: Manner,
        end: Ending<'_, 't>,
    ) -> TermId {
        manner.depth += 1;
        let factors = !manner.is_antlr && manner.depth <= FACTORED_DEPTH;
        let (mut terms, mut waiting) = (Vec::new(), None);
        for mut group in by_first_item(alternatives, factors) {
            let is_empty = group[0].backwards.iter().all(Item::is_blank) && !manner.is_antlr;
            let mut items = Vec::new();
            while let Some(item) = self.take_shared_item(&mut group) {
                items.push(self.term(item, manner));
            }
            items.push(match &group[..] {
                [only] => end(self, only),
                _ => self.choice(group, manner, end),
            });
            let term = self.program.sequence(&items);
            match waiting {
                Some(_) => terms.push(self.program.non_empty(term)),
                None if is_empty => waiting = Some(term),
                None => terms.push(term),
            }
        }
        terms.push_all(waiting);
        self.program.choice(&terms)
    }

    /// Removes the next item of each alternative, if they all have one and those are alike.
    fn take_shared_item(&mut self, group: &mut [Alternative]) -> Option<Item> {
        let shape = |alternative: &Alternative| Some(alternative.backwards.last()?.shape);
        if let [only] = group {
            return only.backwards.pop();
        } else if group
            .iter()
            .any(|other| shape(other).is_none() || shape(other) != shape(&group[0]))
        {
            return None;
        }
        let mut items = group
            .iter_mut()
            .filter_map(|one| one.backwards.pop())
            .listed();
        let mut decisions = vec![Vec::new(); items.len()];
        self.merge(&mut items.iter_mut().listed(), &mut decisions);
        for (alternative, decisions) in group.iter_mut().zip(decisions) {
            alternative.decisions.extend(decisions);
        }
        Some(items.swap_remove(0))
    }

    fn term(&mut self, item: Item, manner: Manner) -> TermId {
        let mut is_operand = false;
        let term = match item.kind {
            // Its node begins at the mark of the loop.
            Kind::Rule(_, Place::Held) => {
                return (item.wrapper)
                    .map_or(TermId::EMPTY, |label| self.program.op(Op::Node(label)));
            }
            Kind::Rule(rule, place) => {
                is_operand = place == Place::Operand;
                let key = match place {
                    Place::Early => Key::Early(rule),
                    Place::Below(bound) => Key::Below { rule, bound },
                    _ => Key::Rule(rule),
                };
                self.use_rule(rule, key, manner.rule)
            }
            Kind::Group(alternatives) => {
                let numbered = alternatives.into_iter().enumerate();
                let alternatives = numbered.map(|(number, items)| Alternative::new(number, items));
                let choice = self.choice(alternatives.listed(), manner, &mut Self::decide);
                self.program.marked(choice)
            }
            Kind::Repeat {
                item,
                min,
                max,
                is_lazy,
            } => {
                let item = self.term(*item, manner);
                match max {
                    Some(1) if is_lazy => self.program.choice(&[TermId::EMPTY, item]),
                    Some(1) if manner.is_antlr => self.program.choice(&[item, TermId::EMPTY]),
                    _ => self.program.repeat(item, min, max, is_lazy),
                }
            }
        };
        let term = item
            .wrapper
            .map_or(term, |label| self.program.node(term, label));
        match is_operand && term != TermId::FAIL {
            true => self.program.add(Term::Operand(term, item.wrapper)),
            false => term,
        }
    }

    /// Ends an alternative that is no node itself.
    pub(super) fn decide(&mut self, alternative: &Alternative) -> TermId {
        if alternative.decisions.is_empty() {
            return TermId::EMPTY;
        }
        let label = self.labels.deciding(&alternative.decisions);
        self.program.op(Op::Node(label))
    }
}

/// Each group stands in the place of its first member. An empty alternative is a group by itself.
fn by_first_item(alternatives: Vec<Alternative>, factors: bool) -> Vec<Vec<Alternative>> {
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    let mut keys = Interner::default();
    for (place, alternative) in alternatives.into_iter().enumerate() {
        let (group, is_new) = match alternative.backwards.last() {
            Some(first) if factors && !first.is_blank() => keys.intern(&[first.shape]),
            _ => keys.intern(&[0, place as u32]),
        };
        groups.push_all(is_new.then(Vec::new));
        groups[group as usize].push(alternative);
    }
    groups
}
