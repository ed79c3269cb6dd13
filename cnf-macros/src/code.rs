//! Emits a small automaton as code, in optimized builds.

use cnf_compiler::driver::Compiled;
use proc_macro2::TokenStream;
use quote::quote;

/// The `code` field of `recognizer!`, or nothing.
pub fn emit(compiled: &Compiled) -> Option<TokenStream> {
    let code: TokenStream = compiled.code()?.parse().ok()?;
    Some(quote!(code: #code))
}
