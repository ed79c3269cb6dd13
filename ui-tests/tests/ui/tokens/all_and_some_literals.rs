cnf_grammar::grammar! {
    #[grammar(ignore_case, ignore_case("a"))]
    S -> "a" "b";
}

fn main() {}
