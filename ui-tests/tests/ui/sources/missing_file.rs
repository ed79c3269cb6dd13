cnf_grammar::grammar! {
    #[grammar(file = "/no/such/grammar.abnf")]
}

fn main() {}
