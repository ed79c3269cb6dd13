cnf_grammar::grammar! {
    S -> (a | b)* - ((a | b)* a (a | b){20});
}

fn main() {}
