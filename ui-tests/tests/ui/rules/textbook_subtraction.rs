cnf_grammar::grammar! {
    E -> E - T | T;
    T -> a;
}

fn main() {}
