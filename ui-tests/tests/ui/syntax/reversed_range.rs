cnf_grammar::grammar! {
    S -> 'z'..='a';
}

fn main() {}
