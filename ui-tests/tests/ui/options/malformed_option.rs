cnf_grammar::grammar! {
    #[grammar(start = S, words = true, allow = "duplicate", "x")]
    #[grammar(accept = "a" reject = "b")]
    #[grammar]
    S -> a;
}

fn main() {}
