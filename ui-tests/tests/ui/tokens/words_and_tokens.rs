cnf_grammar::grammar! {
    #[grammar(tokens, words)]
    S -> "a";
}

fn main() {}
