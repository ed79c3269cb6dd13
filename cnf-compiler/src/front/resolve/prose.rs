//! Reads a prose value that stands for a rule written elsewhere, such as `<host, see [URI]>`.

use super::citation::{ABNF_RFCS, first_rfc};
use super::names::as_identifier;
use crate::front::syntax::{Expr, ExprKind};

/// Words that send the reader elsewhere.
const CUES: &str = "see defined specified described per imported section sections appendix";

/// Other words of a citation.
const FILLERS: &str = "a an the as in of from by and same rule production syntax abnf core \
                       above below this document";

/// Words that make the prose mean something other than the rule that it cites.
const QUALIFIERS: &str = "any except excluding but without not only with other limited \
                          restricted plus minus encoded list sequence followed";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|listed| listed.eq_ignore_ascii_case(word))
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Pointer {
    /// The rule that it names, if it names one. Several words are joined with hyphens.
    pub name: Option<String>,
    /// Whether those words can only be a name, as in `<host>` and `<host, see [URI]>`.
    pub is_firm: bool,
    /// Whether it points into another text.
    pub is_external: bool,
    pub section: Option<String>,
}

impl Pointer {
    /// `None` if the prose is a description.
    pub fn read(prose: &str) -> Option<Self> {
        let mut words = Vec::new();
        for word in prose.split([' ', ',', ';', '(', ')']) {
            let word = word.trim_matches(['.', '"', '\'', '`', '<']);
            if !word.is_empty() {
                words.push(word);
            }
        }
        if is_name(prose) {
            return Some(Self {
                name: Some(prose.to_owned()),
                is_firm: true,
                ..Self::default()
            });
        }
        let is_source = |word: &str| {
            word.starts_with("RFC")
                || word.starts_with('[')
                || word == "STD"
                || word.contains("://")
        };
        let is_citing =
            |word: &str| is_source(word) || is_among(word, CUES) || is_among(word, FILLERS);
        if words.iter().any(|word| is_among(word, QUALIFIERS))
            || !words
                .iter()
                .any(|word| is_source(word) || is_among(word, CUES))
        {
            return None;
        }
        let is_firm = (prose.split_once(',')).is_some_and(|(first, _)| is_name(first));
        let is_lead = |word: &&&str| !is_firm && is_among(word, "a an the see defined same as");
        let words = &words[words.iter().take_while(is_lead).count()..];
        let length = words.iter().take_while(|word| !is_citing(word)).count();
        let (subject, citation) = words.split_at(if is_firm { 1 } else { length });
        // Words in capitals are taken for a title, as in `<token, defined in HTTP>`.
        let is_plain = |word: &&str| word.starts_with(char::is_lowercase) && !is_citing(word);
        if citation.iter().any(is_plain) && !subject.is_empty() && is_firm {
            return None;
        }
        let is_named =
            !citation.is_empty() && !subject.is_empty() && !citation.iter().any(is_plain);
        let section = citation
            .iter()
            .position(|word| is_among(word, "section appendix"));
        let is_title = |word: &str| {
            word.starts_with(char::is_uppercase)
                && word.len() > 1
                && !word.contains('.')
                && !is_citing(word)
        };
        Some(Self {
            name: is_named.then(|| subject.join("-")),
            is_firm,
            is_external: citation.is_empty()
                || citation
                    .iter()
                    .any(|word| is_source(word) || is_title(word)),
            section: section
                .and_then(|at| citation.get(at + 1))
                .map(|&word| word.to_owned()),
        })
    }

    /// Whether it stands for the rule called `owner`, and not for one of another name.
    pub fn means(&self, owner: &str) -> bool {
        let is_owner = |name: &str| as_identifier(name).eq_ignore_ascii_case(&as_identifier(owner));
        self.name.as_deref().is_none_or(is_owner)
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || c == '-' || c == '_')
}

/// The text of a rule that is one prose value.
pub(super) fn sole_prose(alternatives: &[Expr]) -> Option<&str> {
    match alternatives {
        [
            Expr {
                kind: ExprKind::Prose(prose),
                ..
            },
        ] => Some(prose),
        _ => None,
    }
}

/// Whether a prose value of `text` cites the specification of ABNF itself.
pub(super) fn cites_abnf(prose: &str, text: &str) -> bool {
    match first_rfc(prose, text) {
        Some(number) => ABNF_RFCS.contains(&number),
        None => prose.contains("ABNF") || prose.contains("core") || is_name(prose),
    }
}
