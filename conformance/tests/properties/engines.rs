use cnf_compiler::driver::Loaded;
use cnf_conformance::model::{Item, Model, Random};
use cnf_conformance::oracle::LONGEST;
use cnf_conformance::{compile, strings};
use cnf_grammar::{Engine, Limits};

use crate::{compiled, seeds};

/// A long viable prefix, which may be shorter where the language ends.
pub fn random_walk(loaded: &Loaded<'_>, random: &mut Random, length: usize) -> String {
    let (mut matcher, mut text) = (
        loaded.recognizer().matcher::<str>(Limits::new()),
        String::new(),
    );
    // A bias drives nesting deep, and its change brings it back.
    let mut favourite = random.letter();
    while text.len() < length {
        favourite = if random.below(40) == 0 {
            random.letter()
        } else {
            favourite
        };
        let order = [
            if random.below(3) == 0 {
                random.letter()
            } else {
                favourite
            },
            'a',
            'b',
        ];
        let expected = matcher.expected();
        let Some(letter) = order.into_iter().find(|&letter| expected.contains(letter)) else {
            break;
        };
        matcher.feed(letter.encode_utf8(&mut [0])).unwrap();
        text.push(letter);
    }
    text
}

#[test]
fn verdicts_offsets_and_expectations_match_the_oracle() {
    let texts = strings(5);
    for model in seeds(200).map(Model::mixed) {
        let viable: Vec<&str> = texts
            .iter()
            .map(String::as_str)
            .filter(|text| model.is_viable(text))
            .collect();
        for engine in [Some(Engine::Cyk), None] {
            let Some(compiled) = compiled(&model, engine) else {
                continue;
            };
            for text in strings(4) {
                assert_eq!(
                    compiled.load().accepts(&text),
                    model.accepts(&text),
                    "{text:?} in {model}"
                );
                let Err(error) = compiled.check(&text) else {
                    assert!(model.accepts(&text), "{text:?} in {model}");
                    continue;
                };
                let offset = (0..=text.len())
                    .rfind(|&end| viable.contains(&&text[..end]))
                    .unwrap();
                assert_eq!(error.offset(), offset, "{text:?} in {model}");
                assert_eq!(
                    error.expected().allows_end(),
                    model.accepts(&text[..offset])
                );
                let fitting = ['a', 'b']
                    .into_iter()
                    .filter(|letter| viable.contains(&&*format!("{}{letter}", &text[..offset])));
                assert!(
                    error
                        .expected()
                        .ranges()
                        .iter()
                        .cloned()
                        .flatten()
                        .eq(fitting),
                    "{text:?} in {model}"
                );
            }
        }
    }
}

/// A rule can begin after a text just if a `c`, as a further alternative of that rule, can follow it.
#[test]
fn a_name_is_expected_just_where_its_rule_can_begin() {
    let mut named = 0;
    for seed in seeds(300) {
        let model = Model::mixed(seed);
        let rule = Random(seed).below(model.0.len());
        let has_text = reads_something(&model, rule);
        let mut probe = model.clone();
        probe.0[rule].push(vec![Item::Letter('c')]);
        let mut rules: Vec<String> = model
            .to_string()
            .split_inclusive(';')
            .map(String::from)
            .collect();
        rules[rule].insert_str(0, "#[name = \"it\"] ");
        for engine in [Some(Engine::Cyk), None] {
            let Some(compiled) = compile(&rules.concat(), engine) else {
                continue;
            };
            for text in strings(4).into_iter().filter(|text| model.is_viable(text)) {
                let error = compiled.check(&format!("{text}!")).unwrap_err();
                let can_begin = has_text && probe.is_viable(&format!("{text}c"));
                let is_named = error.expected().to_string().starts_with("it");
                assert_eq!(is_named, can_begin, "{text:?} in {}", rules.concat());
                assert_eq!(compiled.load().accepts(&text), model.accepts(&text));
                named += usize::from(is_named);
            }
        }
    }
    assert!(named > 500, "{named}");
}

/// Whether `rule` derives a text other than the empty one.
fn reads_something(model: &Model, rule: usize) -> bool {
    fn shifted(items: &[Item]) -> Vec<Item> {
        let shift = |item: &Item| match item {
            Item::Rule(rule) => Item::Rule(rule + 1),
            Item::Group(choices) => {
                Item::Group(choices.iter().map(|items| shifted(items)).collect())
            }
            Item::Repeat(item, min, max) => {
                Item::Repeat(Box::new(shifted(&[(**item).clone()]).remove(0)), *min, *max)
            }
            other => other.clone(),
        };
        items.iter().map(shift).collect()
    }

    let mut from_rule = Model(vec![vec![vec![Item::Rule(rule + 1)]]]);
    for alternatives in &model.0 {
        from_rule
            .0
            .push(alternatives.iter().map(|items| shifted(items)).collect());
    }
    from_rule.is_viable("a") || from_rule.is_viable("b")
}

/// Long enough for several blocks of columns, so that tiles, shortcuts and dropped columns mix.
#[test]
fn cyk_matches_the_oracle_on_every_prefix_of_long_inputs() {
    for seed in seeds(400) {
        let model = Model::plain(seed);
        let Some(compiled) = compiled(&model, Some(Engine::Cyk)) else {
            continue;
        };
        let loaded = compiled.load();
        let text = random_walk(&loaded, &mut Random(seed), LONGEST);
        let sentences = model.sentence_prefixes(&text);
        let mut matcher = loaded.recognizer().matcher::<str>(Limits::new());
        for end in 1..=text.len() {
            matcher.feed(&text[end - 1..end]).unwrap();
            assert_eq!(
                matcher.is_complete(),
                sentences >> end & 1 == 1,
                "{:?} in {model}",
                &text[..end]
            );
        }
        assert_eq!(
            loaded.accepts(&text),
            sentences >> text.len() == 1,
            "{text:?} in {model}"
        );
        assert!(
            text.len() == LONGEST
                || !["a", "b"]
                    .iter()
                    .any(|next| model.is_viable(&(text.clone() + next)))
        );
    }
}

