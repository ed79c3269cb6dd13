//! Emits the type, its rule enum and its functions.

use cnf_compiler::base::Listed;
use cnf_compiler::driver::Compiled;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use crate::header::{Attribute, Header};

/// Names that not even `r#` makes into identifiers.
const PATH_KEYWORDS: [&str; 4] = ["Self", "self", "super", "crate"];

pub struct Items<'a> {
    pub runtime: &'a TokenStream,
    pub header: &'a Header,
    pub compiled: &'a Compiled,
    pub docs: &'a str,
    pub has_const_accepts: bool,
    pub has_tree: bool,
}

impl Items<'_> {
    pub fn emit(&self) -> TokenStream {
        let Header {
            attributes,
            visibility,
            name,
            ..
        } = self.header;
        // Lints such as `dead_code` spare a name that a macro made, wherever it points.
        let span = Span::call_site().located_at(name.span());
        let rule = Ident::new(&format!("{}Rule", name.unraw()), span);
        let mut name = name.clone();
        name.set_span(span);

        let is_documented = attributes.iter().any(Attribute::is_doc_text);
        let summary = if is_documented {
            ""
        } else {
            "Recognizes the grammar below."
        };
        // Indented like a `///` comment, as rustdoc strips only what all lines have in common.
        let docs = format!("\n{summary}\n\n{}", self.docs).replace('\n', "\n ");
        let variants = variants(self.compiled.rule_identifiers());
        let rule_enum = self.rule_enum(&rule, &variants);
        let functions = self.functions(&name, &rule, &variants);
        quote! {
            #(#attributes)*
            #[doc = #docs]
            #visibility struct #name;

            #rule_enum
            #functions
        }
    }

    /// What the generated functions take a reference to.
    pub fn input_type(&self) -> TokenStream {
        if self.compiled.cnf.reads_bytes() {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    fn rule_enum(&self, rule: &Ident, variants: &[Ident]) -> TokenStream {
        let Header {
            attributes,
            visibility,
            name,
            ..
        } = self.header;
        let cfgs = self.header.cfgs();
        let doc_flags = (attributes.iter())
            .filter(|attribute| attribute.name == "doc" && !attribute.is_doc_text());
        let docs = format!("The rules of `{name}`, in the order written.");
        let names: Vec<String> = variants
            .iter()
            .map(|variant| variant.unraw().to_string())
            .listed();
        let variant_docs = names.iter().map(|name| format!("The rule `{name}`."));
        quote! {
            #cfgs
            #[doc = #docs]
            #(#doc_flags)*
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
            )]
            #visibility enum #rule {
                #(#[doc = #variant_docs] #variants,)*
            }

            // Derived, this would be a `match` that is slow to compile for a large grammar.
            #cfgs
            #[automatically_derived]
            impl ::core::fmt::Debug for #rule {
                #[inline]
                fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    static NAMES: &[&::core::primitive::str] = &[#(#names),*];
                    ::core::fmt::Formatter::pad(__formatter, NAMES[*self as ::core::primitive::usize])
                }
            }
        }
    }

    fn functions(&self, name: &Ident, rule: &Ident, variants: &[Ident]) -> TokenStream {
        let Self {
            runtime, compiled, ..
        } = self;
        let attributes = self.header.impl_attributes();
        let engine = Ident::new(&format!("{:?}", compiled.engine()), Span::call_site());
        let input = self.input_type();
        let tree = (self.has_tree).then(|| crate::tree::emit(runtime, name, rule, &input));
        let constness = self.has_const_accepts.then(|| quote!(const));
        let code = (!self.has_const_accepts).then(|| crate::code::emit(compiled));
        let [tables, cnf, trees] = [
            &compiled.engine_tables,
            &compiled.cnf_tables,
            &compiled.tree_tables,
        ]
        .map(|blob| Literal::byte_string(blob));
        quote! {
            #attributes
            const _: () = {
                #runtime::__private::recognizer! {
                    type: #name,
                    input: #input,
                    rules: #rule = &[#(#rule::#variants),*],
                    engine: #engine,
                    accepts: [#constness],
                    tables: #tables, cnf: #cnf, trees: #trees, #code
                }
                #tree
            };
        }
    }
}

/// All are raw, since which names are keywords depends on the edition.
fn variants(identifiers: &[String]) -> Vec<Ident> {
    let mut names = identifiers.to_vec();
    for index in 0..names.len() {
        if !is_identifier(&names[index]) {
            let mut name = respell(&names[index]);
            while names.contains(&name) {
                name.push('_');
            }
            names[index] = name;
        }
    }
    let variant = |name: &String| Ident::new_raw(name, Span::call_site());
    names.iter().map(variant).listed()
}

/// Whether `r#` makes an identifier of a name of the `rules` notation.
pub fn is_identifier(name: &str) -> bool {
    if name.is_ascii() {
        return name != "_"
            && !PATH_KEYWORDS.contains(&name)
            && !name.starts_with(|c: char| c.is_ascii_digit() || c == '$');
    }
    syn::parse_str::<Ident>(name).is_ok()
}

/// Replaces the letters that Rust refuses, such as `Ⓐ`, or a vowel sign in first place.
fn respell(name: &str) -> String {
    let allowed = |c| {
        if is_identifier(&format!("R{c}")) {
            c
        } else {
            '_'
        }
    };
    let name: String = name.chars().map(allowed).collect();
    if name != "_" && is_identifier(&format!("{name}_")) {
        name
    } else {
        format!("R{name}")
    }
}
