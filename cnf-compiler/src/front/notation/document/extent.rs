//! Finds where each rule begins and ends.
//!
//! RFC 5234 continues a rule on every line that is indented further. Published texts also break
//! rules at blank lines and pages, misindent them, and indent prose, so what a line holds counts too.

use std::ops::Range;

use super::evidence::{Evidence, Vocabulary};
use super::layout::{Gap, Line, Setting};

/// The `name =` that starts a rule.
#[derive(Clone, Copy)]
pub(super) struct Head<'t> {
    pub name: &'t str,
    /// The index of the line with the name.
    pub line: usize,
    /// The index of the line with the `=`, and the place in it after the sign.
    sign: (usize, usize),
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
        if matches!(line.setting, Setting::Prose) || !matches!(bytes[0], b'a'..=b'z' | b'A'..=b'Z')
        {
            continue;
        }
        let mut length = 1;
        while length < bytes.len()
            && matches!(bytes[length], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_')
        {
            length += 1;
        }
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

const WRAPPED: &str =
    "this line is taken as the rest of the comment above it, though it has no `;`";
const JOINED: &str = "this line is taken as part of the rule above it, though it is not indented";
const PARTED: &str = "this line looks like ABNF, but is not taken as part of the rule above it";

/// `lines` must end before the next head.
pub(super) fn extent(head: Head, lines: &[Line], vocabulary: &Vocabulary) -> Extent {
    let range = |line: &Line| line.offset..line.offset + line.text.len();
    let (first, (signed, after_sign)) = (&lines[head.line], head.sign);
    let body = lines[signed].text[after_sign..].trim_start();
    let mut extent = Extent {
        ranges: lines[head.line..=signed].iter().map(range).collect(),
        end: signed + 1,
        evidence: Evidence::of_body(),
        doubts: Vec::new(),
    };
    extent.evidence.add(body, vocabulary);
    // Where the right side starts on the first line, and on the latest.
    let mut columns = [lines[signed].indent + lines[signed].text.len() - body.len(); 2];
    let mut has_comment = extent.evidence.comment.is_some();
    // The widest since the last line that was not a comment.
    let mut gap = Gap::None;
    while let Some(line) = lines.get(extent.end)
        && line.gap != Gap::Wall
    {
        gap = gap.max(line.gap);
        if line.text.starts_with(';') {
            has_comment = true;
            extent.end += 1;
            continue;
        }
        let own = Evidence::of_line(line.text, vocabulary);
        let is_unfinished = extent.evidence.is_unfinished();
        let is_deeper = line.indent > first.indent;
        let is_aligned = is_deeper
            && columns
                .iter()
                .any(|column| column.abs_diff(line.indent) <= 2);
        let is_abnf = own.favours_abnf();
        let is_plainly_abnf = is_abnf && own.known + own.strings + own.operators > 0;
        let mut doubt = |how| extent.doubts.push((extent.end, how));
        if line.setting == Setting::Abnf
            || is_unfinished && is_abnf
            || is_joiner(line.text) && is_abnf
        {
        } else if has_comment && is_wrapped(&lines[extent.end - 1], line, &own) {
            doubt(WRAPPED);
            extent.end += 1;
            continue;
        } else if is_unfinished && gap <= Gap::Page {
        } else {
            match gap {
                Gap::None if is_deeper => {}
                Gap::None if is_plainly_abnf => doubt(JOINED),
                Gap::Page if is_abnf && is_aligned || is_plainly_abnf && is_deeper => {}
                Gap::Blank if is_abnf && is_aligned => {}
                _ => {
                    if is_plainly_abnf && (is_deeper || gap == Gap::Page) {
                        doubt(PARTED);
                    }
                    break;
                }
            }
        }
        extent.evidence.add(line.text, vocabulary);
        extent.ranges.push(range(line));
        extent.end += 1;
        has_comment = extent.evidence.comment.is_some();
        (columns[1], gap) = (line.indent, Gap::None);
    }
    extent
}

/// Whether the line starts with what can only continue a rule.
fn is_joiner(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'/' | b'|'] | [b'/' | b'|', b' ' | b'\t' | b'"' | b'%' | b'(', ..] | [b')' | b']', ..]
    )
}

/// Whether `line` is words that did not fit at the end of the comment in `above`.
fn is_wrapped(above: &Line, line: &Line, own: &Evidence) -> bool {
    /// Pages are 72 columns wide, and editors wrap a little short of that.
    const FULL: usize = 68;

    let first_word = line.text.find(' ').unwrap_or(line.text.len());
    let is_english = own.known == 0 && !own.has_syntax() || !own.favours_abnf();
    line.gap == Gap::None && is_english && above.indent + above.text.len() + 1 + first_word > FULL
}
