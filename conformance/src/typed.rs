//! Random grammars with labels, types and actions, and an oracle that works on derivations and never parses.
//!
//! Every value is a string that tells what its action was given. `tests/values.rs` has what the actions call.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::model::Random;

/// How many rules each model has, from `r0`.
pub const RULES: usize = 5;

/// This rule and those after it use only later ones, so that it can be a token.
const TOKEN: usize = 3;

/// What a model is there to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters that are all different, which keep most sentences unambiguous.
    Distinct,
    /// The same, and one rule is a token.
    Token,
    /// Few letters, and alternatives that begin alike but for their labels.
    Alike,
    /// The same, and one rule has operators or is left-recursive.
    Operators,
}

#[derive(Clone)]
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

#[derive(PartialEq)]
enum Shape {
    One,
    Optional,
    Many,
}

/// A grammar whose start rule has a type.
pub struct Model {
    kind: Kind,
    styles: Vec<Style>,
    rules: Vec<Vec<Item>>,
    /// The rule and the number of each alternative that has a `>` before it.
    levels: Vec<(usize, usize)>,
}

/// What a part of a derivation offers to the typed rule above it: labels, rules, and `*` for any typed value.
type Offers = Vec<(String, String)>;

/// Draws the right sides of a model.
struct Writer<'w> {
    random: &'w mut Random,
    kind: Kind,
    styles: &'w [Style],
    letters: std::ops::RangeFrom<char>,
}

impl Writer<'_> {
    fn letter(&mut self) -> Item {
        Item::Letter(match self.kind {
            Kind::Distinct | Kind::Token => self.letters.next().unwrap(),
            Kind::Alike | Kind::Operators => self.random.pick(&['a', 'b', 'c', 'd']),
        })
    }

    /// `used` is the first rule that may occur.
    fn items(&mut self, used: usize, depth: usize) -> Vec<Item> {
        let mut items = Vec::new();
        let most = match self.kind {
            Kind::Distinct | Kind::Token => 3,
            Kind::Alike | Kind::Operators => 2,
        };
        for _ in 0..1 + self.random.below(most) {
            let item = match self.random.below(if depth == 0 { 4 } else { 6 }) {
                1..4 if used < RULES => Item::Rule(used + self.random.below(RULES - used)),
                0..4 => self.letter(),
                _ => Item::Choice(self.alternatives(used, depth - 1)),
            };
            let counts = [(0, Some(1)), (0, None), (1, None), (2, Some(2))];
            items.push(match counts.get(self.random.below(12)) {
                Some(&(min, max)) => Item::Repeat(Box::new(item), min, max),
                None => item,
            });
        }
        items.insert(self.random.below(items.len() + 1), self.letter());
        items
    }

    fn alternatives(&mut self, used: usize, depth: usize) -> Vec<Item> {
        let first = self.items(used, depth);
        let second = match (self.kind, self.random.below(2)) {
            (Kind::Distinct | Kind::Token, 0) => return vec![Item::Sequence(first)],
            (Kind::Distinct | Kind::Token, _) => self.items(used, depth),
            (Kind::Alike | Kind::Operators, tail) => {
                let shared = first[..1 + self.random.below(first.len())].to_vec();
                [shared, vec![self.letter(); tail]].concat()
            }
        };
        let mut both = vec![Item::Sequence(first), Item::Sequence(second)];
        both.rotate_left(self.random.below(2));
        both
    }

    /// Two alternatives of `rule` that begin alike. `O` hides left recursion.
    fn operators(&mut self, rule: usize) -> Vec<Item> {
        let shapes = self.random.pick(&[
            ["E+E", "E*E"],
            ["E+E", "E+E:E"],
            ["E?E:E", "E?E!"],
            ["-E", "-E:E"],
            ["E.R", "E.R!"],
            ["ER", "ER!"],
            ["E!", "E[E]"],
            ["OE!", "OE[E]"],
        ]);
        let other = rule + 1 + self.random.below(RULES - rule - 1);
        let item = |sign| match sign {
            'E' => Item::Rule(rule),
            'R' => Item::Rule(other),
            'O' => Item::Repeat(Box::new(Item::Rule(other)), 0, Some(1)),
            _ => Item::Letter(sign),
        };
        Vec::from(shapes.map(|shape| Item::Sequence(shape.chars().map(item).collect())))
    }

    /// Labels come last, so that items that were copied get different ones.
    fn labelled(&mut self, item: &Item) -> Item {
        let mut each = |items: &[Item]| items.iter().map(|item| self.labelled(item)).collect();
        let (item, ty) = match item {
            Item::Sequence(items) => return Item::Sequence(each(items)),
            Item::Choice(items) => (Item::Choice(each(items)), None),
            Item::Repeat(item, min, max) => {
                return Item::Repeat(Box::new(self.labelled(item)), *min, *max);
            }
            &Item::Rule(rule) => (item.clone(), type_of(self.styles, rule)),
            _ => (item.clone(), None),
        };
        let ty = ty.map_or("text".to_owned(), |ty| ty.to_string());
        match ["x", "y"].get(self.random.below(4)) {
            Some(name) => Item::Label(format!("{name}_{ty}"), Box::new(item)),
            None => item,
        }
    }
}

