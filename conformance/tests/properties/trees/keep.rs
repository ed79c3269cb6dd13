//! `tree`: against the forest, and against itself at every pace and table size.

use cnf_compiler::driver::{Budget, Compiled, Loaded};
use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::compile_under;
use cnf_conformance::model::{Model, Random};
use cnf_conformance::wide::Wide;
use cnf_grammar::__private::{Effort, Pace};
use cnf_grammar::{Engine, Limits, Node};

use super::Shape;
use super::order::random_expression;
use crate::seeds;

pub const RULES: [usize; 256] = {
    let (mut rules, mut rule) = ([0; 256], 0);
    while rule < rules.len() {
        rules[rule] = rule;
        rule += 1;
    }
    rules
};

/// The rules are named `N0`, `N1` and so on.
pub fn keeping(
    rules: &str,
    options: &Options,
    kept: Option<&[usize]>,
    budget: Budget,
) -> Option<Compiled> {
    let name = |rule| Setting::new(format!("N{rule}"), None);
    let options = Options {
        keep: kept.map(|kept| kept.iter().map(name).collect()),
        engine: Some(Engine::Cyk),
        ..options.clone()
    };
    compile_under(rules, options, budget)
}

/// Small grammars take turns at the tables that only large ones would get.
pub fn budget(seed: u64) -> Budget {
    let random = &mut Random(seed ^ 0xB0D6E7);
    Budget {
        inlines: random.below(2) == 0,
        columns: random.pick(&[2, 2048, 2048, 2048]),
        cells: random.pick(&[0, 1_000_000, 1_000_000]),
    }
}

/// Short inputs meet the checkpoints, retreats and probes that only long ones would.
const PACES: [Pace; 3] = [
    Pace {
        pause_every: 1,
        probe_every: 1,
        forget_after: 0,
        patience: 0,
    },
    Pace {
        pause_every: 2,
        probe_every: 3,
        forget_after: 1,
        patience: 1000,
    },
    Pace {
        pause_every: 5,
        probe_every: 2,
        forget_after: 3,
        patience: 4,
    },
];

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
pub struct Tally {
    pub fast: usize,
    pub searched: usize,
    pub thorough: usize,
    pub ambiguous: usize,
}

impl Tally {
    /// The tree of `text`, after checking that every way to get it agrees.
    pub fn tree(&mut self, loaded: &Loaded<'_>, text: &str, rules: &str) -> Option<Shape> {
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

        for pace in PACES {
            let found =
                (loaded.trees).postorder_at(Some(pace), &|| Ok(()), text.as_bytes(), limits);
            let (paced, effort) =
                found.unwrap_or_else(|error| panic!("{error}: {text:?} at {pace:?} in {rules}"));
            assert_eq!(paced, nodes, "{text:?} at {pace:?} in {rules}");
            self.thorough += usize::from(effort == Effort::Thorough);
        }

        let count = forest.count().to_u64().unwrap_or(u64::MAX);
        if count < 50 {
            assert_eq!(forest.trees().count() as u64, count, "{text:?} in {rules}");
        }
        let is_fast = loaded.trees.takes_fast_path(text.as_bytes());
        self.fast += usize::from(is_fast);
        self.searched += usize::from(!is_fast);
        self.ambiguous += usize::from(count != 1);
        Some(shape)
    }
}

/// Keeps some of the first `count` rules, and holds the result against keeping all, and against no `keep`.
fn compare(
    rules: &str,
    options: &Options,
    count: usize,
    (seed, budget): (u64, Budget),
    tally: &mut Tally,
) {
    let random = &mut Random(!seed);
    let some: Vec<usize> = (0..count).filter(|_| random.below(2) == 0).collect();
    let [Some(plain), Some(all), Some(few)] = [None, Some(&RULES[..count]), Some(&some[..])]
        .map(|kept| keeping(rules, options, kept, budget))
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
            (seed, budget(seed)),
            &mut tally,
        );
    }
    assert!(tally.ambiguous > 100 && tally.searched > 100, "{tally:?}");
}

#[test]
fn ranges_skipped_text_and_words_change_nothing() {
    let mut tally = Tally::default();
    for seed in seeds(100) {
        let wide = Wide::new(seed);
        compare(
            &wide.to_string(),
            &wide.options(None),
            wide.rules.0.len(),
            (seed, budget(seed)),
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
        compare(&rules, &options, 2, (seed, Budget::default()), &mut tally);
    }
    assert!(tally.fast > 400 && tally.searched == 0, "{tally:?}");
}

/// Long inputs go back often enough to use what the search remembers, and have whole runs.
#[test]
fn long_inputs_of_characters_and_of_bytes_have_one_tree_at_every_pace() {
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
        if let Some(compiled) = keeping(&rules, &options, Some(all), budget(seed)) {
            let loaded = compiled.load();
            for text in (0..4).filter_map(|seed| loaded.trees.sample::<str>(seed, 60)) {
                tally.tree(&loaded, &text, &rules).unwrap();
            }
        }
    }
    assert!(tally.ambiguous > 50, "{tally:?}");
}
