use std::collections::HashSet;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use cnf_compiler::driver::Compiled;

use crate::diagnostics;
use crate::input::{Input, Origin, advise};
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, GrammarFile};

/// Test whether inputs are sentences, and show where they fail
#[derive(Args)]
#[command(after_help = "\
Examples:
  cnfc check g.txt --text aabb --text aab
  cnfc check json.abnf one.json two.json
  cnfc check uri.abnf --start URI --lines < links.txt")]
pub struct Check {
    /// Files to test, exactly as they are [default: standard input]
    #[arg(index = 2)]
    inputs: Vec<PathBuf>,
    /// Test this string; may repeat
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    text: Vec<OsString>,
    /// Test each line by itself, however the file ends and encodes its lines
    #[arg(long)]
    lines: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Check {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let origins = Origin::all(self.text, self.inputs, &self.grammar)?;
        let file = self.grammar.read()?;
        let mut checker = Checker {
            file: &file,
            compiled: file.compile()?,
            by_line: self.lines,
            output,
            has_rejection: false,
            has_failure: false,
            advised: HashSet::new(),
        };
        for origin in &origins {
            // One unreadable file should not hide the verdicts on the others.
            if let Err(Failure::Error(error)) = checker.check_all(origin) {
                diagnostics::show(&error);
                checker.has_failure = true;
            }
        }
        if checker.has_failure {
            return Err(Failure::Shown);
        }
        Ok(Answer::yes_if(!checker.has_rejection))
    }
}

struct Checker<'o> {
    file: &'o GrammarFile,
    compiled: &'o Compiled,
    by_line: bool,
    output: &'o mut Output,
    has_rejection: bool,
    has_failure: bool,
    /// Each piece of advice is given once.
    advised: HashSet<&'static str>,
}

impl Checker<'_> {
    fn check_all(&mut self, origin: &Origin) -> Result<()> {
        let name = origin.name();
        if !self.by_line {
            self.check(&name, &origin.whole(self.file)?);
            return Ok(());
        }
        origin.each_line(self.file, |line| {
            self.check(&format!("{name}:{}", line.first_line), &line);
            self.output.is_open()
        })
    }

    fn check(&mut self, label: &str, input: &Input) {
        let Err(error) = self.compiled.check(&input.bytes) else {
            return self.output.line(format_args!("{label}: accepted"));
        };
        let message = error.to_string();
        // To the engine every line is the first, and the label has the right number.
        let shortened = message.strip_prefix("line 1, ").filter(|_| self.by_line);
        let message = shortened.unwrap_or(&message);
        if error.is_limit() {
            self.has_failure = true;
            return self
                .output
                .line(format_args!("{label}: undecided at {message}"));
        }
        self.has_rejection = true;
        self.output
            .line(format_args!("{label}: rejected at {message}"));
        let help = advise(self.file, input, &error).filter(|&help| self.advised.insert(help));
        if self.output.is_open() && (help.is_some() || !self.by_line) {
            input.point_at(&error, help);
        }
    }
}
