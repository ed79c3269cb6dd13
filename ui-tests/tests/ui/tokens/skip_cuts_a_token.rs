#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(skip = "Ws")]
    Decl -> Name Name;
    #[token]
    Name -> ('a'..='z')+;
    Ws -> ' ' | '\n' | '#' (!'\n')*;
}

fn main() {}
