//! `tree`: its fast path against the general parser, and both against the oracles.

use cnf_compiler::driver::{Compiled, Loaded};
use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::model::{Model, Random};
use cnf_conformance::oracle::TreeCounts;
use cnf_conformance::wide::Wide;
use cnf_conformance::{compile_with, strings};
use cnf_grammar::{Engine, Limits, Node};

use super::Shape;
use super::backtracker::{Backtracker, has_plus_in_count, random_expression};
use super::order::best_of_all;
use crate::seeds;

const RULES: [usize; 256] = {
    let (mut rules, mut rule) = ([0; 256], 0);
    while rule < rules.len() {
        rules[rule] = rule;
        rule += 1;
    }
    rules
};

/// The rules are named `N0`, `N1` and so on.
fn keeping(rules: &str, options: &Options, kept: Option<&[usize]>) -> Option<Compiled> {
    let name = |rule| Setting::new(format!("N{rule}"), None);
    let options = Options {
        keep: kept.map(|kept| kept.iter().map(name).collect()),
        engine: Some(Engine::Cyk),
        ..options.clone()
    };
    compile_with(rules, options)
}

/// The root, and the nodes below it that are of kept rules.
fn shape_of(root: Node<'_, usize>, kept: &[usize]) -> Shape {
    fn add(node: Node<'_, usize>, depth: usize, kept: &[usize], shape: &mut Shape) {
        let is_kept = depth == 0 || kept.contains(&node.rule());
        shape.extend(is_kept.then(|| (depth, node.rule(), node.alternative(), node.span())));
        (node.nodes()).for_each(|child| add(child, depth + usize::from(is_kept), kept, shape));
    }
    let mut shape = Vec::new();
    add(root, 0, kept, &mut shape);
    shape
}

/// Without the places of empty nodes, which lie inside whichever parent they have.
fn unplaced(mut shape: Shape) -> Shape {
    for node in shape.iter_mut().filter(|node| node.3.is_empty()) {
        node.3 = 0..0;
    }
    shape
}

#[derive(Debug, Default)]
struct Tally {
    fast: usize,
    general: usize,
    ambiguous: usize,
}

impl Tally {
    /// The tree of `text`, after checking that every way to get it agrees.
    fn tree(&mut self, loaded: &Loaded<'_>, text: &str, rules: &str) -> Option<Shape> {
        let (recognizer, limits) = (loaded.recognizer(), Limits::new());
        let tree = loaded.tree(&RULES, text, limits);
        let verdict = recognizer.check(text, limits);
        assert_eq!(
            tree.as_ref().err(),
            verdict.as_ref().err(),
            "{text:?} in {rules}"
        );
        let shape = shape_of(tree.ok()?.root(), &RULES);
        let forest = loaded
            .trees
            .parse(recognizer, &RULES, text, limits)
            .unwrap();
        assert_eq!(
            shape,
            shape_of(forest.tree().root(), &RULES),
            "{text:?} in {rules}"
        );

        let nodes = loaded
            .trees
            .postorder(&|| Ok(()), text.as_bytes(), limits)
            .unwrap();
        let last_descendant = |index: usize| {
            let below = shape[index + 1..]
                .iter()
                .take_while(|node| node.0 > shape[index].0);
            index + below.count()
        };
        let mut places = Vec::from_iter(0..shape.len());
        places.sort_by_key(|&index| (last_descendant(index), std::cmp::Reverse(index)));
        for (&index, entry) in places.iter().zip(&nodes) {
            let label = loaded.trees.label(entry.label);
            let span = entry.start as usize..entry.end as usize;
            let node = (
                shape[index].0,
                label.rule().index(),
                label.alternative() as usize,
                span,
            );
            assert_eq!(node, shape[index], "{text:?} in {rules}");
            assert_eq!(entry.descendants as usize, last_descendant(index) - index);
        }
        assert_eq!(nodes.len(), shape.len());

        let is_fast = loaded.trees.takes_fast_path(text.as_bytes());
        self.fast += usize::from(is_fast);
        self.general += usize::from(!is_fast);
        self.ambiguous += usize::from(is_fast && forest.count() != 1);
        Some(shape)
    }
}

#[test]
fn the_tree_is_the_best_of_all_by_the_documented_order() {
    let mut tally = Tally::default();
    for model in seeds(500).map(Model::plain) {
        let (rules, all) = (model.to_string(), &RULES[..model.0.len()]);
        let Some(compiled) = keeping(&rules, &Options::default(), Some(all)) else {
            continue;
        };
        let loaded = compiled.load();
        let sentences = strings(6).into_iter().filter(|text| loaded.accepts(text));
        for text in sentences.step_by(2).take(8) {
            let shape = tally.tree(&loaded, &text, &rules).unwrap();
            let count = loaded
                .trees
                .parse(loaded.recognizer(), &RULES, &*text, Limits::new())
                .unwrap()
                .count();
            if count.to_u64().is_some_and(|count| (2..40).contains(&count)) {
                assert_eq!(count.to_u64(), TreeCounts::new(&model, &text).total);
                assert_eq!(shape, best_of_all(&model, &text), "{text:?} in {model}");
            }
        }
    }
    assert!(tally.ambiguous > 100 && tally.general > 100, "{tally:?}");
}

