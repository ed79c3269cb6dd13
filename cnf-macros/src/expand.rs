//! Chains the steps: read the input, run the compiler, emit items and diagnostics.

use cnf_compiler::driver::Analysis;
use cnf_compiler::front::notation::rules;
use cnf_compiler::front::options::{Engine, Options};
use proc_macro2::TokenStream;
use quote::quote;

use crate::items::Items;
use crate::spans::Spans;
use crate::values::Values;
use crate::{diagnostics, docs, header, inline, options, sources};

pub fn expand(runtime: &TokenStream, input: TokenStream) -> TokenStream {
    let mut header_errors = Vec::new();
    let mut spans = Spans::default();
    let (header, rules) = header::parse(input, &mut header_errors);
    let (mut options, inputs) = options::parse(&header.options, &mut spans, &mut header_errors);
    let loaded = sources::load(&inputs, &mut spans, &mut header_errors);
    let tokens = inline::flatten(rules, &mut spans);
    let has_const_accepts = options.engine == Some(Engine::Dfa);
    let has_tree = options.keep.is_some();

    if loaded.sources.len() < inputs.len() {
        // Any name may have its rule in the file that could not be read.
        options = Options {
            notation: options.notation,
            bytes: options.bytes,
            lenient: true,
            ..Options::default()
        };
    }
    let document = rules::parse(&tokens);
    let first_type = (document.values.signatures.first()).map(|signature| signature.ty.clone());
    let mut analysis = Analysis::new(&loaded.sources, Some(document), &options);
    let compiled = header_errors
        .is_empty()
        .then(|| analysis.compile())
        .flatten();
    let evaluator = compiled.as_ref().and_then(|_| analysis.evaluator());
    let mut findings = analysis.diagnostics();
    if !header_errors.is_empty() {
        // The others may be mere echoes of the option that was not understood.
        findings.retain(|finding| finding.is_error() && finding.span.is_some());
    }

    // Beside an error, the start rule may merely seem to have no type.
    let has_error = !header_errors.is_empty() || findings.iter().any(|finding| finding.is_error());
    let result = (analysis.start_type()).or(first_type.as_ref().filter(|_| has_error));
    let values = result.map(|result| {
        let mut values = Values {
            runtime,
            header: &header,
            spans: &spans,
            sources: &loaded.sources,
            is_bytes: options.bytes,
            errors: &mut header_errors,
        };
        values.emit(result, evaluator.as_ref())
    });

    let docs = (compiled.as_ref())
        .map(|compiled| docs::describe(&loaded.sources, &tokens, compiled, evaluator.as_ref()));
    let items = Items {
        runtime,
        header: &header,
        compiled: &compiled.unwrap_or_else(|| analysis.stand_in()),
        docs: &docs.unwrap_or_default(),
        has_const_accepts,
        has_tree,
    }
    .emit();
    let whole = header.name.span();
    let findings =
        (findings.iter()).map(|finding| diagnostics::emit(finding, &loaded.sources, &spans, whole));
    let blocks = (header_errors.iter().map(syn::Error::to_compile_error))
        .chain(findings)
        .chain((!inputs.is_empty()).then_some(loaded.dependencies))
        .chain(inline::has_greek_word(&tokens).then(|| quote!(let _λ = ();)));
    let cfgs = header.cfgs();
    quote! {
        #items
        #values
        #(#cfgs const _: () = { #blocks };)*
    }
}
