//! Rule 5 of "Which tree" in docs/trees.md, on tables in which a sign can be read in several ways.
//!
//! The oracle is an operator-precedence parser that backtracks, and shares no code with the product.

use std::cmp::Ordering;

use cnf_compiler::front::options::{Options, Setting};
use cnf_conformance::model::Random;
use cnf_grammar::{Engine, Limits, Node};

const ATOM: char = 'n';
const SIGNS: [char; 5] = ['a', 'b', 'c', 'd', 'e'];

#[derive(Clone, Copy, PartialEq)]
enum Groups {
    Left,
    Right,
    Never,
}

/// How a part that may follow the last operand is written, as an `else` or one more arm is.
#[derive(Clone, Copy, PartialEq)]
enum Further {
    Optional,
    ShortThenLong,
    LongThenShort,
    Star,
    /// As `Star`, but the operator's last sign is written inside a `+`.
    Plus,
}

struct Operator {
    has_left: bool,
    /// An operand stands between each two. Juxtaposition has none.
    signs: Vec<char>,
    has_right: bool,
    further: Option<(char, Further)>,
    level: usize,
}

impl Operator {
    fn plain(has_left: bool, signs: &[char], has_right: bool, level: usize) -> Self {
        Self {
            has_left,
            signs: signs.to_vec(),
            has_right,
            further: None,
            level,
        }
    }

    /// The sign that can come after `read` others.
    fn next_sign(&self, read: usize) -> Option<char> {
        let further = self.further.filter(|&(_, how)| {
            read == self.signs.len() || matches!(how, Further::Star | Further::Plus)
        });
        self.signs.get(read).copied().or(further.map(|it| it.0))
    }

    fn alternatives(&self) -> Vec<String> {
        let spell = |signs: &[char]| {
            let signs = Vec::from_iter(signs.iter().map(|sign| format!(" '{sign}'")));
            let operand = |is_there| if is_there { " Ex" } else { "" };
            let inside = signs.join(" Ex");
            [operand(self.has_left), &inside, operand(self.has_right)].concat()
        };
        let short = spell(&self.signs);
        let Some((sign, how)) = self.further else {
            return vec![short];
        };
        let long = format!("{short} '{sign}' Ex");
        match how {
            Further::Optional => vec![format!("{short} ('{sign}' Ex)?")],
            Further::ShortThenLong => vec![short, long],
            Further::LongThenShort => vec![long, short],
            Further::Star => vec![format!("{short} ('{sign}' Ex)*")],
            Further::Plus => {
                let before = spell(&self.signs[..self.signs.len() - 1]);
                vec![format!("{before} ('{sign}' Ex)+")]
            }
        }
    }
}

struct Table {
    /// In the order written, and so by level.
    operators: Vec<Operator>,
    /// Empty for a rule without levels.
    levels: Vec<Groups>,
}

impl Table {
    /// Later signs collide with any other. A first sign may be both prefix and infix or postfix.
    fn random(random: &mut Random) -> Self {
        use Further::{LongThenShort, Optional, Plus, ShortThenLong, Star};
        let kinds = [Groups::Left, Groups::Left, Groups::Right, Groups::Never];
        let levels = Vec::from_iter((0..random.below(5)).map(|_| random.pick(&kinds)));
        let level = |random: &mut Random| random.below(levels.len().max(1));
        let mut operators = vec![Operator::plain(false, &[ATOM], false, 0)];
        // An infix operator comes first, since a rule without levels needs one to be read as operators.
        operators.push(Operator::plain(true, &SIGNS[..1], true, level(random)));
        if random.below(3) == 0 {
            operators.push(Operator::plain(true, &[], true, level(random)));
        }
        let mut unused = [SIGNS.to_vec(), SIGNS[1..].to_vec()];
        for _ in 0..1 + random.below(4) {
            let (has_left, has_right) = (random.below(2) == 0, random.below(5) > 0);
            let unused = &mut unused[usize::from(has_left)];
            let mut signs = vec![unused.remove(random.below(2.min(unused.len())))];
            if random.below(3) == 0 || !has_left && !has_right {
                signs.push(random.pick(&SIGNS));
            }
            let mut operator = Operator::plain(has_left, &signs, has_right, level(random));
            if has_right && random.below(2) == 0 {
                let how = random.pick(&[Optional, ShortThenLong, LongThenShort, Star, Plus]);
                let sign = random.pick(&SIGNS);
                operator.signs.extend((how == Plus).then_some(sign));
                operator.further = Some((sign, how));
            }
            operators.push(operator);
        }
        operators.sort_by_key(|operator| operator.level);
        Self { operators, levels }
    }

