cnf_grammar::grammar! {
    #[grammar(skip = "Ws")]
    S -> a b;
}

fn main() {}
