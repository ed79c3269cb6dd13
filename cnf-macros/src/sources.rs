//! Loads what the `file`, `import` and `source` options name, and the files that those need.

use std::path::{Path, PathBuf};

use cnf_compiler::base::diagnostic::Diagnostic;
use cnf_compiler::base::source::Source;
use cnf_compiler::front::notation;
use cnf_compiler::front::options::Options;
use cnf_compiler::front::read::add_companions;
use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use crate::spans::Spans;

pub enum Input {
    File(LitStr),
    Import(LitStr),
    Text(LitStr),
}

#[derive(Default)]
pub struct Loaded {
    pub sources: Vec<Source>,
    /// Items that make Cargo rebuild when a file changes. It cannot see what a macro opens.
    pub dependencies: TokenStream,
}

pub fn load(inputs: &[Input], spans: &mut Spans, errors: &mut Vec<syn::Error>) -> Loaded {
    let mut loaded = Loaded::default();
    for input in inputs {
        let (literal, source) = match input {
            Input::File(path) | Input::Import(path) => (path, load_file(&path.value())),
            Input::Text(text) => (text, notation::decode("source", text.value().as_bytes())),
        };
        match source {
            Ok(source) => {
                spans.add_source(literal.span());
                let is_import = matches!(input, Input::Import(_));
                loaded.sources.push(Source {
                    is_import,
                    ..source
                });
            }
            Err(error) => errors.push(syn::Error::new(literal.span(), error.render(&[]))),
        }
    }
    // The caller tells by their number whether all the inputs were loaded.
    if loaded.sources.len() == inputs.len()
        && let Some(Input::File(first) | Input::Import(first) | Input::Text(first)) = inputs.first()
    {
        if let Err(error) = add_companions(&mut loaded.sources, &Options::default()) {
            errors.push(syn::Error::new(first.span(), error.render(&[])));
        }
        for _ in inputs.len()..loaded.sources.len() {
            spans.add_source(first.span());
        }
    }
    for source in loaded.sources.iter().filter(|source| source.path.is_some()) {
        loaded.dependencies.extend(dependency(&source.name));
    }
    loaded
}

fn load_file(name: &str) -> Result<Source, Diagnostic> {
    if Path::new(name).is_absolute() {
        notation::load(Path::new(name), name)
    } else {
        notation::load(&manifest_directory()?.join(name), name)
    }
}

fn dependency(name: &str) -> TokenStream {
    let spelling = if Path::new(name).is_absolute() {
        quote!(#name)
    } else {
        // Spelt with `env!`, so that the expansion does not depend on where the crate lies.
        quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #name))
    };
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#spelling);
    )
}

fn manifest_directory() -> Result<PathBuf, Diagnostic> {
    std::env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .ok_or_else(|| {
            Diagnostic::error(
                None,
                "a relative path starts at `CARGO_MANIFEST_DIR`, which is not set",
            )
            .with_help("build with Cargo, set the variable, or give an absolute path")
        })
}
