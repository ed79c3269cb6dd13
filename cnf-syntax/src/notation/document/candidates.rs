//! Reads each stretch of the form `name = …`, and judges whether it is meant as a rule.

use super::evidence::{Evidence, Vocabulary};
use super::extent::{Head, extent, heads};
use super::layout::{Gap, Layout, Line, Setting};
use crate::base::diagnostic::{Diagnostic, Lint, doubt};
use crate::base::source::{SourceId, Span};
use crate::notation::abnf;
use crate::notation::file::undecoded_byte;
use crate::syntax::outline::{Candidate, Standing};
use crate::syntax::{Expr, ExprKind, Rule};

pub(super) fn find(text: &str, source: SourceId, layout: &Layout) -> Vec<Candidate> {
    let lines = layout.lines.as_slice();
    let heads = heads(lines);
    let mut vocabulary: Vocabulary = abnf::core_names().map(str::to_ascii_lowercase).collect();
    vocabulary.extend(heads.iter().map(|head| head.name.to_ascii_lowercase()));
    let has_labels = (heads.iter()).any(|head| lines[head.line].setting == Setting::Abnf);

    let mut candidates: Vec<Candidate> = Vec::new();
    // Candidates that follow each other without prose between them form a block.
    let (mut block, mut block_end, mut block_standing) = (0, usize::MAX, Standing::Rule);
    let (mut with_bars, mut with_slashes) = (0, 0);
    for (index, &head) in heads.iter().enumerate() {
        let line = &lines[head.line];
        let limit = heads.get(index + 1).map_or(lines.len(), |next| next.line);
        let extent = extent(head, &lines[..limit], &vocabulary);
        let opens_block = head.line != block_end || line.gap == Gap::Wall;
        if opens_block {
            vouch(&mut candidates[block..]);
            block = candidates.len();
            let is_example = has_labels && line.setting != Setting::Abnf
                || is_example_title(&layout.sections[line.section].title)
                || introduces_example(&lines[..head.line], line);
            block_standing = match is_example {
                true => Standing::Example,
                false => Standing::Rule,
            };
        }
        block_end = extent.end;

        let mut read = abnf::read_lines(text, source, &extent.ranges);
        let Some(mut rule) = read.rules.pop() else {
            continue;
        };
        if let Some(prose) = comment_as_prose(head, &lines[..extent.end], source) {
            (rule.alternatives, read.diagnostics) = (vec![prose], Vec::new());
        }
        abnf::read_exceptions(&mut rule, &|name| {
            vocabulary.contains(&name.to_ascii_lowercase())
        });
        let is_valid = !rule.alternatives.is_empty();
        let is_in_paragraph =
            opens_block && continues_paragraph(&lines[..head.line], line, &vocabulary);
        let standing = if line.setting != Setting::Abnf
            && is_doubtful(head, &extent.evidence, is_valid, is_in_paragraph)
        {
            Standing::Doubtful
        } else {
            with_bars += usize::from(extent.evidence.bars > 0 && extent.evidence.strings > 0);
            with_slashes += usize::from(extent.evidence.slashes > 0);
            block_standing
        };
        for &(index, how) in &extent.doubts {
            let help = "if that is wrong, replace the rule with an inline one";
            let warning = doubt(lines[index].span(source), &format!("this line {how}"), help);
            read.diagnostics.push(warning);
        }
        read.diagnostics.extend(undecoded(&rule, text));
        candidates.push(Candidate {
            rule,
            section: line.section,
            line: line.number,
            standing,
            remarks: read.diagnostics,
        });
    }
    vouch(&mut candidates[block..]);
    // A text whose only grammar is an example means that one.
    let has_rule = candidates.iter().any(|it| it.standing == Standing::Rule);
    for candidate in &mut candidates {
        if candidate.standing == Standing::Example && !has_rule {
            candidate.standing = Standing::Rule;
        }
    }
    if with_bars > with_slashes {
        candidates.iter_mut().for_each(warn_of_dialect);
    }
    candidates
}

