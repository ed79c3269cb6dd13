#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(notation = "rules", source = "S -> a | a | b | b | c | c;")]
}

fn main() {}
