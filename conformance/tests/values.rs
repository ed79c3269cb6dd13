//! Shapes and values on random grammars, against an oracle that works on derivations and never parses.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cnf_compiler::base::source::Source;
use cnf_compiler::driver::{Analysis, Evaluator};
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::{Options, Setting};
use cnf_compiler::front::values::{Action, Body, Middle, Receiver, Shape, Take, TypeId, Work};
use cnf_conformance::model::Random;
use cnf_grammar::__private::TreeTables;
use cnf_grammar::__private::values::{Reduction, Reductions, Stack, Tables};
use cnf_grammar::{Engine, Limits, Node};

const RULES: usize = 5;

/// This rule and those after it use only later ones, so that it can be a token.
const TOKEN: usize = 3;

enum Item {
    Letter(char),
    Rule(usize),
    Sequence(Vec<Item>),
    Choice(Vec<Item>),
    Repeat(Box<Item>, usize, Option<usize>),
    Label(String, Box<Item>),
}

#[derive(Clone, PartialEq)]
enum Style {
    Untyped,
    /// An action on each alternative.
    Labels,
    /// One action, which names these rules.
    Names(Vec<usize>),
    NoAction,
}

struct Model {
    styles: Vec<Style>,
    rules: Vec<Vec<Item>>,
}

/// What a part of a derivation offers to the typed rule above it: labels, rules, and `*` for any typed value.
type Offers = Vec<(String, String)>;

impl Model {
    fn random(random: &mut Random, letters: &mut dyn Iterator<Item = char>) -> Self {
        let style = |rule| match random.below(if rule == 0 { 5 } else { 10 }) {
            0..3 => Style::Labels,
            3 | 4 => Style::Names(Vec::from_iter(BTreeSet::from(
                [0; 2].map(|_| random.below(RULES)),
            ))),
            5 => Style::NoAction,
            _ => Style::Untyped,
        };
        let mut model = Self {
            styles: (0..RULES).map(style).collect(),
            rules: Vec::new(),
        };
        for rule in 0..RULES {
            let used = if rule < TOKEN { 0 } else { rule + 1 };
            let mut alternatives: Vec<Item> = (0..1 + random.below(2))
                .map(|_| model.sequence(random, letters, used, 2))
                .collect();
            alternatives.push(Item::Letter(letters.next().unwrap()));
            model.rules.push(alternatives);
        }
        model
    }

    /// `used` is the first rule that may occur.
    fn sequence(
        &self,
        random: &mut Random,
        letters: &mut dyn Iterator<Item = char>,
        used: usize,
        depth: usize,
    ) -> Item {
        let mut items = Vec::new();
        for _ in 0..1 + random.below(3) {
            let mut item = match random.below(if depth == 0 { 4 } else { 6 }) {
                1..4 if used < RULES => Item::Rule(used + random.below(RULES - used)),
                0..4 => Item::Letter(letters.next().unwrap()),
                choices => Item::Choice(
                    (3..choices)
                        .map(|_| self.sequence(random, letters, used, depth - 1))
                        .collect(),
                ),
            };
            if random.below(2) == 0 {
                let ty = self
                    .type_of(&item)
                    .map_or("text".to_owned(), |ty| ty.to_string());
                item = Item::Label(format!("{}_{ty}", random.pick(&["x", "y"])), Box::new(item));
            }
            if let Some(&(min, max)) =
                [(0, Some(1)), (0, None), (1, None), (2, Some(2))].get(random.below(12))
            {
                item = Item::Repeat(Box::new(item), min, max);
            }
            items.push(item);
        }
        items.insert(
            random.below(items.len() + 1),
            Item::Letter(letters.next().unwrap()),
        );
        Item::Sequence(items)
    }

    fn type_of(&self, item: &Item) -> Option<usize> {
        match *item {
            Item::Rule(rule) if self.styles[rule] != Style::Untyped => Some(rule % 2),
            _ => None,
        }
    }

