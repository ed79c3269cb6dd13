//! An oracle for the tree that `keep` prefers, where no alternatives begin alike: a regex matcher.

use cnf_conformance::model::{Item, Model, Random, Set};

use super::Shape;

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

/// Whether it holds an `(X+){1,3}`, among whose items the manual leaves the place of empty ones open.
pub fn has_plus_in_count(model: &Model) -> bool {
    fn holds(item: &Item) -> bool {
        let Item::Repeat(inner, _, max) = item else {
            return false;
        };
        (*max > Some(1) && matches!(**inner, Item::Repeat(_, 1, None))) || holds(inner)
    }
    model.0.iter().flatten().flatten().any(holds)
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
