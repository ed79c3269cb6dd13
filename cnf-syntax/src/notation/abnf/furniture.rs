//! The footers, headers and code markers of an RFC.

use crate::notation::cursor::{is_blank, is_digit};

/// Whether a line among rules is one of them. None that passes is valid ABNF.
pub(super) fn is_page_furniture(line: &str) -> bool {
    let line = line.trim_end_matches(is_blank);
    is_page_footer(line) && !line.contains(['=', ';'])
        || is_page_header(line)
        || line.starts_with("<CODE BEGINS>")
        || line == "<CODE ENDS>"
}

/// `Example Working Group   Standards Track   [Page 7]`
pub(crate) fn is_page_footer(line: &str) -> bool {
    let footer = line.strip_suffix(']').unwrap_or("");
    let unnumbered = footer.trim_end_matches(is_digit);
    unnumbered.len() < footer.len() && unnumbered.trim_end().ends_with("[Page")
}

/// `RFC 9999   Some Title   May 2030`
pub(crate) fn is_page_header(line: &str) -> bool {
    let series = ["RFC", "Internet-Draft", "Internet Draft", "INTERNET-DRAFT"];
    let Some(rest) = series.iter().find_map(|series| line.strip_prefix(series)) else {
        return false;
    };
    let year = rest.rsplit(is_blank).next().unwrap_or("");
    // A title may hold any sign, but `RFC-name = … ; since 2005` is a rule.
    let is_rule = (rest.split_once(['=', ';']))
        .is_some_and(|(before, _)| !rest.starts_with(is_blank) || before.trim().is_empty());
    let is_continuation = rest.contains(';') && !rest.trim_start().starts_with(is_digit);
    year.len() == 4 && year.chars().all(is_digit) && !is_rule && !is_continuation
}
