//! The tables, engines, errors and trees behind [cnf-grammar](https://docs.rs/cnf-grammar).
//!
//! Depend on `cnf-grammar`, which re-exports everything here beside the `grammar!` macro,
//! and documents the `alloc` and `std` features that it passes on.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

/// Keeps the items only when there is an allocator.
macro_rules! if_alloc {
    ($($item:item)*) => { $(#[cfg(feature = "alloc")] $item)* };
}

#[doc(hidden)]
#[macro_use]
pub mod format;

mod automaton;
mod cnf;
mod expand;
mod grammar;
mod input;

pub use cnf::{Cnf, CnfBody, CnfRule};
pub use grammar::{Engine, Grammar};
pub use input::Input;

if_alloc! {
    pub use error::Error;
    pub use expected::Expected;
    pub use forest::{Ambiguity, Child, Count, Forest, Leaf, Node, Tree, Trees};
    pub use generate::Sentences;
    pub use limits::Limits;
    pub use matcher::Matcher;
}

#[cfg(feature = "alloc")]
mod compat;
#[cfg(feature = "alloc")]
mod cyk;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod expected;
#[cfg(feature = "alloc")]
mod forest;
#[cfg(feature = "alloc")]
mod generate;
#[cfg(feature = "alloc")]
mod hash;
#[cfg(feature = "alloc")]
mod limits;
#[cfg(feature = "alloc")]
mod machine;
#[cfg(feature = "alloc")]
mod matcher;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod values;

/// What generated code and our own crates need. Outside semver.
#[doc(hidden)]
pub mod __private {
    pub use crate::automaton::Automaton;
    pub use crate::input::Bytes;
    pub use crate::{
        __free_parameters as free_parameters, __recognizer as recognizer,
        __with_alloc as with_alloc,
    };

    if_alloc! {
        pub use crate::cyk::Cyk;
        pub use crate::forest::{Effort, Entry, Pace};
        pub use crate::format::trees::TreeTables;
        pub use crate::hash::Interner;
        pub use crate::input::nesting::{StacksId, Thread, Threads};
        pub use crate::machine::Recognizer;
        pub use crate::values;
        pub use alloc::string::String;
        pub use alloc::vec::Vec;
    }
}
