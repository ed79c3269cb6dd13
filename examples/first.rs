//! The smallest use: `cargo run --example first -- ab bb abc`.

cnf_grammar::grammar! {
    S -> a B | D A;
    A -> a | B D | b D A B;
    B -> b | B A;
    D -> ε | B A;
}

fn main() {
    assert!(Recognizer::accepts("ab"));
    println!("In Chomsky Normal Form:\n{}", Recognizer::cnf());

    let mut inputs: Vec<String> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs = vec!["ab".into(), "aa".into()];
    }
    for input in inputs {
        match Recognizer::check(&input) {
            Ok(()) => println!("{input:?} is a sentence"),
            Err(error) => println!("{input:?} is not: {error}"),
        }
    }
}