#[test]
fn a_regular_expression_matches_as_in_a_backtracking_engine() {
    let mut tally = Tally::default();
    for model in seeds(150).map(random_expression) {
        let (rules, all) = (model.to_string(), &RULES[..model.0.len()]);
        let compiled = keeping(&rules, &Options::default(), Some(all)).unwrap();
        let loaded = compiled.load();
        for text in strings(4).iter().step_by(3) {
            if let Some(shape) = tally.tree(&loaded, text, &rules) {
                let (model, input) = (&model, text.as_bytes());
                let mut shapes = [shape, Backtracker { model, input }.first_match().unwrap()];
                if has_plus_in_count(model) {
                    shapes
                        .iter_mut()
                        .for_each(|shape| shape.retain(|node| !node.3.is_empty()));
                }
                assert_eq!(shapes[0], shapes[1], "{text:?} in {model}");
            }
        }
    }
    assert!(
        tally.ambiguous > 300 && tally.general < tally.fast / 20,
        "{tally:?}"
    );
}

/// Keeps some of the first `count` rules, and holds the result against keeping all, and against no `keep`.
fn compare(rules: &str, options: &Options, count: usize, seed: u64, tally: &mut Tally) {
    let random = &mut Random(!seed);
    let some: Vec<usize> = (0..count).filter(|_| random.below(2) == 0).collect();
    let [Some(plain), Some(all), Some(few)] =
        [None, Some(&RULES[..count]), Some(&some[..])].map(|kept| keeping(rules, options, kept))
    else {
        return;
    };
    let (plain, all, few) = (plain.load(), all.load(), few.load());
    for text in (0..5).filter_map(|seed| plain.trees.sample::<str>(seed, 20)) {
        let shape = tally.tree(&few, &text, rules).unwrap();
        tally.tree(&all, &text, rules);
        let whole = all.tree(&RULES, &text, Limits::new()).unwrap();
        assert_eq!(
            unplaced(shape_of(whole.root(), &some)),
            unplaced(shape),
            "{text:?} in {rules}"
        );

        let [forest, kept] = [&plain, &all].map(|loaded| {
            loaded
                .trees
                .parse(loaded.recognizer(), &RULES, &*text, Limits::new())
                .unwrap()
        });
        assert_eq!(forest.count(), kept.count(), "{text:?} in {rules}");
        if forest.count().to_u64().is_some_and(|count| count < 50) {
            let [mut written, mut shaped] = [forest, kept].map(|forest| {
                let shapes = forest.trees().map(|tree| shape_of(tree.root(), &RULES));
                Vec::from_iter(shapes.map(|shape| format!("{shape:?}")))
            });
            written.sort();
            shaped.sort();
            assert_eq!(written, shaped, "{text:?} in {rules}");
        }

        let mut damaged: Vec<char> = text.chars().collect();
        if !damaged.is_empty() {
            damaged.remove(random.below(damaged.len()));
            tally.tree(&few, &String::from_iter(damaged), rules);
        }
    }
}

#[test]
fn what_is_kept_never_changes_which_tree_is_preferred() {
    let mut tally = Tally::default();
    for seed in seeds(200) {
        let model = Model::mixed(seed);
        compare(
            &model.to_string(),
            &Options::default(),
            model.0.len(),
            seed,
            &mut tally,
        );
    }
    assert!(tally.ambiguous > 100 && tally.general > 100, "{tally:?}");
}

#[test]
fn the_paths_agree_on_ranges_skipped_text_and_words() {
    let mut tally = Tally::default();
    for seed in seeds(100) {
        let wide = Wide::new(seed);
        compare(
            &wide.to_string(),
            &wide.options(None),
            wide.rules.0.len(),
            seed,
            &mut tally,
        );
    }
    assert!(tally.ambiguous > 50 && tally.fast > 400, "{tally:?}");
}

#[test]
fn operators_take_the_fast_path_on_characters_and_on_tokens() {
    const FORMS: [&str; 5] = ["N0 @ N0", "N0 @ N0", "@ N0", "N0 @", "N0 @ N0 ':' N0"];
    const GROUPINGS: [&str; 4] = ["", "", "#[right]", "#[nonassoc]"];
    let mut tally = Tally::default();
    for seed in seeds(60) {
        let random = &mut Random(seed);
        let mut rules = "N0 -> N1 | '(' N0 ')'".to_owned();
        for sign in "+-*/".chars().take(2 + random.below(3)) {
            let form = FORMS[random.below(FORMS.len())].replace('@', &format!("'{sign}'"));
            rules += &format!(" > {} {form}", GROUPINGS[random.below(GROUPINGS.len())]);
        }
        rules += "; #[token] N1 -> 'x'+; N2 -> ' ';";
        let options = Options {
            skip: Some(Setting::new("N2".to_owned(), None)),
            tokens: (seed % 2 == 0).then(Vec::new),
            ..Options::default()
        };
        compare(&rules, &options, 2, seed, &mut tally);
    }
    assert!(tally.fast > 400 && tally.general == 0, "{tally:?}");
}

/// Long inputs go back often enough to use the cache of failed choices, and have whole runs.
#[test]
fn the_paths_agree_on_long_inputs_of_characters_and_of_bytes() {
    let mut tally = Tally::default();
    for seed in seeds(60) {
        let bytes = seed % 3 == 0;
        let model = if bytes {
            Model::mixed(seed)
        } else {
            random_expression(seed)
        };
        let (rules, all) = (model.to_string(), &RULES[..model.0.len()]);
        let options = Options {
            bytes,
            ..Options::default()
        };
        if let Some(compiled) = keeping(&rules, &options, Some(all)) {
            let loaded = compiled.load();
            for text in (0..4).filter_map(|seed| loaded.trees.sample::<str>(seed, 60)) {
                tally.tree(&loaded, &text, &rules).unwrap();
            }
        }
    }
    assert!(tally.ambiguous > 50, "{tally:?}");
}
