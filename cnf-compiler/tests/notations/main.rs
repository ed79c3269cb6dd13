//! The readers of grammar files, through `decode` and `read`.

mod abnf;
mod bnf;
mod detection;
mod ebnf;
mod embedded;
mod files;
mod gbnf;
mod iso;
mod limits;
mod nltk;
mod round_trip;
mod support;
mod suspects;
mod textbook;
mod typed_by_hand;
