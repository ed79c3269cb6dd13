//! Emits a small automaton as code, in optimized builds.

use cnf_compiler::driver::Compiled;
use proc_macro2::TokenStream;
use quote::quote;

/// The `code` field of `recognizer!`, or nothing.
pub fn emit(compiled: &Compiled) -> Option<TokenStream> {
    // Cargo builds this crate with the debug assertions of the user's profile, so a debug build
    // does not even pay for writing the code.
    if cfg!(debug_assertions) {
        return None;
    }
    let code: TokenStream = compiled.code()?.parse().ok()?;
    Some(quote!(code: #code))
}
