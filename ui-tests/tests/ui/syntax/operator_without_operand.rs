cnf_grammar::grammar! {
    S -> + S | a -;
}

fn main() {}
