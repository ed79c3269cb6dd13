//! Keywords without quotes. Wirth's reports write them in capitals, and Lua's manual in bold type.

use crate::notation::cursor::is_among;
use crate::notation::{for_each_leaf, undefined_names};
use crate::syntax::{Document, ExprKind};

/// Words that are keywords wherever they have no rule.
const COMMON: &str = "and begin do else end for if not of or repeat return then while";

/// Parts of the usual names for tokens that a grammar leaves to its lexer.
const TOKEN_NAMES: &str = "char digit eof eol ident int letter literal name num real string";

/// The names without a rule that are keywords, if the file writes its keywords bare.
///
/// Such a file quotes signs but no words, and uses some common keywords. Its other keywords are in
/// the same case as those.
pub(super) fn find(document: &Document) -> Vec<String> {
    let (mut quotes_sign, mut quotes_word) = (false, false);
    for_each_leaf(document, &mut |kind, _| {
        if let ExprKind::Literal { text, .. } = kind {
            quotes_sign |= text.starts_with(|c: char| c.is_ascii_punctuation());
            quotes_word |= text.len() > 1 && text.chars().all(char::is_alphabetic);
        }
    });
    if !quotes_sign || quotes_word {
        return Vec::new();
    }
    let undefined = undefined_names(document);
    for in_case in [u8::is_ascii_uppercase, u8::is_ascii_lowercase] {
        let (mut keywords, mut common) = (Vec::new(), 0);
        for name in &undefined {
            let folded = name.to_ascii_lowercase();
            let is_token = |part| folded.starts_with(part) || folded.ends_with(part);
            let names_token = folded == "id" || TOKEN_NAMES.split(' ').any(is_token);
            if name.len() > 1 && name.as_bytes().iter().all(in_case) && !names_token {
                keywords.push((*name).to_owned());
                common += usize::from(is_among(&folded, COMMON));
            }
        }
        if common > 1 {
            return keywords;
        }
    }
    Vec::new()
}
