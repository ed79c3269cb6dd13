//! Resolving, from whole texts to the definitions that they give.

mod choice;
mod imports;
mod joining;
mod layouts;
mod texts;
mod updates;

use crate::base::source::{Source, SourceId};
use crate::driver::Analysis;
use crate::front::notation::rules;
use crate::front::options::{Options, Setting};
use crate::testing::{kind_of, outline};

/// A text in the form of an RFC. A line that starts with `§` is a heading, and all others are indented.
fn rfc(number: u32, body: &str) -> Source {
    let mut text = format!("Test Working Group\nRequest for Comments: {number}\n\n");
    for line in body.lines() {
        text += &match line.strip_prefix('§') {
            Some(heading) => format!("\n{heading}\n\n"),
            None => format!("   {line}\n"),
        };
    }
    Source::new(&format!("rfc{number}.txt"), text)
}

fn file(name: &str, text: &str) -> Source {
    Source::new(name, text.to_owned())
}

/// A grammar under construction.
#[derive(Clone, Default)]
struct Given {
    sources: Vec<Source>,
    inline: &'static str,
    options: Options,
}

fn setting(value: &str) -> Setting<String> {
    Setting::new(value.to_owned(), None)
}

fn given(source: Source, start: &str) -> Given {
    let mut given = Given::default().file(source);
    given.options.start = (!start.is_empty()).then(|| setting(start));
    given
}

impl Given {
    fn file(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    fn import(self, source: Source) -> Self {
        self.file(Source {
            is_import: true,
            ..source
        })
    }

    fn inline(self, inline: &'static str) -> Self {
        Self { inline, ..self }
    }

    fn pick(mut self, pick: &str) -> Self {
        self.options.pick.push(setting(pick));
        self
    }

    fn analyze(&self) -> Analysis<'_> {
        let inline = rules::read(self.inline, SourceId::Inline);
        Analysis::new(&self.sources, Some(inline), &self.options)
    }

    /// Each finding as its kind and its whole text.
    fn findings(&self) -> Vec<String> {
        let found = self.analyze().diagnostics();
        let show = |finding| format!("{}: {}", kind_of(finding), finding.render(&self.sources));
        found.iter().map(show).collect()
    }

    /// The definitions, with `'…'` for a string that ignores case.
    #[track_caller]
    fn rules(&self) -> String {
        let analysis = self.analyze();
        let Some(resolved) = analysis.sound() else {
            panic!("{}", self.findings().join("\n"));
        };
        let text = outline(resolved);
        let mut pieces: Vec<&str> = text.split('"').collect();
        let mut rules = pieces.remove(0).to_owned();
        for pair in pieces.chunks(2) {
            rules += &match pair[1].strip_prefix('i') {
                Some(rest) => format!("'{}'{rest}", pair[0]),
                None => format!("\"{}\"{}", pair[0], pair[1]),
            };
        }
        rules
    }

    #[track_caller]
    fn gives(&self, expected: &str) {
        assert_eq!(self.findings(), [""; 0]);
        assert_eq!(self.rules(), expected);
    }

    /// The cure that the one finding gives as `pick = "…"`, applied.
    #[track_caller]
    fn cured(&self, phrase: &str) -> Self {
        let finding = self.finds(&[phrase]).findings().remove(0);
        let (_, rest) = finding.split_once("`pick = \"").unwrap();
        self.clone().pick(rest.split_once('"').unwrap().0)
    }

    /// There must be one finding, with each of these phrases.
    #[track_caller]
    fn finds(&self, phrases: &[&str]) -> &Self {
        let findings = self.findings();
        assert_eq!(findings.len(), 1, "{}", findings.join("\n"));
        for phrase in phrases {
            assert!(
                findings[0].contains(phrase),
                "{phrase:?} in {}",
                findings[0]
            );
        }
        self
    }
}