    /// Each action's block holds the name of its rule and alternative.
    fn text(&self) -> String {
        let mut text = String::new();
        for (rule, (style, alternatives)) in self.styles.iter().zip(&self.rules).enumerate() {
            let ty = format!(": Type{}", rule % 2);
            let alternative = |(index, item)| match style {
                Style::Labels => format!("{} => {{R{rule}.{index}}}", show(item)),
                _ => show(item),
            };
            let body = alternatives
                .iter()
                .enumerate()
                .map(alternative)
                .collect::<Vec<_>>()
                .join(" | ");
            text += &format!(
                "R{rule}{} -> {body};\n",
                if *style == Style::Labels { &ty } else { "" }
            );
            match style {
                Style::Names(names) => {
                    let names: String = names.iter().map(|name| format!("R{name},")).collect();
                    text += &format!("R{rule}({names}){ty} => {{R{rule}}};\n");
                }
                Style::NoAction => text += &format!("R{rule}{ty};\n"),
                _ => {}
            }
        }
        text
    }

    /// Appends a random text of `item` to `input`, and gives its value.
    fn derive(
        &self,
        item: &Item,
        random: &mut Random,
        input: &mut String,
        offers: &mut Offers,
        fuel: usize,
    ) -> String {
        let start = input.len();
        match item {
            Item::Letter(letter) => input.push(*letter),
            Item::Sequence(items) => items
                .iter()
                .for_each(|item| drop(self.derive(item, random, input, offers, fuel))),
            Item::Choice(items) => drop(self.derive(
                &items[random.below(items.len())],
                random,
                input,
                offers,
                fuel,
            )),
            Item::Repeat(item, min, max) => {
                for _ in 0..min + random.below(max.unwrap_or(3) - min + 1) {
                    self.derive(item, random, input, offers, fuel);
                }
            }
            Item::Label(name, item) => {
                let value = self.derive(item, random, input, offers, fuel);
                offers.push((name.clone(), value));
            }
            &Item::Rule(rule) => {
                let count = self.rules[rule].len();
                let index = if fuel == 0 {
                    count - 1
                } else {
                    random.below(count)
                };
                let mut below = Offers::new();
                self.derive(
                    &self.rules[rule][index],
                    random,
                    input,
                    &mut below,
                    fuel.saturating_sub(1),
                );
                let text = input[start..].to_owned();
                let named = |is_wanted: &dyn Fn(&str) -> bool| {
                    let mut values = BTreeMap::<&str, Vec<String>>::new();
                    for (name, value) in below.iter().filter(|offer| is_wanted(&offer.0)) {
                        values.entry(name).or_default().push(value.clone());
                    }
                    format!("{:?}", start..input.len()) + &describe(values)
                };
                let value = match &self.styles[rule] {
                    Style::Labels => {
                        format!("{{R{rule}.{index}}}{}", named(&|name| name.contains('_')))
                    }
                    Style::Names(names) => format!(
                        "{{R{rule}}}{}",
                        named(&|name| names.iter().any(|rule| name == format!("R{rule}")))
                    ),
                    Style::NoAction => below
                        .iter()
                        .find(|offer| offer.0 == "*")
                        .map_or(text, |offer| offer.1.clone()),
                    Style::Untyped => text,
                };
                match self.styles[rule] {
                    Style::Untyped => offers.append(&mut below),
                    _ => offers.push(("*".to_owned(), value.clone())),
                }
                offers.push((format!("R{rule}"), value.clone()));
                return value;
            }
        }
        input[start..].to_owned()
    }