/// The right side of `name = ; as defined in …`. `lines` end with the rule.
fn comment_as_prose(head: Head, lines: &[Line], source: SourceId) -> Option<Expr> {
    let (signed, after_sign) = head.sign;
    let first = lines[signed].text[after_sign..].trim_start();
    let mut words = Vec::new();
    for comment in [first]
        .into_iter()
        .chain(lines[signed + 1..].iter().map(|line| line.text))
    {
        if !comment.is_empty() {
            words.extend(comment.strip_prefix(';')?.split_whitespace());
        }
    }
    let end = lines[signed].offset + lines[signed].text.len();
    let span = Span::new(source, end - first.len(), end);
    // One word alone would pass for the name of a rule.
    (words.len() > 1).then(|| Expr::new(ExprKind::Prose(words.join(" ")), span))
}

/// Whether it is more likely data (`realm="x"`), a formula (`n = 8`) or a sentence.
fn is_doubtful(head: Head, evidence: &Evidence, is_valid: bool, is_in_paragraph: bool) -> bool {
    if head.is_tight {
        let is_compound = evidence.operators > 0 || evidence.strings > 0 && evidence.known > 0;
        !(is_valid && is_compound)
    } else if is_valid {
        !evidence.has_syntax() && (is_in_paragraph || !evidence.may_be_abnf())
    } else {
        is_in_paragraph || !evidence.has_syntax() && evidence.known == 0
    }
}

/// In a block that is mostly valid rules, the rest are rules too, mistakes and all.
fn vouch(block: &mut [Candidate]) {
    let (mut sound, mut best) = (0, Standing::Doubtful);
    for candidate in &*block {
        best = best.max(candidate.standing);
        sound += usize::from(
            candidate.standing != Standing::Doubtful && !candidate.rule.alternatives.is_empty(),
        );
    }
    if 2 * sound >= block.len() {
        block
            .iter_mut()
            .for_each(|candidate| candidate.standing = best);
    }
}

/// Whether `line` goes on with a sentence of the line above it.
fn continues_paragraph(before: &[Line], line: &Line, vocabulary: &Vocabulary) -> bool {
    before.last().is_some_and(|above| {
        line.gap == Gap::None
            && above.indent == line.indent
            && Evidence::of_line(above.text, vocabulary).english > 0
            && !above.text.ends_with(':')
    })
}

/// `Examples` or `Example 2: …`, but not `Example Protocol`.
fn is_example_title(title: &str) -> bool {
    title.strip_prefix("example").is_some_and(|rest| {
        !rest.starts_with(' ')
            || rest.starts_with(" of ")
            || !rest[1..].starts_with(char::is_alphabetic)
    })
}

/// Whether the sentence that leads up to `line` calls what follows an example.
fn introduces_example(before: &[Line], line: &Line) -> bool {
    let Some(above) = before.last().filter(|above| above.section == line.section) else {
        return false;
    };
    let text = above.text.to_ascii_lowercase();
    let sentence = text.rsplit(".  ").next().unwrap_or("");
    let ends = ["example", "examples", "e.g.", "for instance"];
    let lead = sentence.trim_end_matches([':', ',', '*', '_']);
    ends.iter().any(|end| lead.ends_with(end))
}

/// A byte of an unknown code page does no harm in prose, but in a string it has no meaning.
fn undecoded(rule: &Rule, text: &str) -> Option<Diagnostic> {
    let mut guilty = None;
    rule.walk(&mut |expr| {
        if matches!(expr.kind, ExprKind::Literal { .. })
            && text[expr.span.range()].contains(|c| undecoded_byte(c).is_some())
        {
            guilty = Some(expr.span);
        }
    });
    let error = Diagnostic::error(guilty?, "this string holds a byte that is not UTF-8");
    Some(error.with_help("save the file as UTF-8"))
}

/// The rules with `|` are errors, but the others read as ABNF and may mean something else.
fn warn_of_dialect(candidate: &mut Candidate) {
    if !candidate.rule.alternatives.is_empty() {
        let message = "this text writes `|` between alternatives, so its notation is not ABNF";
        let help = "check what it says of its notation: RFC 2616's allows white space between \
                    items, and here none is allowed";
        let warning = Diagnostic::warning(Lint::Reading, candidate.rule.span, message);
        candidate.remarks.push(warning.with_help(help));
    }
}
