//! Joins documents into one grammar, and binds every name to its definition.
//!
//! Plain files and inline rules share one scope (`join`). Each whole document and each import is
//! a scope of its own (`catalog`), whose rules join the grammar only when they are reached
//! (`bind`). `lookup` and `elsewhere` find the scope that a name leads to, `choose` finds the rule
//! within it, and `number` makes the definitions.

mod bind;
mod catalog;
mod choose;
pub(super) mod citation;
mod core;
mod elsewhere;
mod extend;
mod join;
mod lookup;
mod names;
mod number;
mod pick;
mod prose;
mod shape;
mod shortlist;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use names::as_identifier;

use self::bind::Binder;
use self::catalog::{Catalog, EntryId, GroupId, JOINED, Strength};
use self::number::Numbering;
use self::start::DefaultStart;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::base::suggest::Suggester;
use crate::front::options::{Options, Setting};
use crate::front::syntax::{Document, Resolved};

/// Where a definition came from, as far as checks care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Written,
    /// Also defined at this place: in a second file, or by a second `=` in ABNF. It has the
    /// alternatives of both.
    Twice(Span),
    /// Only ever extended, with ABNF's `=/`.
    ExtensionOnly,
    /// A document's rule whose error has been reported. It has no alternatives.
    Broken,
    BuiltIn,
    Undefined,
}

pub(crate) struct Resolution {
    pub resolved: Resolved,
    /// One for each definition.
    pub origins: Vec<Origin>,
    /// For each definition, its name before that was made distinct.
    pub written_names: Vec<String>,
    /// Of the alternatives in files that gave way to another rule, or that were not imported.
    pub replaced: Vec<Span>,
    /// The numbers of the RFCs among the sources.
    pub rfcs: Vec<u32>,
    /// Whether the start symbol is the one asked for, and not a stand-in after an error.
    pub has_start: bool,
}

/// Takes about linear time. `files[i]` must have been read from `sources[i]`, as `SourceId::Text(i)`.
///
/// Gives `None` only if there is no rule at all.
pub(crate) fn resolve(
    sources: &[Source],
    files: Vec<Document>,
    inline: Option<Document>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolution> {
    let mut documents: Vec<Document> = files.into_iter().chain(inline).collect();
    let mut resolved = Resolved::default();
    for document in &mut documents {
        resolved.lexing.absorb(std::mem::take(&mut document.lexing));
        if !document.is_import {
            resolved.values.absorb(std::mem::take(&mut document.values));
        }
    }
    let default_start = DefaultStart::of(&documents);
    let mut binder = Binder::new(Catalog::new(sources, documents, options));
    let catalog = &binder.catalog;
    let any = EntryId::all(catalog.entries.len())
        .find(|&id| catalog.entries[id].origin != Origin::BuiltIn)?;

    let mut find_root =
        |binder: &mut Binder, role, setting: Result<Setting<String>, Diagnostic>| {
            let found = setting.and_then(|setting| {
                let entry = binder.find(&setting.value, setting.span);
                entry.ok_or_else(|| no_rule(&binder.catalog, role, &setting))
            });
            found.map_err(|error| diagnostics.push(error)).ok()
        };
    let setting = options
        .start
        .clone()
        .map_or_else(|| default_start.setting(catalog), Ok);
    let start = find_root(&mut binder, "start symbol", setting);
    let skip =
        (options.skip.clone()).and_then(|skip| find_root(&mut binder, "`skip` symbol", Ok(skip)));
    let roots: Vec<EntryId> = start.into_iter().chain(skip).collect();
    let joined = bind(&mut binder, &roots);

    let mut numbering = Numbering::new(binder, &joined, &roots);
    let mut find_all = |role, settings: &[Setting<String>]| -> Vec<usize> {
        let mut found = Vec::new();
        for setting in settings {
            match numbering.find(&setting.value, setting.span) {
                Some(number) => found.push(number),
                None => diagnostics.push(no_rule(&numbering.binder.catalog, role, setting)),
            }
        }
        found
    };
    resolved.keep = (options.keep.as_deref()).map(|names| find_all("kept symbol", names));
    for token in find_all("token", options.tokens.as_deref().unwrap_or_default()) {
        numbering.definitions[token].attributes.is_token = true;
    }
    (resolved.values).bind(&mut |name, span| numbering.find(name, Some(span)));
    resolved.start = numbering.number(start.unwrap_or(any));
    resolved.skip = skip.map(|skip| numbering.number(skip));
    resolved.words = options.words;
    resolved.bytes = options.bytes;
    resolved.tokens = options.tokens.is_some() || resolved.lexing.implies_tokens;

    diagnostics.append(&mut numbering.binder.catalog.findings);
    let has_start = start.is_some() && skip.is_some() == options.skip.is_some();
    Some(numbering.finish(resolved, has_start))
}

/// Binds what `roots` and the inline rules lead to, and the plain files' other rules.
///
/// Gives the entries of the plain files and the inline rules, less those that others stand in for.
fn bind(binder: &mut Binder, roots: &[EntryId]) -> Vec<EntryId> {
    for &root in roots {
        binder.bind_from(root);
    }
    let mut joined = Vec::new();
    for id in GroupId::all(binder.catalog.groups.len()) {
        let group = &binder.catalog.groups[id];
        let entry = &binder.catalog.entries[group.bases[0]];
        if group.scope != JOINED || entry.origin == Origin::BuiltIn {
            continue;
        }
        let (entry_id, span) = (group.bases[0], entry.rule.span);
        if span.source == SourceId::Inline {
            binder.bind_from(entry_id);
        } else if group.strength != Strength::Defined {
            let (name, reported) = (entry.rule.name.clone(), binder.catalog.findings.len());
            let stand_in = binder.catalog.find_group(&name, Some(span));
            binder.catalog.findings.truncate(reported);
            if stand_in != Some(id) && !binder.is_bound(entry_id) {
                continue;
            }
        }
        joined.push(entry_id);
    }
    binder.report_keywords();
    for &entry in &joined {
        binder.bind_alone(entry);
    }
    joined
}

fn no_rule(catalog: &Catalog, role: &str, setting: &Setting<String>) -> Diagnostic {
    let mut names = Vec::new();
    for entry in &catalog.entries {
        if !matches!(entry.origin, Origin::BuiltIn | Origin::Undefined) {
            names.push(&*entry.rule.name);
        }
    }
    let (name, first) = (&setting.value, names[0]);
    let help = match Suggester::new(names).similar(name) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("name a rule, such as `{first}`"),
    };
    Diagnostic::error(setting.span, format!("the {role} `{name}` has no rule")).with_help(help)
}
