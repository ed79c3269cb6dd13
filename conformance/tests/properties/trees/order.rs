//! Two plain oracles for the tree that `keep` prefers.

use cnf_conformance::model::{Item, Model, Random, Set};
use cnf_conformance::oracle::TreeCounts;

use super::Shape;

/// Some first items of an alternative, or one item, or with `head` a whole alternative.
#[derive(Clone, PartialEq)]
struct Part {
    items: Vec<Item>,
    head: Option<(usize, usize)>,
}

impl Part {
    /// What it is to the alternatives that begin with it.
    fn symbol(&self) -> Vec<Item> {
        self.head
            .map_or(self.items.clone(), |(rule, _)| vec![Item::Rule(rule)])
    }

    fn first(&self) -> &[Item] {
        &self.items[..self.items.len().min(self.items.len().max(2) - 1)]
    }
}

/// A derivation of one item.
#[derive(Clone)]
struct Derivation {
    item: Item,
    alternative: usize,
    span: (usize, usize),
    children: Vec<Derivation>,
}

/// Lists every tree, and takes the one whose choices come first. For grammars without operators.
pub fn best_of_all(model: &Model, input: &str) -> Shape {
    let counts = TreeCounts::new(model, input);
    let trees = derivations(model, &counts, &[Item::Rule(0)], 0, input.len());
    let choices = |tree: &Vec<Derivation>| {
        let mut choices = Vec::new();
        read(model, &[(Item::Rule(0), false)], &tree[0], &mut choices);
        choices
    };
    let mut shape = Vec::new();
    flatten(
        &trees.into_iter().min_by_key(choices).unwrap()[0],
        0,
        &mut shape,
    );
    shape
}

fn derivations(
    model: &Model,
    counts: &TreeCounts<'_>,
    items: &[Item],
    start: usize,
    end: usize,
) -> Vec<Vec<Derivation>> {
    let Some((item, rest)) = items.split_first() else {
        return vec![Vec::new(); usize::from(start == end)];
    };
    let mut all = Vec::new();
    for middle in start..=end {
        if counts.ways(&items[..1], start, middle) == 0 || counts.ways(rest, middle, end) == 0 {
            continue;
        }
        let alternatives = match item {
            Item::Rule(rule) => (model.0[*rule].iter())
                .map(|items| derivations(model, counts, items, start, middle))
                .collect(),
            _ => vec![vec![Vec::new()]],
        };
        for (alternative, ways) in alternatives.into_iter().enumerate() {
            for children in ways {
                let first = Derivation {
                    item: item.clone(),
                    alternative,
                    span: (start, middle),
                    children,
                };
                for rest in derivations(model, counts, rest, middle, end) {
                    all.push([vec![first.clone()], rest].concat());
                }
            }
        }
    }
    all
}

fn flatten(tree: &Derivation, depth: usize, shape: &mut Shape) {
    if let Item::Rule(rule) = tree.item {
        shape.push((depth, rule, tree.alternative, tree.span.0..tree.span.1));
        (tree.children.iter()).for_each(|child| flatten(child, depth + 1, shape));
    }
}

/// The order in which a walk down the left edges meets things.
#[derive(Clone, PartialEq)]
enum Met {
    Letter(Item),
    /// Listed once all that it can begin with has been.
    Part(Part),
    Target(Item),
}

fn walk(model: &Model, symbol: &[Item], seen: &mut Vec<Vec<Item>>, order: &mut Vec<Met>) {
    if symbol.is_empty() || seen.iter().any(|other| other == symbol) {
        return;
    }
    seen.push(symbol.to_vec());
    let parts = match symbol {
        [Item::Rule(rule)] => (model.0[*rule].iter().enumerate())
            .map(|(alternative, items)| Part {
                items: items.clone(),
                head: Some((*rule, alternative)),
            })
            .collect(),
        [letter] => return order.push(Met::Letter(letter.clone())),
        _ => vec![Part {
            items: symbol.to_vec(),
            head: None,
        }],
    };
    for part in parts {
        // An alternative that derives nothing has no say in the order.
        if Model(
            [
                vec![vec![part.items.iter().map(shifted).collect()]],
                shifted_rules(model),
            ]
            .concat(),
        )
        .has_sentence()
        {
            walk(model, part.first(), seen, order);
            order.push(Met::Part(part));
        }
    }
}

/// The item, in a grammar that has one more rule in front.
fn shifted(item: &Item) -> Item {
    match item {
        Item::Rule(rule) => Item::Rule(rule + 1),
        _ => item.clone(),
    }
}

fn shifted_rules(model: &Model) -> Vec<Vec<Vec<Item>>> {
    let alternative = |items: &Vec<Item>| items.iter().map(shifted).collect();
    (model.0.iter())
        .map(|rule| rule.iter().map(alternative).collect())
        .collect()
}

fn order_of(model: &Model, targets: &[(Item, bool)]) -> Vec<Met> {
    let (mut seen, mut order) = (Vec::new(), Vec::new());
    for (target, _) in targets {
        walk(model, std::slice::from_ref(target), &mut seen, &mut order);
        order.push(Met::Target(target.clone()));
    }
    order
}

