//! The macro's options as flags, which every command takes.

use std::path::PathBuf;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Args};
use cnf_compiler::base::diagnostic::Lint;
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::options::{Engine, NormalForm, Options, Setting};

// A flag whose value is optional takes it only after `=`, or it would swallow a path.
#[derive(Args)]
#[command(next_help_heading = "Reading the grammar")]
pub struct GrammarFlags {
    /// A further file of the grammar; may repeat
    #[arg(long, value_name = "PATH")]
    pub(super) file: Vec<PathBuf>,
    /// Grammar text in any notation, read like a file; may repeat
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) source: Vec<String>,
    /// Rules as inside `grammar!`, which replace a file's; may repeat
    #[arg(long, alias = "rule", value_name = "RULES")]
    pub(super) rules: Vec<String>,
    /// A file that supplies the names that the others lack; may repeat
    #[arg(long, value_name = "PATH")]
    pub(super) import: Vec<PathBuf>,
    /// Choose among a document's rules of one name; may repeat
    #[arg(long, value_name = "CHOICE")]
    pick: Vec<String>,
    /// How the grammar is written [default: told from its content]
    #[arg(long, value_parser = one_of(&Notation::ALL, Notation::name))]
    notation: Option<Notation>,
    /// What stands between alternatives in a textbook's rules [default: |]
    #[arg(long, value_name = "SIGN", allow_hyphen_values = true)]
    separator: Option<String>,
    /// A further spelling of the empty string in a textbook's rules
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    epsilon: Option<String>,
    /// The start symbol [default: the first rule's name]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// Make nodes of only these rules, separated by commas
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    keep: Option<Vec<String>>,
    /// The engine to build [default: the fastest that can be built]
    #[arg(long, value_parser = one_of(&[Engine::Dfa, Engine::Pda, Engine::Cyk], engine_name))]
    engine: Option<Engine>,

    /// Cut the input into tokens first; `=a,b` also makes these rules token rules
    #[arg(help_heading = "Cutting the input")]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    #[arg(num_args = 0..=1, require_equals = true, action = ArgAction::Append)]
    tokens: Option<Vec<String>>,
    /// Split the input at white space: each literal is one word
    #[arg(long, help_heading = "Cutting the input")]
    words: bool,
    /// Read the input as bytes, and not as UTF-8
    #[arg(long, help_heading = "Cutting the input")]
    bytes: bool,
    /// Allow this rule, such as white space, between tokens
    #[arg(long, value_name = "NAME", help_heading = "Cutting the input")]
    skip: Option<String>,
    /// Ignore ASCII case in every literal outside token rules; `=a,b` only in these
    #[arg(help_heading = "Cutting the input")]
    #[arg(long, value_name = "LITERALS", value_parser = NonEmptyStringValueParser::new())]
    #[arg(num_args = 0..=1, require_equals = true, action = ArgAction::Append)]
    ignore_case: Option<Vec<String>>,
    /// Leave these literals out of `--ignore-case`
    #[arg(long, value_name = "LITERALS", help_heading = "Cutting the input")]
    keep_case: Vec<String>,

    /// A string that the grammar must accept; may repeat
    #[arg(help_heading = "Checking the grammar")]
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    accept: Vec<String>,
    /// A string that the grammar must reject; may repeat
    #[arg(help_heading = "Checking the grammar")]
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    reject: Vec<String>,
    /// Every rule must be in CNF as written; `=strict` also keeps the start symbol off right sides
    #[arg(help_heading = "Checking the grammar")]
    #[arg(long, value_name = "FORM", require_equals = true)]
    #[arg(value_parser = one_of(&[NormalForm::Strict], |_| "strict"))]
    require_cnf: Option<Option<NormalForm>>,
    /// Silence warnings; `undefined` lets a name without a rule match nothing
    #[arg(help_heading = "Checking the grammar")]
    #[arg(long, value_name = "WARNINGS", value_delimiter = ',')]
    #[arg(value_parser = one_of(&Lint::ALL, Lint::name))]
    allow: Vec<Lint>,
    /// Show more than the first few errors of a file that is full of them
    #[arg(long, help_heading = "Checking the grammar")]
    pub(super) all_errors: bool,
}

impl GrammarFlags {
    pub fn options(&self) -> Options {
        let setting = |value: &String| Setting::new(value.clone(), None);
        Options {
            notation: self.notation,
            separator: self.separator.as_ref().map(setting),
            epsilon: self.epsilon.as_ref().map(setting),
            start: self.start.as_ref().map(setting),
            skip: self.skip.as_ref().map(setting),
            words: self.words,
            bytes: self.bytes,
            tokens: self.tokens.as_deref().map(names),
            ignore_case: self.ignore_case.as_deref().map(literals),
            keep_case: literals(&self.keep_case),
            keep: self.keep.as_deref().map(names),
            pick: self.pick.iter().map(setting).collect(),
            require_cnf: (self.require_cnf).map(|form| form.unwrap_or(NormalForm::Usual)),
            accept: self.accept.iter().map(setting).collect(),
            reject: self.reject.iter().map(setting).collect(),
            engine: self.engine,
            allow: self.allow.clone(),
            is_command_line: true,
            ..Options::default()
        }
    }

    /// The flag that a missing file may have been meant as the value of.
    pub(super) fn given_without_value(&self) -> Option<&'static str> {
        let is_bare = |values: &Option<Vec<String>>| values.as_ref().is_some_and(Vec::is_empty);
        let flags = [
            ("--tokens", is_bare(&self.tokens)),
            ("--ignore-case", is_bare(&self.ignore_case)),
            ("--require-cnf", self.require_cnf == Some(None)),
        ];
        flags.into_iter().find(|flag| flag.1).map(|flag| flag.0)
    }
}

/// The name that `--engine` takes.
pub fn engine_name(engine: Engine) -> &'static str {
    match engine {
        Engine::Dfa => "dfa",
        Engine::Pda => "pda",
        _ => "cyk",
    }
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |given| {
        let found = all.iter().copied().find(|&value| name(value) == given);
        found.ok_or("unknown name")
    })
}

fn names(values: &[String]) -> Vec<Setting<String>> {
    let names = values.iter().map(|name| name.trim());
    (names.filter(|name| !name.is_empty()))
        .map(|name| Setting::new(name.to_owned(), None))
        .collect()
}

/// Splits at commas. `\,` is a comma inside a literal.
fn literals(lists: &[String]) -> Vec<Setting<String>> {
    // No argument of a command line holds a NUL.
    let lists = lists.iter().map(|list| list.replace("\\,", "\0"));
    let mut literals = Vec::new();
    for list in lists {
        let literal = |text: &str| Setting::new(text.replace('\0', ","), None);
        literals.extend(list.split(',').map(literal));
    }
    literals
}
