//! What is CYK's own: its two forms, its cache of steps, and where it promises linear work.

use cnf_compiler::driver::{Compiled, Loaded};
use cnf_conformance::model::{Item, Model, Random};
use cnf_conformance::{compile, strings};
use cnf_grammar::{Engine, Error, Limits};

use crate::engines::random_walk;
use crate::{compiled, seeds};

const PALINDROMES: &str = "P -> a P a | b P b | a | b | ε;";

fn cyk(rules: &str) -> Compiled {
    compile(rules, Some(Engine::Cyk)).unwrap()
}

fn check(loaded: &Loaded<'_>, text: &str, limits: Limits) -> Result<(), Error> {
    loaded.recognizer().check(text, limits)
}

fn letters(random: &mut Random, length: usize) -> String {
    (0..length).map(|_| random.letter()).collect()
}

/// Little more than one step for each terminal, and memory that does not follow the length.
fn linear(text: &str) -> Limits {
    let work = 2 * text.len() as u64;
    Limits::new().with_work(work).with_memory(16 << 10)
}

/// A second reading of the input, which keeps so many origins open that the chart turns dense. The
/// delay moves that moment about. Once it has died, the first reading's own errors show.
fn with_dense_rival(model: &Model, delay: usize) -> String {
    let rival = format!("Rival -> (a | b){{{delay}}} Wide '#'; Wide -> Wide Wide Wide | a | b;");
    format!("Top -> N0 '.' N0 | Rival; {rival} {model}")
}

#[test]
fn a_chart_that_turns_dense_matches_the_oracle() {
    for seed in seeds(200) {
        let (model, random) = (Model::mixed(seed), &mut Random(seed));
        let Some(alone) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let rivalled = cyk(&with_dense_rival(&model, random.below(20)));
        let (alone, rivalled) = (alone.load(), rivalled.load());
        let text = random_walk(&alone, random, 60);
        let sentences = model.sentence_prefixes(&text);
        let mut matcher = rivalled.recognizer().matcher::<str>(Limits::new());
        for end in 1..=text.len() {
            matcher.feed(&text[end - 1..end]).unwrap();
            let is_sentence = sentences >> end & 1 == 1;
            let context = format!("{:?} in {model}", &text[..end]);
            assert_eq!(matcher.expected().contains('.'), is_sentence, "{context}");
        }
        let Some(end) = sentences.checked_ilog2() else {
            continue;
        };
        for second in strings(2).into_iter().chain([text.clone()]) {
            let both = format!("{}.{second}", &text[..end as usize]);
            let outcome = check(&rivalled, &both, Limits::new());
            assert_eq!(
                outcome.is_ok(),
                model.accepts(&second),
                "{both:?} in {model}"
            );
            assert_eq!(
                outcome.err().map(|error| error.expected().clone()),
                (check(&alone, &second, Limits::new()).err()).map(|error| error.expected().clone()),
                "{both:?} in {model}"
            );
        }
    }
}

/// A text, a short middle and the text backwards, with a letter changed now and then.
fn mirrored(random: &mut Random, half: usize) -> String {
    let (first, middle) = (letters(random, half), random.pick(&strings(3)));
    let mut second: Vec<char> = first.chars().rev().collect();
    if random.below(3) == 0 {
        second[random.below(half)] = random.letter();
    }
    [first, middle, String::from_iter(second)].concat()
}

/// The reading that found the middle is set aside. A rarer rule can make it need columns again.
#[test]
fn a_reading_that_is_set_aside_matches_the_oracle() {
    for seed in seeds(120) {
        let random = &mut Random(seed);
        let (a, b, itself) = (Item::Letter('a'), Item::Letter('b'), Item::Rule(0));
        let mut model = Model(vec![vec![
            vec![a.clone(), itself.clone(), a.clone()],
            vec![b.clone(), itself.clone(), b.clone()],
            vec![],
            vec![random.pick(&[a.clone(), b.clone()])],
        ]]);
        let mut word = |length| Vec::from_iter(letters(random, length).chars().map(Item::Letter));
        let rare = [
            word(4),
            vec![itself.clone()],
            word(4),
            vec![itself],
            word(seed as usize % 3),
        ];
        model.0[0].push(rare[..2 + seed as usize % 4].concat());
        let compiled = compiled(&model, Some(Engine::Cyk)).unwrap();
        let loaded = compiled.load();
        for _ in 0..2 {
            let text = mirrored(random, 61);
            let sentences = model.sentence_prefixes(&text);
            let mut matcher = loaded.recognizer().matcher::<str>(Limits::new());
            for end in 1..=text.len() {
                matcher.feed(&text[end - 1..end]).unwrap();
                let is_sentence = sentences >> end & 1 == 1;
                assert_eq!(
                    matcher.is_complete(),
                    is_sentence,
                    "{:?} in {model}",
                    &text[..end]
                );
            }
            assert_eq!(
                check(&loaded, &text, Limits::new()),
                matcher.finish(),
                "{text:?} in {model}"
            );
        }
    }
}

#[test]
fn a_long_palindrome_takes_few_wide_steps() {
    let compiled = cyk(PALINDROMES);
    let half = letters(&mut Random(1), 5000);
    let text = String::from_iter(half.chars().chain(half.chars().rev()));
    let limits = Limits::new().with_work(3 * text.len() as u64);
    assert_eq!(check(&compiled.load(), &text, limits), Ok(()));
}

