cnf_grammar::grammar! {
    #[grammar(allow(operator))]
    S -> a - a;
}

fn main() {}
