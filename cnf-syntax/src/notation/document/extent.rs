//! Finds where each rule begins and ends.
//!
//! RFC 5234 continues a rule on every line that is indented further. Published texts also break
//! rules at blank lines and pages, misindent them, and indent prose, so what a line holds counts too.

use std::ops::Range;

use super::evidence::{Evidence, Vocabulary, name_end};
use super::layout::{Gap, Line, Setting};

/// The `name =` that starts a rule.
#[derive(Clone, Copy)]
pub(super) struct Head<'t> {
    pub name: &'t str,
    /// The index of the line with the name.
    pub line: usize,
    /// The index of the line with the `=`, and the place in it after the sign.
    pub sign: (usize, usize),
    /// Written `name=value`, as data is.
    pub is_tight: bool,
}

/// The lines of one rule.
pub(super) struct Extent {
    /// The bytes of each line that holds more than a comment.
    pub ranges: Vec<Range<usize>>,
    /// The index of the first line after the rule and its comments.
    pub end: usize,
    pub evidence: Evidence,
    /// The indexes of lines that may have been misjudged, and how each was taken.
    pub doubts: Vec<(usize, &'static str)>,
}

pub(super) fn heads<'t>(lines: &[Line<'t>]) -> Vec<Head<'t>> {
    let mut heads = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let bytes = line.text.as_bytes();
        if matches!(line.setting, Setting::Prose | Setting::Grammar(_))
            || !bytes[0].is_ascii_alphabetic()
        {
            continue;
        }
        let length = name_end(bytes, 1);
        let mut sign = (index, length);
        while sign.1 < bytes.len() && matches!(bytes[sign.1], b' ' | b'\t' | 0xC2 | 0xA0) {
            sign.1 += 1;
        }
        // A long name may have its `=` on the next line.
        if (sign.1 == bytes.len() || bytes[sign.1] == b';' && sign.1 > length)
            && lines
                .get(index + 1)
                .is_some_and(|next| next.gap == Gap::None)
        {
            sign = (index + 1, 0);
        }
        let (width, rest) = match &lines[sign.0].text.as_bytes()[sign.1..] {
            [b'=', b'=' | b'>', ..] => continue,
            [b'=', b'/', rest @ ..] => (2, rest),
            [b'=', rest @ ..] => (1, rest),
            _ => continue,
        };
        heads.push(Head {
            name: &line.text[..length],
            line: index,
            sign: (sign.0, sign.1 + width),
            is_tight: (sign.0 > index || sign.1 == length)
                && !matches!(rest, [] | [b' ' | b'\t', ..]),
        });
    }
    heads
}

/// A rule whose lines are being gathered.
struct Progress<'t> {
    first: Line<'t>,
    evidence: Evidence,
    /// Where the right side starts on the first line, and on the latest.
    columns: [usize; 2],
    /// The widest since the last line that was not a comment.
    gap: Gap,
    /// The line just above, if it ends in a comment.
    commented: Option<Line<'t>>,
    /// Whether a comment has already run on without its `;`.
    has_wrapped: bool,
}

/// How a line is taken.
enum Reading {
    Continuation,
    /// A continuation that is not indented further than the rule's name.
    Unindented,
    /// The rest of a comment, without its `;`.
    Wrapped,
    /// Not part of the rule, though it looks like ABNF.
    Stray,
    Unrelated,
}

