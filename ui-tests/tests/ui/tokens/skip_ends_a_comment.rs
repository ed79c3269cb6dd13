#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(skip = "Ws")]
    List -> Name (',' Name)*;
    #[token]
    Name -> ('a'..='z')+;
    Ws -> ' ' | '\n' | '#' (!'\n')*;
}

fn main() {}
