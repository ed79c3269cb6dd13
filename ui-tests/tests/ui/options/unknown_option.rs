cnf_grammar::grammar! {
    #[grammar(strat = "S", colour)]
    S -> a;
}

fn main() {}
