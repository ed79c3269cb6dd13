cnf_grammar::grammar! {
    S -> b"GET";
}

fn main() {}