/// `lines` must end before the next head.
pub(super) fn extent(head: Head, lines: &[Line], vocabulary: &Vocabulary) -> Extent {
    let (signed, after_sign) = head.sign;
    let body = lines[signed].text[after_sign..].trim_start();
    let mut evidence = Evidence::of_body();
    evidence.add(body, vocabulary);
    let mut rule = Progress {
        first: lines[head.line],
        evidence,
        columns: [lines[signed].indent + lines[signed].text.len() - body.len(); 2],
        gap: Gap::None,
        commented: evidence.has_comment.then_some(lines[signed]),
        has_wrapped: false,
    };
    let mut ranges: Vec<_> = lines[head.line..=signed].iter().map(Line::range).collect();
    let mut doubts = Vec::new();
    let mut end = signed + 1;
    while let Some(line) = lines.get(end).filter(|line| line.gap != Gap::Wall) {
        rule.gap = rule.gap.max(line.gap);
        if line.text.starts_with(';') {
            (rule.commented, end) = (Some(*line), end + 1);
            continue;
        }
        let reading = rule.reading(line, vocabulary);
        doubts.extend(reading.doubt().map(|doubt| (end, doubt)));
        match reading {
            Reading::Stray | Reading::Unrelated => break,
            Reading::Wrapped => (rule.commented, rule.has_wrapped) = (Some(*line), true),
            Reading::Continuation | Reading::Unindented => {
                ranges.push(line.range());
                rule.evidence.add(line.text, vocabulary);
                rule.commented = rule.evidence.has_comment.then_some(*line);
                (rule.columns[1], rule.gap) = (line.indent, Gap::None);
            }
        }
        end += 1;
    }
    Extent {
        ranges,
        end,
        evidence: rule.evidence,
        doubts,
    }
}

impl Reading {
    fn doubt(&self) -> Option<&'static str> {
        Some(match self {
            Self::Unindented => "is taken as part of the rule above it, though it is not indented",
            Self::Wrapped => "is taken as the rest of the comment above it, though it has no `;`",
            Self::Stray => "looks like ABNF, but is not taken as part of the rule above it",
            Self::Continuation | Self::Unrelated => return None,
        })
    }
}

impl Progress<'_> {
    /// In doubt, a line is taken in: prose in a rule is an error, but a rule cut short is not.
    fn reading(&self, line: &Line, vocabulary: &Vocabulary) -> Reading {
        let own = Evidence::of_line(line.text, vocabulary);
        let is_unfinished = self.evidence.is_unfinished();
        let is_deeper = line.indent > self.first.indent;
        let is_aligned =
            is_deeper && (self.columns.iter()).any(|column| column.abs_diff(line.indent) <= 2);
        let may_be_abnf = own.may_be_abnf();
        let is_abnf = own.favours_abnf() && own.weight() > 0;
        if line.setting == Setting::Abnf || may_be_abnf && (is_unfinished || is_joiner(line.text)) {
            return Reading::Continuation;
        }
        if self.is_wrapped(line, &own) {
            return Reading::Wrapped;
        }
        match self.gap {
            Gap::None | Gap::Page if is_unfinished => Reading::Continuation,
            Gap::None if is_deeper => Reading::Continuation,
            Gap::None if is_abnf => Reading::Unindented,
            Gap::Page if is_deeper && may_be_abnf && own.weight() > 0 => Reading::Continuation,
            _ if is_aligned && may_be_abnf => Reading::Continuation,
            Gap::Page if is_abnf => Reading::Stray,
            _ if is_deeper && may_be_abnf && own.weight() > 0 => Reading::Stray,
            _ => Reading::Unrelated,
        }
    }

    /// Whether `line` is words that did not fit at the end of the comment above it.
    fn is_wrapped(&self, line: &Line, own: &Evidence) -> bool {
        /// Pages are 72 columns wide, and editors wrap a little short of that.
        const FULL: usize = 68;

        let Some(above) = self
            .commented
            .filter(|_| line.gap == Gap::None && !own.has_comment)
        else {
            return false;
        };
        let first_word = line.text.find(' ').unwrap_or(line.text.len());

        let is_english = (own.weight() == 0 || !own.favours_abnf()) && own.common > 0;
        let is_like_the_last = self.has_wrapped && line.indent == above.indent && !own.has_syntax();
        above.indent + above.text.len() + 1 + first_word > FULL && (is_english || is_like_the_last)
    }
}

/// Whether the line starts with what can only continue a rule.
fn is_joiner(text: &str) -> bool {
    match text.as_bytes() {
        [b'/' | b'|', next, ..] => matches!(next, b' ' | b'\t' | b'"' | b'%' | b'('),
        [first, ..] => matches!(first, b'/' | b'|' | b')' | b']'),
        [] => false,
    }
}
