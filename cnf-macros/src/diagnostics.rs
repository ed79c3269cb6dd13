//! Makes rustc show the compiler's findings.

use cnf_compiler::base::diagnostic::{Diagnostic, Lint, Severity};
use cnf_compiler::base::source::Source;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::spans::Spans;

/// Gives the inside of a block. `whole` is underlined for a finding about the whole grammar.
pub fn emit(finding: &Diagnostic, sources: &[Source], spans: &Spans, whole: Span) -> TokenStream {
    let (first, last) = finding.span.map_or((whole, whole), |span| spans.ends(span));
    let text = finding.render(sources);
    match finding.severity {
        Severity::Error => error(&text, first, last),
        Severity::Warning(lint) => warning(&text, lint, first),
    }
}

/// rustc underlines from the first token of the call to the last.
fn error(text: &str, first: Span, last: Span) -> TokenStream {
    let mut call = quote_spanned!(first=> ::core::compile_error!);
    call.extend(quote_spanned!(last=> { #text }));
    call
}

/// Stable Rust gives a macro no warnings of its own, but using a deprecated item prints its note.
fn warning(text: &str, lint: Lint, span: Span) -> TokenStream {
    let name = lint.name();
    let note = format!("{text}\nnote: `#[grammar(allow({name}))]` silences this warning");
    let definition = Ident::new("grammar_warning", Span::call_site());
    let usage = Ident::new("grammar_warning", span);
    quote! {
        #[deprecated(note = #note)]
        const #definition: () = ();
        #usage
    }
}
