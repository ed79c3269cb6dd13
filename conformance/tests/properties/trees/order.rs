//! Which tree `tree` gives, against the oracle in `descent`.

use cnf_compiler::front::options::Options;
use cnf_conformance::model::{Item, Model, Random};
use cnf_conformance::strings;
use cnf_grammar::{Limits, Node};

use super::descent::Descent;
use super::keep::{RULES, Tally, budget, keeping};
use crate::seeds;

/// Brackets round one item are that item, and `(ε)` is nothing. The oracle takes them as written.
fn without_idle_brackets(alternatives: &[Vec<Item>]) -> Vec<Vec<Item>> {
    fn item(written: &Item) -> Item {
        match written {
            Item::Repeat(inner, min, max) => Item::Repeat(Box::new(item(inner)), *min, *max),
            Item::Group(alternatives) => match &without_idle_brackets(alternatives)[..] {
                [only] if only.len() == 1 => only[0].clone(),
                all => Item::Group(all.to_vec()),
            },
            _ => written.clone(),
        }
    }
    let is_something = |item: &Item| *item != Item::Group(vec![Vec::new()]);
    (alternatives
        .iter()
        .map(|items| items.iter().map(item).filter(is_something).collect()))
    .collect()
}

/// Whether a node's children, and the letters between them, are one way through its alternative.
fn assert_is_derivation(model: &Model, root: Node<'_, usize>, text: &str) {
    fn with_letters(items: &[Item]) -> Vec<Item> {
        let item = |item: &Item| match item {
            Item::Rule(rule) => Item::Letter(char::from(b'A' + *rule as u8)),
            Item::Group(all) => Item::Group(all.iter().map(|items| with_letters(items)).collect()),
            Item::Repeat(item, min, max) => Item::Repeat(
                Box::new(with_letters(std::slice::from_ref(item)).remove(0)),
                *min,
                *max,
            ),
            _ => item.clone(),
        };
        items.iter().map(item).collect()
    }
    assert_eq!(root.span(), 0..text.len());
    for node in super::all_nodes(root) {
        let (mut form, mut at) = (String::new(), node.span().start);
        for child in node.nodes() {
            form += &text[at..child.span().start];
            form.push(char::from(b'A' + child.rule() as u8));
            at = child.span().end;
        }
        form += &text[at..node.span().end];
        let alternative = with_letters(&model.0[node.rule()][node.alternative()]);
        assert!(
            Model(vec![vec![alternative]]).accepts(&form),
            "{root} for {text:?} in {model}"
        );
    }
}

/// Gives how many ambiguous inputs the oracle judged, and how many of those had tangled rules.
fn compare_with_oracle(count: u64, make: fn(u64) -> Model, tally: &mut Tally) -> [usize; 2] {
    let mut judged = [0; 2];
    for seed in seeds(count) {
        let model = Model(
            make(seed)
                .0
                .iter()
                .map(|rule| without_idle_brackets(rule))
                .collect(),
        );
        let (rules, all) = (model.to_string(), &RULES[..model.0.len()]);
        // With each letter as a token, the parser looks ahead at its choices.
        let options = Options {
            tokens: (seed % 3 > 0).then(Vec::new),
            ..Options::default()
        };
        let Some(compiled) = keeping(&rules, &options, Some(all), budget(seed)) else {
            continue;
        };
        let (loaded, oracle) = (compiled.load(), Descent::new(&model));
        let (sentences, others): (Vec<_>, Vec<_>) = strings(6)
            .into_iter()
            .partition(|text| loaded.accepts(text));
        for text in others.iter().step_by(31) {
            assert_eq!(tally.tree(&loaded, text, &rules), None);
        }
        let samples =
            Vec::from_iter((0..3).filter_map(|seed| loaded.trees.sample::<str>(seed, 12)));
        for text in sentences
            .iter()
            .step_by(1 + sentences.len() / 6)
            .chain(&samples)
        {
            let before = tally.ambiguous;
            let shape = tally.tree(&loaded, text, &rules);
            assert_is_derivation(
                &model,
                loaded.tree(&RULES, text, Limits::new()).unwrap().root(),
                text,
            );
            if let Some(oracle) = &oracle {
                assert_eq!(shape, oracle.first_tree(text), "{text:?} in {model}");
                judged[0] += tally.ambiguous - before;
                judged[1] += (tally.ambiguous - before) * usize::from(oracle.has_tangles());
            }
        }
    }
    judged
}

