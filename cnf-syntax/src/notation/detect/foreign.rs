//! Formats that we do not read. One error names the format, in place of one for each of its lines.

use super::Sign::{self, Colon, Definition, Equals, Unknown};
use super::Trial;
use super::opening::skip_comments;
use crate::base::diagnostic::{Diagnostic, fault};
use crate::notation::Notation::Iso;
use crate::notation::cursor::{is_among, is_blank};
use crate::syntax::{Expr, ExprKind, Rule};

const PEG: &str = "ordered choice and lookahead have no context-free equivalent; \
                   rewrite the rules as `name -> a | b;`";
const REWRITE: &str = "rewrite the rules as `name -> a | b;`, without actions or declarations";
const COPY: &str = "copy the grammar from the page to a text file";
const LINES: &str = "write a rule on each line, like `S -> aB | b`, or a dictionary of lists";
const BARS: &str = "if each line is an alternative, rewrite the rules as `name -> a | b;`";
const NAME_ISO: &str = "if the rules are plain EBNF, set `notation = \"iso\"`; \
                        or else rewrite them as `name -> a | b;`";
const WITH_COLONS: &str = "the input of a parser generator, with rules of the form `name : …`";

const YACC: &str = "%% %{ %token %union %left %right %define %type";
const LEMON: &[&str] = &[
    "%token_type",
    "%token_prefix",
    "%syntax_error",
    "%include {",
];

/// What a format is called, the cure, the sign of its rules if that matters, and further evidence.
type Format = (&'static str, &'static str, Option<Sign>, fn(&Trial) -> bool);

/// The first that fits counts. They are tried only on a text that has not been read.
#[rustfmt::skip]
const FORMATS: &[Format] = &[
    ("an HTML page",            COPY,     None,             |text| text.is_html()),
    ("a lemon grammar",         REWRITE,  Some(Definition), |text| text.declares_parser()),
    ("a lemon grammar",         REWRITE,  None,             |text| text.has_line(LEMON) || text.holds(&["(A) ::= "])),
    ("a yacc or Bison grammar", REWRITE,  None,             |text| text.declares_parser() || text.has_line(&["%%"])),
    ("a Lark grammar",          REWRITE,  None,             |text| text.has_line(&["%ignore ", "%import "])),
    ("a Python `.gram` file",   PEG,      Some(Colon),      |text| text.holds(&["@trailer", "]:\n", "]: ", "(memo)", "ENDMARKER"])),
    ("a PEG",                   PEG,      Some(Unknown),    |text| text.holds(&[" <- ", "←"])),
    ("a pest grammar",          PEG,      Some(Equals),     |text| text.is_pest()),
    ("a Python or JSON list",   LINES,    None,             |text| text.is_python()),
    ("an ungrammar file",       REWRITE,  Some(Equals),     |text| text.is_ungrammar()),
    ("Invisible XML (ixml)",    REWRITE,  Some(Colon),      |text| text.is_ixml()),
    ("Invisible XML (ixml)",    REWRITE,  Some(Equals),     |text| text.ends_with('.') && text.has_line(&["ixml ", "@", "^"])),
    ("grammarkdown",            BARS,     Some(Colon),      |text| text.is_grammarkdown()),
    (WITH_COLONS,               NAME_ISO, Some(Colon),      |text| text.holds(&["|", "\"", "'", ";"]) && text.is_clean(Iso)),
    (WITH_COLONS,               REWRITE,  Some(Colon),      |text| text.holds(&["|", "\"", "'", ";"])),
];

