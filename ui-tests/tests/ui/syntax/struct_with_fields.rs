cnf_grammar::grammar! {
    pub struct Pair(u8, u8);
    S -> a;
}

fn main() {}
