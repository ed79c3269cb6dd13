cnf_grammar::grammar! {
    pub struct Letters
    S -> a;
}

fn main() {}
