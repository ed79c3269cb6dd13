//! URI references as one regular expression, with the same language as `grammars/uri.rules`.

use regex::Regex;

pub fn regex() -> Regex {
    build(false)
}

/// Only for URIs with a scheme. It captures that, the user, the host, the port, the path after
/// those, the query and the fragment.
pub fn with_captures() -> Regex {
    build(true)
}

fn build(captures: bool) -> Regex {
    let part = |pattern: &str| format!("({}{pattern})", if captures { "" } else { "?:" });
    let with = |more: &str| format!("(?:[-A-Za-z0-9._~!$&'()*+,;={more}]|%[0-9A-Fa-f]{{2}})");
    let (path_char, query) = (with(":@"), with(":@/?"));
    let octet = "(?:[0-9]|[1-9][0-9]|1[0-9]{2}|2[0-4][0-9]|25[0-5])";
    let group = "[0-9A-Fa-f]{1,4}";
    let tail = format!(r"(?:{group}:{group}|{octet}(?:\.{octet}){{3}})");
    let mut v6 = format!("(?:{group}:){{6}}{tail}|::(?:{group}:){{5}}{tail}");
    for before in 0..7 {
        let after = match before {
            0..5 => format!("(?:{group}:){{{}}}{tail}", 4 - before),
            5 => group.to_owned(),
            _ => String::new(),
        };
        v6 += &format!("|(?:(?:{group}:){{0,{before}}}{group})?::{after}");
    }
    let host = format!(
        r"(?:\[(?:{v6}|[vV][0-9A-Fa-f]+\.[-A-Za-z0-9._~!$&'()*+,;=:]+)\]|{}*)",
        with("")
    );
    let segments = format!("(?:/{path_char}*)*");
    let [scheme, user, host, port, path, query] = [
        "[A-Za-z][-A-Za-z0-9+.]*",
        &format!("{}*", with(":")),
        &host,
        "[0-9]*",
        &segments,
        &format!("{query}*"),
    ]
    .map(part);
    let rooted = format!("//(?:{user}@)?{host}(?::{port})?{path}|/(?:{path_char}+{segments})?");
    let absolute = format!("{scheme}:(?:{rooted}|{path_char}+{segments})?");
    let start = if captures {
        absolute
    } else {
        format!("(?:{absolute}|{rooted}|{}+{segments})?", with("@"))
    };
    let pattern = format!(r"^{start}(?:\?{query})?(?:#{query})?$");
    Regex::new(&pattern).expect("the pattern is well formed")
}
