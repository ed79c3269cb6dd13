//! The oracle for the preferred tree: a recursive parser that follows docs/trees.md word for word.
//!
//! Each function lists the ways to match, best first. Operators have an oracle of their own, in
//! `precedence.rs`.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use cnf_conformance::model::{Item, Model};

use super::Shape;

/// Where a match ends, and its nodes with their depths below the caller.
type Way = (usize, Shape);

/// An alternative's number, and the items that are left of it.
type Rest<'m> = (usize, &'m [Item]);

#[derive(Clone)]
pub struct Descent<'d> {
    model: &'d Model,
    /// Whether one rule can begin with another, otherwise than with its own name as the very first
    /// item. One that can begin with itself in that sense is *tangled*.
    begins_with: Vec<Vec<bool>>,
    input: &'d [u8],
    /// Only saves time: the ways of each item, as it is spelled, from each place.
    known: RefCell<HashMap<(String, usize), Vec<Way>>>,
}

/// All that follows depends only on the end, so a later way to the same end is never needed.
fn first_to_each_end<T>(mut ways: Vec<(T, Way)>) -> Vec<(T, Way)> {
    let mut ends = HashSet::new();
    ways.retain(|(_, way)| ends.insert(way.0));
    ways
}

fn node(rule: usize, alternative: usize, start: usize, (end, below): Way) -> Way {
    let below = below
        .into_iter()
        .map(|(depth, a, b, span)| (depth + 1, a, b, span));
    (
        end,
        [(0, rule, alternative, start..end)]
            .into_iter()
            .chain(below)
            .collect(),
    )
}

/// Each of `ways`, followed by each way of `next` from its end.
fn then<T>(ways: Vec<Way>, next: &dyn Fn(usize) -> Vec<(T, Way)>) -> Vec<(T, Way)> {
    let mut all = Vec::new();
    for (middle, before) in ways {
        for (tag, (end, after)) in next(middle) {
            all.push((tag, (end, [before.clone(), after].concat())));
        }
    }
    first_to_each_end(all)
}

fn tagged(ways: Vec<Way>) -> Vec<((), Way)> {
    ways.into_iter().map(|way| ((), way)).collect()
}

fn untagged<T>(ways: Vec<(T, Way)>) -> Vec<Way> {
    first_to_each_end(ways)
        .into_iter()
        .map(|way| way.1)
        .collect()
}

fn numbered(alternatives: &[Vec<Item>]) -> Vec<Rest<'_>> {
    alternatives.iter().map(Vec::as_slice).enumerate().collect()
}

