cnf_grammar::grammar! {
    S -> 0..=9;
}

fn main() {}
