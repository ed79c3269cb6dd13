//! Emits `value`: a function for each action, and the loop that calls them.

mod action;
mod block;

use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::base::source::{self, Source};
use cnf_compiler::driver::Evaluator;
use cnf_compiler::front::syntax::values::Type;
use cnf_compiler::front::values::TypeId;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::header::Header;
use crate::spans::Spans;

pub struct Values<'a> {
    pub runtime: &'a TokenStream,
    pub header: &'a Header,
    pub spans: &'a Spans,
    pub sources: &'a [Source],
    pub is_bytes: bool,
    pub errors: &'a mut Vec<syn::Error>,
}

impl Values<'_> {
    /// Without an `evaluator`, the functions are stubs that keep their callers quiet beside an error.
    pub fn emit(&mut self, result: &Type, evaluator: Option<&Evaluator>) -> TokenStream {
        let known_errors = self.errors.len();
        let (runtime, name, input) = (self.runtime, &self.header.name, self.text_type());
        let result = self.written_type(result);
        let result = quote!(::core::result::Result<#result, #runtime::Error>);
        let emitted = evaluator.map(|evaluator| self.evaluate(evaluator));
        let (items, body) =
            (emitted.filter(|_| self.errors.len() == known_errors)).unwrap_or_else(|| {
                (
                    TokenStream::new(),
                    quote!(::core::panic!("{:?}", (input, limits))),
                )
            });
        let outer = self.header.impl_attributes();
        quote! {
            #outer
            const _: () = {
                #runtime::__private::with_alloc!({
                    // A path through this name can point at the user's tokens, as one through `$crate` cannot.
                    use #runtime::values as __values;

                    #items

                    impl #name {
                        /// The value of the start rule, as the actions make it from the input's tree.
                        ///
                        /// Takes the time of building that tree, and never recurses.
                        ///
                        /// # Errors
                        ///
                        /// If the input is no sentence, an action fails, or parsing runs past the default limits.
                        #[inline]
                        pub fn value<'input>(input: #input) -> #result {
                            Self::value_with(input, #runtime::Limits::new())
                        }

                        /// `value` under other limits, which can also bound how deeply values nest.
                        ///
                        /// # Errors
                        ///
                        /// If the input is no sentence, an action fails, or parsing runs past `limits`.
                        pub fn value_with<'input>(input: #input, limits: #runtime::Limits) -> #result {
                            #body
                        }
                    }
                });
            };
        }
    }

    /// Gives the items that `value_with` needs, and its body.
    fn evaluate(&mut self, evaluator: &Evaluator) -> (TokenStream, TokenStream) {
        let Evaluator {
            plan,
            tables,
            trees,
        } = evaluator;
        let runtime = self.runtime;
        let types: Vec<TokenStream> = (plan.types.iter())
            .map(|ty| ty.span.map_or(self.text_type(), |span| self.rust(span)))
            .collect();
        let (mut functions, mut arms, mut declarations) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for (number, action) in plan.actions.iter().enumerate() {
            let value = self.value(
                action,
                &format_ident!("__action_{number}"),
                &types,
                &mut functions,
            );
            let (number, stacks) = (Literal::usize_unsuffixed(number), stacks(action.ty));
            arms.extend(quote! {
                #number => {
                    let __value = #value;
                    __values::Stack::put(&mut #stacks, __step, __value);
                }
            });
        }
        for (id, ty) in types.iter().enumerate() {
            let (stacks, count) = (stacks(TypeId::new(id)), plan.types[id].stacks);
            declarations.extend(quote!(let mut #stacks = [__values::Stack::<#ty>::EMPTY; #count];));
        }
        let (texts, results) = (stacks(TypeId::TEXT), plan.result.map(stacks));
        let (tables, count) = (Literal::byte_string(tables), trees.len());
        let trees = trees.iter().map(|tables| Literal::byte_string(tables));
        let bytes = if self.is_bytes {
            quote!(input)
        } else {
            quote!(input.as_bytes())
        };
        let body = quote! {
            static __VALUES: __values::tables::ValueTables<'static> =
                __values::tables::ValueTables::new(#tables);
            static __TREES: [#runtime::__private::TreeTables<'static>; #count] =
                [#(#runtime::__private::TreeTables::new(#trees)),*];
            let __bytes = #bytes;
            #declarations
            for __step in __VALUES.steps(&__TREES, &|| Self::check_with(input, limits), __bytes, limits)? {
                match __step.action() {
                    #arms
                    __values::tables::TEXT => __values::Stack::put(&mut #texts, __step, &input[__step.span()]),
                    _ => {}
                }
            }
            ::core::result::Result::Ok(#results[0].one())
        };
        (functions, body)
    }

    fn text_type(&self) -> TokenStream {
        if self.is_bytes {
            quote!(&'input [::core::primitive::u8])
        } else {
            quote!(&'input ::core::primitive::str)
        }
    }

    /// A plain `&str` or `&[u8]` can only mean a part of the input.
    fn written_type(&mut self, ty: &Type) -> TokenStream {
        match &*ty.text {
            "&str" => quote!(&'input ::core::primitive::str),
            "&[u8]" => quote!(&'input [::core::primitive::u8]),
            _ => self.rust(ty.span),
        }
    }

    fn rust(&mut self, span: source::Span) -> TokenStream {
        self.spans.rust(span, self.sources).unwrap_or_else(|| {
            self.error(span, "this is not valid Rust".to_owned());
            quote!(())
        })
    }

    /// Points at the user's tokens, while lints still see that a macro wrote the code.
    fn place(&self, span: source::Span) -> Span {
        Span::call_site().located_at(self.spans.ends(span).0)
    }

    fn error(&mut self, span: source::Span, message: String) {
        let text = Diagnostic::error(span, message).render(self.sources);
        self.errors
            .push(syn::Error::new(self.spans.ends(span).0, text));
    }
}

fn stacks(ty: TypeId) -> Ident {
    format_ident!("__stacks_{}", ty.0)
}
