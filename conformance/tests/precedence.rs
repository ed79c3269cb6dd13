//! Precedence against an operator-precedence parser that shares no code with the product.

use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::model::Random;
use cnf_grammar::{Child, Engine, Limits, Node, grammar};

#[derive(Clone, Copy, PartialEq)]
enum Groups {
    Left,
    Right,
    Never,
}

/// A mixfix operator has a whole expression between its two signs.
#[derive(Clone, Copy)]
struct Operator {
    sign: char,
    closer: Option<char>,
    has_left: bool,
    has_right: bool,
    level: usize,
    groups: Groups,
}

/// The operators in the order written. Those without operands are atoms and brackets.
struct Table(Vec<Operator>);

impl Table {
    fn random(random: &mut Random, most_levels: usize) -> Self {
        let mut signs = ('a'..='z')
            .chain('A'..='Z')
            .chain('α'..='ω')
            .chain('а'..='я');
        let mut operators = Vec::new();
        let levels = 1 + random.below(most_levels);
        let with_atom = random.below(levels);
        for level in 0..levels {
            let groups = [
                Groups::Left,
                Groups::Left,
                Groups::Right,
                Groups::Right,
                Groups::Never,
            ][random.below(5)];
            let mut add = |(has_left, has_right), is_mixfix: bool| {
                let (sign, closer) = (signs.next().unwrap(), signs.next().filter(|_| is_mixfix));
                operators.push(Operator {
                    sign,
                    closer,
                    has_left,
                    has_right,
                    level,
                    groups,
                });
            };
            if level == with_atom {
                add((false, false), false);
            }
            for _ in 0..1 + random.below(2) {
                let sides = [
                    (true, true),
                    (true, true),
                    (true, true),
                    (false, true),
                    (false, true),
                    (true, false),
                    (false, false),
                ];
                add(sides[random.below(sides.len())], random.below(5) == 0);
            }
        }
        Self(operators)
    }

    fn rules(&self) -> String {
        let mut text = "Ex ->".to_owned();
        for (index, operator) in self.0.iter().enumerate() {
            let begins_level = index == 0 || self.0[index - 1].level != operator.level;
            text += if index == 0 {
                ""
            } else if begins_level {
                " >"
            } else {
                " |"
            };
            text += match operator.groups {
                _ if !begins_level => "",
                Groups::Left if index == 0 => " #[left]",
                Groups::Left => "",
                Groups::Right => " #[right]",
                Groups::Never => " #[nonassoc]",
            };
            text += if operator.has_left { " Ex" } else { "" };
            text += &format!(" '{}'", operator.sign);
            text.extend(operator.closer.map(|closer| format!(" Ex '{closer}'")));
            text += if operator.has_right { " Ex" } else { "" };
        }
        text + ";"
    }

    /// A sentence of the rules without their levels.
    fn sentence(&self, random: &mut Random, size: usize) -> String {
        let operator = loop {
            let operator = self.0[random.below(self.0.len())];
            if size > 0 || !operator.has_left && !operator.has_right && operator.closer.is_none() {
                break operator;
            }
        };
        let mut operand = |is_there: bool| match is_there {
            true => self.sentence(random, size - 1),
            false => String::new(),
        };
        let (left, inner, right) = (
            operand(operator.has_left),
            operand(operator.closer.is_some()),
            operand(operator.has_right),
        );
        format!(
            "{left}{}{inner}{}{right}",
            operator.sign,
            String::from_iter(operator.closer)
        )
    }

    fn peek(&self, input: &str) -> Option<(usize, Operator)> {
        let index = self
            .0
            .iter()
            .position(|operator| input.starts_with(operator.sign))?;
        Some((index, self.0[index]))
    }

    /// Pratt's parser. `waiting` is the operator whose right operand this is. An error is the rest of the input.
    fn parse<'i>(&self, input: &mut &'i str, waiting: Option<Operator>) -> Result<String, &'i str> {
        let mut tree: Option<String> = None;
        while let Some((index, next)) = self.peek(input) {
            if next.has_left != tree.is_some() {
                return Err(input);
            }
            match waiting.filter(|_| next.has_left) {
                Some(waiting) if next.level > waiting.level => break,
                Some(waiting) if next.level == waiting.level && next.groups == Groups::Left => {
                    break;
                }
                Some(waiting) if next.level == waiting.level && next.groups == Groups::Never => {
                    return Err(input);
                }
                _ => {}
            }
            *input = &input[next.sign.len_utf8()..];
            let mut inside = format!("{}{}", tree.unwrap_or_default(), next.sign);
            if let Some(closer) = next.closer {
                inside += &self.parse(input, None)?;
                *input = input.strip_prefix(closer).ok_or(*input)?;
                inside.push(closer);
            }
            if next.has_right {
                inside += &self.parse(input, Some(next))?;
            }
            tree = Some(format!("({index}:{inside})"));
        }
        tree.ok_or(input)
    }
}

