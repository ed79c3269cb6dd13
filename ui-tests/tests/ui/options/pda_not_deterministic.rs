cnf_grammar::grammar! {
    #[grammar(engine = "pda")]
    P -> a P a | b P b | ε;
}

fn main() {}