impl Trial<'_> {
    /// The error that names the text's format, if that is known.
    pub(super) fn foreign(&self) -> Option<Diagnostic> {
        let fits = |it: &&Format| it.2.is_none_or(|sign| sign == self.opening.sign) && it.3(self);
        let (name, help, ..) = FORMATS.iter().find(fits)?;
        let message = format!("this looks like {name}, which is not a supported notation");
        Some(self.error(&message, help))
    }

    /// The error for a text that is refused, and whose format is not known.
    pub(super) fn no_rules(&self) -> Diagnostic {
        if self.is_all_braced() {
            let message = "the notation is ambiguous: braces round every rule could repeat it, \
                           as in EBNF, or only enclose it, as in pest";
            return self.error(message, "if it is EBNF, set `notation = \"iso\"`");
        }
        let help = "a rule looks like `S -> a S b`, `<s> ::= \"a\"`, `s ::= 'a'` or `s = \"a\"`";
        self.error("no line of this text is a rule in a known notation", help)
    }

    fn error(&self, message: &str, help: &str) -> Diagnostic {
        let (mut line, start) = (self.opening.start, self.opening.start.offset);
        line.offset += { line }.take_line().trim_end_matches(is_blank).len();
        fault(line.span_from(start), message, help)
    }

    /// Whether the text has a declaration that the textbook's reader would take for a comment.
    pub(super) fn declares_parser(&self) -> bool {
        let mut top = self.top;
        skip_comments(&mut top, false);
        let first = top.take_line().split_whitespace().next();
        first.is_some_and(|word| is_among(word, YACC)) || self.has_line(LEMON)
    }

    /// Whether rules with `=` are pest's or Python's, even if ISO EBNF can read them.
    pub(super) fn is_program(&self) -> bool {
        self.is_pest() || self.is_all_braced() || self.is_python()
    }

    /// Whether one of `openings` follows some `=`.
    fn assigns(&self, openings: &[&str]) -> bool {
        let opens = |side: &str| openings.iter().any(|it| side.trim_start().starts_with(it));
        self.text.split('=').skip(1).any(opens)
    }

    fn is_html(&self) -> bool {
        let last = self.text.trim_end().rsplit('<').next().unwrap_or("");
        let is_declared = self.has_line(&["<!DOCTYPE html", "<!doctype html", "<html"]);
        is_declared || matches!(&*last.to_lowercase(), "/html>" | "/body>" | "/pre>")
    }

    /// pest puts each right side in braces, which in EBNF would repeat it.
    fn is_pest(&self) -> bool {
        let has_modifier = self.assigns(&["_{", "@{", "${", "!{"]);
        (has_modifier && !self.is_complete(Iso))
            || (self.assigns(&["{"]) && self.holds(&[" ~ "]) && !self.is_valid(Iso))
    }

    fn is_all_braced(&self) -> bool {
        let is_braced = |rule: &Rule| {
            let mut after = self.top.after(rule.span);
            after.eat_after_space("=") && after.eat_after_space("{")
        };
        let ends_rule = |line: &str| {
            let code = line.split("//").next().unwrap_or(line);
            code.trim_end().ends_with([';', '.', ')'])
        };
        self.is_valid(Iso)
            && self.rules(Iso).iter().all(is_braced)
            && !self.text.lines().any(ends_rule)
    }

    /// A list of strings, which in EBNF would be an option.
    pub(super) fn is_python(&self) -> bool {
        let is_name = |expr: &Expr, _: &str| matches!(expr.kind, ExprKind::Name(_));
        let is_list = |rule: &Rule| matches!(&rule.alternatives[..], [Expr { kind: ExprKind::Repeat { item, .. }, .. }] if item.items().len() > 1);
        matches!(self.opening.sign, Equals | Unknown)
            && self.holds(&["\", \"", "', '", "\": ", "': "])
            && self.text.trim_end().ends_with([']', '}'])
            && (self.assigns(&["[", "{"]) || self.opening.start.at("{"))
            && !self.has(Iso, &is_name)
            && (!self.is_valid(Iso) || self.rules(Iso).iter().any(is_list))
    }

    /// Rules with single quotes, and with labels such as `lhs:Expr`.
    fn is_ungrammar(&self) -> bool {
        let is_label = |it: &[u8]| matches!(it, [b'a'..=b'z', b':', b'A'..=b'Z' | b'(']);
        !self.holds(&["\""]) && self.text.as_bytes().windows(3).any(is_label)
    }

    /// Rules that end in `.`, with `,` between items or `;` between alternatives.
    fn is_ixml(&self) -> bool {
        let is_punctuated =
            self.holds(&["; ", ";\n"]) || (self.holds(&[", "]) && !self.is_valid(Iso));
        (is_punctuated || self.has_line(&["ixml "]))
            && self.holds(&["\"", "'"])
            && self.ends_with('.')
    }

    /// Each line below `Name :` is an alternative, which EBNF would read as a sequence.
    fn is_grammarkdown(&self) -> bool {
        let has_list = self.holds(&[":\n ", ":\n\t", ": one of"]) && self.holds(&["\"", "'", "`"]);
        has_list && !self.holds(&[" | "]) && !self.has_line(&["|", ";"])
    }
}
