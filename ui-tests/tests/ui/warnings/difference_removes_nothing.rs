#![deny(deprecated)]

cnf_grammar::grammar! {
    S -> 'a'-'z';
}

fn main() {}
