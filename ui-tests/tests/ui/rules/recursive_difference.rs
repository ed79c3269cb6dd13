cnf_grammar::grammar! {
    #[grammar(allow(operator))]
    S -> P - "ab";
    P -> a P b | ε;
}

fn main() {}