#[test]
fn the_limits_do_not_depend_on_earlier_inputs_or_on_cuts() {
    let mut refusals = 0;
    for seed in seeds(300) {
        let (model, random) = (Model::plain(seed), &mut Random(seed));
        let is_mirrored = !model.has_sentence();
        let model = if is_mirrored {
            PALINDROMES.to_owned()
        } else {
            model.to_string()
        };
        let compiled = cyk(&model);
        let used = compiled.load();
        let text = if is_mirrored {
            mirrored(random, 200)
        } else {
            random_walk(&used, random, 150)
        };
        for _ in 0..3 {
            let limits = Limits::new()
                .with_work(1 << random.below(18))
                .with_memory(100 << random.below(10));
            let fresh = check(&compiled.load(), &text, limits);
            refusals += usize::from(fresh.as_ref().is_err_and(Error::is_limit));
            assert_eq!(check(&used, &text, limits), fresh, "{text:?} in {model}");
            let mut matcher = used.recognizer().matcher::<str>(limits);
            let fed = (text.as_bytes().chunks(1 + random.below(9)))
                .try_for_each(|piece| matcher.feed(str::from_utf8(piece).unwrap()));
            assert_eq!(fed.and(matcher.finish()), fresh, "{text:?} in {model}");
        }
    }
    assert!(refusals > 100, "{refusals}");
}

/// The grammar has thousands of states, and the cache has room for a hundred.
#[test]
fn a_cache_that_keeps_filling_up_changes_no_answer() {
    let compiled = cyk("S -> '(' S ')' W | W; W -> (a | b)* a (a | b){11};");
    let (loaded, random) = (compiled.load(), &mut Random(1));
    for round in 0..20 {
        let words: Vec<String> = (0..4).map(|_| letters(random, 100)).collect();
        let text = "(((".to_owned() + &words.join(")");
        let outcome = check(&loaded, &text, Limits::new().with_memory(100_000));
        let misfit = words
            .iter()
            .position(|word| word.as_bytes()[100 - 12] != b'a');
        let offset = misfit.map(|word| 3 + 101 * word + 100);
        assert_eq!(
            outcome.err().map(|error| error.offset()),
            offset,
            "round {round}"
        );
    }
}

#[test]
fn threads_and_matchers_that_take_turns_do_not_disturb_each_other() {
    let compiled = cyk("S -> '(' S ')' | '[' S ']' | o;");
    let loaded = compiled.load();
    let recognizer = loaded.recognizer();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                let mut matchers = [0; 2].map(|_| recognizer.matcher::<str>(Limits::new()));
                for (pieces, count) in [(["(", "["], 300), (["o", "o"], 1), ([")", "]"], 300)] {
                    for turn in 0..2 * count {
                        matchers[turn % 2].feed(pieces[turn % 2]).unwrap();
                    }
                }
                assert!(matchers.iter().all(|matcher| matcher.is_complete()));
            });
        }
    });
}

/// Keeps only the names of later rules, and a rule's own name at one end of its alternatives.
fn without_nesting(mut model: Model) -> Model {
    for (rule, alternatives) in model.0.iter_mut().enumerate() {
        for items in &mut *alternatives {
            let end = if rule % 2 == 0 {
                0
            } else {
                items.len().saturating_sub(1)
            };
            for (place, item) in items.iter_mut().enumerate() {
                if matches!(*item, Item::Rule(used) if used < rule || (used == rule && place != end))
                {
                    *item = Item::Repeat(Box::new(Item::Letter('a')), 0, None);
                }
            }
        }
    }
    model
}

#[test]
fn where_nothing_nests_work_is_linear_and_memory_constant() {
    for seed in seeds(150) {
        let model = without_nesting(Model::plain(seed));
        let compiled = cyk(&format!("Top -> (N0 | a | b b b | b)* '.'; {model}"));
        let text = letters(&mut Random(seed), 7).repeat(1000) + ".";
        assert_eq!(
            check(&compiled.load(), &text, linear(&text)),
            Ok(()),
            "{model}"
        );
    }
}

#[test]
fn chains_of_operators_and_open_lists_are_linear() {
    let palindromes = "P -> '<' P '<' | '>' P '>' | ε;";
    for (rules, start, link) in [
        ("E -> E '+' E | E '*' E | '(' E ')' | a;", "a", "+a*(a+a)"),
        (
            "E -> E ('+' | '*') E | '-' E | E '!' | E '[' E ']' | a;",
            "a",
            "+-a!*a[a]",
        ),
        ("E -> E '?' E ':' E | E '=' E | a;", "a", "?a:a=a"),
        ("E -> E E | a | '(' E ')';", "a", "a(a)"),
        (
            "E -> E '+' E | T; T -> T '*' T | a | '(' E ')';",
            "a",
            "+a*a*a",
        ),
        ("E -> E W '+' W E | a; W -> ' '*;", "a", " +  a"),
        ("E -> i E | i E e E | x;", "ix", "eix"),
        ("E -> S*; S -> x | p S*;", "", "pxx"),
    ] {
        let compiled = cyk(&format!("Top -> E '.' P; {rules} {palindromes}"));
        let text = format!("{start}{}.<>><", link.repeat(4000));
        assert_eq!(
            check(&compiled.load(), &text, linear(&text)),
            Ok(()),
            "{rules}"
        );
    }
}
