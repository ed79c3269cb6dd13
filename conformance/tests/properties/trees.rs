mod descent;
mod keep;
mod order;

use std::collections::HashSet;
use std::ops::Range;

use cnf_conformance::model::{Item, Model, Random};
use cnf_conformance::oracle::TreeCounts;
use cnf_conformance::strings;
use cnf_grammar::{Child, Engine, Limits, Node};

use crate::{compiled, seeds};

const RULES: [usize; 4] = [0, 1, 2, 3];

/// A tree's nodes, parents first: the depth, the rule, the alternative and the span of each.
type Shape = Vec<(usize, usize, usize, Range<usize>)>;

fn all_nodes<'t>(root: Node<'t, usize>) -> impl Iterator<Item = Node<'t, usize>> {
    let below = root.descendants().filter_map(|child| child.node());
    std::iter::once(root).chain(below)
}

/// The children of each node tile its span, and are the items of the alternative that it names.
fn assert_written(model: &Model, root: Node<'_, usize>) {
    for node in all_nodes(root) {
        let mut end = node.span().start;
        let item = |child: Child<'_, usize>| {
            assert_eq!(
                std::mem::replace(&mut end, child.span().end),
                child.span().start
            );
            match child {
                Child::Node(node) => Item::Rule(node.rule()),
                Child::Leaf(leaf) => Item::Letter(leaf.text().parse().unwrap()),
            }
        };
        assert_eq!(
            node.children().map(item).collect::<Vec<_>>(),
            model.0[node.rule()][node.alternative()],
            "{model}"
        );
        assert_eq!(end, node.span().end);
    }
}

/// The rule that `Forest::tree` documents.
fn assert_preferred(model: &Model, counts: &TreeCounts<'_>, root: Node<'_, usize>) {
    for node in all_nodes(root) {
        let (alternatives, start) = (&model.0[node.rule()], node.span().start);
        let first = alternatives
            .iter()
            .position(|items| counts.ways(items, start, node.span().end) > 0);
        assert_eq!(first, Some(node.alternative()), "{root} in {model}");
        let items = &alternatives[node.alternative()];
        for (place, child) in node.children().enumerate() {
            let (start, end) = (child.span().start, node.span().end);
            let fits = |&split: &usize| {
                counts.ways(&items[place..=place], start, split) > 0
                    && counts.ways(&items[place + 1..], split, end) > 0
            };
            assert_eq!(
                (start..=end).rfind(fits),
                Some(child.span().end),
                "{root} in {model}"
            );
        }
    }
}

#[test]
fn trees_are_the_written_rules_and_counts_match_brute_force() {
    let (mut ambiguous, mut infinite) = (0, 0);
    for model in seeds(400).map(Model::plain) {
        let Some(compiled) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let loaded = compiled.load();
        for text in strings(5)
            .iter()
            .filter(|text| loaded.accepts(text))
            .step_by(3)
            .take(6)
        {
            let forest = loaded
                .trees
                .parse(loaded.recognizer(), &RULES, &**text, Limits::new())
                .unwrap();
            let counts = TreeCounts::new(&model, text);
            assert_eq!(forest.count().to_u64(), counts.total, "{text:?} in {model}");
            assert_eq!(forest.count().is_infinite(), counts.total.is_none());
            assert_eq!(forest.ambiguity().is_some(), counts.total != Some(1));

            let trees: Vec<_> = forest.trees().take(30).collect();
            assert_eq!(
                trees.len() as u64,
                counts.total.unwrap_or(30).min(30),
                "{text:?} in {model}"
            );
            assert_eq!(trees[0], forest.tree());
            let mut seen = HashSet::new();
            for tree in &trees {
                assert_eq!((tree.root().rule(), tree.root().text()), (0, &**text));
                assert_written(&model, tree.root());
                assert!(
                    seen.insert((
                        tree.to_string(),
                        all_nodes(tree.root())
                            .map(|node| node.alternative())
                            .collect::<Vec<_>>()
                    ))
                );
            }
            match counts.total {
                Some(total) => {
                    assert_preferred(&model, &counts, trees[0].root());
                    ambiguous += usize::from(total > 1);
                }
                None => infinite += 1,
            }
        }
    }
    assert!(
        ambiguous > 50 && infinite > 50,
        "{ambiguous} ambiguous and {infinite} infinite"
    );
}

#[test]
fn leaves_spell_the_input_under_groups_and_repetition() {
    for model in seeds(400).map(Model::mixed) {
        let Some(compiled) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let loaded = compiled.load();
        for text in (0..4).filter_map(|seed| loaded.trees.sample::<str>(seed, 24)) {
            let forest = loaded
                .trees
                .parse(loaded.recognizer(), &RULES, &*text, Limits::new())
                .unwrap();
            for tree in forest.trees().take(3) {
                let leaves = tree.root().descendants().filter_map(|child| {
                    if let Child::Leaf(leaf) = child {
                        Some(leaf.text())
                    } else {
                        None
                    }
                });
                assert_eq!(leaves.collect::<String>(), text, "{model}");
            }
        }
    }
}

/// The grammar with each repetition written as a rule, after those of `model`.
fn with_named_repetitions(model: &Model) -> Model {
    let mut named = model.clone();
    for rule in 0..model.0.len() {
        for (alternative, items) in model.0[rule].iter().enumerate() {
            for (place, item) in items.iter().enumerate() {
                if let Item::Repeat(item, min, _) = item {
                    let itself = Item::Rule(named.0.len());
                    named.0[rule][alternative][place] = itself.clone();
                    named.0.push(vec![
                        vec![itself, (**item).clone()],
                        vec![(**item).clone(); *min],
                    ]);
                }
            }
        }
    }
    named
}

/// Runs of single terminals take a shortcut, which a named rule never does.
#[test]
fn a_repetition_parses_as_the_left_recursive_rule_that_it_stands_for() {
    for seed in seeds(500) {
        let (mut model, random) = (Model::plain(seed), &mut Random(!seed));
        for item in model.0.iter_mut().flatten().flatten() {
            if random.below(3) == 0 {
                *item = Item::Repeat(Box::new(item.clone()), random.below(2), None);
            }
        }
        let [Some(flat), Some(named)] = [&model, &with_named_repetitions(&model)]
            .map(|model| compiled(model, Some(Engine::Cyk)))
        else {
            continue;
        };
        let (flat, named, rules) = (flat.load(), named.load(), Vec::from_iter(0..64));
        for text in (0..6).filter_map(|seed| flat.trees.sample::<str>(seed, 14)) {
            let [flat, named] = [&flat, &named].map(|loaded| {
                let forest = loaded
                    .trees
                    .parse(loaded.recognizer(), &rules, &*text, Limits::new())
                    .unwrap();
                let (tree, count) = (forest.tree(), forest.count());
                let written = all_nodes(tree.root())
                    .filter(|node| node.rule() < model.0.len() && !count.is_infinite());
                let shape: Vec<_> = written
                    .map(|node| (node.rule(), node.alternative(), node.span()))
                    .collect();
                (count, shape)
            });
            assert_eq!(flat, named, "{text:?} in {model}");
        }
    }
}
