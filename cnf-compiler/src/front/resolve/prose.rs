//! Reads a prose value that stands for a rule written elsewhere, such as `<host, see [URI]>`.

use super::names::as_identifier;
use crate::front::syntax::{Expr, ExprKind};

/// The RFCs that have defined ABNF and its core rules.
const ABNF_RFCS: [u32; 3] = [2234, 4234, 5234];

/// Words that send the reader elsewhere.
const CUES: &str = "see defined specified described per imported section sections appendix";

/// Other words of a citation.
const FILLERS: &str = "a an the as in of from by and same rule production syntax abnf core \
                       above below this document";

/// Words that make the prose mean something other than the rule that it cites.
const QUALIFIERS: &str = "any except excluding but without not only with other limited \
                          restricted plus minus encoded list sequence followed";

/// Whether one of the words in `list` is `word`, in any ASCII case.
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|it| it.eq_ignore_ascii_case(word))
}

/// Prose that cites a rule, such as `<host>`, `<host, see [URI]>` or `<as defined in RFC 3986>`.
#[derive(Default)]
pub(super) struct Pointer {
    /// What stands before the citation. Several words are joined with hyphens.
    pub name: Option<String>,
    /// Whether that can only be a name, and is no description.
    pub is_firm: bool,
    /// Whether the citation has words that describe the rule.
    pub is_wordy: bool,
    /// Whether it points into another text.
    pub is_external: bool,
}

impl Pointer {
    /// `None` if the prose is a description.
    pub fn read(prose: &str) -> Option<Self> {
        let mut pointer = Self::default();
        if is_name(prose) {
            (pointer.name, pointer.is_firm) = (Some(prose.to_owned()), true);
            return Some(pointer);
        }
        let mut words = Vec::new();
        let mut cites = false;
        for word in prose.split([' ', ',', ';', '(', ')']) {
            let word = word.trim_matches(['.', '"', '\'', '`', '<']);
            if is_among(word, QUALIFIERS) {
                return None;
            }
            cites |= is_source(word) || is_among(word, CUES);
            words.extend(Some(word).filter(|word| !word.is_empty()));
        }
        let is_firm = (prose.split_once(',')).is_some_and(|(first, _)| is_name(first));
        let is_lead = |word: &&&str| !is_firm && is_among(word, "a an the see defined same as");
        let words = &words[words.iter().take_while(is_lead).count()..];
        // With no citation after them, the words are a title, as in `<see HTTP>`.
        let length = match is_firm {
            true => 1,
            false => words.iter().position(|word| is_citing(word)).unwrap_or(0),
        };
        let (subject, citation) = words.split_at_checked(length).filter(|_| cites)?;
        pointer.is_firm = is_firm;
        pointer.is_external = citation.iter().any(|word| is_source(word));
        for word in citation.iter().filter(|word| !is_citing(word)) {
            let is_capital = word.starts_with(char::is_uppercase);
            pointer.is_external |= is_capital && word.len() > 1 && !word.contains('.');
            pointer.is_wordy |= word.starts_with(char::is_lowercase);
        }
        // In `<token, at most eight long, see [X]>`, more is meant than `token`.
        if pointer.is_wordy {
            return (!is_firm).then_some(pointer);
        }
        pointer.name = (length > 0).then(|| subject.join("-"));
        Some(pointer)
    }

    /// Whether it stands for the rule called `owner`, and not for one of another name.
    pub fn means(&self, owner: &str) -> bool {
        let is_owner = |name: &str| as_identifier(name).eq_ignore_ascii_case(&as_identifier(owner));
        self.name.as_deref().is_none_or(is_owner)
    }
}

fn is_source(word: &str) -> bool {
    word.starts_with("RFC") || word.starts_with('[') || word == "STD" || word.contains("://")
}

fn is_citing(word: &str) -> bool {
    is_source(word) || is_among(word, CUES) || is_among(word, FILLERS)
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(is_in_name)
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

/// The text of a rule that is one prose value.
pub(super) fn sole_prose(alternatives: &[Expr]) -> Option<&str> {
    match (&alternatives.first()?.kind, alternatives.len()) {
        (ExprKind::Prose(prose), 1) => Some(prose),
        _ => None,
    }
}

/// Whether prose that cites the RFC `cited`, if any, points to the specification of ABNF itself.
pub(super) fn cites_abnf(prose: &str, cited: Option<u32>) -> bool {
    match cited {
        Some(number) => ABNF_RFCS.contains(&number),
        None => prose.contains("ABNF") || prose.contains("core") || is_name(prose),
    }
}
