cnf_grammar::grammar! {}

fn main() {}
