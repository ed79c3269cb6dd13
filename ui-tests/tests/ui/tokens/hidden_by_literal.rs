#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(tokens)]
    S -> Plus | '+' '+';
    #[token]
    Plus -> '+';
}

fn main() {}
