//! From resolved rules to tables: lower, normalize, verify, and build the fastest engine.

use cnf_runtime::__private::{Automaton, Cyk, Recognizer, TreeTables};
use cnf_runtime::format::cnf::CnfTables;
use cnf_runtime::{Cnf, Engine, Error, Limits};

use super::choice;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::encode;
use crate::engines;
use crate::engines::trees::Budget;
use crate::front::lower::Lowered;
use crate::front::passes::lower;
use crate::front::syntax::Resolved;
use crate::grammar::Indexed;
use crate::grammar::{Grammar, identifiers};

/// A grammar, ready to emit or to run.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub cnf: Grammar,
    /// For `Automaton::new` or `Cyk::new`, as [`engine`](Self::engine) says.
    pub engine_tables: Vec<u8>,
    /// For `Cnf::__new`.
    pub cnf_tables: Vec<u8>,
    /// For `TreeTables::new`.
    pub tree_tables: Vec<u8>,
    /// Why this engine and no faster one: lower case, no full stop.
    pub reason: String,
    engine: Engine,
    automaton: Option<engines::automaton::Automaton>,
    identifiers: Vec<String>,
}

/// `demand` is the `engine` option.
pub fn compile(resolved: &Resolved, demand: Option<Engine>) -> Result<Compiled, Vec<Diagnostic>> {
    compile_lowered(resolved, &lower(resolved)?, demand, Budget::default())
}

/// The same, for a caller that has lowered the rules already.
pub fn compile_lowered(
    resolved: &Resolved,
    lowered: &Lowered,
    demand: Option<Engine>,
    budget: Budget,
) -> Result<Compiled, Vec<Diagnostic>> {
    let span_of = |rule: u32| resolved.definitions[rule as usize].span;
    let cnf = lowered.grammar.normalize().map_err(|too_large| {
        let help = "a long run of optional items, or a long chain of unit rules, grows quadratically; group or shorten it";
        vec![Diagnostic::error(span_of(too_large.owner), too_large.to_string()).with_help(help)]
    })?;
    if !cnf.is_cnf() {
        let message = "the converted grammar is not in Chomsky Normal Form";
        return Err(vec![
            Diagnostic::error(None, message)
                .with_help("this is a bug in cnf-grammar; please report it"),
        ]);
    }
    if cnf.rule_count() == 0 {
        let message = format!(
            "the language is empty: `{}` matches nothing",
            resolved.definitions[resolved.start].name
        );
        let help = if resolved.tokens {
            "look for a token that is skipped or can never win, or a `-` or a `!` that leaves nothing over"
        } else {
            "look for a `-` or a `!` that leaves nothing over"
        };
        return Err(vec![
            Diagnostic::error(span_of(resolved.start as u32), message).with_help(help),
        ]);
    }
    let indexed = Indexed::new(&cnf);
    let mut choice = choice::choose(&lowered.grammar, &indexed, demand)
        .map_err(|unmet| vec![refuse_demand(demand, span_of(unmet.rule), &unmet.reason)])?;
    // A DFA runs without an allocator, and its table serves as that of a PDA.
    if choice.engine == Engine::Dfa
        && resolved
            .lexicon
            .as_ref()
            .is_some_and(|lexicon| lexicon.needs_memory())
    {
        let reason = "the lexer has modes, or tokens that nest or are empty, so it needs a stack";
        if demand == Some(Engine::Dfa) {
            return Err(vec![refuse_demand(
                demand,
                span_of(resolved.start as u32),
                reason,
            )]);
        }
        (choice.engine, choice.reason) = (Engine::Pda, reason.to_owned());
    }
    let trees = engines::trees::build(resolved, lowered, budget)?;
    Ok(Compiled {
        engine: choice.engine,
        engine_tables: choice.tables,
        automaton: choice.automaton,
        reason: choice.reason,
        cnf_tables: encode::bytes::<CnfTables<'_>>(&engines::cnf::build(&indexed)),
        tree_tables: encode::bytes::<TreeTables<'_>>(&trees),
        identifiers: identifiers(&lowered.rule_names()),
        cnf,
    })
}

fn refuse_demand(demand: Option<Engine>, span: Span, reason: &str) -> Diagnostic {
    let (name, help) = match demand {
        Some(Engine::Dfa) => (
            "dfa",
            "write `engine = \"pda\"`, or leave `engine` out to get the fastest that can be built",
        ),
        _ => (
            "pda",
            "leave `engine` out to use CYK, which takes any grammar",
        ),
    };
    Diagnostic::error(
        span,
        format!("`engine = \"{name}\"` cannot be built: {reason}"),
    )
    .with_help(help)
}

impl Compiled {
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The automaton in Graphviz's language, or `None` if there is none.
    #[inline]
    pub fn graphviz(&self) -> Option<String> {
        Some(self.automaton.as_ref()?.graphviz(&self.cnf))
    }

    /// The automaton as a Rust closure for `Automaton::accepts_by`, if that is worth its size.
    ///
    /// There is none in a debug build. Cargo builds a macro and its dependencies with the debug
    /// assertions of the user's profile, so that build does not even compile the emitter.
    pub fn code(&self) -> Option<String> {
        if cfg!(debug_assertions) {
            return None;
        }
        let automaton = self.automaton.as_ref()?;
        encode::code::closure(automaton, &self.cnf)
    }

    /// A distinct identifier for each definition. Keywords are left as they are.
    pub fn rule_identifiers(&self) -> &[String] {
        &self.identifiers
    }

    /// Runs the engine that the macro would emit, under the default limits.
    pub fn check(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Error> {
        self.load().recognizer().check(input, Limits::new())
    }

    /// The tables, read as generated code reads them. Takes constant time.
    pub fn load(&self) -> Loaded<'_> {
        Loaded {
            engine: match self.engine {
                Engine::Cyk => LoadedEngine::Cyk(Cyk::new(&self.engine_tables)),
                _ => LoadedEngine::Automaton(Automaton::new(&self.engine_tables)),
            },
            cnf: Cnf::__new(&self.cnf_tables),
            trees: TreeTables::new(&self.tree_tables),
        }
    }
}

/// What a generated type holds in statics.
pub struct Loaded<'c> {
    engine: LoadedEngine<'c>,
    pub cnf: Cnf<'c>,
    pub trees: TreeTables<'c>,
}

enum LoadedEngine<'c> {
    Automaton(Automaton<'c>),
    Cyk(Cyk<'c>),
}

impl Loaded<'_> {
    pub fn recognizer(&self) -> Recognizer<'_> {
        match &self.engine {
            LoadedEngine::Automaton(tables) => tables.recognizer(),
            LoadedEngine::Cyk(tables) => tables.recognizer(),
        }
    }

    /// The generated `accepts`.
    pub fn accepts(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        match &self.engine {
            LoadedEngine::Automaton(tables) => tables.accepts(input.as_ref()),
            LoadedEngine::Cyk(tables) => tables.accepts(input.as_ref()),
        }
    }
}
