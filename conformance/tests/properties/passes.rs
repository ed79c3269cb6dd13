use cnf_compiler::front::options::Options;
use cnf_compiler::{Grammar, Pass, Split, Symbol};
use cnf_conformance::model::{Item, Model};
use cnf_conformance::{compile, compile_with, strings};
use cnf_grammar::Engine;

use crate::seeds;

fn model_of(grammar: &Grammar) -> Model {
    let order = grammar.nonterminals();
    let item = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(id) => Item::Rule(order.iter().position(|&other| other == id).unwrap()),
        Symbol::Terminal(id) => {
            let letters = ['a', 'b']
                .into_iter()
                .filter(|&letter| grammar.terminal(id).contains(letter.into()));
            Item::Group(letters.map(|letter| vec![Item::Letter(letter)]).collect())
        }
    };
    let rule = |&id: &u32| {
        grammar
            .alternatives(id)
            .map(|body| body.iter().map(item).collect())
            .collect()
    };
    Model(order.iter().map(rule).collect())
}

/// Tells every string of up to four letters.
fn language(model: &Model) -> Vec<u128> {
    strings(4)
        .iter()
        .filter(|text| text.len() == 4)
        .map(|text| model.sentence_prefixes(text))
        .collect()
}

fn all_bodies(grammar: &Grammar, test: impl Fn(u32, &[Symbol]) -> bool) -> bool {
    grammar
        .nonterminals()
        .into_iter()
        .all(|id| grammar.alternatives(id).all(|body| test(id, body)))
}

fn keeps_its_promise(pass: Pass, after: &Grammar) -> bool {
    let is_terminal = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
    let start_is_unused = all_bodies(after, |_, body| {
        !body.contains(&Symbol::Nonterminal(after.start()))
    });
    match pass {
        Pass::FreshStart => start_is_unused,
        Pass::IsolateTerminals => all_bodies(after, |_, body| {
            body.len() < 2 || !body.iter().any(is_terminal)
        }),
        Pass::Binarize(_) => all_bodies(after, |_, body| body.len() <= 2),
        Pass::RemoveEpsilon => all_bodies(after, |id, body| {
            !body.is_empty() || (id == after.start() && start_is_unused)
        }),
        Pass::RemoveUnits => all_bodies(after, |_, body| !matches!(body, [Symbol::Nonterminal(_)])),
        Pass::RemoveUnproductive => {
            after.rule_count() == 0 || all_bodies(after, |id, _| after.productive().contains(&id))
        }
        Pass::RemoveUnreachable => after.nonterminals().len() == after.reachable().len(),
        _ => pass.apply(after).unwrap().to_string() == after.to_string(),
    }
}

#[test]
fn each_pass_alone_keeps_the_language_and_its_promise() {
    use Pass::*;
    let splits = [Split::Suffixes, Split::Prefixes, Split::Factor].map(Binarize);
    let others = [
        FreshStart,
        IsolateTerminals,
        RemoveEpsilon,
        RemoveUnits,
        RemoveUnproductive,
        RemoveUnreachable,
        MergeEquivalent,
    ];
    for model in seeds(120).map(Model::mixed) {
        let grammar: Grammar = model.to_string().parse().unwrap();
        let expected = language(&model);
        for pass in splits.into_iter().chain(others) {
            let after = pass.apply(&grammar).unwrap();
            assert_eq!(language(&model_of(&after)), expected, "{pass:?} on {model}");
            assert!(keeps_its_promise(pass, &after), "{pass:?} on {model}");
        }
    }
}

#[test]
fn normalizing_gives_a_clean_cnf_that_reads_back() {
    for model in seeds(200).map(Model::mixed) {
        let grammar: Grammar = model.to_string().parse().unwrap();
        let cnf = grammar.normalize().unwrap();
        assert!(cnf.is_cnf(), "{model}");
        assert!(
            [
                Pass::FreshStart,
                Pass::RemoveUnproductive,
                Pass::RemoveUnreachable
            ]
            .iter()
            .all(|&pass| keeps_its_promise(pass, &cnf))
        );
        assert_eq!(
            language(&model_of(&cnf.to_string().parse().unwrap())),
            language(&model),
            "{model}"
        );

        let stepwise = grammar
            .passes()
            .unwrap()
            .iter()
            .fold(grammar, |before, pass| pass.apply(&before).unwrap());
        assert_eq!(stepwise.rule_count(), cnf.rule_count(), "{model}");
    }
}

