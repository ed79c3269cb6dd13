#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(notation = "abnf", source = "s = ALPHA", source = "s = DIGIT")]
}

fn main() {}