fn bracketed<R>(node: Node<'_, R>) -> String {
    let child = |child| match child {
        Child::Node(node) => bracketed(node),
        Child::Leaf(leaf) => leaf.text().to_owned(),
    };
    format!(
        "({}:{})",
        node.alternative(),
        node.children().map(child).collect::<String>()
    )
}

fn compare_with_pratt(seeds: u64, most_levels: usize) {
    let rounds: u64 = std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..seeds * rounds {
        let random = &mut Random(seed);
        let table = Table::random(random, most_levels);
        // As the start rule it is a node itself, and below another it is only a choice of operators.
        let is_start = seed % 2 == 0;
        let rules = format!(
            "{}{}",
            if is_start { "" } else { "Top -> Ex; " },
            table.rules()
        );
        let engine = (seed % 8 != 0).then_some(Engine::Cyk);
        let compiled = cnf_conformance::compile(&rules, engine).expect(&rules);
        let loaded = compiled.load();
        let keep = Some(vec![Setting::new("Ex".to_owned(), None)]);
        let kept = cnf_conformance::compile_with(
            &rules,
            Options {
                keep,
                engine: Some(Engine::Cyk),
                ..Options::default()
            },
        )
        .expect(&rules);
        let kept = kept.load();
        for size in (0..30).map(|round| 1 + round % 5) {
            let sentence = table.sentence(random, size);
            let forest =
                loaded
                    .trees
                    .parse(loaded.recognizer(), &[0, 1], &*sentence, Limits::new());
            match (table.parse(&mut &*sentence, None), forest) {
                (Ok(expected), Ok(forest)) => {
                    let expected = if is_start {
                        expected
                    } else {
                        format!("(0:{expected})")
                    };
                    assert_eq!(forest.count(), 1, "{sentence} in {rules}");
                    assert_eq!(bracketed(forest.tree().root()), expected, "{rules}");
                    let tree = kept.tree(&[0, 1], &sentence, Limits::new()).unwrap();
                    assert_eq!(
                        bracketed(tree.root()),
                        expected.replace(char::is_alphabetic, ""),
                        "{sentence} in {rules}"
                    );
                    assert!(
                        kept.trees.takes_fast_path(sentence.as_bytes()),
                        "{sentence} in {rules}"
                    );
                    accepted += 1;
                }
                (Err(rest), Err(error)) => {
                    assert_eq!(
                        error.offset(),
                        sentence.len() - rest.len(),
                        "{sentence} in {rules}"
                    );
                    rejected += 1;
                }
                (expected, found) => {
                    panic!("{sentence} in {rules}: {expected:?}, {:?}", found.err())
                }
            }
        }
    }
    assert!(
        accepted > seeds * 10 && rejected > seeds / 2,
        "{accepted} {rejected}"
    );
}

#[test]
fn each_sentence_has_the_one_tree_of_a_pratt_parser() {
    compare_with_pratt(120, 6);
}

#[test]
fn many_levels_of_every_kind_work_too() {
    compare_with_pratt(8, 20);
}

/// Brackets round each operator.
fn grouped<R>(node: Node<'_, R>) -> String {
    let child = |child| match child {
        Child::Node(node) => grouped(node),
        Child::Leaf(leaf) => leaf.text().to_owned(),
    };
    match node.children().map(child).collect::<Vec<_>>()[..] {
        [ref only] => only.clone(),
        ref parts => format!("({})", parts.concat()),
    }
}

macro_rules! assert_groups {
    ($grammar:ident: $($input:literal => $expected:literal),+ $(,)?) => {$(
        let forest = $grammar::parse($input).unwrap();
        assert_eq!(grouped(forest.tree().root()), $expected);
        assert_eq!(forest.count(), 1, $input);
    )+};
}

