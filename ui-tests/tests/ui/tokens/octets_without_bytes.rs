#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(source = "name = 1*(ALPHA / %x80-FF)")]
    struct Name;
}

fn main() {}
