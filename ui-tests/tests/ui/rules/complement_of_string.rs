cnf_grammar::grammar! {
    S -> !"ab";
}

fn main() {}
