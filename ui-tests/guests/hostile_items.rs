//! Neither a user's constants nor traits for every type change what the generated code means.
#![deny(warnings)]

#[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
mod hostile {
    const input: u32 = 1;
    static seed: u32 = 2;
    struct max_len;
    enum Setting { limits }
    use Setting::limits;

    /// Gives every type each method, with each kind of receiver.
    macro_rules! everywhere {
        (trait $name:ident $receiver:tt $($method:ident)*) => {
            trait $name: Sized { $(fn $method $receiver { panic!(stringify!($method)) })* }
            impl<T> $name for T {}
        };
        ($($method:ident)*) => {
            everywhere!(trait Owned (self) $($method)*);
            everywhere!(trait Shared (&self) $($method)*);
            everywhere!(trait Unique (&mut self) $($method)*);
        };
    }

    everywhere!(
        accepts accepts_by accepts_without_stack as_bytes by_rule check check_slowly check_with cnf
        decode discard expect fall_back get into is_empty label many new next of one optional pad
        pass_on peek push read recognizer skip skip_members span steps tree
    );

    cnf_grammar::grammar! {
        #[grammar(keep(Item))]
        pub struct Lists;
        S: u32 -> '[' (first:Item rest:Tail*)? (words:Word | sign:Sign)* end:End ']' => {
            let _ = (limits, words, sign, end, text, span);
            first.unwrap_or(0) + rest.iter().sum::<u32>() + input
        };
        Tail: u32 -> ',' Item;
        Item: u32 -> S | digits:'0'..='9'+ =>? { digits.concat().parse() } | '<' Item* '>' => { 0 };
        Word -> '"' ('a'..='z' | 'é' | '!' | '$' | '+' | '=' | '~')* '"';
        Sign -> '-' ' '*;
        End -> '.';
    }

    cnf_grammar::grammar! { #[grammar(engine = "dfa")] pub struct Finite; S -> a+; }
    cnf_grammar::grammar! { #[grammar(bytes)] pub struct Mirror; S -> a S a | b S b | ""; }
}

fn main() {
    use hostile::{Finite, Lists, ListsRule, Mirror};

    let text = r#"[1,[20.]"é+"-  .]"#;
    assert_eq!(Lists::value(text), Ok(1 + 21 + 1));
    assert!(Lists::accepts(text) && Lists::tree(text).is_ok() && Lists::check("[").is_err());
    assert!(Lists::sample(1, 20).is_some() && format!("{:?}", ListsRule::Item) == "Item");
    assert!(Finite::accepts("aa") && Mirror::accepts(b"abba") && Mirror::check(b"ab").is_err());
}
