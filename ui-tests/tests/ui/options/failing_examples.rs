cnf_grammar::grammar! {
    #[grammar(accept = "ab", accept = "aab", reject = "ba", reject = "aabb")]
    S -> a S b | ε;
}

fn main() {}