#[test]
fn the_automaton_agrees_with_cyk_on_sentences_and_near_misses() {
    let (mut dfas, mut pdas) = (0, 0);
    for seed in seeds(3000) {
        let model = if seed % 4 == 3 {
            Model::mixed(seed)
        } else {
            Model::plain(seed)
        };
        let Some(automaton) =
            compiled(&model, None).filter(|compiled| compiled.engine() != Engine::Cyk)
        else {
            continue;
        };
        *if automaton.engine() == Engine::Dfa {
            &mut dfas
        } else {
            &mut pdas
        } += 1;
        let cyk = compiled(&model, Some(Engine::Cyk)).unwrap();
        let random = &mut Random(seed);
        let samples = (0..6).filter_map(|seed| cyk.load().trees.sample::<str>(seed, 40));
        for sentence in samples.chain([random_walk(&automaton.load(), &mut Random(seed), 40)]) {
            let place = random.below(sentence.len() + 1);
            let (before, after) = sentence.split_at(place);
            let (letter, rest) = (random.letter(), after.get(1..).unwrap_or(""));
            let near_misses = [
                before.to_owned(),
                format!("{before}{rest}"),
                format!("{before}{letter}{after}"),
                format!("{before}{letter}{rest}"),
            ];
            for text in near_misses.iter().chain([&sentence]) {
                let expected = cyk.check(text);
                assert_eq!(
                    automaton.load().accepts(text),
                    expected.is_ok(),
                    "{text:?} in {model}"
                );
                assert_eq!(automaton.check(text), expected, "{text:?} in {model}");
            }
        }
    }
    assert!(dfas > 1000 && pdas > 50, "{dfas} DFAs and {pdas} PDAs");
}

#[test]
fn a_matcher_gives_the_same_answer_however_the_input_is_cut() {
    for seed in seeds(150) {
        for compiled in [None, Some(Engine::Cyk)]
            .into_iter()
            .filter_map(|engine| compiled(&Model::plain(seed), engine))
        {
            let (loaded, random) = (compiled.load(), &mut Random(seed));
            let text = random_walk(&loaded, random, 30) + &strings(3)[random.below(15)];
            let (mut matcher, mut rest) = (
                loaded.recognizer().matcher::<str>(Limits::new()),
                text.as_str(),
            );
            while !rest.is_empty() {
                let piece;
                (piece, rest) = rest.split_at(random.below(rest.len().min(5) + 1));
                let outcome = matcher.feed(piece);
                assert!(outcome.is_ok() || outcome == compiled.check(&text));
            }
            assert_eq!(matcher.finish(), compiled.check(&text));
        }
    }
}

#[test]
fn dense_tables_are_exact_where_bit_rows_change_words() {
    let cyk = |text: &str| compile(text, Some(Engine::Cyk)).unwrap();
    let palindromes = cyk("P -> a P a | b P b | a | b | ε;");
    let balanced = cyk("S -> a S b S | b S a S | ε;");
    let thirds = cyk("S -> S S S S | a | b;");
    let random = &mut Random(1);
    for length in (62..=66).chain(126..=130).chain(510..=514) {
        let mut texts: Vec<String> = [0, 63.min(length - 1), length / 2, length - 1]
            .map(|place| {
                (0..length)
                    .map(|i| if i == place { 'b' } else { 'a' })
                    .collect()
            })
            .into();
        let half: String = (0..length / 2).map(|_| random.letter()).collect();
        let swapped: String = half
            .chars()
            .map(|c| if c == 'a' { 'b' } else { 'a' })
            .collect();
        texts.extend([
            "a".repeat(length),
            half.chars().chain(half.chars().rev()).collect(),
            half + &swapped,
        ]);
        for text in texts {
            assert_eq!(
                palindromes.load().accepts(&text),
                text.chars().eq(text.chars().rev()),
                "{text}"
            );
            assert_eq!(
                balanced.load().accepts(&text),
                2 * text.matches('a').count() == text.len(),
                "{text}"
            );
            assert_eq!(thirds.load().accepts(&text), text.len() % 3 == 1, "{text}");
        }
    }
}

#[test]
fn classes_that_share_a_lookahead_bit_stay_apart() {
    let letters: Vec<char> = ('一'..).take(200).collect();
    let pairs: String = letters
        .iter()
        .map(|letter| format!("'{letter}' S '{letter}' | "))
        .collect();
    for engine in [Some(Engine::Cyk), None] {
        let compiled = compile(&format!("S -> {pairs} o;"), engine).unwrap();
        let loaded = compiled.load();
        for &other in &letters {
            let text = format!("{other}{0}o{0}{0}", letters[7]);
            let parsed = loaded
                .trees
                .parse(loaded.recognizer(), &[()], &*text, Limits::new());
            match parsed {
                Ok(forest) => assert!(other == letters[7] && forest.count() == 1),
                Err(error) => assert_eq!(
                    (error.offset(), error.expected().ranges()),
                    (10, &[other..=other][..])
                ),
            }
        }
    }
}