    fn rules(&self) -> String {
        let level = |level| {
            let operators = self.operators.iter().filter(|it| it.level == level);
            let alternatives = Vec::from_iter(operators.flat_map(Operator::alternatives));
            let groups = match self.levels.get(level) {
                None => "",
                Some(Groups::Left) => " #[left]",
                Some(Groups::Right) => " #[right]",
                Some(Groups::Never) => " #[nonassoc]",
            };
            (!alternatives.is_empty()).then(|| groups.to_owned() + &alternatives.join(" |"))
        };
        let levels = Vec::from_iter((0..=self.levels.len()).filter_map(level));
        format!("Ex ->{};", levels.join(" >"))
    }

    /// A sentence of the rules without their levels, with at most `budget` operators.
    fn sentence(&self, random: &mut Random, budget: &mut usize) -> String {
        if *budget == 0 {
            return ATOM.to_string();
        }
        let operator = &self.operators[random.below(self.operators.len())];
        *budget -= 1;
        let mut parts = vec![None; usize::from(operator.has_left)];
        for read in 0..operator.signs.len() + random.below(3) {
            if let Some(sign) = operator.next_sign(read) {
                parts.extend((read > 0).then_some(None));
                parts.push(Some(sign));
            }
        }
        parts.extend(operator.has_right.then_some(None));
        let part = |part: Option<char>| match part {
            Some(sign) => sign.to_string(),
            None if random.below(3) == 0 => ATOM.to_string(),
            None => self.sentence(random, budget),
        };
        parts.into_iter().map(part).collect()
    }

    /// The number of the alternative that a finished operator has taken.
    fn alternative(&self, open: &Open) -> usize {
        let (before, operator) = (&self.operators[..open.index], &self.operators[open.index]);
        let is_second = match operator.further {
            Some((_, Further::ShortThenLong)) => open.read > operator.signs.len(),
            Some((_, Further::LongThenShort)) => open.read == operator.signs.len(),
            _ => false,
        };
        before.iter().flat_map(Operator::alternatives).count() + usize::from(is_second)
    }
}

/// An operator that waits for an operand.
#[derive(Clone)]
struct Open {
    index: usize,
    /// How many of its signs were read.
    read: usize,
    /// What it holds so far.
    text: String,
    /// Its operand is too loose to be its last, so a further sign must come.
    is_kept_open: bool,
}

/// Lists the trees of an input, best first, and stops at two.
struct Parser<'t> {
    table: &'t Table,
    trees: Vec<String>,
}

impl Parser<'_> {
    fn can_end(&self, open: &Open) -> bool {
        !open.is_kept_open && open.read >= self.table.operators[open.index].signs.len()
    }

    fn close(&self, open: &Open, last: &str) -> String {
        format!("({}:{}{last})", self.table.alternative(open), open.text)
    }

    fn before_operand(&mut self, stack: &[Open], input: &str) {
        for (index, operator) in self.table.operators.iter().enumerate() {
            if !operator.has_left {
                self.begin(stack, index, "", input);
            }
        }
    }

    fn begin(&mut self, stack: &[Open], index: usize, left: &str, input: &str) {
        let open = Open {
            index,
            read: 0,
            text: left.to_owned(),
            is_kept_open: false,
        };
        match self.table.operators[index].signs[..] {
            [] => self.before_operand(&[stack, &[open]].concat(), input),
            _ => self.read_sign(stack, &open, "", input),
        }
    }

    /// Gives `open` an operand, and then its next sign if that is what comes.
    fn read_sign(&mut self, stack: &[Open], open: &Open, operand: &str, input: &str) {
        let operator = &self.table.operators[open.index];
        let Some(sign) = operator.next_sign(open.read) else {
            return;
        };
        let Some(input) = input.strip_prefix(sign) else {
            return;
        };
        let open = Open {
            index: open.index,
            read: open.read + 1,
            text: format!("{}{operand}{sign}", open.text),
            is_kept_open: false,
        };
        if self.can_end(&open) && !operator.has_right {
            self.after_operand(stack, &self.close(&open, ""), input);
        } else {
            self.before_operand(&[stack, &[open]].concat(), input);
        }
    }

    /// The three readings of a sign, in the order of rule 5.
    fn after_operand(&mut self, stack: &[Open], operand: &str, input: &str) {
        if self.trees.len() >= 2 {
            return;
        }
        self.go_on(stack, operand, input);
        for is_juxtaposition in [false, true] {
            for (index, operator) in self.table.operators.iter().enumerate() {
                if operator.has_left && operator.signs.is_empty() == is_juxtaposition {
                    self.apply(stack, index, operand, input);
                }
            }
        }
    }

    /// Reads the next sign of an open operator, innermost first, or the end of the input.
    fn go_on(&mut self, stack: &[Open], operand: &str, input: &str) {
        let Some((top, below)) = stack.split_last() else {
            self.trees
                .extend(input.is_empty().then(|| operand.to_owned()));
            return;
        };
        self.read_sign(below, top, operand, input);
        if self.can_end(top) {
            self.go_on(below, &self.close(top, operand), input);
        }
    }

    /// Closes what binds more tightly than an infix or postfix operator, and then begins it.
    fn apply(&mut self, stack: &[Open], index: usize, operand: &str, input: &str) {
        let Some((top, below)) = stack.split_last().filter(|it| self.can_end(it.0)) else {
            return self.begin(stack, index, operand, input);
        };
        let (waiting, next) = (
            &self.table.operators[top.index],
            &self.table.operators[index],
        );
        let groups = match next.level.cmp(&waiting.level) {
            Ordering::Less => Groups::Right,
            Ordering::Equal => *self.table.levels.get(next.level).unwrap_or(&Groups::Left),
            Ordering::Greater => Groups::Left,
        };
        match groups {
            Groups::Right => return self.begin(stack, index, operand, input),
            Groups::Left => self.apply(below, index, &self.close(top, operand), input),
            Groups::Never => {}
        }
        if waiting.next_sign(top.read).is_some() {
            let kept = Open {
                is_kept_open: true,
                ..top.clone()
            };
            self.begin(&[below, &[kept]].concat(), index, operand, input);
        }
    }
}

