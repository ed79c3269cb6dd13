//! Values of random grammars, expanded by the real macro, against their derivations and their trees.

// A label that the oracle does not expect is a variable that no action uses.
#![deny(unused_variables)]

use std::cell::RefCell;
use std::convert::Infallible;
use std::ops::Range;
use std::str::FromStr;

use cnf_compiler::base::source::Source;
use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::Options;
use cnf_conformance::Kept;
use cnf_conformance::model::Random;
use cnf_conformance::typed::{Kind, Model, RULES, describe};
use cnf_grammar::__private::TreeTables;
use cnf_grammar::{Engine, Error, Limits, Node, grammar};

/// The name and the span of each action, in the order run.
type Actions = Vec<(String, Range<usize>)>;

thread_local! {
    static ACTIONS: RefCell<Actions> = const { RefCell::new(Vec::new()) };
}

/// An input of an action, in any shape.
trait Given {
    fn texts(self) -> Vec<String>;
}

impl Given for &str {
    fn texts(self) -> Vec<String> {
        vec![self.to_owned()]
    }
}

impl<T: Given> Given for Option<T> {
    fn texts(self) -> Vec<String> {
        self.into_iter().flat_map(T::texts).collect()
    }
}

impl<T: Given> Given for Vec<T> {
    fn texts(self) -> Vec<String> {
        self.into_iter().flat_map(T::texts).collect()
    }
}

/// A rule without an action converts from the other type, or from its text.
macro_rules! value_type {
    ($name:ident from $other:ident) => {
        struct $name(String);

        impl Given for $name {
            fn texts(self) -> Vec<String> {
                vec![self.0]
            }
        }

        impl From<$other> for $name {
            fn from(other: $other) -> Self {
                Self(other.0)
            }
        }

        impl FromStr for $name {
            type Err = Infallible;

            fn from_str(text: &str) -> Result<Self, Infallible> {
                Ok(Self(text.to_owned()))
            }
        }
    };
}

value_type!(Type0 from Type1);
value_type!(Type1 from Type0);

/// The body of every action.
fn act<T: From<Type0>>(name: &str, span: Range<usize>, given: &[(&str, Vec<String>)]) -> T {
    ACTIONS.with_borrow_mut(|actions| actions.push((name.to_owned(), span.clone())));
    let given = describe(span, given.iter().cloned().collect());
    Type0(format!("{name} {given}")).into()
}

/// What the macro made of a model.
struct Expanded {
    seed: u64,
    check: fn(&str) -> Result<(), Error>,
    value: fn(&str) -> Result<Type0, Error>,
}

