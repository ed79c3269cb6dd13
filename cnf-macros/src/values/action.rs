//! Emits what makes the value of one node.

use cnf_compiler::base::Listed;
use cnf_compiler::base::source::SourceId;
use cnf_compiler::front::syntax::values::Code;
use cnf_compiler::front::values::{Action, Body, Input, Middle, Shape, Take, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::block::Block;
use super::{Values, number, pass_on, stack, take};
use crate::items::is_identifier;

impl Values<'_> {
    /// The statements for a node of `action`. Adds the `function` that they call, if they need one, to `items`.
    pub(super) fn run(
        &mut self,
        action: &Action,
        function: &Ident,
        types: &[TokenStream],
        items: &mut TokenStream,
    ) -> TokenStream {
        let ty = self.written_type(&action.written);
        let mut takes: Vec<&Take> = action.takes.iter().listed();
        let last = match action.body {
            Body::Text => push(action, &self.parsed(action, &ty)),
            Body::Forward => self.forward(action, &ty, &mut takes),
            Body::Code(code) => {
                let (item, arguments) = self.function(action, code, function, &ty, types);
                items.extend(item);
                let call = quote!(#function((#(#arguments,)*)));
                push(
                    action,
                    &if code.is_fallible {
                        checked(&call)
                    } else {
                        call
                    },
                )
            }
        };
        let takes = takes
            .iter()
            .map(|take| take::emit(take, &action.inputs, self.runtime));
        quote!(#(#takes)* #last)
    }

    fn parsed(&self, action: &Action, ty: &TokenStream) -> TokenStream {
        let mut value = text();
        if self.is_bytes && action.ty != TypeId::TEXT {
            value = checked(&quote!(__values::decode(#value)));
        }
        if action.ty != TypeId::TEXT && action.written.text != "&'input str" {
            value = checked(
                &quote_spanned!(self.place(action.written.span)=> __values::parse::<#ty>(#value)),
            );
        }
        value
    }

    /// Converts the one input that is there. If that has the right type, it need not leave its stack.
    fn forward(&self, action: &Action, ty: &TokenStream, takes: &mut Vec<&Take>) -> TokenStream {
        let stays = |take: &Take| {
            let parts = (&take.first[..], &take.middle, &take.last[..]);
            take.ty == action.ty
                && matches!(
                    parts,
                    ([Some(_)], Middle::Nothing, []) | ([], Middle::All(Some(_)), [])
                )
        };
        let staying = takes
            .iter()
            .position(|take| stays(take))
            .map(|place| takes.remove(place).ty);
        let mut statement = match staying {
            Some(ty) => pass_on(ty, action.rule),
            None => TokenStream::new(),
        };
        for (index, input) in action
            .inputs
            .iter()
            .enumerate()
            .filter(|(_, input)| Some(input.ty) != staying)
        {
            let variable = take::variable(index);
            let convert = quote_spanned!(self.place(action.span)=> ::core::convert::Into::<#ty>::into(__found));
            let push = push(action, &convert);
            statement = match input.shape {
                Shape::One => quote!(let __found = #variable; #push),
                _ => {
                    quote!(if let ::core::option::Option::Some(__found) = #variable { #push } else { #statement })
                }
            };
        }
        statement
    }

    /// The function of a written action, and the arguments to call it with.
    fn function(
        &mut self,
        action: &Action,
        code: Code,
        function: &Ident,
        ty: &TokenStream,
        types: &[TokenStream],
    ) -> (TokenStream, Vec<TokenStream>) {
        let runtime = self.runtime;
        let block = Block::new(self.rust(code.span));
        // `uses` spares the user a warning about a variable that they did not ask for.
        let (mut uses, mut holders) = (TokenStream::new(), TokenStream::new());
        let (mut patterns, mut parts, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for (index, input) in action.inputs.iter().enumerate() {
            let (name, item) = (self.variable(input), &types[input.ty]);
            let ty = match input.shape {
                Shape::One => quote!(#item),
                Shape::Optional => quote!(::core::option::Option<#item>),
                Shape::Many => quote!(#runtime::__private::Vec<#item>),
            };
            let argument = if input.is_whole {
                text()
            } else {
                take::variable(index).into_token_stream()
            };
            if is_snake_case(&input.name) || name == "_" {
                patterns.push(quote!(#name));
                parts.push(ty);
                arguments.push(argument);
            } else {
                // `non_snake_case` spares a variable that is named after a field, and a field that a
                // macro made. An `allow` would clash with the user's `forbid`.
                let holder = format_ident!("{function}_{index}");
                let field = Ident::new_raw(&input.name, Span::call_site());
                holders.extend(quote!(struct #holder<T> { #field: T }));
                patterns.push(quote!(#holder { #name }));
                parts.push(quote!(#holder<#ty>));
                arguments.push(quote!(#holder { #field: #argument }));
            }
            uses.extend(input.is_inherited.then(|| quote!(let _ = &#name;)));
        }
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        for (word, ty, argument) in [
            ("text", self.text_type(), text()),
            ("span", range, quote!(__values::Reduction::span(__node))),
        ] {
            let is_free = action.inputs.iter().all(|input| input.name != word);
            if let Some(name) = block.mention(word).filter(|_| is_free) {
                patterns.push(quote!(#name));
                parts.push(ty);
                arguments.push(argument);
                uses.extend(quote!(let _ = &#name;));
            }
        }
        let (result, body) = block.function(ty, code.is_fallible, uses);
        // One tuple, so that no number of labels is too many arguments for clippy.
        let parameter = quote!((#(#patterns,)*): (#(#parts,)*));
        (
            quote!(#holders fn #function<'input>(#parameter) -> #result #body),
            arguments,
        )
    }

    /// It has the hygiene of the place where it was written, and so is in scope in the action beside it.
    fn variable(&mut self, input: &Input) -> Ident {
        let span = match input.span.source {
            SourceId::Inline => self.spans.ends(input.span).0,
            SourceId::Text(_) => Span::call_site(),
        };
        if is_identifier(&input.name) {
            return Ident::new_raw(&input.name, span);
        }
        let name = &input.name;
        self.error(
            input.span,
            format!("`{name}` cannot name a variable\nhelp: use a label with another name"),
        );
        Ident::new("_", span)
    }
}

fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.contains("__")
}

pub(super) fn text() -> TokenStream {
    quote!(&__input[__values::Reduction::span(__node)])
}

/// Leaves `value_with` with an error if `result` is one.
fn checked(result: &TokenStream) -> TokenStream {
    quote!(__values::Reduction::check(__node, #result, &__TABLES, __bytes)?)
}

fn push(action: &Action, value: &TokenStream) -> TokenStream {
    let (stack, rule) = (stack(action.ty), number(action.rule));
    quote!(__values::Stack::push(&mut #stack, __node, #rule, #value);)
}
