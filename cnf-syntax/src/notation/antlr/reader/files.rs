//! Which files make up a grammar, and which of their rules count.

use std::collections::HashMap;
use std::path::Path;

use super::code::Code;
use super::header::{Header, Kind};
use super::parser::{Parser, Step, Word, is_token_name};
use super::rules::WrittenRule;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::base::source::{Source, SourceId, Span};
use crate::notation::antlr::is_antlr;
use crate::notation::load;
use crate::options::Options;

/// Appends each lexer and import that a source names, that no source supplies, and that lies
/// beside the file that names it. One that is not there is reported when the grammar is read.
pub(crate) fn add_companions(sources: &mut Vec<Source>, options: &Options) -> Step {
    let mut next = 0;
    while let Some(source) = sources.get(next) {
        next += 1;
        let (Some(path), true) = (source.path.clone(), is_antlr(source, options.notation)) else {
            continue;
        };
        let Ok(header) = Parser::new(&source.text, SourceId::Inline).header() else {
            continue;
        };
        let wanted = header.lexer.iter().chain(&header.imports);
        let wanted: Vec<String> = wanted.map(|name| name.text.to_owned()).collect();
        let shown = source.name.clone();
        for name in wanted {
            let file = format!("{name}.g4");
            let path = path.with_file_name(&file);
            if !sources.iter().any(|source| supplies(source, &name)) && path.is_file() {
                let shown = Path::new(&shown).with_file_name(&file);
                sources.push(load(&path, &shown.to_string_lossy())?);
            }
        }
    }
    Ok(())
}

/// Whether `source` is the grammar of this name, by its declaration or by its file's name.
fn supplies(source: &Source, name: &str) -> bool {
    let file = source.name.strip_suffix(".g4").map(Path::new);
    file.and_then(Path::file_name)
        .is_some_and(|stem| stem == name)
        || (Parser::new(&source.text, SourceId::Inline).header())
            .is_ok_and(|header| header.name.text == name)
}

struct File<'t> {
    /// Among all sources.
    index: usize,
    header: Header<'t>,
    /// It stands after the header.
    parser: Parser<'t>,
}

pub(super) struct Files<'t> {
    files: Vec<File<'t>>,
    /// The index of the main grammar among all sources.
    pub main: usize,
    /// The main grammar and all that it imports, as indices of `files` in the order of search.
    parsers: Vec<usize>,
    /// The same for a separate lexer, if there is one.
    lexers: Vec<usize>,
}

/// The rules of all files, less those that another of the same name overrides.
#[derive(Default)]
pub(super) struct Grammar<'t> {
    pub rules: Vec<WrittenRule<'t>>,
    pub tokens: Vec<Word<'t>>,
    pub channels: Vec<Word<'t>>,
    /// Whether a literal in a parser rule makes a token, as it does without a separate lexer.
    pub is_combined: bool,
    /// Whether such a token ignores case.
    pub ignores_case: bool,
    pub code: Vec<Code>,
    pub errors: Vec<Diagnostic>,
}

impl<'t> Files<'t> {
    pub fn new(sources: &'t [Source], own: &[usize]) -> Step<Self> {
        let mut files = Vec::new();
        for &index in own {
            let mut parser = Parser::new(&sources[index].text, SourceId::Text(index as u32));
            let header = parser.header()?;
            files.push(File {
                index,
                header,
                parser,
            });
        }
        let find = |name: &Word| {
            let found = (files.iter()).position(|file| supplies(&sources[file.index], name.text));
            found.ok_or_else(|| missing(*name))
        };
        let mut imports = Vec::new();
        for file in &files {
            imports.push((file.header.imports.iter().map(find)).collect::<Step<Vec<_>>>()?);
        }
        let is_root = |file: &usize| !imports.iter().any(|imported| imported.contains(file));
        let root = |is_lexer: bool| {
            let mut roots = (0..files.len()).filter(is_root);
            roots.find(|&file| (files[file].header.kind == Kind::Lexer) == is_lexer)
        };
        let main = root(false).or(root(true)).unwrap_or(0);
        let header = &files[main].header;
        if sources[files[main].index].is_import {
            let message =
                "an ANTLR grammar cannot be an `import`, since its lexer has to cut all the input";
            let help = "name it with the `file` option, and set `start`";
            return Err(fault(header.name.span, message, help));
        }
        let lexer = match (header.kind, &header.lexer) {
            (Kind::Parser, Some(name)) => Some(find(name)?),
            (Kind::Parser, None) => Some(root(true).ok_or_else(|| no_lexer(header.name))?),
            (_, name) => name.as_ref().and_then(|name| find(name).ok()),
        };
        let parsers = depth_first(&imports, Some(main));
        let lexers = depth_first(&imports, lexer);
        let is_spare = |file: &usize| !parsers.contains(file) && !lexers.contains(file);
        if let Some(spare) = (0..files.len()).find(is_spare) {
            let (Word { text, span }, main) = (files[spare].header.name, header.name.text);
            let message = format!("`{text}` is neither the lexer of `{main}` nor imported");
            let help = format!("leave this file out, or import it in `{main}`");
            return Err(fault(span, &message, &help));
        }
        Ok(Self {
            main: files[main].index,
            files,
            parsers,
            lexers,
        })
    }