fn type_of(styles: &[Style], rule: usize) -> Option<usize> {
    (styles[rule] != Style::Untyped).then_some(rule % 2)
}

impl Model {
    /// It may have mistakes.
    pub fn random(kind: Kind, seed: u64) -> Self {
        let random = &mut Random(seed << 2 | kind as u64);
        let style = |rule| match random.below(if rule == 0 { 5 } else { 10 }) {
            0..3 => Style::Labels,
            3 | 4 => Style::Names(Vec::from_iter(BTreeSet::from(
                [0; 2].map(|_| random.below(RULES)),
            ))),
            5 => Style::NoAction,
            _ => Style::Untyped,
        };
        let styles = Vec::from_iter((0..RULES).map(style));
        let mut writer = Writer {
            random,
            kind,
            styles: &styles,
            letters: '一'..,
        };
        // Below the start rule, it may have no type, and so no nodes.
        let with_operators = writer.random.below(2);
        let (mut rules, mut levels) = (Vec::new(), Vec::new());
        for rule in 0..RULES {
            let used = if rule < TOKEN { 0 } else { rule + 1 };
            let mut alternatives = match kind {
                Kind::Operators if rule < with_operators => vec![Item::Rule(with_operators)],
                Kind::Operators if rule == with_operators => {
                    let starts = writer.random.pick(&[&[][..], &[2], &[1, 2, 3]]);
                    levels.extend(starts.iter().map(|&start| (rule, start)));
                    let operands = writer.alternatives(rule + 1, 1);
                    [writer.operators(rule), writer.operators(rule), operands].concat()
                }
                Kind::Operators => writer.alternatives(rule + 1, 1),
                Kind::Alike => writer.alternatives(used, 1),
                Kind::Distinct | Kind::Token => writer.alternatives(used, 2),
            };
            alternatives.push(writer.letter());
            rules.push(Vec::from_iter(
                alternatives.iter().map(|item| writer.labelled(item)),
            ));
        }
        Self {
            kind,
            styles,
            rules,
            levels,
        }
    }

