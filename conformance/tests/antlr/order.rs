//! The tree of an ANTLR file, against a recursive parser that follows "Trees" in docs/antlr.md.

use std::collections::HashSet;

use cnf_compiler::driver::Analysis;
use cnf_compiler::front::options::Options;
use cnf_conformance::model::Random;
use cnf_conformance::{Kept, strings};
use cnf_grammar::{Limits, Node};

use crate::sources;

const RULES: usize = 3;

#[derive(PartialEq)]
enum Item {
    Token(char),
    Rule(usize),
    Group(Vec<Vec<Item>>),
    /// `?`, `*` or `+`, and whether it is greedy.
    Repeat(Box<Item>, char, bool),
}

struct Alternative {
    items: Vec<Item>,
    is_right: bool,
}

struct Model(Vec<Vec<Alternative>>);

/// Only what ANTLR takes: a loop's body reads a token, and left recursion is direct.
fn sequence(random: &mut Random, rule: usize, mut has_read: bool, depth: usize) -> Vec<Item> {
    let mut items = Vec::new();
    for _ in 0..random.pick(&[0, 1, 1, 1, 2, 2, 3]) {
        let first_rule = if has_read { 0 } else { rule + 1 };
        let item = match random.below(if depth == 0 { 4 } else { 8 }) {
            0 | 1 if first_rule < RULES => {
                Item::Rule(first_rule + random.below(RULES - first_rule))
            }
            0..4 => Item::Token(random.letter()),
            4 => Item::Group(Vec::from_iter(
                (0..2).map(|_| sequence(random, rule, has_read, depth - 1)),
            )),
            _ => {
                let mut body = sequence(random, rule, has_read, depth - 1);
                body.insert(random.below(body.len() + 1), Item::Token(random.letter()));
                let sign = random.pick(&['?', '*', '+']);
                Item::Repeat(
                    Box::new(Item::Group(vec![body])),
                    sign,
                    random.below(2) == 0,
                )
            }
        };
        has_read |= matches!(item, Item::Token(_));
        items.push(item);
    }
    items
}

fn operator(random: &mut Random, rule: usize) -> Alternative {
    let (has_left, has_right) = random.pick(&[(true, true), (true, false), (false, true)]);
    let mut items = Vec::from_iter(has_left.then_some(Item::Rule(rule)));
    items.push(Item::Token(random.letter()));
    match random.below(6) {
        0 => items.extend(sequence(random, rule, true, 1)),
        1 => items.push(Item::Repeat(Box::new(Item::Rule(rule)), '?', true)),
        _ => {}
    }
    items.extend(has_right.then_some(Item::Rule(rule)));
    let is_right = has_left && has_right && random.below(3) == 0;
    Alternative { items, is_right }
}

fn spell(items: &[Item]) -> String {
    let item = |item: &Item| match item {
        Item::Token(token) => format!("'{token}'"),
        Item::Rule(rule) => format!("r{rule}"),
        Item::Group(alternatives) => {
            let alternatives = Vec::from_iter(alternatives.iter().map(|items| spell(items)));
            format!("({})", alternatives.join(" | "))
        }
        Item::Repeat(item, sign, is_greedy) => {
            let lazy = if *is_greedy { "" } else { "?" };
            format!("{}{sign}{lazy}", spell(std::slice::from_ref(item)))
        }
    };
    Vec::from_iter(items.iter().map(item)).join(" ")
}

impl Model {
    fn random(random: &mut Random, has_operators: bool) -> Self {
        let mut rule = |rule| {
            let plain = |items| Alternative {
                items,
                is_right: false,
            };
            let mut alternatives = vec![plain(vec![Item::Token(random.letter())])];
            for _ in 0..1 + random.below(3) {
                let alternative = match has_operators && random.below(3) > rule {
                    true => operator(random, rule),
                    false => plain(sequence(random, rule, false, 1)),
                };
                alternatives.insert(random.below(alternatives.len() + 1), alternative);
            }
            alternatives
        };
        Self((0..RULES).map(&mut rule).collect())
    }

    fn text(&self) -> String {
        let mut text = "grammar G; s : r0 EOF;".to_owned();
        for (rule, alternatives) in self.0.iter().enumerate() {
            let alternative = |it: &Alternative| {
                let option = if it.is_right { "<assoc=right> " } else { "" };
                format!("{option}{}", spell(&it.items))
            };
            let alternatives = Vec::from_iter(alternatives.iter().map(alternative));
            text += &format!(" r{rule} : {};", alternatives.join(" | "));
        }
        text
    }
}

/// Where a match ends, and its nodes.
type Way = (usize, String);

/// Each function lists the ways to match, best first.
struct Parser<'p> {
    model: &'p Model,
    input: &'p str,
}

/// Each of `ways`, followed by each way of `next`. Of those to one end, only the first can matter.
fn then(ways: Vec<Way>, next: impl Fn(usize, &str) -> Vec<Way>) -> Vec<Way> {
    let mut ends = HashSet::new();
    let all = ways.iter().flat_map(|(at, nodes)| next(*at, nodes));
    all.filter(|way| ends.insert(way.0)).collect()
}