fn bracketed<R>(node: Node<'_, R>, input: &str) -> String {
    let (mut inside, mut at) = (String::new(), node.span().start);
    for child in node.nodes() {
        inside += &input[at..child.span().start];
        inside += &bracketed(child, input);
        at = child.span().end;
    }
    let rest = &input[at..node.span().end];
    format!("({}:{inside}{rest})", node.alternative())
}

/// Judges the tables that `is_wanted` picks, and reports the shortest inputs that differ.
fn compare(count: usize, is_wanted: fn(&Table) -> bool) {
    let count = count * std::env::var("CNF_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (mut ambiguous, mut rejected, mut wrong) = (0, 0, Vec::new());
    let tables = (0..).map(Random).map(|mut it| (Table::random(&mut it), it));
    for (table, mut random) in tables.filter(|it| is_wanted(&it.0)).take(count) {
        // As the start rule it is a node itself, and below another it is only a choice of operators.
        let top = random.pick(&["", "Top -> Ex; "]);
        let rules = format!("{top}{}", table.rules());
        let options = Options {
            keep: Some(vec![Setting::new("Ex".to_owned(), None)]),
            engine: Some(Engine::Cyk),
            ..Options::default()
        };
        let compiled = cnf_conformance::compile_with(&rules, options).expect(&rules);
        let loaded = compiled.load();
        for round in 0..60 {
            let mut input = table.sentence(&mut random, &mut (2 + round % 4));
            if round % 10 == 0 {
                input.remove(random.below(input.len()));
            }
            let mut parser = Parser {
                table: &table,
                trees: Vec::new(),
            };
            parser.before_operand(&[], &input);
            let tree = loaded.tree(&[(); 2], &input, Limits::new());
            let verdict = loaded.recognizer().check(&input, Limits::new());
            assert_eq!(
                tree.as_ref().err(),
                verdict.as_ref().err(),
                "{input} in {rules}"
            );
            let found = tree.ok().map(|tree| match top {
                "" => bracketed(tree.root(), &input),
                _ => bracketed(tree.root().nodes().next().unwrap(), &input),
            });
            let expected = parser.trees.first();
            if found.as_ref() != expected {
                wrong.push(format!(
                    "{input} in {rules}\n  expected {expected:?}\n     found {found:?}"
                ));
            }
            ambiguous += usize::from(parser.trees.len() > 1);
            rejected += usize::from(expected.is_none());
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} differ, where {ambiguous} are ambiguous:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(8)].join("\n")
    );
    assert!(
        ambiguous > 2 * count && rejected > 2 * count,
        "{ambiguous} {rejected}"
    );
}

fn has_further_parts(table: &Table) -> bool {
    table.operators.iter().any(|it| it.further.is_some())
}

#[test]
fn a_sign_is_a_next_sign_then_an_infix_then_a_prefix() {
    compare(150, |table| {
        // Only mixfix operators and juxtaposition let a sign be read in two ways.
        let can_collide = table.operators.iter().any(|it| it.signs.len() != 1);
        can_collide && !table.levels.is_empty() && !has_further_parts(table)
    });
}

#[test]
fn a_further_part_goes_to_the_innermost_operator_that_can_take_it() {
    compare(200, |table| {
        !table.levels.is_empty() && has_further_parts(table)
    });
}

#[test]
fn a_rule_without_levels_has_one_that_groups_to_the_left() {
    compare(100, |table| table.levels.is_empty());
}
