//! The way from sources to tables, for the macro and `cnfc` alike.

mod backend;
mod choice;
mod examples;
mod from_str;
mod scanning;
mod trees;
mod values;

pub use crate::engines::trees::Budget;
pub use backend::{Compiled, Loaded, compile, compile_lowered};
pub use examples::check as check_examples;
pub use from_str::ParseGrammarError;
pub use scanning::Terminal;
pub use trees::check as check_kept;
pub use values::Evaluator;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, SourceId, Span};
use crate::base::{Listed, report};
use crate::front::check::Context;
use crate::front::notation::Notation;
use crate::front::options::{Engine, Options};
use crate::front::precedence;
use crate::front::read::read_all;
use crate::front::resolve::resolve;
use crate::front::syntax::values::Type;
use crate::front::syntax::{Definition, Document, Expr, ExprKind, Resolved};
use crate::front::{self, terminals, tokens};

/// A grammar that has been read, resolved and checked.
pub struct Analysis<'o> {
    /// Present even beside errors, unless there is no rule at all.
    pub resolved: Option<Resolved>,
    /// The notation that each source was read in.
    pub notations: Vec<Notation>,
    /// How many of the errors are in the syntax.
    pub syntax_errors: usize,
    options: &'o Options,
    findings: Vec<Diagnostic>,
    /// Whether `resolved` means what its author wrote. A breach of `require_cnf` leaves it so.
    is_sound: bool,
}

impl<'o> Analysis<'o> {
    /// Reads `sources[i]` as `SourceId::Text(i)`. Takes about linear time.
    pub fn new(sources: &[Source], inline: Option<Document>, options: &'o Options) -> Self {
        let (notations, mut documents) = read_all(sources, options);
        documents.push(inline.unwrap_or_default());
        let mut findings = Vec::new();
        for document in &mut documents {
            findings.append(&mut document.diagnostics);
        }
        let mut resolution = resolve(sources, documents, options, &mut findings);
        let syntax_errors = findings.iter().filter(|found| found.is_error()).count();
        let is_read = syntax_errors == 0;

        let mut is_sound = false;
        if let Some(resolution) = &mut resolution {
            findings.append(&mut resolution.findings);
            let context = Context::new(resolution, options, sources, &notations);
            context.check_each_rule(&mut findings);
            let is_whole = is_read && resolution.has_start;
            if is_whole {
                context.check_whole(&mut findings);
                let is_judged = |span: Span| match span.source {
                    SourceId::Inline => true,
                    SourceId::Text(index) => notations[index as usize] == Notation::Rules,
                };
                precedence::check(&resolution.resolved, &is_judged, &mut findings);
            }
            is_sound = !has_error(&findings);
            if is_whole {
                context.check_normal_form(&mut findings);
            }
        } else if is_read {
            findings.push(
                Diagnostic::error(None, "the grammar has no rules").with_help(
                    "write rules such as `S -> a S b | ε;`, or name a file that has some",
                ),
            );
        }
        let mut resolved = resolution.map(|resolution| resolution.resolved);
        if let Some(resolved) = resolved.as_mut().filter(|_| is_sound) {
            let mut found = Vec::new();
            terminals::analyze(resolved, options, sources, &notations, &mut found);
            if !has_error(&found) {
                tokens::analyze(resolved, &mut found);
            }
            is_sound = !has_error(&found);
            findings.append(&mut found);
        }
        Self {
            resolved,
            notations,
            syntax_errors,
            options,
            findings,
            is_sound,
        }
    }

    /// The grammar, if no error puts its meaning in doubt.
    pub fn sound(&self) -> Option<&Resolved> {
        self.resolved.as_ref().filter(|_| self.is_sound)
    }

    /// Builds the tables and runs the examples, adding to the findings.
    ///
    /// Gives `None` only beside an error, though a failing example or `require_cnf` is an error
    /// that still has tables.
    pub fn compile(&mut self) -> Option<Compiled> {
        match backend::compile(self.sound()?, self.options.engine) {
            Ok(compiled) => {
                examples::check(&compiled, self.options, &mut self.findings);
                let resolved = self.resolved.as_ref()?;
                trees::check(resolved, &compiled, self.options, &mut self.findings);
                Some(compiled)
            }
            Err(errors) => {
                self.findings.extend(errors);
                None
            }
        }
    }

    /// Checks the types, labels and actions, adding to the findings, and builds the tables of `value`.
    ///
    /// Gives `None` beside an error, or if the start rule has no type.
    pub fn evaluator(&mut self) -> Option<Evaluator> {
        let resolved = self.resolved.as_ref().filter(|_| self.is_sound)?;
        let known = self.findings.len();
        let plan = front::values::plan(resolved, &mut self.findings);
        if plan.result.is_none() || has_error(&self.findings[known..]) {
            return None;
        }
        let evaluator = values::compile(resolved, plan);
        evaluator
            .map_err(|errors| self.findings.extend(errors))
            .ok()
    }

    /// The type of the start rule.
    pub fn start_type(&self) -> Option<&Type> {
        let resolved = self.resolved.as_ref()?;
        let mut signatures = resolved.values.signatures.iter();
        Some(
            &signatures
                .find(|signature| signature.name.rule == Some(resolved.start))?
                .ty,
        )
    }

    /// A DFA with the same rule names, for the macro to emit beside its errors.
    pub fn stand_in(&self) -> Compiled {
        let span = Span::new(SourceId::Inline, 0, 0);
        let names = match &self.resolved {
            Some(resolved) => resolved.definitions.iter().map(|rule| &*rule.name).listed(),
            None => vec!["S"],
        };
        let define = |name: &str| Definition::new(name, span, vec![Expr::new(ExprKind::Any, span)]);
        let resolved = Resolved {
            definitions: names.into_iter().map(define).listed(),
            bytes: self.options.bytes,
            ..Resolved::default()
        };
        backend::compile(&resolved, Some(Engine::Dfa)).expect("`S -> _` has a DFA")
    }

    /// The findings so far: sorted, without allowed warnings, and bounded in number.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        report::condense(&self.findings, &self.options.allow)
    }
}

fn has_error(findings: &[Diagnostic]) -> bool {
    findings.iter().any(Diagnostic::is_error)
}
