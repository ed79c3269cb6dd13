cnf_grammar::grammar! {
    E -> d > E '*' E | #[right] E '^' E;
}

fn main() {}
