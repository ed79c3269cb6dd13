//! Every part of a grammar can arrive as a fragment of another macro.
#![deny(warnings)]

macro_rules! list {
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $item:ident, $end:ident,
     $separator:literal, $start:expr, $set:pat, $count:literal, $choice:expr) => {
        cnf_grammar::grammar! {
            $(#[$attribute])*
            #[grammar(start = $start)]
            $visibility struct $name;

            $item -> $set;
            /// Rules take doc comments.
            List -> $item+ $end ($separator $item{$count})*;
            $end -> $choice '.';
        }
    };
}

list!(#[derive(Default)] #[grammar(accept = "ax.")] pub(crate) Public, Word, End, ",", "List", 'a'..='c', 2, x | y);
list!(Private, Word, End, ';', "List", 'q', 1, z);

macro_rules! forward {
    ($($token:tt)*) => { cnf_grammar::grammar! { $($token)* } };
}

forward! { S -> Word+ End; Word -> w; End -> "end"i | ε; }

cnf_grammar::grammar! {
    #[cfg(any())]
    #[grammar(file = "only/on/another/platform.abnf")]
    struct Private;
}

fn main() {
    let _ = <Public as Default>::default();
    assert!(Public::accepts("abx.,cc") && !Public::accepts("ax") && !Public::accepts("ax.,c"));
    assert!(Private::accepts("qz.;q"));
    assert!(Recognizer::accepts("wwEND"));
}
