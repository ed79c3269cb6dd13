cnf_grammar::grammar! {
    #[grammar(tokens)]
    S -> ('a'..='\u{FFFF}')+;
}

fn main() {}
