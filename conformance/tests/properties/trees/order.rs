//! An oracle for the tree that `keep` prefers: list every tree, and rank its choices.

use cnf_conformance::model::{Item, Model};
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
                let is_rival =
                    |other: &Part| other.items.len() == length && other.first() == part.first();
                choices.push(READ_ON);
                read(
                    model,
                    &rest_of(model, &order, &is_rival),
                    &node.children[length - 1],
                    choices,
                );
            }
            choices.push(head.map_or(READ_ON, |_| rank(Met::Part(part))));
        }
    }
    choices.push(match targets.contains(&(tree.item.clone(), true)) {
        true => END_OPERAND,
        false => rank(Met::Target(tree.item.clone())),
    });
}

/// The last items of some parts, in order and each once, and whether each is an operand.
fn rest_of(model: &Model, order: &[Met], is_wanted: &dyn Fn(&Part) -> bool) -> Vec<(Item, bool)> {
    let mut rest: Vec<(Item, bool)> = Vec::new();
    for met in order {
        if let Met::Part(part) = met
            && is_wanted(part)
        {
            let (last, is_operand) = (part.items.last().unwrap(), is_operator(model, part));
            match rest.iter_mut().find(|(item, _)| item == last) {
                Some(known) => known.1 |= is_operand,
                None => rest.push((last.clone(), is_operand)),
            }
        }
    }
    rest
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
