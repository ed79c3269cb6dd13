cnf_grammar::grammar! {
    #[grammar(tokens, skip = "Space", allow(unreachable), keep(Name, Letter, Space, Spare))]
    struct Tokens;
    List -> Name*;
    #[token] Name -> Letter+;
    Letter -> 'a'..='z';
    Space -> ' ';
    Spare -> '!';
}

cnf_grammar::grammar! {
    #[grammar(keep(Word, Wrod))]
    struct Misspelt;
    Name -> Word - "if";
    Word -> ('a'..='z')+;
}

cnf_grammar::grammar! {
    #[grammar(keep(Word))]
    struct Difference;
    Name -> Word - "if";
    Word -> ('a'..='z')+;
}

fn main() {
    let _ = (Tokens::tree(""), Misspelt::tree(""), Difference::tree(""));
}