    /// Of the main grammar's name.
    pub fn name_span(&self) -> Span {
        self.files[self.parsers[0]].header.name.span
    }

    pub fn read(&mut self) -> Grammar<'t> {
        let main = &self.files[self.parsers[0]].header;
        let is_parser = main.kind == Kind::Parser;
        let mut grammar = Grammar {
            ignores_case: main.ignores_case,
            ..Grammar::default()
        };
        add_rules(&mut self.files, &self.parsers, &mut grammar);
        let first_token = (grammar.rules.iter()).find(|rule| is_token_name(rule.name.text));
        if let Some(rule) = first_token.filter(|_| is_parser) {
            let Word { text, span } = rule.name;
            let message = format!("a parser grammar cannot define the token `{text}`");
            let help = "move the rule into the lexer grammar";
            grammar.errors.push(fault(span, &message, help));
        }
        // A combined grammar that has tokens of its own takes only numbers from `tokenVocab`.
        grammar.is_combined = self.lexers.is_empty() || first_token.is_some() && !is_parser;
        if !grammar.is_combined {
            add_rules(&mut self.files, &self.lexers, &mut grammar);
        }
        grammar
    }
}

/// Adds the rules of a grammar and its imports. Only the options of the first file count.
fn add_rules<'t>(files: &mut [File<'t>], order: &[usize], grammar: &mut Grammar<'t>) {
    let ignores_case = files[order[0]].header.ignores_case;
    let mut known: HashMap<&str, Span> = HashMap::new();
    for &file in order {
        let File { header, parser, .. } = &mut files[file];
        for rule in parser.rules(ignores_case, &mut grammar.errors) {
            let Word { text, span } = rule.name;
            match *known.entry(text).or_insert(span) {
                first if first == span => grammar.rules.push(rule),
                first if first.source == span.source => grammar.errors.push(
                    Diagnostic::error(span, format!("`{text}` is defined twice"))
                        .with_related(first, "first defined here"),
                ),
                _ => {}
            }
        }
        grammar.tokens.extend(&header.tokens);
        grammar.channels.extend(&header.channels);
        grammar.code.append(&mut parser.code);
    }
}

fn depth_first(imports: &[Vec<usize>], root: Option<usize>) -> Vec<usize> {
    let (mut order, mut stack) = (Vec::new(), Vec::from_iter(root));
    while let Some(file) = stack.pop() {
        if !order.contains(&file) {
            order.push(file);
            stack.extend(imports[file].iter().rev());
        }
    }
    order
}

fn missing(Word { text, span }: Word) -> Diagnostic {
    let message = format!("the grammar `{text}` is not found");
    let help = format!("put `{text}.g4` beside this file, or name it with a further `file` option");
    fault(span, &message, &help)
}

fn no_lexer(Word { text, span }: Word) -> Diagnostic {
    let message = format!("the parser grammar `{text}` names no lexer");
    let help =
        "add `options { tokenVocab = ItsLexer; }`, or name the lexer with a further `file` option";
    fault(span, &message, help)
}
