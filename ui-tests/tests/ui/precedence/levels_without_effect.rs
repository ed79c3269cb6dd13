#![deny(deprecated)]

cnf_grammar::grammar! {
    E -> d > Product > E '+' E | '(' Test ')';
    Product -> E '*' E;
    Test -> a > b;
}

fn main() {}
