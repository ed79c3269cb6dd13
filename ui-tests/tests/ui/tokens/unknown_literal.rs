cnf_grammar::grammar! {
    #[grammar(ignore_case("SELEKT"))]
    S -> "SELECT";
}

fn main() {}
