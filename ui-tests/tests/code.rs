//! Automata that are emitted as code, which only an optimized build of a real crate shows.

#[expect(dead_code)]
#[path = "guest/consumer.rs"]
mod consumer;

use consumer::{Consumer, dependency};

/// `X`, `Y` and `Z` become sets.
const SHAPES: [&str; 6] = [
    "S -> X Y* '\\x01' _* | Z;",
    "S -> X+ (',' Y*)* Z?;",
    "S -> '<' (X | '%' Y | Z Z)* '>';",
    "S -> X* | '\\x01' S ('\\x02' S)* '\\x03' | '\\x04' Y+;",
    "S -> '\\x01' S ('\\x02' S)? | '\\x03' S* '\\x04' | '\\x05' X+ '\\x06' Y;",
    "S -> (X* Y)* Z;",
];

const SETS: [&str; 9] = [
    "('0'..='9')",
    "(' ' | '\\t' | '\\n' | '\\r')",
    "(!('\"' | '\\\\' | '\\0'..='\\x1F'))",
    "('a'..='z' | 'A'..='Z' | '0'..='9' | '_')",
    "('a'..='z' | '!' | '$' | '+' | '=' | '~' | '\\x7F')",
    "('\\t' | ' '..=';' | '?'..='\\u{D7FF}' | '\\u{E000}'..='\\u{FFFD}')",
    "('é'..='ü' | '一'..='龥' | '😀')",
    "('\\u{80}'..='\\u{10FFFF}')",
    "('\\u{800}'..='\\u{FFFF}' | x)",
];

#[test]
fn the_code_agrees_with_the_tables() {
    let json = include_str!("../../examples/grammars/json.rules");
    let mut grammars = vec![json.to_owned()];
    for (number, shape) in SHAPES.iter().cycle().take(30).enumerate() {
        let set = |step: usize| SETS[(number * step + number / 9 + step) % SETS.len()];
        grammars.push(
            shape
                .replace('Z', set(4))
                .replace('Y', set(2))
                .replace('X', set(1)),
        );
    }
    let call = |rules: &String| format!("{{ grammar! {{ struct G; {rules} }} compare::<G>(); }}\n");
    let calls: String = grammars.iter().map(call).collect();
    let consumer = Consumer::new("code_against_tables")
        .file(
            "src/main.rs",
            include_str!("../guests/code_against_tables.rs"),
        )
        .file("src/grammars.rs", &format!("{{ {calls} }}"));
    consumer.cargo("run --release");
    // Only there do binaries keep their symbols.
    if cfg!(unix) {
        let binary = String::from_utf8_lossy(&consumer.release_binary()).into_owned();
        assert!(binary.matches("__cnf_grammar_code").count() > grammars.len());
    }
}

#[test]
fn the_code_passes_the_strictest_lints() {
    let json = include_str!("../../examples/grammars/json.rules");
    let source = include_str!("../guests/strict_lints.rs");
    Consumer::new("code_lints")
        .file(
            "src/lib.rs",
            &format!("{source}grammar! {{ pub struct Json; {json} }}\n"),
        )
        .cargo("clippy --release");
}

#[test]
fn the_code_relies_on_no_name_that_a_user_can_redefine() {
    Consumer::new("code_names")
        .file("src/main.rs", include_str!("../guests/shadowed_names.rs"))
        .file("letters.rules", "Letter -> x+ | '(' Letter ')';")
        .cargo("run --release");
}

#[test]
fn no_constant_or_trait_of_the_user_gets_in_the_way() {
    let consumer = Consumer::new("hostile_items")
        .file("src/main.rs", include_str!("../guests/hostile_items.rs"));
    consumer.cargo("run");
    consumer.cargo("run --release");
}

#[test]
fn the_code_of_a_dfa_needs_no_allocator() {
    let manifest = dependency("cnf-grammar", "cnf-grammar", "default-features = false");
    let source = "#![no_std] cnf_grammar::grammar! { pub struct Text; S -> ('é'..='ü' | ' ')+; }";
    Consumer::with_manifest("code_without_allocator", "2021", &manifest)
        .file("src/lib.rs", source)
        .cargo("build --release");
}
