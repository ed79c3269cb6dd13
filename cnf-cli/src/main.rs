//! `cnfc`: the compiler and engines behind `grammar!`, on the command line.

mod classroom;
mod commands;
mod conversion;
mod diagnostics;
mod difference;
mod format;
mod input;
mod outcome;
mod output;
mod page;
mod reading;
mod stdin;
mod terminals;
mod text;
mod trees;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::outcome::{Answer, Failure};
use crate::output::Output;

/// See how a context-free grammar becomes Chomsky Normal Form, and try it out
#[derive(Parser)]
#[command(name = "cnfc", bin_name = "cnfc", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  echo 'S -> aSb | ε' > g.txt
  cnfc normalize g.txt --steps
  cnfc check g.txt --text aabb
  cnfc parse g.txt --text aabb --table
  cnfc compare g.txt my-answer.txt
  cnfc report g.txt --text aabb -o page.html

Exit status: 0 for yes, 1 for no, 2 for an error or a limit.";

fn main() -> ExitCode {
    let mut output = Output::new();
    let outcome = Cli::parse().command.run(&mut output);
    match output.finish().and(outcome) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => {
            if let Failure::Error(error) = failure {
                diagnostics::show(&error);
            }
            ExitCode::from(2)
        }
    }
}
