cnf_grammar::grammar! {
    #[grammar(tokens, skip = "Ws")]
    S -> a Ws b;
    Ws -> ' ';
}

fn main() {}
