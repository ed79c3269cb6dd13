#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(notation = "bnf", source = r#"<line> ::= "a" "\n""#)]
}

fn main() {}
