mod writer;

use clap::Args;
use cnf_compiler::base::source::{Source, SourceId, Span};
use cnf_compiler::front::notation::Notation;
use cnf_compiler::front::syntax::Definition;

use self::writer::{Writer, fits_abnf};
use crate::outcome::{Answer, Failure, Result};
use crate::output::Output;
use crate::reading::{GrammarArguments, GrammarFile};

/// Print the rules that the start symbol uses, each with its file and line, as one grammar
#[derive(Args)]
#[command(after_help = "\
The result is ABNF, or `rules` if ABNF cannot say it.

Examples:
  cnfc extract rfc3986.txt --start URI
  cnfc extract rfc9112.txt --import rfc9110.txt --import rfc3986.txt --start HTTP-message")]
pub struct Extract {
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Extract {
    pub fn run(self, output: &mut Output) -> Result<Answer> {
        let file = self.grammar.read()?;
        let resolved = &file.resolved;
        if file.notations.contains(&Notation::Antlr) {
            return Err(Failure::new(
                "no other notation can say all that an ANTLR lexer does",
            ));
        }
        let is_used = resolved.reachable(&resolved.uses());
        let others = (0..is_used.len()).filter(|&index| is_used[index] && index != resolved.start);
        let used: Vec<usize> = [resolved.start].into_iter().chain(others).collect();
        let is_abnf = file.notations.contains(&Notation::Abnf) && fits_abnf(resolved, &used);
        let writer = Writer::new(resolved, &used, is_abnf);
        let comment = if is_abnf { ";" } else { "//" };

        let breaks_of = |source: &Source| {
            source
                .text
                .match_indices('\n')
                .map(|(at, _)| at as u32)
                .collect()
        };
        let line_breaks: Vec<Vec<u32>> = file.sources.texts.iter().map(breaks_of).collect();
        let flags = writer.flags(&self.grammar.options());
        if !flags.is_empty() {
            output.line(format_args!("{comment} Read this with {flags}.\n"));
        }
        for (position, &index) in used.iter().enumerate() {
            let gap = if position == 0 { "" } else { "\n" };
            let places = places(&file, &line_breaks, &resolved.definitions[index]);
            output.line(format_args!(
                "{gap}{comment} {places}\n{}",
                writer.rule(index)
            ));
        }
        Ok(Answer::Yes)
    }
}

/// Where the rule stands, and where any alternatives stand that were added to it.
fn places(file: &GrammarFile, line_breaks: &[Vec<u32>], definition: &Definition) -> String {
    let place = |span: Span| match span.source {
        SourceId::Inline => "an inline rule".to_owned(),
        SourceId::Text(_) if span.start == span.end => "a core rule".to_owned(),
        SourceId::Text(index) => {
            let line = 1 + line_breaks[index as usize].partition_point(|&at| at < span.start);
            format!("{}:{line}", file.sources.texts[index as usize].name)
        }
    };
    if definition.alternatives.is_empty() {
        return format!("no rule; first used at {}", place(definition.span));
    }
    let mut places = vec![place(definition.span)];
    for pair in definition.alternatives.windows(2) {
        let (before, next) = (pair[0].span, pair[1].span);
        let text = file
            .sources
            .get(next.source)
            .map_or("", |source| &source.text);
        let lead = text.get(..next.start as usize).unwrap_or("").trim_end();
        if before.source != next.source || lead.ends_with('=') || lead.ends_with("=/") {
            places.push(place(next));
        }
    }
    places.join(", ")
}
