//! Tests a hand-written parser against its grammar: `cargo run --example test_a_parser`.

cnf_grammar::grammar! {
    struct Version;

    Version -> Number '.' Number ('.' Number)?;
    Number  -> 0 | '1'..='9' '0'..='9'*;
}

/// The parser under test. It trusts `str::parse`, which takes more than the grammar does.
fn is_version(text: &str) -> bool {
    (2..=3).contains(&text.split('.').count())
        && text.split('.').all(|part| part.parse::<u64>().is_ok())
}

/// The shortest sentences find the edge cases, and samples reach the long ones.
fn sentences() -> impl Iterator<Item = String> {
    Version::sentences()
        .take(200)
        .chain((0..200).filter_map(|seed| Version::sample(seed, 20)))
}

/// The sentence, and each way to put one more character into it.
fn near_misses(sentence: &str) -> Vec<String> {
    let insertions = (0..=sentence.len()).flat_map(|place| ['0', '.', '+'].map(|c| (place, c)));
    let inserted =
        insertions.map(|(place, c)| format!("{}{c}{}", &sentence[..place], &sentence[place..]));
    std::iter::once(sentence.to_owned())
        .chain(inserted)
        .collect()
}

fn disagreement(parser: impl Fn(&str) -> bool) -> Option<String> {
    sentences()
        .flat_map(|sentence| near_misses(&sentence))
        .find(|text| parser(text) != Version::accepts(text))
}

fn main() {
    match disagreement(is_version) {
        Some(text) => println!(
            "on {text:?} the parser says {}, and the grammar {:?}",
            is_version(&text),
            Version::check(&text)
        ),
        None => println!("the parser agrees with the grammar on every input tried"),
    }
}

#[test]
fn the_leading_zero_is_found_and_a_sound_parser_passes() {
    assert_eq!(disagreement(is_version).as_deref(), Some("00.0"));
    let is_plain = |part: &str| {
        part.parse::<u64>()
            .is_ok_and(|number| number.to_string() == part)
    };
    assert_eq!(
        disagreement(|text| is_version(text) && text.split('.').all(is_plain)),
        None
    );
}
