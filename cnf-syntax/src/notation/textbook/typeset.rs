//! Text pasted from slides or from LaTeX: `𝑆 → 𝑎𝑆𝑏 | 𝜀`, or `$S \to aSb \mid \varepsilon$`.
//!
//! It is turned into plain text, which is read as usual, and the spans are then moved back.

use super::head::holds_arrow;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::notation::cursor::{Cursor, is_among, is_blank, is_word};
use crate::syntax::Document;

const LATEX_ARROWS: &str = "to rightarrow longrightarrow Rightarrow Longrightarrow";

/// Commands, and the text that each gives. Those that only set a font or a space give none.
const LATEX: [(&str, &str); 14] = [
    (LATEX_ARROWS, "→"),
    ("mid vert |", "|"),
    ("varepsilon epsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("dots ldots cdots", "…"),
    ("ast", "*"),
    ("cdot", "·"),
    ("times", "×"),
    ("\\ newline", "\n"),
    ("quad qquad , ; :", " "),
    (
        "text texttt textbf textit textsf textrm mathtt mathbf mathit mathsf mathrm mbox \
         left right big Big item nonumber notag ! ( ) [ ]",
        "",
    ),
];

/// The order of each Greek alphabet among Unicode's mathematical letters.
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

#[derive(Default)]
pub(super) struct Plain {
    pub text: String,
    /// For each byte of `text`, the start and end of what it was made from.
    origins: Vec<(u32, u32)>,
    unknown_command: Option<Span>,
}

/// The plain letter for a bold or italic one, or for one in the Symbol font.
///
/// Script and double-struck letters stay, since `𝔹` is not meant as `B`.
pub(in crate::notation) fn plain_letter(c: char) -> Option<char> {
    let from = |first: char| c as usize - first as usize;
    let latin = |index: usize| ('A'..='Z').chain('a'..='z').nth(index % 52);
    match c {
        '𝐀'..='𝒛' => latin(from('𝐀')),
        '𝖠'..='𝚣' => latin(from('𝖠')),
        '𝚨'..='𝟉' => GREEK.chars().nth(from('𝚨') % 58),
        '𝟎'..='𝟗' | '𝟢'..='𝟿' => ('0'..='9').nth(from('𝟎') % 10),
        'ℎ' => Some('h'),
        '\u{F065}' => Some('ε'),
        '\u{F06C}' => Some('λ'),
        '\u{F07C}' => Some('|'),
        _ => None,
    }
}

/// `None` if the text is plain already.
pub(super) fn plain(mut cursor: Cursor) -> Option<Plain> {
    let text = cursor.rest();
    let has_letters = !text.is_ascii() && text.chars().any(|c| plain_letter(c).is_some());
    if !has_letters && !text.contains('\\') && !text.contains('$') {
        return None;
    }
    let all_latex = uses_command(text, LATEX_ARROWS) && !holds_arrow(text);
    let mut plain = Plain::default();
    while cursor.peek().is_some() {
        let line = { cursor }.take_line().trim();
        let is_latex = !line.starts_with(['%', '#', '/'])
            && (all_latex
                || (line.contains("$\\") && line.matches('$').count() % 2 == 0)
                || (line.contains(" \\mid ") && !line.contains('|'))
                || (line.starts_with('$') && line.ends_with('$') && holds_arrow(line)));
        loop {
            let start = cursor.offset;
            if !(is_latex && plain.latex(&mut cursor)) {
                plain.letter(&mut cursor, has_letters);
            }
            let origin = (start as u32, cursor.offset as u32);
            plain.origins.resize(plain.text.len(), origin);
            if cursor.peek().is_none() || cursor.previous() == Some('\n') {
                break;
            }
        }
    }
    (plain.text != text).then_some(plain)
}

fn uses_command(text: &str, names: &str) -> bool {
    text.split('\\').skip(1).any(|rest| {
        let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next();
        name.is_some_and(|name| is_among(name, names))
    })
}

impl Plain {
    /// Copies one character, or one quoted string, which is meant as it stands.
    fn letter(&mut self, cursor: &mut Cursor, is_math: bool) {
        let start = cursor.offset;
        if let Some(quote @ ('"' | '\'')) = cursor.peek()
            && !cursor.previous().is_some_and(|c| c == quote || is_word(c))
            && cursor.enclosed(quote).is_some()
        {
            self.text += cursor.since(start);
            return;
        }
        self.text.extend(cursor.bump().map(|c| match c {
            '−' if is_math => '-',
            '∗' if is_math => '*',
            _ => plain_letter(c).unwrap_or(c),
        }));
    }

    /// Translates the markup at the cursor, and tells whether there was any.
    fn latex(&mut self, cursor: &mut Cursor) -> bool {
        let start = cursor.offset;
        if cursor.eat_any(&["^\\prime", "^{\\prime}"]).is_some() {
            self.text.push('\'');
        } else if cursor.eat("_{") {
            // `S_{1}` and `S_1` are one name.
            let index = cursor.take_through('}').unwrap_or("");
            self.text += &match index.len() {
                1 => format!("_{index}"),
                _ => format!("_{{{index}}}"),
            };
        } else if cursor.eat_any(&["~", "\\ "]).is_some() {
            self.text.push(' ');
        } else if cursor.at("%") {
            cursor.take_line();
        } else if cursor.eat_any(&["\\begin{", "\\end{"]).is_some() {
            while cursor.take_through('}').is_some() && cursor.eat("{") {}
        } else if cursor.eat("\\") {
            self.command(cursor, start);
        } else {
            return cursor.eat_any(&["$", "&", "{", "}"]).is_some();
        }
        true
    }

    fn command(&mut self, cursor: &mut Cursor, start: usize) {
        if cursor.take_while(|c| c.is_ascii_alphabetic()).is_empty() {
            cursor.bump();
        }
        let name = &cursor.since(start)[1..];
        match LATEX.iter().find(|(names, _)| is_among(name, names)) {
            Some((_, text)) => self.text += text,
            None if !name.starts_with(char::is_alphabetic) => self.text += name,
            None => drop(self.unknown_command.get_or_insert(cursor.span_from(start))),
        }
        if name == "langle" {
            cursor.skip_while(is_blank);
        }
    }

    /// Points the spans of a document that was read from this text into the original.
    pub fn restore(&self, document: &mut Document) {
        let end_of_text = self.origins.last().map_or(0, |origin| origin.1);
        let restore = |span: &mut Span| {
            let origins = &self.origins[span.range()];
            let next = self.origins.get(span.start as usize);
            span.start = next.map_or(end_of_text, |origin| origin.0);
            span.end = origins.last().map_or(span.start, |origin| origin.1);
        };
        for rule in &mut document.rules {
            restore(&mut rule.span);
            rule.rewrite(&mut |expr| restore(&mut expr.span));
        }
        for diagnostic in &mut document.diagnostics {
            diagnostic.span.iter_mut().for_each(restore);
        }
        if let Some((_, span)) = &mut document.start {
            restore(span);
        }
        if let Some(span) = self.unknown_command {
            let error = Diagnostic::error(span, "this LaTeX command is not known");
            let help = "write the character that it stands for";
            document.diagnostics.insert(0, error.with_help(help));
        }
    }
}
