#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(source = "list ::= WORD+\n@terminals\nWORD ::= [a-z]+")]
    struct List;
}

fn main() {}