    /// How often `name` is offered by the derivations of `item`, given the same for the untyped rules.
    fn counts(&self, item: &Item, name: &str, known: &[BTreeSet<usize>]) -> BTreeSet<usize> {
        let sums = |left: &BTreeSet<usize>, right: &BTreeSet<usize>| -> BTreeSet<usize> {
            left.iter()
                .flat_map(|a| right.iter().map(move |b| (a + b).min(3)))
                .collect()
        };
        let exactly = |is_one: bool| BTreeSet::from([usize::from(is_one)]);
        let of = |item| self.counts(item, name, known);
        match item {
            Item::Letter(_) => exactly(false),
            Item::Sequence(items) => items
                .iter()
                .fold(exactly(false), |sum, item| sums(&sum, &of(item))),
            Item::Choice(items) => items.iter().flat_map(of).collect(),
            Item::Repeat(item, min, max) => {
                let once = of(item);
                (*min..=max.unwrap_or(4))
                    .flat_map(|times| (0..times).fold(exactly(false), |sum, _| sums(&sum, &once)))
                    .collect()
            }
            Item::Label(label, item) => sums(&of(item), &exactly(label == name)),
            Item::Rule(rule) if self.styles[*rule] == Style::Untyped => {
                sums(&known[*rule], &exactly(name == format!("R{rule}")))
            }
            Item::Rule(rule) => exactly(name == "*" || name == format!("R{rule}")),
        }
    }

    /// `None` if `name` is never offered.
    fn shape(&self, alternatives: &[Item], name: &str) -> Option<Shape> {
        let any_of = |items: &[Item], known: &[_]| -> BTreeSet<usize> {
            items
                .iter()
                .flat_map(|item| self.counts(item, name, known))
                .collect()
        };
        let mut known = vec![BTreeSet::new(); RULES];
        loop {
            let next: Vec<_> = self
                .rules
                .iter()
                .map(|items| any_of(items, &known))
                .collect();
            if std::mem::replace(&mut known, next) == known {
                break;
            }
        }
        match Vec::from_iter(any_of(alternatives, &known))[..] {
            [0] => None,
            [1] => Some(Shape::One),
            [0, 1] => Some(Shape::Optional),
            _ => Some(Shape::Many),
        }
    }

    fn mistakes(&self) -> usize {
        let of_rule = |(style, alternatives): (&Style, &Vec<Item>)| match style {
            Style::Names(names) => names
                .iter()
                .filter(|name| self.shape(alternatives, &format!("R{name}")).is_none())
                .count(),
            Style::NoAction => usize::from(
                self.shape(alternatives, "*")
                    .is_some_and(|shape| shape != Shape::One),
            ),
            _ => 0,
        };
        self.styles.iter().zip(&self.rules).map(of_rule).sum()
    }
}

fn show(item: &Item) -> String {
    let join =
        |items: &[Item], separator| items.iter().map(show).collect::<Vec<_>>().join(separator);
    match item {
        Item::Letter(letter) => format!("{letter:?}"),
        Item::Rule(rule) => format!("R{rule}"),
        Item::Sequence(items) => join(items, " "),
        Item::Choice(items) => format!("({})", join(items, " | ")),
        Item::Repeat(item, min, max) => format!(
            "{}{{{min},{}}}",
            show(item),
            max.map_or(String::new(), |max| max.to_string())
        ),
        Item::Label(name, item) => format!("{name}:{}", show(item)),
    }
}

fn describe(values: BTreeMap<&str, Vec<String>>) -> String {
    let filled = values.iter().filter(|(_, values)| !values.is_empty());
    filled
        .map(|(name, values)| format!(" {name}=[{}]", values.join(",")))
        .collect()
}

fn steps(evaluator: &Evaluator, input: &str) -> Reductions {
    let trees: Vec<_> = evaluator
        .trees
        .iter()
        .map(|tables| TreeTables::new(tables))
        .collect();
    let tables = Tables {
        trees: &trees,
        insides: &evaluator.insides,
        is_typed: &evaluator.is_typed(),
    };
    tables
        .steps(&|| Ok(()), input.as_bytes(), Limits::new())
        .unwrap()
}

