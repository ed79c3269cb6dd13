cnf_grammar::grammar! {
    S -> 'a' -> b;
}

fn main() {}
