cnf_grammar::grammar! {
    #[grammar(words)]
    S -> 'a'..='\u{FFFF}';
}

fn main() {}
