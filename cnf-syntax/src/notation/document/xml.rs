//! An RFC or a draft in XML, turned into the plain-text format with its lines in their places.

use crate::base::{Listed, source::SourceId};
use crate::notation::cursor::Cursor;

const ENTITIES: [(&str, &str); 5] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&apos;", "'"),
    ("&amp;", "&"),
];

/// The title block, the headings and the code that may be ABNF. `None` if `xml` is no such document.
pub(in crate::notation) fn as_plain_text(xml: &str) -> Option<String> {
    let is_rfc =
        xml.trim_start().starts_with('<') && xml.contains("<rfc") && xml.contains("</rfc>");
    let mut cursor = is_rfc.then(|| Cursor::new(xml, SourceId::Inline))?;
    let (mut text, mut is_code, mut is_back) = (String::new(), false, false);
    // The number of the latest section on each level, down to the level of the next.
    let mut numbers = vec![0u32];
    // Blank lines keep these equal, so that an error has the line number that it has in `xml`.
    let (mut lines_read, mut lines_written) = (0usize, 0);
    while cursor.peek().is_some() {
        let start = cursor.offset;
        let mut kept = String::new();
        if let Some(data) = cursor.take_between("<![CDATA[", "]]>") {
            kept += if is_code { data } else { "" };
        } else if cursor.take_between("<!--", "-->").is_some() {
        } else if let Some(tag) = cursor.take_between("<", ">") {
            match tag.split(char::is_whitespace).next() {
                _ if tag.ends_with('/') => {}
                Some("rfc") => {
                    kept = format!("RFC: {}\n", attribute(tag, "number").unwrap_or("draft"))
                }
                Some("back") => (numbers, is_back) = (vec![0], true),
                Some("section") => {
                    kept = heading(&mut numbers, is_back, attribute(tag, "title"), cursor);
                    numbers.push(0);
                }
                Some("/section") if numbers.len() > 1 => drop(numbers.pop()),
                Some("sourcecode" | "artwork") => {
                    is_code = attribute(tag, "type")
                        .is_none_or(|it| it.is_empty() || it.starts_with("abnf"));
                }
                Some("/sourcecode" | "/artwork") if is_code => {
                    (kept, is_code) = ("\n<CODE ENDS>\n".to_owned(), false)
                }
                _ => {}
            }
        } else {
            cursor.bump();
            cursor.skip_while(|c| c != '<');
            kept += if is_code { cursor.since(start) } else { "" };
            kept = ENTITIES
                .iter()
                .fold(kept, |kept, (entity, sign)| kept.replace(entity, sign));
        }
        if !kept.is_empty() {
            text += &"\n".repeat(lines_read.saturating_sub(lines_written));
            lines_written = lines_written.max(lines_read) + kept.matches('\n').count();
        }
        lines_read += cursor.since(start).matches('\n').count();
        text += &kept;
    }
    Some(text)
}

/// Counts a section that starts at `cursor`, and gives its heading.
fn heading(numbers: &mut [u32], is_back: bool, title: Option<&str>, mut cursor: Cursor) -> String {
    numbers[numbers.len() - 1] += 1;
    let mut parts: Vec<String> = numbers.iter().take(8).map(u32::to_string).listed();
    if is_back {
        parts[0] = char::from(b'@' + numbers[0].min(26) as u8).to_string();
    }
    cursor.skip_while(char::is_whitespace);
    let named = cursor
        .take_between("<name", ">")
        .map(|_| cursor.take_while(|c| c != '<'));
    format!(
        "\n\n{}.  {}\n",
        parts.join("."),
        title.or(named).unwrap_or("Untitled").replace('\n', " ")
    )
}

fn attribute<'t>(tag: &'t str, name: &str) -> Option<&'t str> {
    let (_, rest) = tag.split_once(&format!(" {name}="))?;
    rest.get(1..)?.split(['"', '\'']).next()
}