fn analyze<T>(rules: &str, then: impl FnOnce(Analysis<'_>) -> T) -> T {
    let options = Options {
        notation: Some(Notation::Rules),
        engine: Some(Engine::Cyk),
        ..Options::default()
    };
    then(Analysis::new(
        &[Source::new("test", rules.to_owned())],
        None,
        &options,
    ))
}

fn actions_of(model: &Model, node: Node<'_, usize>) -> Actions {
    let own = model.action_of(node.rule(), node.alternative());
    let below = node.nodes().flat_map(|child| actions_of(model, child));
    below.chain(own.map(|name| (name, node.span()))).collect()
}

/// Gives how many inputs were judged that have one tree, and how many that have several.
fn compare(kind: Kind, grammars: &[Expanded]) -> (usize, usize) {
    let (mut unique, mut ambiguous) = (0, 0);
    let ids = Vec::from_iter(0..RULES);
    for grammar in grammars {
        let model = Model::random(kind, grammar.seed);
        let (rules, random) = (model.text(), &mut Random(grammar.seed));
        // Labels make no difference to the tree, so it comes from rules that have none. Levels can
        // leave one tree that is not the derivation, so trees are counted without them.
        let [all, preferred] = [false, true].map(|levels| {
            analyze(&model.bare_text(levels), |it| Kept::new(&it, &|_| true)).expect(&rules)
        });
        let (all, preferred) = (all.compiled.load(), preferred.compiled.load());
        let longest = match kind {
            Kind::Distinct | Kind::Token => 200,
            Kind::Alike | Kind::Operators => 24,
        };
        for depth in (0..48).map(|round| 1 + round % 4) {
            let (input, derived) = model.sentence(random, depth);
            if input.len() > longest {
                continue;
            }
            let value = (grammar.value)(&input);
            let actions = ACTIONS.take();
            assert_eq!(
                value.as_ref().err(),
                (grammar.check)(&input).as_ref().err(),
                "{input} in\n{rules}"
            );
            // The longest match may cut the input wrongly. If it does not, the derivation is the same.
            if kind == Kind::Token && value.is_err() {
                continue;
            }
            let value = value.expect(&rules).0;
            let forest = all
                .trees
                .parse(all.recognizer(), &ids, &*input, Limits::new());
            let is_unique = forest.unwrap().count() == 1;
            if is_unique {
                assert_eq!(value, derived, "{input} in\n{rules}");
                unique += 1;
            }
            // Where there is a choice, the lexer's longest match makes it, and not the order of rules.
            if is_unique || kind != Kind::Token {
                let tree = preferred.tree(&ids, &input, Limits::new()).unwrap();
                let expected = actions_of(&model, tree.root());
                assert_eq!(actions, expected, "{input} in\n{rules}");
                ambiguous += usize::from(!is_unique);
            }
        }
    }
    (unique, ambiguous)
}

#[test]
fn values_are_those_of_the_derivations() {
    let grammars = include!(concat!(env!("OUT_DIR"), "/values_Distinct.rs"));
    let (unique, _) = compare(Kind::Distinct, &grammars);
    assert!(unique > 300, "{unique}");
}

#[test]
fn a_token_gives_the_values_inside_it() {
    let grammars = include!(concat!(env!("OUT_DIR"), "/values_Token.rs"));
    let (unique, _) = compare(Kind::Token, &grammars);
    assert!(unique > 300, "{unique}");
}

#[test]
fn alternatives_that_begin_alike_keep_their_own_labels() {
    let grammars = include!(concat!(env!("OUT_DIR"), "/values_Alike.rs"));
    let (unique, ambiguous) = compare(Kind::Alike, &grammars);
    assert!(unique > 300 && ambiguous > 100, "{unique} {ambiguous}");
}

#[test]
fn operators_and_left_recursion_keep_their_own_labels() {
    let grammars = include!(concat!(env!("OUT_DIR"), "/values_Operators.rs"));
    let (unique, ambiguous) = compare(Kind::Operators, &grammars);
    assert!(unique > 300 && ambiguous > 100, "{unique} {ambiguous}");
}

/// These cannot go through the macro, where they would fail the build.
#[test]
fn mistakes_are_those_of_the_derivations() {
    let rounds = std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut refused = 0;
    for seed in 0..120 * rounds {
        let model = Model::random(Kind::Distinct, seed);
        let rules = model.text();
        let findings = analyze(&rules, |mut analysis| {
            refused += usize::from(analysis.evaluator().is_none());
            analysis.diagnostics()
        });
        let errors = findings.iter().filter(|finding| finding.is_error());
        assert_eq!(errors.count(), model.mistakes(), "{rules}");
    }
    assert!(refused > 10, "{refused}");
}

#[test]
fn levels_labels_and_inner_trees_stay_on_the_fast_path() {
    let rules = r#"
        E: T -> n:Number => {} | '(' E ')' > '-' a:E => {} > a:E op:('*' | '/') b:E => {}
            > #[nonassoc] a:E op:('<' | "<=") b:E => {} > "not" a:E => {} > a:E "or" b:E => {};
        #[token] Number: T -> whole:('0'..='9'+) ('.' part:('0'..='9'+))? => {};"#;
    let options = Options {
        notation: Some(Notation::Rules),
        tokens: Some(Vec::new()),
        ..Options::default()
    };
    let evaluator = Analysis::new(&[Source::new("test", rules.into())], None, &options)
        .evaluator()
        .unwrap();
    for (tables, input) in evaluator
        .trees
        .iter()
        .zip(["1*-2.5<=3ornot(4<not5/6)or7", "2.5"])
    {
        assert!(
            TreeTables::new(tables).takes_fast_path(input.as_bytes()),
            "{input}"
        );
    }
}
