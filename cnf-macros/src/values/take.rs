//! Emits the statements that move an action's inputs from a stack into variables.

use cnf_compiler::base::Listed;
use cnf_compiler::front::values::{Input, Middle, Receiver, Shape, Take};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{number, stack};

pub fn variable(input: usize) -> Ident {
    format_ident!("__input_{input}")
}

pub fn emit(take: &Take, inputs: &[Input], runtime: &TokenStream) -> TokenStream {
    let (stack, first) = (stack(take.ty), number(take.first.len()));
    let one = |receiver: &Receiver| match receiver.map(variable) {
        Some(variable) => quote!(let #variable = __values::Stack::one(&mut #stack);),
        None => quote!(let _ = __values::Stack::one(&mut #stack);),
    };
    let middle = match &take.middle {
        Middle::Nothing => TokenStream::new(),
        Middle::All(None) => quote!(__values::Stack::discard(&mut #stack, __node, #first);),
        Middle::All(Some(input)) => {
            let variable = variable(*input);
            match inputs[*input].shape {
                Shape::One => one(&Some(*input)),
                Shape::Optional => {
                    quote!(let #variable = __values::Stack::optional(&mut #stack, __node, #first);)
                }
                Shape::Many => {
                    quote!(let #variable = __values::Stack::many(&mut #stack, __node, #first);)
                }
            }
        }
        Middle::ByRule(pairs) => by_rule(
            &quote!(__values::Stack::by_rule(&mut #stack, __node, #first)),
            pairs,
            inputs,
            runtime,
        ),
    };
    let (first, last) = (
        take.first.iter().rev().map(one),
        take.last.iter().rev().map(one),
    );
    quote!(#(#last)* #middle #(#first)*)
}

fn by_rule(
    values: &TokenStream,
    pairs: &[(usize, usize)],
    inputs: &[Input],
    runtime: &TokenStream,
) -> TokenStream {
    let (mut before, mut arms, mut after) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for (index, input) in inputs.iter().enumerate() {
        let rules = pairs.iter().filter(|pair| pair.1 == index);
        let rules = rules.map(|pair| number(pair.0)).listed();
        if rules.is_empty() {
            continue;
        }
        let variable = variable(index);
        if input.shape == Shape::Many {
            before.extend(quote!(let mut #variable = #runtime::__private::Vec::new();));
            arms.extend(
                quote!(#(#rules)|* => #runtime::__private::Vec::push(&mut #variable, __found),),
            );
        } else {
            before.extend(quote!(let mut #variable = ::core::option::Option::None;));
            arms.extend(quote!(#(#rules)|* => #variable = ::core::option::Option::Some(__found),));
        }
        if input.shape == Shape::One {
            after.extend(
                quote!(let #variable = ::core::option::Option::expect(#variable, "the grammar makes it occur once");),
            );
        }
    }
    quote! {
        #before
        for (__rule, __found) in #values {
            match __rule { #arms _ => {} }
        }
        #after
    }
}
