//! Runs with whichever crate is named `provider`.
#![deny(warnings)]

provider::grammar! {
    S -> a B | D A;
    A -> a | B D | b D A B;
    B -> b | B A;
    D -> ε | B A;
}

provider::grammar! { struct Keywords; gen -> async dyn; async -> a; dyn -> b; }

fn main() {
    assert!(Recognizer::accepts("ab") && Recognizer::check("c").is_err());
    assert!(Keywords::accepts("ab"));
    assert_ne!(KeywordsRule::r#gen, KeywordsRule::r#async);
}