impl Descent<'_> {
    pub fn first_tree(&self, input: &str) -> Option<Shape> {
        let parser = Descent {
            input: input.as_bytes(),
            ..self.clone()
        };
        let mut ways = parser.item(&Item::Rule(0), 0).into_iter();
        Some(ways.find(|way| way.0 == input.len())?.1)
    }

    fn item(&self, item: &Item, at: usize) -> Vec<Way> {
        let key = (item.to_string(), at);
        let known = self.known.borrow().get(&key).cloned();
        let ways = known.unwrap_or_else(|| self.new_item(item, at));
        self.known.borrow_mut().insert(key, ways.clone());
        ways
    }

    fn new_item(&self, item: &Item, at: usize) -> Vec<Way> {
        let next = self.input.get(at).map(|&byte| char::from(byte));
        let one = |matches: bool| vec![(at + 1, Vec::new()); usize::from(matches)];
        match item {
            Item::Letter(letter) => one(next == Some(*letter)),
            Item::Set(set) => one(next.is_some_and(|next| set.contains(next))),
            Item::Rule(rule) if self.begins_with[*rule][*rule] => self.group(*rule, at),
            Item::Rule(rule) => self.rule(*rule, at),
            Item::Group(alternatives) => untagged(self.choice(&numbered(alternatives), at)),
            Item::Repeat(item, min, max) if *max == Some(*min) => (0..*min)
                .fold(vec![(at, Vec::new())], |ways, _| {
                    untagged(then(ways, &|middle| tagged(self.item(item, middle))))
                }),
            Item::Repeat(item, min, max) => self.repeat(item, *min, *max, at),
            Item::Text(_) | Item::Except(..) => unreachable!("the models have none"),
        }
    }

    fn sequence(&self, items: &[Item], at: usize) -> Vec<Way> {
        untagged(self.choice(&[(0, items)], at))
    }

    /// Rules 1 and 3. Each way comes with the number of its alternative.
    fn choice(&self, alternatives: &[Rest<'_>], at: usize) -> Vec<(usize, Way)> {
        let (mut ways, mut waiting) = (Vec::new(), None);
        for (place, &(number, items)) in alternatives.iter().enumerate() {
            let Some(first) = items.first() else {
                waiting.get_or_insert((number, (at, Vec::new())));
                continue;
            };
            let is_alike = |other: &&Rest<'_>| other.1.first() == Some(first);
            if alternatives[..place].iter().any(|other| is_alike(&other)) {
                continue;
            }
            let rests = Vec::from_iter(
                alternatives
                    .iter()
                    .filter(is_alike)
                    .map(|(number, items)| (*number, &items[1..])),
            );
            let found = then(self.item(first, at), &|middle| self.choice(&rests, middle));
            ways.extend(
                found
                    .into_iter()
                    .filter(|(_, way)| waiting.is_none() || way.0 > at),
            );
        }
        ways.extend(waiting);
        first_to_each_end(ways)
    }

    /// Rule 2.
    fn repeat(&self, item: &Item, min: usize, max: Option<usize>, at: usize) -> Vec<Way> {
        let mut once = self.item(item, at);
        once.retain(|way| way.0 > at);
        let others = Item::Repeat(
            Box::new(item.clone()),
            min.saturating_sub(1),
            max.map(|max| max - 1),
        );
        let mut ways = then(once, &|middle| tagged(self.item(&others, middle)));
        // Empty items make up the least count.
        match self.item(item, at).into_iter().find(|way| way.0 == at) {
            Some((_, empty)) => ways.push(((), (at, vec![empty; min].concat()))),
            None => ways.extend((min == 0).then(|| ((), (at, Vec::new())))),
        }
        untagged(ways)
    }

    /// Rule 4, for a rule that begins with itself.
    fn rule(&self, rule: usize, at: usize) -> Vec<Way> {
        let (mut tails, seeds): (Vec<_>, Vec<_>) = (numbered(&self.model.0[rule]).into_iter())
            .partition(|(_, items)| items.first() == Some(&Item::Rule(rule)));
        tails.iter_mut().for_each(|tail| tail.1 = &tail.1[1..]);
        let seeds = self.choice(&seeds, at).into_iter();
        untagged(tagged(
            seeds
                .flat_map(|(number, way)| self.grow(rule, &tails, at, node(rule, number, at, way)))
                .collect(),
        ))
    }

    fn grow(&self, rule: usize, tails: &[Rest<'_>], start: usize, so_far: Way) -> Vec<Way> {
        let mut ways = Vec::new();
        for (number, way) in then(vec![so_far.clone()], &|middle| self.choice(tails, middle)) {
            if way.0 > so_far.0 {
                ways.extend(self.grow(rule, tails, start, node(rule, number, start, way)));
            }
        }
        ways.push(so_far);
        untagged(tagged(ways))
    }

    /// Rule 4, for several rules that begin with each other.
    fn group(&self, goal: usize, at: usize) -> Vec<Way> {
        let (mut met, mut order) = (vec![goal], Vec::new());
        self.walk(goal, &mut met, &mut order);
        let mut ways = Vec::new();
        for &(rule, number) in &order {
            let items = &self.model.0[rule][number];
            if !matches!(items[0], Item::Rule(first) if met.contains(&first)) {
                for way in self.sequence(items, at) {
                    ways.extend(self.climb(&order, &[rule], at, node(rule, number, at, way)));
                }
            }
        }
        untagged(ways.into_iter().filter(|(rule, _)| *rule == goal).collect())
    }

    /// Lists the alternatives depth first.
    fn walk(&self, rule: usize, met: &mut Vec<usize>, order: &mut Vec<(usize, usize)>) {
        for (number, items) in self.model.0[rule].iter().enumerate() {
            order.push((rule, number));
            if let Item::Rule(first) = items[0]
                && self.begins_with[first][rule]
                && !met.contains(&first)
            {
                met.push(first);
                self.walk(first, met, order);
            }
        }
    }

    /// `here` lists the rules that have matched just this text, of which `so_far` is the last.
    fn climb(
        &self,
        order: &[(usize, usize)],
        here: &[usize],
        start: usize,
        so_far: Way,
    ) -> Vec<(usize, Way)> {
        let (held, mut ways) = (here[here.len() - 1], Vec::new());
        for must_read in [true, false] {
            for &(rule, number) in order {
                let items = &self.model.0[rule][number];
                if items[0] != Item::Rule(held) {
                    continue;
                }
                for (_, way) in then(vec![so_far.clone()], &|middle| {
                    tagged(self.sequence(&items[1..], middle))
                }) {
                    let here = if must_read {
                        vec![rule]
                    } else {
                        [here, &[rule]].concat()
                    };
                    if (way.0 > so_far.0) == must_read && !here[..here.len() - 1].contains(&rule) {
                        ways.extend(self.climb(
                            order,
                            &here,
                            start,
                            node(rule, number, start, way),
                        ));
                    }
                }
            }
        }
        ways.push((held, so_far));
        let mut seen = HashSet::new();
        ways.retain(|(rule, way)| seen.insert((*rule, way.0)));
        ways
    }
}

/// The rules that can stand first among some items, and whether those can all be empty.
fn first_of(items: &[Item], is_nullable: &[bool]) -> (Vec<usize>, bool) {
    let mut first = Vec::new();
    for item in items {
        let (rules, can_be_empty) = match item {
            Item::Rule(rule) => (vec![*rule], is_nullable[*rule]),
            Item::Group(alternatives) => {
                let all = Vec::from_iter(
                    alternatives
                        .iter()
                        .map(|items| first_of(items, is_nullable)),
                );
                (
                    all.iter().flat_map(|one| one.0.clone()).collect(),
                    all.iter().any(|one| one.1),
                )
            }
            Item::Repeat(item, min, _) => {
                let (rules, can_be_empty) = first_of(std::slice::from_ref(item), is_nullable);
                (rules, can_be_empty || *min == 0)
            }
            _ => (Vec::new(), false),
        };
        first.extend(rules);
        if !can_be_empty {
            return (first, false);
        }
    }
    (first, true)
}

/// The rules that can stand last, without looking into other rules.
fn last_of(items: &[Item], count: usize) -> Vec<usize> {
    fn mirrored(items: &[Item]) -> Vec<Item> {
        let mirror = |item: &Item| match item {
            Item::Group(all) => Item::Group(all.iter().map(|items| mirrored(items)).collect()),
            Item::Repeat(item, min, max) => Item::Repeat(
                Box::new(mirrored(std::slice::from_ref(item)).remove(0)),
                *min,
                *max,
            ),
            _ => item.clone(),
        };
        items.iter().rev().map(mirror).collect()
    }
    first_of(&mirrored(items), &vec![false; count]).0
}

impl<'d> Descent<'d> {
    /// `None` if the oracle does not cover the grammar: if it has an operator `E … E`, or a tangled
    /// rule whose alternatives do not begin with distinct letters or rules that are never empty.
    pub fn new(model: &'d Model) -> Option<Self> {
        let (rules, count) = (&model.0, model.0.len());
        let is_nullable = (0..count).fold(vec![false; count], |known, _| {
            (rules
                .iter()
                .map(|rule| rule.iter().any(|items| first_of(items, &known).1)))
            .collect()
        });
        let mut begins_with = vec![vec![false; count]; count];
        for (rule, alternatives) in rules.iter().enumerate() {
            for items in alternatives {
                let is_direct = items.first() == Some(&Item::Rule(rule));
                if !is_direct || is_nullable[rule] {
                    let first = first_of(&items[usize::from(is_direct)..], &is_nullable).0;
                    first
                        .into_iter()
                        .for_each(|first| begins_with[rule][first] = true);
                }
            }
        }
        for (middle, from, to) in
            (0..count.pow(3)).map(|n| (n / count / count, n / count % count, n % count))
        {
            begins_with[from][to] |= begins_with[from][middle] && begins_with[middle][to];
        }
        let is_covered = |rule: usize, place: usize| {
            let items = &rules[rule][place];
            let first = first_of(items, &vec![false; count]).0;
            let is_operand = |operand: &usize| *operand == rule || begins_with[*operand][rule];
            let is_operator = items[..] != [Item::Rule(rule)]
                && last_of(items, count).iter().any(|last| {
                    first.contains(last) && is_operand(last) && items[..] != [Item::Rule(*last)]
                });
            let begins_plainly = match items.first() {
                Some(Item::Rule(first)) => !is_nullable[*first],
                first => matches!(first, Some(Item::Letter(_))),
            };
            let is_distinct = rules[rule][..place]
                .iter()
                .all(|other| other.first() != items.first());
            !is_operator && (!begins_with[rule][rule] || begins_plainly && is_distinct)
        };
        let is_covered =
            (0..count).all(|rule| (0..rules[rule].len()).all(|place| is_covered(rule, place)));
        is_covered.then_some(Self {
            model,
            begins_with,
            input: &[],
            known: RefCell::default(),
        })
    }

    pub fn has_tangles(&self) -> bool {
        (0..self.model.0.len()).any(|rule| self.begins_with[rule][rule])
    }
}
