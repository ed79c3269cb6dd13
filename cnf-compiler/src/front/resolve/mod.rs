//! Joins documents into one grammar, and binds every name to its definition.
//!
//! 1. `catalog` files every rule by scope and name. Plain files and inline rules share one scope
//!    (`join`), and each whole document and each import is a scope of its own. `pick`, `shortlist`
//!    and `extend` settle what does not depend on who asks. The catalog never changes after that.
//! 2. `lookup` says what one name means, as a pure function of the catalog, by way of `ranking`
//!    among scopes and `choose` within one.
//! 3. `bind` follows names from the start symbol, and `number` makes the definitions.

mod bind;
mod catalog;
mod choose;
mod citation;
mod collected;
mod core;
mod excuse;
mod extend;
mod join;
mod lookup;
mod names;
mod number;
mod pick;
mod prose;
mod ranking;
mod rival;
mod shape;
mod shortlist;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use citation::Citations;
pub(crate) use names::as_identifier;
pub(crate) use prose::is_among;
pub(crate) use shape::{exact_shape, ungrouped};

use self::catalog::{Catalog, EntryId};
use self::lookup::Meaning;
use self::number::Numbering;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::suggest::Suggester;
use crate::front::options::{Options, Setting};
use crate::front::syntax::{Document, Resolved};

/// Where a definition came from, as far as checks care.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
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
    /// The numbers of the RFCs among the sources.
    pub rfcs: Vec<u32>,
    /// Whether the start symbol is the one asked for, and not a stand-in after an error.
    pub has_start: bool,
    /// Whether an option or a file names the start symbol. Otherwise it is the first rule.
    pub is_start_stated: bool,
    pub findings: Vec<Diagnostic>,
}

/// Takes about linear time. `documents[i]` must have been read from `sources[i]`, as
/// `SourceId::Text(i)`, and one more must hold the inline rules.
///
/// Takes out of `read`, the readers' findings, those about rules that the grammar does without.
/// Gives `None` only if there is no rule at all.
pub(crate) fn resolve(
    sources: &[Source],
    mut documents: Vec<Document>,
    options: &Options,
    read: &mut Vec<Diagnostic>,
) -> Option<Resolution> {
    let (mut resolved, mut findings) = (Resolved::default(), Vec::new());
    for document in &mut documents {
        resolved.lexing.absorb(std::mem::take(&mut document.lexing));
        if !document.is_import {
            resolved.values.absorb(std::mem::take(&mut document.values));
        }
    }
    let stated_start = options.start.clone().or_else(|| start::stated(&documents));
    let owners = excuse::owners(&documents, read);
    let mut catalog = Catalog::new(sources, documents)?;
    let mut picks = Vec::new();
    for setting in &options.pick {
        match catalog.pick(setting) {
            Ok(pick) => picks.push(pick),
            Err(error) => findings.push(error),
        }
    }
    catalog.shortlist();
    catalog.forward_extensions();
    let catalog = &catalog;

    let is_start_stated = stated_start.is_some();
    let start = (stated_start.map_or_else(|| catalog.first_rule_as_start(), Ok))
        .and_then(|start| find_root(catalog, "start symbol", &start));
    let skip = (options.skip.as_ref()).map(|skip| find_root(catalog, "`skip` symbol", skip));
    let has_start = start.is_ok() && skip.as_ref().is_none_or(Result::is_ok);
    let mut report = |root: Result<Meaning, _>| root.map_err(|error| findings.push(error)).ok();
    let roots = [report(start), skip.and_then(report)];
    let [start, skip] = roots.each_ref().map(|root| Some(root.as_ref()?.entries[0]));

    let reached = bind::reach(catalog, roots.into_iter().flatten(), &mut findings);
    if !findings.iter().any(Diagnostic::is_error) {
        picks.retain(|pick| pick.promoted.iter().all(|&entry| reached[entry].is_none()));
        findings.extend(picks.into_iter().map(|pick| pick.if_idle));
    }
    findings.extend(catalog.rivals(&reached));

    let mut numbering = Numbering::new(catalog, reached, start.into_iter().chain(skip));
    let mut find_all = |role, settings: &[Setting<String>]| -> Vec<usize> {
        let mut found = Vec::new();
        for setting in settings {
            match numbering.find(&setting.value, setting.span) {
                Some(number) => found.push(number),
                None => findings.push(no_rule(catalog, role, setting)),
            }
        }
        found
    };
    resolved.keep = (options.keep.as_deref()).map(|names| find_all("kept symbol", names));
    for token in find_all("token", options.tokens.as_deref().unwrap_or_default()) {
        numbering.definitions[token].attributes.is_token = true;
    }
    (resolved.values).bind(&mut |name, span| numbering.find(name, Some(span)));
    resolved.start = numbering.number(start.unwrap_or(EntryId(0)));
    resolved.skip = skip.map(|skip| numbering.number(skip));
    resolved.words = options.words;
    resolved.bytes = options.bytes;
    resolved.tokens = options.tokens.is_some() || resolved.lexing.implies_tokens;
    resolved.definitions = numbering.definitions;
    catalog.excuse(&owners, &resolved, read);
    Some(Resolution {
        resolved,
        origins: numbering.origins,
        written_names: numbering.written_names,
        rfcs: Vec::from_iter(catalog.scopes.iter().filter_map(|scope| scope.outline.rfc)),
        has_start,
        is_start_stated,
        findings,
    })
}

fn find_root(catalog: &Catalog, role: &str, name: &Setting<String>) -> Result<Meaning, Diagnostic> {
    let meaning = catalog.look_up_name(&name.value, name.span);
    meaning.ok_or_else(|| no_rule(catalog, role, name))
}

fn no_rule(catalog: &Catalog, role: &str, setting: &Setting<String>) -> Diagnostic {
    let written = (catalog.entries.iter()).filter(|entry| entry.origin != Origin::BuiltIn);
    let names: Vec<&str> = written.map(|entry| &*entry.rule.name).collect();
    let (name, first) = (&setting.value, names[0]);
    let help = match Suggester::new(names).similar(name) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("name a rule, such as `{first}`"),
    };
    Diagnostic::error(setting.span, format!("the {role} `{name}` has no rule")).with_help(help)
}
