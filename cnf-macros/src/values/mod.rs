//! Emits `value`: a function for each action, and the loop that calls them.

mod action;
mod block;
mod take;

use cnf_compiler::base::Listed;
use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::base::source::{self, Source};
use cnf_compiler::driver::Evaluator;
use cnf_compiler::front::syntax::values::Type;
use cnf_compiler::front::values::{TypeId, Work};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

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
                    quote!(::core::panic!("{:?}", (__input, __limits))),
                )
            });
        let outer = self.header.impl_attributes();
        quote! {
            #runtime::__private::with_alloc!({
                // The actions stand apart from `value`, where `free_parameters!` would hide the user's items.
                #outer
                impl #name {
                    #[inline]
                    fn __cnf_grammar_value<'input>(__input: #input, __limits: #runtime::Limits) -> #result {
                        // In an unnamed constant, an action that uses a local is told to make it a `const`.
                        let __evaluate = const {
                            // A path through this name can point at the user's tokens, as one through `$crate` cannot.
                            use #runtime::__private::values as __values;

                            #items

                            fn __evaluate<'input>(__input: #input, __limits: #runtime::Limits) -> #result {
                                #body
                            }
                            __evaluate
                        };
                        __evaluate(__input, __limits)
                    }
                }

                #outer
                const _: () = {
                    #runtime::__private::free_parameters!();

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
                            Self::__cnf_grammar_value(input, limits)
                        }
                    }
                };
            });
        }
    }

    /// Gives the items that `value_with` needs, and its body.
    fn evaluate(&mut self, evaluator: &Evaluator) -> (TokenStream, TokenStream) {
        let (runtime, name, plan) = (self.runtime, &self.header.name, &evaluator.plan);
        let types: Vec<TokenStream> = (plan.types.iter())
            .map(|ty| {
                ty.written
                    .as_ref()
                    .map_or(self.text_type(), |ty| self.written_type(ty))
            })
            .listed();
        let mut items = TokenStream::new();
        let mut actions = Vec::new();
        for (number, action) in plan.actions.iter().enumerate() {
            actions.push(self.run(
                action,
                &format_ident!("__action_{number}"),
                &types,
                &mut items,
            ));
        }

        let (works, text, texts) = (&evaluator.work, action::text(), stack(TypeId::TEXT));
        let mut arms = TokenStream::new();
        for (first, work) in works
            .iter()
            .enumerate()
            .filter(|&(label, work)| !works[..label].contains(work))
        {
            let labels = (first..works.len())
                .filter(|&label| works[label] == *work)
                .map(number);
            let body = match *work {
                Work::Action(action) => std::mem::take(&mut actions[action]),
                Work::Text(rule) => {
                    let rule = number(rule);
                    quote!(__values::Stack::push(&mut #texts, __node, #rule, #text);)
                }
                Work::PassOn(ty, rule) => pass_on(ty, rule),
                Work::Nothing => continue,
            };
            arms.extend(quote!(#(#labels)|* => { #body }));
        }

        let stacks = TypeId::all(types.len()).map(stack);
        let result = plan.result.map(stack);
        let trees = evaluator
            .trees
            .iter()
            .map(|tables| Literal::byte_string(tables));
        let (insides, is_typed) = (&evaluator.insides, evaluator.is_typed());
        let bytes = if self.is_bytes {
            quote!(__input)
        } else {
            quote!(::core::primitive::str::as_bytes(__input))
        };
        let body = quote! {
            static __TABLES: __values::Tables<'static> = __values::Tables {
                trees: &[#(#runtime::__private::TreeTables::new(#trees)),*],
                insides: &[#(#insides),*],
                is_typed: &[#(#is_typed),*],
            };
            let __bytes = #bytes;
            #(let mut #stacks = __values::Stack::<#types>::EMPTY;)*
            let __check = || #name::check_with(__input, __limits);
            for __node in __values::Tables::steps(&__TABLES, &__check, __bytes, __limits)? {
                match __values::Reduction::label(__node) {
                    #arms
                    _ => {}
                }
            }
            ::core::result::Result::Ok(__values::Stack::one(&mut #result))
        };
        (items, body)
    }

    fn text_type(&self) -> TokenStream {
        if self.is_bytes {
            quote!(&'input [::core::primitive::u8])
        } else {
            quote!(&'input ::core::primitive::str)
        }
    }

    /// The user may have left the lifetime out of a slice of the input.
    fn written_type(&mut self, ty: &Type) -> TokenStream {
        let mended = with_input_lifetime(&ty.text);
        if mended != ty.text {
            let message = format!(
                "a value can borrow only from the input, whose lifetime is `'input`\nhelp: write `{mended}`"
            );
            self.error(ty.span, message);
            return mended.parse().unwrap_or_else(|_| quote!(()));
        }
        match &*ty.text {
            "&'input str" => quote_spanned!(self.place(ty.span)=> &'input ::core::primitive::str),
            "&'input [u8]" => quote_spanned!(self.place(ty.span)=> &'input [::core::primitive::u8]),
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

/// Puts `'input` in place of each lifetime that nothing declares.
fn with_input_lifetime(ty: &str) -> String {
    // A binder, a macro or a block may declare any.
    if ty.contains("for<") || ty.contains(['!', '{']) {
        return ty.to_owned();
    }
    let mut pieces = ty.split('\'');
    let mut mended = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        match &piece[..piece.len() - rest.len()] {
            "static" | "_" => mended += &format!("'{piece}"),
            _ => mended += &format!("'input{rest}"),
        }
    }
    mended
}

fn stack(ty: TypeId) -> Ident {
    format_ident!("__stack_{}", ty.0)
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn pass_on(ty: TypeId, rule: usize) -> TokenStream {
    let (stack, rule) = (stack(ty), number(rule));
    quote!(__values::Stack::pass_on(&mut #stack, __node, #rule);)
}
