//! Emits what makes the value of one node.

use cnf_compiler::base::source::SourceId;
use cnf_compiler::front::syntax::values::Code;
use cnf_compiler::front::values::{Action, Body, Input, Shape, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::block::Block;
use super::{Values, stacks};
use crate::items::is_identifier;

impl Values<'_> {
    /// An expression for the value of `__step`. Adds the `function` that it calls, if it needs one.
    pub(super) fn value(
        &mut self,
        action: &Action,
        function: &Ident,
        types: &[TokenStream],
        functions: &mut TokenStream,
    ) -> TokenStream {
        let ty = self.written_type(&action.written);
        match action.body {
            Body::Text => self.parsed(action, &ty),
            Body::Forward => self.forwarded(action, &ty),
            Body::Code(code) => {
                let (item, arguments) = self.function(action, code, function, &ty, types);
                functions.extend(item);
                let call = quote!(#function(#(#arguments),*));
                if code.is_fallible {
                    checked(&call)
                } else {
                    call
                }
            }
        }
    }

    fn parsed(&self, action: &Action, ty: &TokenStream) -> TokenStream {
        let mut value = text();
        if self.is_bytes && action.ty != TypeId::TEXT {
            value = checked(&quote!(__values::decode(#value)));
        }
        if action.ty != TypeId::TEXT && !matches!(&*action.written.text, "&str" | "&'input str") {
            value = checked(
                &quote_spanned!(self.place(action.written.span)=> __values::parse::<#ty>(#value)),
            );
        }
        value
    }

    /// Looks on the stack of each type, of which exactly one has a value.
    fn forwarded(&self, action: &Action, ty: &TokenStream) -> TokenStream {
        let place = self.place(action.span);
        let mut value = TokenStream::new();
        for input in &action.inputs {
            let convert = |found| match input.ty == action.ty {
                true => found,
                false => {
                    quote_spanned!(place=> { let __found = #found; ::core::convert::Into::<#ty>::into(__found) })
                }
            };
            value = if value.is_empty() {
                convert(take(input, Shape::One))
            } else {
                let (option, found) = (take(input, Shape::Optional), convert(quote!(__found)));
                quote!(match #option { ::core::option::Option::Some(__found) => #found, _ => #value })
            };
        }
        value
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
        let (mut parameters, mut arguments, mut uses) =
            (Vec::new(), Vec::new(), TokenStream::new());
        for input in &action.inputs {
            let (name, item) = (self.variable(input), &types[input.ty]);
            parameters.push(match input.shape {
                Shape::One => quote!(#name: #item),
                Shape::Optional => quote!(#name: ::core::option::Option<#item>),
                Shape::Many => quote!(#name: #runtime::__private::Vec<#item>),
            });
            arguments.push(take(input, input.shape));
            uses.extend(input.is_inherited.then(|| quote!(let _ = &#name;)));
        }
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        for (word, ty, argument) in [
            ("text", self.text_type(), text()),
            ("span", range, quote!(__step.span())),
        ] {
            let is_free = action.inputs.iter().all(|input| input.name != word);
            if let Some(name) = block.mention(word).filter(|_| is_free) {
                parameters.push(quote!(#name: #ty));
                arguments.push(argument);
                uses.extend(quote!(let _ = &#name;));
            }
        }
        let has_capital =
            (action.inputs.iter()).any(|input| input.name.contains(char::is_uppercase));
        let allow = has_capital.then(|| quote!(#[allow(non_snake_case)]));
        let (result, body) = block.function(ty, code.is_fallible, uses);
        (
            quote!(#allow fn #function<'input>(#(#parameters),*) -> #result #body),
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

fn text() -> TokenStream {
    quote!(&input[__step.span()])
}

/// Leaves `value_with` with an error if `result` is one.
fn checked(result: &TokenStream) -> TokenStream {
    quote!(__step.check(#result, &__TREES[0], __bytes)?)
}

fn take(input: &Input, shape: Shape) -> TokenStream {
    let (stacks, stack) = (stacks(input.ty), input.stack);
    match shape {
        Shape::One => quote!(#stacks[#stack].one()),
        Shape::Optional => quote!(#stacks[#stack].optional(__step)),
        Shape::Many => quote!(#stacks[#stack].many(__step)),
    }
}
