pub struct Word<'a>(pub &'a str);

cnf_grammar::grammar! {
    S: Word<'a> -> w:('a'..='z'+) => { Word(w) };
}

fn main() {
    let _: Word<'_> = Recognizer::value("word").unwrap();
}