/// Does what the macro's code does, with strings for all values.
fn evaluate(evaluator: &Evaluator, rules: &str, input: &str) -> String {
    let plan = &evaluator.plan;
    let mut stacks: Vec<Stack<String>> = plan.types.iter().map(|_| Stack::EMPTY).collect();
    for step in steps(evaluator, input) {
        let text = input[step.span()].to_owned();
        match evaluator.work[step.label() as usize] {
            Work::Text(rule) => stacks[TypeId::TEXT].push(step, rule as u32, text),
            Work::PassOn(ty, rule) => stacks[ty].pass_on(step, rule as u32),
            Work::Nothing => {}
            Work::Action(number) => {
                let action = &plan.actions[number];
                let mut values = BTreeMap::<&str, Vec<String>>::new();
                for take in &action.takes {
                    for (receiver, value) in taken(take, action, &mut stacks[take.ty], step) {
                        if let Some(input) = receiver {
                            values
                                .entry(&action.inputs[input].name)
                                .or_default()
                                .push(value);
                        }
                    }
                }
                let value = match action.body {
                    Body::Code(code) => format!(
                        "{}{:?}{}",
                        &rules[code.span.range()],
                        step.span(),
                        describe(values)
                    ),
                    Body::Forward => values[""].concat(),
                    Body::Text => text,
                };
                stacks[action.ty].push(step, action.rule as u32, value);
            }
        }
    }
    stacks[plan.result.unwrap()].one()
}

fn taken(
    take: &Take,
    action: &Action,
    stack: &mut Stack<String>,
    step: Reduction,
) -> Vec<(Receiver, String)> {
    let mut values: Vec<_> = take
        .last
        .iter()
        .rev()
        .map(|&to| (to, stack.one()))
        .collect();
    let first = take.first.len();
    match take.middle {
        Middle::Nothing => {}
        Middle::All(None) => stack.discard(step, first),
        Middle::All(to @ Some(input)) => match action.inputs[input].shape {
            Shape::One => values.push((to, stack.one())),
            Shape::Optional => values.extend(stack.optional(step, first).map(|value| (to, value))),
            Shape::Many => {
                values.extend(stack.many(step, first).into_iter().map(|value| (to, value)))
            }
        },
        Middle::ByRule(ref pairs) => {
            let to = |rule| Some(pairs.iter().find(|pair| pair.0 == rule as usize)?.1);
            values.extend(
                stack
                    .by_rule(step, first)
                    .map(|(rule, value)| (to(rule), value)),
            );
        }
    }
    values.extend(take.first.iter().rev().map(|&to| (to, stack.one())));
    assert!(
        stack.many(step, 0).is_empty(),
        "an action leaves nothing behind"
    );
    values
}

fn assert_shapes(model: &Model, evaluator: &Evaluator, rules: &str) {
    for action in &evaluator.plan.actions {
        let Body::Code(code) = action.body else {
            continue;
        };
        let numbers = rules[code.span.range()]
            .split(['{', 'R', '.', '}'])
            .filter_map(|part| part.parse().ok());
        let (alternatives, names): (_, Vec<String>) = match numbers.collect::<Vec<usize>>()[..] {
            [rule, index] => (
                &model.rules[rule][index..=index],
                ["x_text", "x_0", "x_1", "y_text", "y_0", "y_1"]
                    .map(String::from)
                    .into(),
            ),
            [rule] => (
                &model.rules[rule][..],
                action
                    .inputs
                    .iter()
                    .map(|input| input.name.clone())
                    .collect(),
            ),
            _ => unreachable!(),
        };
        for name in names {
            let found = action
                .inputs
                .iter()
                .find(|input| input.name == name)
                .map(|input| input.shape);
            assert_eq!(
                found,
                model.shape(alternatives, &name),
                "{name} of {} in\n{rules}",
                &rules[code.span.range()]
            );
        }
    }
}