/// Appends the rank of each choice in reading `tree` as one of `targets`, which say if they are operands.
fn read(model: &Model, targets: &[(Item, bool)], tree: &Derivation, choices: &mut Vec<isize>) {
    const END_OPERAND: isize = -2;
    const READ_ON: isize = -1;
    let order = order_of(model, targets);
    let rank = |met: Met| order.iter().position(|other| *other == met).unwrap() as isize;
    let spine: Vec<_> = std::iter::successors(Some(tree), |tree| tree.children.first()).collect();
    for node in spine.into_iter().rev() {
        let Item::Rule(rule) = node.item else {
            choices.push(rank(Met::Letter(node.item.clone())));
            continue;
        };
        let items = &model.0[rule][node.alternative];
        for length in items.len().min(2)..=items.len() {
            let head = (length == items.len()).then_some((rule, node.alternative));
            let part = Part {
                items: items[..length].to_vec(),
                head,
            };
            if length > 1 {
                let mut rest: Vec<(Item, bool)> = Vec::new();
                for met in &order {
                    if let Met::Part(other) = met
                        && other.items.len() == length
                        && other.first() == part.first()
                        && rest
                            .iter()
                            .all(|(item, _)| *item != other.items[length - 1])
                    {
                        rest.push((other.items[length - 1].clone(), is_operator(model, other)));
                    }
                }
                choices.push(READ_ON);
                read(model, &rest, &node.children[length - 1], choices);
            }
            choices.push(rank(Met::Part(part)));
        }
    }
    choices.push(match targets.contains(&(tree.item.clone(), true)) {
        true => END_OPERAND,
        false => rank(Met::Target(tree.item.clone())),
    });
}

/// Whether it is an alternative `E … E` with which an `E` can begin.
fn is_operator(model: &Model, part: &Part) -> bool {
    let begins = |met: &Met| matches!(met, Met::Part(other) if other.symbol() == part.symbol());
    part.head.is_some()
        && part.items.first() == part.items.last()
        && order_of(model, &[(part.items[0].clone(), false)])
            .iter()
            .any(begins)
}

/// A regular expression with named groups, in which no two parts are alike.
pub fn random_expression(seed: u64) -> Model {
    fn item(
        random: &mut Random,
        depth: usize,
        rules: &mut Vec<Vec<Vec<Item>>>,
        unused: &mut char,
    ) -> Item {
        match random.below(if depth == 0 { 1 } else { 5 }) {
            0 | 1 => {
                *unused = (*unused..).nth(1).unwrap();
                let letters = ['a'..='a', 'b'..='b', 'a'..='b'][random.below(3)].clone();
                Item::Set(Set {
                    ranges: vec![letters, *unused..=*unused],
                    is_negated: false,
                })
            }
            2 => Item::Rule(rule(random, depth - 1, rules, unused)),
            _ => {
                let (min, max) =
                    [(0, None), (1, None), (0, Some(1)), (1, Some(3))][random.below(4)];
                Item::Repeat(Box::new(item(random, depth - 1, rules, unused)), min, max)
            }
        }
    }
    fn rule(
        random: &mut Random,
        depth: usize,
        rules: &mut Vec<Vec<Vec<Item>>>,
        unused: &mut char,
    ) -> usize {
        let number = rules.len();
        rules.push(Vec::new());
        for _ in 0..=random.below(3) {
            let items = (0..random.below(4))
                .map(|_| item(random, depth, rules, unused))
                .collect();
            rules[number].push(items);
        }
        number
    }
    let mut rules = Vec::new();
    rule(&mut Random(seed), 3, &mut rules, &mut 'Ā');
    Model(rules)
}

/// Given where the text has been read to, and the nodes so far, says whether the rest matches.
type Rest<'r> = &'r dyn Fn(usize, &Shape) -> Option<Shape>;

/// Matches as a backtracking regex engine does: the first alternative, and the longest repetition.
pub struct Backtracker<'b> {
    pub model: &'b Model,
    pub input: &'b [u8],
}

impl Backtracker<'_> {
    pub fn first_match(&self) -> Option<Shape> {
        let at_end = |end, shape: &Shape| (end == self.input.len()).then(|| shape.clone());
        self.sequence(&[Item::Rule(0)], 0, 0, &Vec::new(), &at_end)
    }

    fn sequence(
        &self,
        items: &[Item],
        depth: usize,
        at: usize,
        shape: &Shape,
        rest: Rest<'_>,
    ) -> Option<Shape> {
        let Some((item, later)) = items.split_first() else {
            return rest(at, shape);
        };
        let rest = |at, shape: &Shape| self.sequence(later, depth, at, shape, rest);
        match item {
            Item::Set(set) => (self.input.get(at))
                .filter(|&&byte| set.ranges[0].contains(&byte.into()))
                .and_then(|_| rest(at + 1, shape)),
            Item::Rule(rule) => {
                self.model.0[*rule]
                    .iter()
                    .enumerate()
                    .find_map(|(alternative, items)| {
                        let opened =
                            [shape.clone(), vec![(depth, *rule, alternative, at..at)]].concat();
                        self.sequence(items, depth + 1, at, &opened, &|end, inner| {
                            let mut closed = inner.clone();
                            closed[shape.len()].3.end = end;
                            rest(end, &closed)
                        })
                    })
            }
            Item::Repeat(_, 0, Some(0)) => rest(at, shape),
            Item::Repeat(item, min, max) => {
                let others = [Item::Repeat(
                    item.clone(),
                    min.saturating_sub(1),
                    max.map(|max| max - 1),
                )];
                let once = self.sequence(
                    std::slice::from_ref(item),
                    depth,
                    at,
                    shape,
                    &|end, shape| {
                        let could_go_on_forever = end == at && *min == 0 && max.is_none();
                        (!could_go_on_forever)
                            .then(|| self.sequence(&others, depth, end, shape, &rest))?
                    },
                );
                once.or_else(|| (*min == 0).then(|| rest(at, shape))?)
            }
            _ => unreachable!("random_expression makes no such item"),
        }
    }
}