#[test]
fn operators_group_as_in_arithmetic() {
    grammar! { struct Usual; E -> d > #[right] E '^' E > '-' E > E '*' E > E '+' E | E '-' E; }
    assert_groups!(Usual: "d-d+d" => "((d-d)+d)", "d^d^d" => "(d^(d^d))", "-d^d" => "(-(d^d))", "d^-d*d" => "((d^(-d))*d)");
    assert_eq!(Usual::ENGINE, Engine::Dfa);

    grammar! { struct LoosePrefix; E -> d > E '+' E > '!' E; }
    assert_groups!(LoosePrefix: "d+!d+d" => "(d+(!(d+d)))");

    grammar! { struct Comparison; E -> d > E '+' E > #[nonassoc] E '<' E; }
    assert_groups!(Comparison: "d+d<d+d" => "((d+d)<(d+d))");
    assert_eq!(Comparison::check("d<d<d").unwrap_err().offset(), 3);
}

#[test]
fn an_operand_counts_wherever_it_can_be_outermost() {
    grammar! {
        struct Optional;
        E -> d > E '*' E > E ('+' E | '-' E | '!') > #[nonassoc] E? '~' E? > r E?;
    }
    assert_groups!(Optional:
        "d+d*d-d" => "((d+(d*d))-d)",
        "d+d!*d" => "(((d+d)!)*d)",
        "d+d~d+d" => "((d+d)~(d+d))",
        "~d+d" => "(~(d+d))",
        "d+d~" => "((d+d)~)",
        "rd+d" => "(r(d+d))",
        "r*d" => "(r*d)",
    );
    assert!(!Optional::accepts("d~d~d"));
}

#[test]
fn an_else_goes_with_the_nearest_if() {
    grammar! { struct Optional; E -> d > E '*' E > i E t E (e E)? > E '=' E; }
    grammar! { #[grammar(keep(E))] struct Kept; E -> d > E '*' E > i E t E (e E)? > E '=' E; }
    grammar! { #[grammar(keep(E))] struct Apart; E -> d > E '*' E > i E t E | i E t E e E > E '=' E; }
    fn spans<R>(root: Node<'_, R>) -> Vec<std::ops::Range<usize>> {
        root.nodes().flat_map(spans).chain([root.span()]).collect()
    }
    for input in ["idtidtded", "idtidtded=d", "idtidtidtd*deded*d"] {
        let tree = Optional::parse(input).unwrap().tree();
        assert_eq!(
            spans(Kept::tree(input).unwrap().root()),
            spans(tree.root()),
            "{input}"
        );
        assert_eq!(
            spans(Apart::tree(input).unwrap().root()),
            spans(tree.root()),
            "{input}"
        );
    }
    assert_eq!(
        grouped(Optional::parse("idtidtded=d").unwrap().tree().root()),
        "((idt(idtded))=d)"
    );
}

#[test]
fn juxtaposition_and_skipped_text_take_part() {
    grammar! {
        #[grammar(skip = "Space")]
        struct Lambda;
        E -> x | '(' E ')' > E E > #[right] E '?' E ':' E > '\\' x '.' E;
        Space -> ' ';
    }
    assert_groups!(Lambda:
        " x x x " => "((xx)x)",
        r"x \x. x x" => r"(x(\x.(xx)))",
        "x ? x ? x : x : x x ? x : x" => "(x?(x?x:x):((xx)?x:x))",
    );
}

#[test]
fn sixteen_levels_get_a_stack_automaton_and_a_linear_cyk() {
    let levels: String = ('a'..='p')
        .map(|sign| format!(" > Ex '{sign}' Ex"))
        .collect();
    let rules = format!("Ex -> '0' | '(' Ex ')' > '-' Ex > Ex '!' {levels} > '~' Ex;");
    assert_eq!(
        cnf_conformance::compile(&rules, None).unwrap().engine(),
        Engine::Pda
    );

    let chart = cnf_conformance::compile(&rules, Some(Engine::Cyk)).unwrap();
    let chain: String = ('a'..='p')
        .cycle()
        .take(4_000)
        .map(|sign| format!("{sign}-0"))
        .collect();
    let (input, limits) = (
        format!("0{chain}"),
        Limits::new().with_work(100 * chain.len() as u64),
    );
    chart.load().recognizer().check(&input, limits).unwrap();
}
