//! Joins documents into one grammar, and binds every name to its definition.

mod join;
mod names;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use names::Names;
pub(crate) use names::as_identifier;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceId, Span};
use crate::base::suggest::Suggester;
use crate::front::options::{Options, Setting};
use crate::front::syntax::{Definition, Document, Expr, ExprKind, Resolved, RuleKind};

/// Where a definition came from, as far as checks care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Written,
    /// Also defined at this place in a second file. It has the alternatives of both.
    TwoFiles(Span),
    /// Only ever extended, with ABNF's `=/`.
    ExtensionOnly,
    BuiltIn,
    Undefined,
}

pub(crate) struct Resolution {
    pub resolved: Resolved,
    /// One for each definition.
    pub origins: Vec<Origin>,
    /// Of the alternatives in files that gave way to another rule.
    pub replaced: Vec<Span>,
    /// Whether the start symbol is the one asked for, and not a stand-in after an error.
    pub has_start: bool,
}

/// Takes linear time. `files[i]` must have been read as `SourceId::Text(i)`.
///
/// Gives `None` only if there is no rule at all.
pub(crate) fn resolve(
    _sources: &[crate::base::source::Source],
    files: Vec<Document>,
    inline: Option<Document>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolution> {
    let ignores_case = files.iter().map(|file| file.ignores_case).collect();
    let mut documents: Vec<Document> = files.into_iter().chain(inline).collect();
    let mut resolved = Resolved::default();
    for document in &mut documents {
        resolved.lexing.absorb(std::mem::take(&mut document.lexing));
        resolved.values.absorb(std::mem::take(&mut document.values));
    }
    let mut rules = documents.iter().flat_map(|document| &document.rules);
    let first_name = rules
        .find(|rule| rule.kind != RuleKind::BuiltIn)?
        .name
        .clone();
    let declared_start = documents.iter().find_map(|document| document.start.clone());
    let declared_start = declared_start.map(|(name, span)| Setting::new(name, span));

    let mut replaced = Vec::new();
    let (joined, names) = join::join(documents, &mut replaced);
    let mut binder = Binder::new(joined, names, ignores_case);
    let first = binder.find(&first_name, None)?;
    let mut find = |role, setting: &Setting<String>| {
        let found = binder.find_setting(role, setting);
        found.map_err(|error| diagnostics.push(error)).ok()
    };
    let start = match options.start.as_ref().or(declared_start.as_ref()) {
        Some(setting) => find("start symbol", setting),
        None => Some(first),
    };
    let skip = (options.skip.as_ref()).and_then(|setting| find("`skip` symbol", setting));
    let mut find_all = |role, settings: &[_]| -> Vec<usize> {
        settings
            .iter()
            .filter_map(|setting| find(role, setting))
            .collect()
    };
    let keep = (options.keep.as_deref()).map(|names| find_all("kept symbol", names));
    for token in find_all("token", options.tokens.as_deref().unwrap_or_default()) {
        binder.definitions[token].attributes.is_token = true;
    }
    resolved
        .values
        .bind(&mut |name, span| binder.find(name, Some(span)));
    binder.bind_all();
    Some(Resolution {
        resolved: Resolved {
            definitions: binder.definitions,
            start: start.unwrap_or(first),
            skip,
            words: options.words,
            bytes: options.bytes,
            tokens: options.tokens.is_some() || resolved.lexing.implies_tokens,
            keep,
            ..resolved
        },
        origins: binder.origins,
        replaced,
        has_start: start.is_some() && skip.is_some() == options.skip.is_some(),
    })
}

/// What [`Names`] leads to.
enum Slot {
    Kept(usize),
    /// A built-in rule, which joins the grammar on first use.
    Unused(Definition),
}

struct Binder {
    names: Names,
    slots: Vec<Slot>,
    undefined: HashMap<String, usize>,
    /// For each file.
    ignores_case: Vec<bool>,
    definitions: Vec<Definition>,
    origins: Vec<Origin>,
}

impl Binder {
    fn new(joined: Vec<(Definition, Origin)>, names: Names, ignores_case: Vec<bool>) -> Self {
        let mut binder = Self {
            names,
            slots: Vec::new(),
            undefined: HashMap::new(),
            ignores_case,
            definitions: Vec::new(),
            origins: Vec::new(),
        };
        for (definition, origin) in joined {
            let slot = match origin {
                Origin::BuiltIn => Slot::Unused(definition),
                _ => Slot::Kept(binder.keep(definition, origin)),
            };
            binder.slots.push(slot);
        }
        binder
    }

    fn keep(&mut self, definition: Definition, origin: Origin) -> usize {
        self.definitions.push(definition);
        self.origins.push(origin);
        self.definitions.len() - 1
    }

    fn find(&mut self, name: &str, used_at: Option<Span>) -> Option<usize> {
        let ignores_case = match used_at.map(|span| span.source) {
            Some(SourceId::Text(file)) => self.ignores_case[file as usize],
            _ => false,
        };
        let number = self.names.find(name, ignores_case)?;
        let index = match &self.slots[number] {
            Slot::Kept(index) => return Some(*index),
            Slot::Unused(definition) => self.keep(definition.clone(), Origin::BuiltIn),
        };
        self.slots[number] = Slot::Kept(index);
        Some(index)
    }

    fn find_setting(&mut self, role: &str, setting: &Setting<String>) -> Result<usize, Diagnostic> {
        let name = &setting.value;
        self.find(name, setting.span).ok_or_else(|| {
            let names = self.definitions.iter().map(|definition| &*definition.name);
            let help = match Suggester::new(names.collect()).similar(name) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!("name a rule, such as `{}`", self.definitions[0].name),
            };
            Diagnostic::error(setting.span, format!("the {role} `{name}` has no rule"))
                .with_help(help)
        })
    }

    fn bind_all(&mut self) {
        // Binding appends the built-in rules that it meets, and those need binding too.
        let mut index = 0;
        while index < self.definitions.len() {
            let mut alternatives = std::mem::take(&mut self.definitions[index].alternatives);
            alternatives.iter_mut().for_each(|expr| self.bind(expr));
            self.definitions[index].alternatives = alternatives;
            index += 1;
        }
    }

    fn bind(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Name(name) => {
                let found = self.find(name, Some(expr.span));
                let index = found.unwrap_or_else(|| self.stand_in(name, expr.span));
                expr.kind = ExprKind::Rule(index);
            }
            ExprKind::NameOrChar(c) => {
                let text = c.to_string();
                expr.kind = match self.find(&text, Some(expr.span)) {
                    Some(index) => ExprKind::Rule(index),
                    None => ExprKind::Literal {
                        text,
                        ignore_case: false,
                    },
                };
            }
            _ => expr.operands_mut().for_each(|operand| self.bind(operand)),
        }
    }

    /// The definition of a name without a rule.
    fn stand_in(&mut self, name: &str, span: Span) -> usize {
        if let Some(&index) = self.undefined.get(name) {
            return index;
        }
        let definition = Definition::new(name, span, Vec::new());
        let index = self.keep(definition, Origin::Undefined);
        self.undefined.insert(name.to_owned(), index);
        index
    }
}
