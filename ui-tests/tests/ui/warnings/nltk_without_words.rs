#![deny(deprecated)]

cnf_grammar::grammar! {
    #[grammar(notation = "nltk", source = "S -> 'dogs' 'bark'")]
}

fn main() {}
