//! The readers of grammar files, through `decode` and `read`.

mod abnf;
mod bnf;
mod detection;
mod ebnf;
mod files;
mod limits;
mod nltk;
mod support;
mod textbook;
