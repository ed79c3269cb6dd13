//! Names without a rule, and rules that a file leaves to prose or to another document.

use super::Context;
use crate::base::diagnostic::{Diagnostic, Lint};
use crate::base::source::{SourceId, Span};
use crate::base::{Listed, suggest::Suggester};
use crate::front::notation::Notation;
use crate::front::resolve::{Citations, Origin, is_among};
use crate::front::syntax::{Expr, ExprKind};

pub(super) fn check(context: &Context, findings: &mut Vec<Diagnostic>) {
    let defined = (context.definitions.iter().zip(&context.resolution.origins))
        .filter(|(_, origin)| **origin != Origin::Undefined)
        .map(|(definition, _)| &*definition.name);
    let texts = context.sources.iter().map(|source| &*source.text);
    let mut check = Check {
        context,
        findings,
        is_allowed: context.options.allow.contains(&Lint::Undefined),
        suggester: Suggester::new(defined.listed()),
        help: vec![None; context.definitions.len()],
        citations: texts.map(Citations::new).listed(),
    };
    for (index, definition) in context.relevant() {
        if context.resolution.origins[index] == Origin::ExtensionOnly && !check.is_allowed {
            check.extension_without_base(index);
        }
        for alternative in &definition.alternatives {
            check.visit(alternative, index);
        }
    }
}

struct Check<'c> {
    context: &'c Context<'c>,
    findings: &'c mut Vec<Diagnostic>,
    is_allowed: bool,
    suggester: Suggester<'c>,
    /// For each undefined name that has been reported.
    help: Vec<Option<String>>,
    /// For each source.
    citations: Vec<Citations<'c>>,
}

impl Check<'_> {
    fn visit(&mut self, expr: &Expr, owner: usize) {
        match &expr.kind {
            ExprKind::Rule(index) => self.name(*index, expr.span),
            ExprKind::Prose(prose) => self.prose(prose, expr.span, owner),
            // RFC 3986 writes the empty string as `0<pchar>`.
            ExprKind::Repeat { max: Some(0), .. } if expr.span.source != SourceId::Inline => {}
            _ => expr.operands().for_each(|inner| self.visit(inner, owner)),
        }
    }

    fn name(&mut self, index: usize, span: Span) {
        let resolution = self.context.resolution;
        // A file gets one error for each name, inline rules one for each use.
        let is_news = self.help[index].is_none() || span.source == SourceId::Inline;
        if resolution.origins[index] == Origin::Undefined && is_news && !self.is_allowed {
            let name = &resolution.written_names[index];
            let help = (self.help[index].take()).unwrap_or_else(|| self.cure(name, span));
            self.report(span, format!("`{name}` has no rule"), &help);
            self.help[index] = Some(help);
        }
    }

    fn cure(&mut self, name: &str, span: Span) -> String {
        let is_rules = self.context.notation(span) == Notation::Rules;
        if is_rules && is_among(name, "eps epsilon lambda empty nil Λ") {
            return "write `ε` or `\"\"` for the empty string".to_owned();
        }
        let similar = self.suggester.similar(name);
        // One slip is too large a share of a name as short as `aS1`.
        if is_rules
            && (similar.is_none() || name.len() <= 3)
            && let Some(spaced) = self.suggester.spaced(name)
        {
            return format!("put spaces between symbols: `{spaced}`");
        }
        let inline = self.context.inline_rule(name);
        if let Some(import) = self.import(name, None, span) {
            return format!("{import}, or write {inline}");
        }
        let is_word = self.context.options.words
            && matches!(
                self.context.notation(span),
                Notation::Textbook | Notation::Nltk
            );
        match similar {
            Some(similar) if is_word => {
                format!("did you mean `{similar}`? To match this word, quote it: `'{name}'`")
            }
            Some(similar) => format!("did you mean `{similar}`?"),
            None if is_rules => {
                format!("to match this text, quote it: `{name:?}`; or add a rule: `{name} -> …;`")
            }
            None if is_word => {
                format!("to match this text, quote it: `'{name}'`; or add a rule: `{name} -> …`")
            }
            None => format!(
                "give it a rule, in a file or as {inline}; name a file that has one with the \
                 `import` option; or let it match nothing with `allow(undefined)`"
            ),
        }
    }

    /// Says which RFC to import, if the prose or else the ABNF text around `span` cites one.
    fn import(&self, name: &str, prose: Option<&str>, span: Span) -> Option<String> {
        let (SourceId::Text(index), Notation::Abnf) = (span.source, self.context.notation(span))
        else {
            return None;
        };
        let rfc = self.citations[index as usize].source_of(name, prose)?;
        Some(if self.context.resolution.rfcs.contains(&rfc) {
            format!("the text cites RFC {rfc}, which has no rule of this name: import another text")
        } else {
            format!("the text cites RFC {rfc} for it: add `import = \"rfc{rfc}.txt\"`")
        })
    }

    fn prose(&mut self, prose: &str, span: Span, owner: usize) {
        let name = &self.context.resolution.written_names[owner];
        let message = format!("`{name}` is described in prose, which cannot be matched");
        let inline = self.context.inline_rule(name);
        let mut help = format!("replace the rule by writing {inline}");
        if let Some(import) = self.import(name, Some(prose), span) {
            help = format!("{import}, or {help}");
        }
        self.report(span, message, &help);
    }

    fn extension_without_base(&mut self, index: usize) {
        let name = &self.context.resolution.written_names[index];
        let span = self.context.definitions[index].span;
        let message = format!("`=/` adds to `{name}`, which has no rule");
        let import = self.import(name, None, span);
        let import = import.unwrap_or_else(|| "add the file that defines it".to_owned());
        let help = format!("{import}, or keep just these alternatives with `allow(undefined)`");
        self.report(span, message, &help);
    }

    fn report(&mut self, span: Span, message: String, help: &str) {
        let finding = self.context.unfinished(Lint::Undefined, span, message);
        self.findings.push(finding.with_help(help));
    }
}
