struct Word;

cnf_grammar::grammar! {
    S: Word -> Letters | '(' Inner ')' => { Word };
    Letters: () -> 'a'..='z'+ => {};
    Inner: Word -> 'a'..='z'+;
}

fn main() {}
