#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(tokens)]
    S -> Name | Hex;
    #[token]
    Name -> ('a'..='z')+;
    #[token]
    Hex -> ('a'..='f')+;
}

fn main() {}