/// Rules that use only later ones, with many alternatives that begin alike, and counts of all sizes.
pub fn random_expression(seed: u64) -> Model {
    fn alternatives(random: &mut Random, depth: usize, usable: &[usize]) -> Vec<Vec<Item>> {
        let mut all: Vec<Vec<Item>> = Vec::new();
        for _ in 0..=random.below(3) {
            let mut items = all.get(random.below(4)).cloned().unwrap_or_default();
            items.truncate(random.below(3));
            items.extend((0..random.below(3)).map(|_| item(random, depth, usable)));
            all.push(items);
        }
        all
    }
    fn item(random: &mut Random, depth: usize, usable: &[usize]) -> Item {
        match random.below(if depth == 0 { 3 } else { 6 }) {
            0 | 1 if !usable.is_empty() => Item::Rule(random.pick(usable)),
            0..3 => Item::Letter(random.letter()),
            3 => Item::Group(alternatives(random, depth - 1, usable)),
            _ => {
                let (min, max) = random.pick(&[
                    (0, None),
                    (1, None),
                    (0, Some(1)),
                    (1, Some(3)),
                    (0, Some(2)),
                    (2, Some(2)),
                    (2, None),
                ]);
                Item::Repeat(Box::new(item(random, depth - 1, usable)), min, max)
            }
        }
    }
    let random = &mut Random(seed);
    Model(
        (1..=4)
            .map(|next| alternatives(random, 2 - next / 3, &RULES[next..4]))
            .collect(),
    )
}

/// The same with some items in brackets, where any rule may stand.
fn random_nesting(seed: u64) -> Model {
    let (mut model, random) = (random_expression(seed), &mut Random(!seed));
    for items in model.0.iter_mut().flatten() {
        if random.below(2) == 0 {
            let (place, inside) = (random.below(items.len() + 1), Item::Rule(random.below(4)));
            let (open, close) = random.pick(&[('(', ')'), ('(', ')'), ('[', ']')]);
            items.splice(
                place..place,
                [Item::Letter(open), inside, Item::Letter(close)],
            );
        }
    }
    // One stray bracket spoils its pair.
    model.0[3].extend(
        seed.is_multiple_of(5)
            .then(|| vec![Item::Letter(random.pick(&['(', ')']))]),
    );
    model
}

/// Rules that begin with each other, and are never empty.
fn random_tangle(seed: u64) -> Model {
    let random = &mut Random(seed);
    let mut rule = |_| {
        let mut firsts = vec![
            Item::Letter('a'),
            Item::Letter('b'),
            Item::Rule(0),
            Item::Rule(1),
            Item::Rule(2),
        ];
        let mut alternative = |_| {
            let first = firsts.remove(random.below(firsts.len()));
            let next = Item::Letter(random.letter());
            let rest = [
                Item::Rule(random.below(3)),
                Item::Repeat(Box::new(next.clone()), 0, Some(1)),
                next,
            ];
            [first]
                .into_iter()
                .chain((0..random.below(2)).map(|_| random.pick(&rest)))
                .collect()
        };
        (0..3).map(&mut alternative).collect()
    };
    Model((0..3).map(&mut rule).collect())
}

#[test]
fn the_tree_is_the_first_that_recursive_descent_finds() {
    let mut tally = Tally::default();
    let [judged, _] = compare_with_oracle(700, Model::mixed, &mut tally);
    assert!(
        judged > 150 && tally.searched > 300 && tally.thorough > 300,
        "{judged} {tally:?}"
    );
}

#[test]
fn choices_and_repetitions_match_as_in_a_backtracking_regex() {
    let [judged, _] = compare_with_oracle(200, random_expression, &mut Tally::default());
    assert!(judged > 500, "{judged}");
}

#[test]
fn looking_past_brackets_changes_no_tree() {
    let [judged, _] = compare_with_oracle(200, random_nesting, &mut Tally::default());
    assert!(judged > 200, "{judged}");
}

#[test]
fn left_recursion_through_several_rules_grows_as_far_as_it_can() {
    let [_, tangled] = compare_with_oracle(200, random_tangle, &mut Tally::default());
    assert!(tangled > 200, "{tangled}");
}

#[test]
fn a_large_count_is_filled_as_a_small_one_is() {
    let mut tally = Tally::default();
    let (a, b) = (Item::Letter('a'), Item::Letter('b'));
    let items = [
        vec![vec![a.clone()]],
        vec![vec![a.clone()], vec![a.clone(), a.clone()]],
        vec![vec![Item::Rule(3)], vec![a.clone()]],
    ];
    for seed in seeds(24) {
        let random = &mut Random(seed);
        let min = random.pick(&[0, 1, 17, 33, 50]);
        let max = random
            .pick(&[None, Some(min), Some(min + 17), Some(min + 49)])
            .filter(|&max| max > 0);
        let start = vec![
            Item::Repeat(Box::new(Item::Rule(1)), min, max),
            Item::Rule(2),
        ];
        let rest = vec![
            vec![a.clone(), b.clone()],
            vec![a.clone(), a.clone(), a.clone()],
            vec![b.clone()],
        ];
        let model = Model(vec![
            vec![start],
            random.pick(&items),
            rest,
            vec![Vec::new()],
        ]);
        let (rules, oracle) = (model.to_string(), Descent::new(&model).unwrap());
        let compiled =
            keeping(&rules, &Options::default(), Some(&RULES[..4]), budget(seed)).unwrap();
        for length in [
            min / 2,
            min,
            min + 16,
            max.unwrap_or(min + 20),
            max.unwrap_or(min) + 2,
        ] {
            let text = "a".repeat(length) + random.pick(&["b", "aaa"]);
            assert_eq!(
                tally.tree(&compiled.load(), &text, &rules),
                oracle.first_tree(&text),
                "{text:?} in {model}"
            );
        }
    }
    assert!(tally.fast + tally.searched > 60, "{tally:?}");
}
