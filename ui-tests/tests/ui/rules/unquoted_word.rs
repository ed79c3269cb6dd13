cnf_grammar::grammar! {
    S -> id;
}

fn main() {}