impl Parser<'_> {
    fn sequence(&self, items: &[Item], at: usize, before: &str) -> Vec<Way> {
        items.iter().fold(vec![(at, before.into())], |ways, item| {
            then(ways, |at, before| self.item(item, at, before))
        })
    }

    fn item(&self, item: &Item, at: usize, before: &str) -> Vec<Way> {
        match item {
            Item::Token(token) if self.input[at..].starts_with(*token) => {
                vec![(at + 1, before.into())]
            }
            Item::Token(_) => Vec::new(),
            Item::Rule(rule) => self.rule(*rule, usize::MAX, at, before),
            Item::Group(alternatives) => alternatives
                .iter()
                .flat_map(|items| self.sequence(items, at, before))
                .collect(),
            Item::Repeat(item, sign, is_greedy) => self.repeat(item, *sign, *is_greedy, at, before),
        }
    }

    fn repeat(&self, item: &Item, sign: char, greedy: bool, at: usize, before: &str) -> Vec<Way> {
        let mut ways = self.item(item, at, before);
        if sign != '?' {
            ways = then(ways, |at, nodes| self.repeat(item, '*', greedy, at, nodes));
        }
        if sign != '+' {
            ways.insert(if greedy { ways.len() } else { 0 }, (at, before.into()));
        }
        ways
    }

    /// ANTLR's rewriting: a primary or a prefix, and then the operators before alternative `bound`.
    fn rule(&self, rule: usize, bound: usize, at: usize, before: &str) -> Vec<Way> {
        let numbers = 0..self.model.0[rule].len();
        let primaries = numbers.filter(|&number| !self.sides(rule, number).0);
        let ways = primaries.flat_map(|number| self.alternative(rule, number, at, at, ""));
        let grown = then(ways.collect(), |end, left| {
            self.grow(rule, bound, at, end, left)
        });
        then(grown, |end, node| vec![(end, format!("{before}{node}"))])
    }

    /// The loop is greedy, and has the binary operators before the suffixes.
    fn grow(&self, rule: usize, bound: usize, start: usize, at: usize, left: &str) -> Vec<Way> {
        let numbers = 0..bound.min(self.model.0[rule].len());
        let operators = [(true, true), (true, false)].into_iter().flat_map(|sides| {
            let numbers = numbers.clone();
            numbers.filter(move |&number| self.sides(rule, number) == sides)
        });
        let ways = operators.flat_map(|number| self.alternative(rule, number, start, at, left));
        let mut ways = then(ways.collect(), |end, left| {
            self.grow(rule, bound, start, end, left)
        });
        ways.push((at, left.into()));
        ways
    }

    /// Whether the rule's own name is the very first item, and the very last.
    fn sides(&self, rule: usize, number: usize) -> (bool, bool) {
        let (items, own) = (&self.model.0[rule][number].items, Item::Rule(rule));
        (items.first() == Some(&own), items.last() == Some(&own))
    }

    fn alternative(
        &self,
        rule: usize,
        number: usize,
        start: usize,
        at: usize,
        left: &str,
    ) -> Vec<Way> {
        let Alternative { items, is_right } = &self.model.0[rule][number];
        let (has_left, has_right) = self.sides(rule, number);
        let inside = &items[usize::from(has_left)..items.len() - usize::from(has_right)];
        let mut ways = self.sequence(inside, at, left);
        if has_right {
            let bound = number + usize::from(*is_right || !has_left);
            ways = then(ways, |at, before| self.rule(rule, bound, at, before));
        }
        then(ways, |end, below| {
            vec![(end, format!("(r{rule}.{number} {start}..{end}{below})"))]
        })
    }
}

fn outline<R>(node: Node<'_, R>) -> String {
    let below = String::from_iter(node.nodes().map(outline));
    let (name, number) = (node.name(), node.alternative());
    format!("({name}.{number} {:?}{below})", node.span())
}

fn compare(seeds: u64, has_operators: bool) {
    let seeds = seeds * std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (mut ambiguous, mut wrong) = (0, Vec::new());
    for seed in 0..seeds {
        let model = &Model::random(&mut Random(seed), has_operators);
        let text = model.text();
        let sources = sources(&[("G.g4", &text)]);
        let options = Options {
            engine: Some(cnf_grammar::Engine::Cyk),
            ..Options::default()
        };
        let analysis = Analysis::new(&sources, None, &options);
        let kept = Kept::new(&analysis, &|name| name.starts_with('r')).expect(&text);
        let (loaded, ids) = (kept.compiled.load(), vec![(); kept.names.len()]);
        for input in &strings(5) {
            let ways = Parser { model, input }.rule(0, usize::MAX, 0, "");
            let expected = ways.into_iter().find(|way| way.0 == input.len());
            let expected = expected.map(|way| way.1);
            let tree = loaded.tree(&ids, input, Limits::new()).ok();
            let found = tree.map(|tree| String::from_iter(tree.root().nodes().map(outline)));
            if found != expected {
                wrong.push(format!(
                    "{input:?} in {text}\n  expected {expected:?}\n     found {found:?}"
                ));
            }
            let forest = loaded
                .trees
                .parse(loaded.recognizer(), &ids, &**input, Limits::new());
            ambiguous += u64::from(forest.is_ok_and(|forest| forest.count() != 1));
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} differ:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(8)].join("\n")
    );
    assert!(ambiguous > 5 * seeds, "{ambiguous}");
}

#[test]
fn each_choice_takes_its_first_alternative_that_leads_to_a_sentence() {
    compare(80, false);
}

#[test]
fn left_recursion_is_rewritten_as_antlr_does_it() {
    compare(80, true);
}
