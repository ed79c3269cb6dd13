//! The `grammar!` macro of cnf-grammar.
//!
//! Most users want the `cnf-grammar` crate, which documents the macro and brings its runtime.

mod code;
mod diagnostics;
mod docs;
mod expand;
mod header;
mod inline;
mod items;
mod options;
mod sources;
mod spans;
mod tree;
mod values;

use proc_macro::TokenStream;
use quote::quote;

/// Compiles a context-free grammar to a recognizer.
///
/// This is `cnf_grammar::grammar!` for crates that depend on `cnf-runtime` directly,
/// under that name.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::expand(&quote!(::cnf_runtime), input.into()).into()
}

/// The same, after a group that holds the path of the runtime.
#[doc(hidden)]
#[proc_macro]
pub fn grammar_with_runtime(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(proc_macro::TokenTree::Group(runtime)) = input.next() else {
        return quote!(::core::compile_error! { "call `grammar!` instead" }).into();
    };
    let input: TokenStream = input.collect();
    expand::expand(&runtime.stream().into(), input.into()).into()
}