/// `CNF_ROUNDS=20` tries twenty times as many.
fn seeds(count: u64) -> Range<u64> {
    0..count * std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn shapes_mistakes_and_values_are_those_of_the_derivations() {
    let options = Options {
        notation: Some(Notation::Rules),
        engine: Some(Engine::Cyk),
        ..Options::default()
    };
    let with_token = Options {
        tokens: Some(vec![Setting::new(format!("R{TOKEN}"), None)]),
        ..options.clone()
    };
    let (mut refused, mut compared, mut with_inner_trees) = (0, 0, 0);
    for seed in seeds(120) {
        let random = &mut Random(seed);
        // Letters that are all different keep most sentences unambiguous.
        let model = Model::random(random, &mut ('一'..));
        let rules = model.text();
        let sources = [Source::new("test", rules.clone())];
        let mut analysis = Analysis::new(&sources, None, &options);
        let evaluator = analysis.evaluator();
        let errors = analysis
            .diagnostics()
            .into_iter()
            .filter(|finding| finding.is_error());
        assert_eq!(errors.count(), model.mistakes(), "{rules}");
        let Some(evaluator) = evaluator else {
            refused += 1;
            continue;
        };
        assert_shapes(&model, &evaluator, &rules);

        let compiled = analysis.compile().expect(&rules);
        let loaded = compiled.load();
        let mut lexed = Analysis::new(&sources, None, &with_token);
        let lexed = lexed.compile().zip(lexed.evaluator());
        for fuel in (0..9).map(|round| 1 + round % 3) {
            let mut input = String::new();
            let expected =
                model.derive(&Item::Rule(0), random, &mut input, &mut Offers::new(), fuel);
            let parse = || {
                loaded
                    .trees
                    .parse(loaded.recognizer(), &[(); RULES], &*input, Limits::new())
            };
            if input.len() > 200 || parse().unwrap().count() != 1 {
                continue;
            }
            assert_eq!(
                evaluate(&evaluator, &rules, &input),
                expected,
                "{input} in\n{rules}"
            );
            compared += 1;
            // The longest match may cut the input wrongly. If it does not, the derivation is the same.
            if let Some((_, evaluator)) =
                lexed.as_ref().filter(|lexed| lexed.0.check(&input).is_ok())
            {
                assert_eq!(
                    evaluate(evaluator, &rules, &input),
                    expected,
                    "{input} with a token in\n{rules}"
                );
                with_inner_trees += usize::from(evaluator.trees.len() > 1);
            }
        }
    }
    assert!(
        refused > 10 && compared > 300 && with_inner_trees > 50,
        "{refused} {compared} {with_inner_trees}"
    );
}

#[test]
fn an_ambiguous_input_gets_the_tree_of_tree() {
    let mut ambiguous = 0;
    for seed in seeds(150) {
        let random = &mut Random(seed);
        let model = Model::random(random, &mut "aaba".chars().cycle());
        let rules = model.text();
        let typed = (0..RULES).filter(|&rule| model.styles[rule] != Style::Untyped);
        let keep = Some(
            typed
                .map(|rule| Setting::new(format!("R{rule}"), None))
                .collect(),
        );
        let options = Options {
            notation: Some(Notation::Rules),
            engine: Some(Engine::Cyk),
            keep,
            ..Options::default()
        };
        let mut analysis = Analysis::new(&[Source::new("test", rules.clone())], None, &options);
        let Some(evaluator) = analysis.evaluator() else {
            continue;
        };
        let compiled = analysis.compile().expect(&rules);
        let loaded = compiled.load();
        for fuel in [1, 1, 2, 2, 2, 3] {
            let mut input = String::new();
            let derived =
                model.derive(&Item::Rule(0), random, &mut input, &mut Offers::new(), fuel);
            if input.len() > 24 {
                continue;
            }
            let mut expected = Vec::new();
            postorder(
                loaded
                    .tree(&[(); RULES], &input, Limits::new())
                    .unwrap()
                    .root(),
                &mut expected,
            );
            let typed = |step: Reduction| match evaluator.work[step.label() as usize] {
                Work::Action(number) => {
                    Some((evaluator.plan.actions[number].name.clone(), step.span()))
                }
                _ => None,
            };
            assert_eq!(
                Vec::from_iter(steps(&evaluator, &input).filter_map(typed)),
                expected,
                "{input} in\n{rules}"
            );
            ambiguous += usize::from(evaluate(&evaluator, &rules, &input) != derived);
        }
    }
    assert!(ambiguous > 30, "{ambiguous}");
}

fn postorder(node: Node<'_, ()>, nodes: &mut Vec<(String, Range<usize>)>) {
    node.nodes().for_each(|child| postorder(child, nodes));
    nodes.push((node.name().to_owned(), node.span()));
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
