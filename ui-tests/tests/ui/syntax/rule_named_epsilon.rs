cnf_grammar::grammar! {
    S -> a;
    ε -> b;
}

fn main() {}
