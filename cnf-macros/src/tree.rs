//! Emits `tree` and `tree_with`, which a type has only under `keep`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// An `impl` for the type `name`, whose rule enum is `rule` and whose inputs are of type `input`.
pub fn emit(runtime: &TokenStream, name: &Ident, rule: &Ident, input: &TokenStream) -> TokenStream {
    let result = quote!(::core::result::Result<#runtime::Tree<'_, #rule, #input>, #runtime::Error>);
    quote! {
        #runtime::__private::with_alloc!({
            #runtime::__private::free_parameters!();

            impl #name {
                /// One tree of the input, with nodes for the kept rules and the root.
                ///
                /// Takes linear time where each first choice is right, and at worst cubic time where not.
                ///
                /// # Errors
                ///
                /// If the input is no sentence, as `check` does, or parsing runs past the default limits.
                #[inline]
                pub fn tree(input: &#input) -> #result {
                    Self::tree_with(input, #runtime::Limits::new())
                }

                /// `tree` under other limits.
                ///
                /// # Errors
                ///
                /// If the input is no sentence, or parsing runs past `limits`.
                #[inline]
                pub fn tree_with(input: &#input, limits: #runtime::Limits) -> #result {
                    #runtime::__private::TreeTables::tree(
                        <Self as #runtime::Grammar<#input>>::__trees(),
                        &|| Self::check_with(input, limits),
                        <Self as #runtime::Grammar<#input>>::__rules(),
                        input,
                        limits,
                    )
                }
            }
        });
    }
}
