//! The grammars and inputs that several groups share.

use cnf_grammar::{Grammar, grammar};

use crate::inputs::Inputs;
use crate::peers::earley::Earley;
use crate::timing::compare;

pub const JSON: &str = include_str!("../../examples/grammars/json.rules");
pub const URI: &str = include_str!("../grammars/uri.rules");
pub const MEGABYTE: usize = 1_000_000;

grammar! { #[grammar(file = "../examples/grammars/json.rules")] pub struct Json; }
grammar! { #[grammar(file = "../examples/grammars/json.rules", engine = "cyk")] pub struct JsonByCyk; }
grammar! { #[grammar(file = "grammars/uri.rules")] pub struct Uri; }
grammar! { #[grammar(file = "grammars/uri.rules", engine = "cyk")] pub struct UriByCyk; }

/// A recognizer, with its rules as text for the peers.
macro_rules! small_grammar {
    ($name:ident, $engine:literal, $rules:literal) => {
        grammar! { #[grammar(source = $rules, engine = $engine)] pub struct $name; }
        impl $name {
            pub const RULES: &str = $rules;
        }
    };
}

small_grammar!(Palindrome, "cyk", "P -> a P a | b P b | a | b | ε;");
small_grammar!(Balanced, "cyk", "S -> a S b S | b S a S | ε;");
small_grammar!(
    Variant13,
    "cyk",
    "S -> a B | D A; A -> a | B D | b D A B; B -> b | B A; D -> ε | B A;"
);
small_grammar!(
    ExpressionByCyk,
    "cyk",
    "E -> E '+' E | E '*' E | '(' E ')' | a;"
);
small_grammar!(Expression, "pda", "E -> E '+' E | E '*' E | '(' E ')' | a;");

pub fn json_inputs() -> [(&'static str, String); 2] {
    [
        ("JSON, 1 MB, compact", false),
        ("JSON, 1 MB, indented", true),
    ]
    .map(|(name, is_indented)| (name, Inputs::new().json(MEGABYTE, is_indented)))
}

pub fn uris() -> Vec<String> {
    let mut inputs = Inputs::new();
    (0..1000).map(|_| inputs.uri()).collect()
}

pub fn against_gearley<G: Grammar>(work: &str, rules: &str, inputs: &[String], target: f64) {
    let earley = Earley::new(rules);
    let theirs = || inputs.iter().all(|input| earley.accepts(input));
    compare(
        work,
        inputs.concat().len(),
        &|| inputs.iter().all(|input| G::accepts(input)),
        &[("gearley", target, &theirs)],
    );
}

/// The three real JSON files, from the folder that `CNF_JSON` names.
pub fn real_json() -> Vec<(&'static str, String)> {
    let Some(folder) = std::env::var_os("CNF_JSON") else {
        println!("Skipping the real JSON files: CNF_JSON is not set.");
        return Vec::new();
    };
    let read = |name| {
        let path = std::path::Path::new(&folder).join(format!("{name}.json"));
        let text = std::fs::read_to_string(&path);
        (
            name,
            text.unwrap_or_else(|error| panic!("{}: {error}", path.display())),
        )
    };
    ["twitter", "citm_catalog", "canada"].map(read).into()
}
