//! One module for each command: its arguments, and the few calls that answer it.

mod check;
mod compare;
mod extract;
mod generate;
mod info;
mod lint;
mod normalize;
mod parse;
mod report;

use clap::Subcommand;

use crate::outcome::{Answer, Result};
use crate::output::Output;

#[derive(Subcommand)]
pub enum Command {
    Normalize(normalize::Normalize),
    Lint(lint::Lint),
    Check(check::Check),
    Parse(parse::Parse),
    Info(info::Info),
    Extract(extract::Extract),
    Generate(generate::Generate),
    Compare(compare::Compare),
    Report(report::Report),
}

impl Command {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        match self {
            Self::Normalize(command) => command.run(output),
            Self::Lint(command) => command.run(output),
            Self::Check(command) => command.run(output),
            Self::Parse(command) => command.run(output),
            Self::Info(command) => command.run(output),
            Self::Extract(command) => command.run(output),
            Self::Generate(command) => command.run(output),
            Self::Compare(command) => command.run(output),
            Self::Report(command) => command.run(output),
        }
    }
}
