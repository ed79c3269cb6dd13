//! Random lexers with non-greedy loops, nesting, `EOF` and commands, against one that interprets
//! the rules and keeps a whole stack for every path.

use std::ops::Range;
use std::ptr;

use cnf_compiler::front::options::Options;
use cnf_conformance::model::Random;

use crate::{compile, verdict};

const LETTERS: [char; 4] = ['(', ')', 'a', 'é'];
const RULES: usize = 4;
const COMMANDS: [&str; 8] = [
    "skip",
    "more",
    "pushMode(M)",
    "popMode",
    "mode(M)",
    "",
    "",
    "",
];

enum Item {
    Letter(char),
    Any,
    End,
    Rule(usize),
    Sequence(Vec<Self>),
    Either(Box<Self>, Box<Self>),
    /// `*` or `?`, and whether it is greedy.
    Repeat(Box<Self>, char, bool),
}

impl Item {
    /// It reads a character before any rule, so that nothing recurses on the left or loops in place.
    fn solid(random: &mut Random, depth: usize) -> Self {
        let first = match random.below(6) {
            0 => Self::Any,
            _ => Self::Letter(random.pick(&LETTERS)),
        };
        let rest = (0..depth.min(random.below(4))).map(|_| Self::new(random, depth - 1));
        Self::Sequence([first].into_iter().chain(rest).collect())
    }

    fn new(random: &mut Random, depth: usize) -> Self {
        let (sign, is_greedy) = (random.pick(&['*', '*', '?']), random.below(2) == 0);
        let solid = |random: &mut Random| match random.below(3) {
            0 => Box::new(Self::Rule(random.below(RULES))),
            _ => Box::new(Self::solid(random, depth)),
        };
        match random.below(12) {
            0 => Self::Either(solid(random), Box::new(Self::End)),
            1 | 2 => Self::Either(solid(random), solid(random)),
            3..=5 => Self::Repeat(solid(random), sign, is_greedy),
            6..=8 => Self::Repeat(
                Box::new(Self::Either(solid(random), solid(random))),
                sign,
                is_greedy,
            ),
            _ => Self::solid(random, depth),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Letter(letter) => format!("'{letter}'"),
            Self::Any => ".".to_owned(),
            Self::End => "EOF".to_owned(),
            Self::Rule(rule) => format!("T{rule}"),
            Self::Sequence(items) => items.iter().map(Self::text).collect::<Vec<_>>().join(" "),
            Self::Either(first, second) => format!("({} | {})", first.text(), second.text()),
            Self::Repeat(item, sign, true) => format!("({}){sign}", item.text()),
            Self::Repeat(item, sign, false) => format!("({}){sign}?", item.text()),
        }
    }
}

/// What is left to match, last item first, and whether a non-greedy loop has been passed.
type Path<'r> = (Vec<&'r Item>, bool);

/// The paths after one step, in order of priority.
struct Step<'r> {
    rules: &'r [Item],
    is_at_end: bool,
    paths: Vec<Path<'r>>,
    has_matched: bool,
}

impl<'r> Step<'r> {
    fn follow(&mut self, mut stack: Vec<&'r Item>, is_lazy: bool) {
        let with = |stack: &[&'r Item], more: &[&'r Item]| [stack, more].concat();
        let Some(item) = stack.pop() else {
            self.has_matched = true;
            return;
        };
        match item {
            Item::End if self.is_at_end => self.follow(stack, is_lazy),
            Item::Letter(_) | Item::Any | Item::End => {
                stack.push(item);
                let is_same = |(known, was_lazy): &Path| {
                    *was_lazy == is_lazy
                        && known
                            .iter()
                            .map(|&a| ptr::from_ref(a))
                            .eq(stack.iter().map(|&b| ptr::from_ref(b)))
                };
                if !(self.has_matched && is_lazy || self.paths.iter().any(is_same)) {
                    self.paths.push((stack, is_lazy));
                }
            }
            Item::Rule(rule) => self.follow(with(&stack, &[&self.rules[*rule]]), is_lazy),
            Item::Sequence(items) => self.follow(
                with(&stack, &items.iter().rev().collect::<Vec<_>>()),
                is_lazy,
            ),
            Item::Either(first, second) => {
                self.follow(with(&stack, &[first]), is_lazy);
                self.follow(with(&stack, &[second]), is_lazy);
            }
            Item::Repeat(inner, sign, is_greedy) => {
                let again = with(&stack, &[item, inner][usize::from(*sign == '?')..]);
                for way in if *is_greedy {
                    [again, stack]
                } else {
                    [stack, again]
                } {
                    self.follow(way, is_lazy || !is_greedy);
                }
            }
        }
    }
}

struct Lexer {
    /// The last of them is in the second mode, as is a copy of the first.
    rules: Vec<Item>,
    commands: Vec<&'static str>,
}

