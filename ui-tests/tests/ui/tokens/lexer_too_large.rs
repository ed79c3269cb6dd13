cnf_grammar::grammar! {
    #[grammar(tokens)]
    S -> Word;
    #[token]
    Word -> (a | b)* a (a | b){20};
}

fn main() {}
