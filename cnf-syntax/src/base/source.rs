//! Grammar text, and places in it.

/// Which text a [`Span`] points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SourceId {
    /// The macro's own tokens. Spans count tokens, not bytes.
    Inline,
    /// A file or a `source` string, numbered in the order given.
    Text(u32),
}

/// A half-open range of bytes, or of tokens for [`SourceId::Inline`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Offsets fit in 32 bits because of [`FILE_BYTES`](crate::base::limits::FILE_BYTES).
    pub fn new(source: SourceId, start: usize, end: usize) -> Self {
        Self {
            source,
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end.max(self.end),
            ..self
        }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Decoded grammar text.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The path as the user gave it. Messages show it, and its extension hints at the notation.
    pub name: String,
    /// Lines end in `\n` alone.
    pub text: String,
    /// Where it was read from, if it is a file.
    pub path: Option<std::path::PathBuf>,
    /// Whether the `import` option named it.
    pub is_import: bool,
}

/// Where an offset lies in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'s> {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    pub line_text: &'s str,
}

impl Source {
    pub fn new(name: &str, text: String) -> Self {
        Self {
            name: name.to_owned(),
            text,
            ..Self::default()
        }
    }

    /// Takes time linear in `offset`.
    pub fn locate(&self, offset: usize) -> Location<'_> {
        let before = &self.text[..floor_char_boundary(&self.text, offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Location {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            line_text: self.text[line_start..].lines().next().unwrap_or(""),
        }
    }
}

/// The last boundary of a character at or before `offset`. `str` has this only from Rust 1.91.
pub fn floor_char_boundary(text: &str, offset: usize) -> usize {
    let mut boundary = offset.min(text.len());
    while !text.is_char_boundary(boundary) {
        boundary -= 1;
    }
    boundary
}
