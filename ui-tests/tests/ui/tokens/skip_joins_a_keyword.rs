#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(skip = "Ws")]
    Stmt -> "let" Name '=' Name | Name '=' Name;
    #[token]
    Name -> ('a'..='z')+;
    Ws -> ' ' | '\n' | '#' (!'\n')*;
}

fn main() {}