    /// The rules as they stand in `grammar!`.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (rule, (style, alternatives)) in self.styles.iter().zip(&self.rules).enumerate() {
            let ty = format!(": Type{}", rule % 2);
            let body = self.right_side(rule, true, |index, item| match style {
                Style::Labels => {
                    let labels = ["x_text", "x_0", "x_1", "y_text", "y_0", "y_1"]
                        .map(|label| (label.to_owned(), label[2..].parse().ok()));
                    let (name, items) = (format!("r{rule}.{index}"), &alternatives[index..=index]);
                    format!(
                        "{} => {}",
                        show(item, true),
                        self.action(&name, items, &labels)
                    )
                }
                _ => show(item, true),
            });
            if self.kind == Kind::Token && rule == TOKEN {
                text += "#[token] ";
            }
            let own = if *style == Style::Labels { &ty } else { "" };
            text += &format!("r{rule}{own} ->{body};\n");
            match style {
                Style::Names(names) => {
                    let input = |&name| (format!("r{name}"), type_of(&self.styles, name));
                    let inputs = Vec::from_iter(names.iter().map(input));
                    let names = String::from_iter(names.iter().map(|name| format!("r{name},")));
                    let action = self.action(&format!("r{rule}"), alternatives, &inputs);
                    text += &format!("r{rule}({names}){ty} => {action};\n");
                }
                Style::NoAction => text += &format!("r{rule}{ty};\n"),
                _ => {}
            }
        }
        text
    }

    /// The same rules without labels, types, actions or a token.
    pub fn bare_text(&self, with_levels: bool) -> String {
        let side = |rule| self.right_side(rule, with_levels, |_, item| show(item, false));
        String::from_iter((0..RULES).map(|rule| format!("r{rule} ->{};\n", side(rule))))
    }

    fn right_side(
        &self,
        rule: usize,
        with_levels: bool,
        spell: impl Fn(usize, &Item) -> String,
    ) -> String {
        let alternative = |(index, item)| {
            let separator = match index {
                0 => "",
                _ if with_levels && self.levels.contains(&(rule, index)) => " >",
                _ => " |",
            };
            format!("{separator} {}", spell(index, item))
        };
        self.rules[rule]
            .iter()
            .enumerate()
            .map(alternative)
            .collect()
    }

    /// Each input is annotated with the type that the oracle expects, so rustc checks its shape.
    fn action(&self, name: &str, items: &[Item], inputs: &[(String, Option<usize>)]) -> String {
        let given = inputs.iter().filter_map(|(input, ty)| {
            let ty = ty.map_or("&str".to_owned(), |ty| format!("Type{ty}"));
            let ty = match self.shape(items, input)? {
                Shape::One => ty,
                Shape::Optional => format!("Option<{ty}>"),
                Shape::Many => format!("Vec<{ty}>"),
            };
            Some(format!("({input:?}, <{ty}>::texts({input})),"))
        });
        let given = String::from_iter(given);
        format!("{{ act({name:?}, span, &[{given}]) }}")
    }

    /// The name of the action that runs for a node, if any does.
    pub fn action_of(&self, rule: usize, alternative: usize) -> Option<String> {
        match self.styles[rule] {
            Style::Labels => Some(format!("r{rule}.{alternative}")),
            Style::Names(_) => Some(format!("r{rule}")),
            Style::Untyped | Style::NoAction => None,
        }
    }

    /// Whether the start rule has a part of its own that is the token's rule.
    pub fn uses_token(&self) -> bool {
        let uses = |item| show(item, false).contains(&format!("r{TOKEN}"));
        self.rules[0].iter().any(uses)
    }

    /// A random sentence whose rules nest about `depth` deep, and the value of that derivation.
    pub fn sentence(&self, random: &mut Random, depth: usize) -> (String, String) {
        let mut input = String::new();
        let value = self.derive(
            &Item::Rule(0),
            random,
            &mut input,
            &mut Offers::new(),
            depth,
        );
        (input, value)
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
                    describe(start..input.len(), values)
                };
                let value = match &self.styles[rule] {
                    Style::Labels => {
                        format!("r{rule}.{index} {}", named(&|name| name.contains('_')))
                    }
                    Style::Names(names) => format!(
                        "r{rule} {}",
                        named(&|name| names.iter().any(|rule| name == format!("r{rule}")))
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
                offers.push((format!("r{rule}"), value.clone()));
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
                sums(&known[*rule], &exactly(name == format!("r{rule}")))
            }
            Item::Rule(rule) => exactly(name == "*" || name == format!("r{rule}")),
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

    /// How many compile errors the grammar has.
    pub fn mistakes(&self) -> usize {
        let of_rule = |(style, alternatives): (&Style, &Vec<Item>)| match style {
            Style::Names(names) => names
                .iter()
                .filter(|name| self.shape(alternatives, &format!("r{name}")).is_none())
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

fn show(item: &Item, with_labels: bool) -> String {
    let show = |item| show(item, with_labels);
    let join = |items: &[Item], separator| {
        let items = items.iter().map(|item| self::show(item, with_labels));
        Vec::from_iter(items).join(separator)
    };
    match item {
        Item::Letter(letter) => format!("{letter:?}"),
        Item::Rule(rule) => format!("r{rule}"),
        Item::Sequence(items) => join(items, " "),
        Item::Choice(items) => format!("({})", join(items, " | ")),
        Item::Repeat(item, min, None) => format!("{}{{{min},}}", show(item)),
        Item::Repeat(item, min, Some(max)) => format!("{}{{{min},{max}}}", show(item)),
        Item::Label(name, item) if with_labels => format!("{name}:{}", show(item)),
        Item::Label(_, item) => show(item),
    }
}

/// What an action was given, by name. A name that got nothing is left out.
pub fn describe(span: Range<usize>, values: BTreeMap<&str, Vec<String>>) -> String {
    let filled = values.iter().filter(|(_, values)| !values.is_empty());
    let filled = filled.map(|(name, values)| format!(" {name}=[{}]", values.join(",")));
    format!("{span:?}{}", String::from_iter(filled))
}