impl Lexer {
    fn new(random: &mut Random) -> Self {
        let mut rules: Vec<Item> = (0..RULES).map(|_| Item::solid(random, 2)).collect();
        // This makes deep nesting likely.
        let inside = Item::Either(Box::new(Item::Rule(0)), Box::new(Item::solid(random, 1)));
        let inside = Item::Repeat(Box::new(inside), '*', random.below(2) == 0);
        rules[0] = Item::Sequence(vec![Item::Letter('('), inside, Item::Letter(')')]);
        rules.insert(RULES - 1, Item::Any);
        rules.extend([Item::Rule(0), Item::Any]);
        let commands = rules.iter().map(|_| random.pick(&COMMANDS)).collect();
        Self { rules, commands }
    }

    fn text(&self) -> String {
        let mut text = "lexer grammar L;".to_owned();
        for (number, (rule, command)) in self.rules.iter().zip(&self.commands).enumerate() {
            let mode = if number == RULES { "mode M;\n" } else { "" };
            let arrow = if command.is_empty() { "" } else { "->" };
            text += &format!("\n{mode}T{number} : {} {arrow} {command};", rule.text());
        }
        text
    }

    /// Where the rule's last match ends, and whether that took `EOF`.
    fn longest(&self, rule: usize, text: &str) -> Option<(usize, bool)> {
        let step = |is_at_end| Step {
            rules: &self.rules,
            is_at_end,
            paths: Vec::new(),
            has_matched: false,
        };
        let (mut last, mut longest) = (step(false), None);
        last.follow(vec![&self.rules[rule]], false);
        let ends = text
            .char_indices()
            .map(|(start, c)| (start + c.len_utf8(), Some(c)));
        for (end, next) in ends.chain([(text.len(), None)]) {
            let paths = std::mem::replace(&mut last, step(next.is_none())).paths;
            for (mut stack, is_lazy) in paths {
                match (stack.pop().unwrap(), next) {
                    _ if last.has_matched && is_lazy => {}
                    (Item::Letter(letter), Some(c)) if *letter == c => last.follow(stack, is_lazy),
                    (Item::Any, Some(_)) | (Item::End, None) => last.follow(stack, is_lazy),
                    _ => {}
                }
            }
            if last.has_matched {
                longest = Some((end, next.is_none()));
            }
        }
        longest
    }

    /// The rule and the bytes of each token that the parser gets. `None` if a mode cannot be popped.
    fn cut(&self, text: &str) -> Option<Vec<(String, Range<usize>)>> {
        let (mut tokens, mut modes, mut start, mut offset) = (Vec::new(), vec![0], 0, 0);
        while offset < text.len() {
            let rules = [0..RULES, RULES..self.rules.len()][*modes.last()?].clone();
            let matches = rules
                .rev()
                .map(|rule| (self.longest(rule, &text[offset..]), rule));
            let (longest, rule) = matches.max_by_key(|(longest, _)| *longest)?;
            offset += longest?.0;
            match self.commands[rule] {
                "more" => continue,
                "pushMode(M)" => modes.push(1),
                "mode(M)" => *modes.last_mut()? = 1,
                "popMode" => _ = modes.pop().filter(|_| !modes.is_empty())?,
                _ => {}
            }
            if self.commands[rule] != "skip" {
                tokens.push((format!("T{rule}"), start..offset));
            }
            start = offset;
        }
        Some(tokens)
    }
}

#[test]
fn tokens_are_those_of_a_plain_interpreter() {
    let parser = "parser grammar P; options { tokenVocab = L; } s : (T0 | T1 | T2 | T3 | T4 | T5 | T6)* EOF;";
    let rounds: u64 = std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let mut count = 0;
    for seed in 0..60 * rounds {
        let random = &mut Random(seed);
        let lexer = Lexer::new(random);
        let grammar = lexer.text();
        let compiled = compile(&[("P.g4", parser), ("L.g4", &grammar)], &Options::default());
        let compiled = compiled.unwrap_or_else(|error| panic!("{grammar}\n{error}"));
        let (loaded, rules) = (compiled.load(), vec![(); compiled.rule_identifiers().len()]);
        for _ in 0..25 {
            let run = |_| {
                random
                    .pick(&LETTERS)
                    .to_string()
                    .repeat(random.pick(&[1, 1, 2, 4]))
            };
            let input: String = (0..5)
                .map(run)
                .collect::<String>()
                .chars()
                .take(11)
                .collect();
            let expected = lexer.cut(&input);
            assert_eq!(
                verdict(&compiled, &input),
                expected.is_some(),
                "{grammar}\n{input:?}"
            );
            if let Ok(forest) = loaded.trees.parse(
                loaded.recognizer(),
                &rules,
                &*input,
                cnf_grammar::Limits::new(),
            ) {
                let tree = forest.tree();
                let tokens = tree
                    .root()
                    .nodes()
                    .map(|node| (node.name().to_owned(), node.span()));
                assert_eq!(Some(tokens.collect()), expected, "{grammar}\n{input:?}");
                count += 1;
            }
        }
    }
    assert!(count > 600, "{count}");
}