#[test]
fn the_cnf_check_refuses_each_breach() {
    let is_cnf = |text: &str| text.parse::<Grammar>().unwrap().is_cnf();
    assert!(is_cnf("S -> A S | a; A -> b;") && is_cnf("S -> A A | ε; A -> b;"));
    for breach in [
        "S -> A A A;",
        "S -> A;",
        "S -> a A;",
        "S -> A A; A -> ε;",
        "S -> A S | ε;",
    ] {
        assert!(!is_cnf(&format!("{breach} A -> b;")), "{breach}");
    }
}

#[test]
fn shortest_length_and_finiteness_match_the_sentences() {
    for model in seeds(300).map(Model::plain) {
        let grammar: Grammar = model.to_string().parse().unwrap();
        let Some(compiled) = crate::compiled(&model, Some(Engine::Cyk)) else {
            assert!(grammar.shortest_length().is_none() && grammar.is_finite());
            continue;
        };
        let lengths: Vec<usize> = compiled
            .load()
            .cnf
            .__sentences::<str>()
            .take(40)
            .map(|text| text.len())
            .collect();
        assert_eq!(
            grammar.shortest_length(),
            Some(lengths[0] as u64),
            "{model}"
        );
        assert!(lengths.len() == 40 || grammar.is_finite(), "{model}");
        assert!(
            !grammar.is_finite()
                || lengths.len() < 40
                || compiled
                    .load()
                    .cnf
                    .__sentences::<str>()
                    .nth(20_000)
                    .is_none(),
            "{model}"
        );
    }
}

#[test]
fn a_difference_matches_what_one_side_does_and_the_other_does_not() {
    for model in seeds(150).map(Model::difference) {
        let compiled = compile(&model.to_string(), Some(Engine::Cyk));
        for text in strings(5) {
            let accepts = compiled
                .as_ref()
                .is_some_and(|compiled| compiled.load().accepts(&text));
            assert_eq!(accepts, model.accepts(&text), "{text:?} in {model}");
        }
    }
}

#[test]
fn every_repetition_count_is_exact_and_unambiguous() {
    for (min, max) in (0..12).flat_map(|min| (min.max(1)..min + 24).map(move |max| (min, max))) {
        let compiled = compile(&format!("S -> a{{{min},{max}}};"), Some(Engine::Cyk)).unwrap();
        let loaded = compiled.load();
        for length in 0..max + 2 {
            let text = "a".repeat(length);
            let count = loaded
                .trees
                .parse(loaded.recognizer(), &[()], &*text, Default::default())
                .map(|forest| forest.count());
            assert_eq!(
                count.ok().and_then(|count| count.to_u64()),
                (min..=max).contains(&length).then_some(1)
            );
        }
    }
}

#[test]
fn under_tokens_a_long_list_of_keywords_is_not_copied_to_every_rule_above_it() {
    let keywords: Vec<String> = (0..200).map(|number| format!("\"k{number}\"")).collect();
    let levels: String = (0..30)
        .map(|level| format!("L{level} -> L{0} | '(' L{level} ')' L{0}; ", level + 1))
        .collect();
    let rules = format!(
        "S -> L0 | \"k7\" '!' | \"other\" '!'; {levels} L30 -> {};",
        keywords.join(" | ")
    );
    let options = Options {
        tokens: Some(Vec::new()),
        ..Options::default()
    };
    let compiled = compile_with(&rules, options).unwrap();
    assert!(compiled.cnf.rule_count() < 1000, "{}", compiled.cnf);
    let loaded = compiled.load();
    for number in 0..200 {
        assert!(loaded.accepts(&format!("(k{number})k0")));
        assert_eq!(loaded.accepts(&format!("k{number}!")), number == 7);
    }
    assert!(loaded.accepts("other!") && !loaded.accepts("other"));
}
