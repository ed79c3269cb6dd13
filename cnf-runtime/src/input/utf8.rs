//! Characters out of text that is known to be UTF-8.

/// `str::chars` is not `const`.
pub(super) const fn decode(text: &[u8], start: usize) -> char {
    let length = text[start].leading_ones() as usize;
    let mut code = text[start] as u32 & (0x7F >> length);
    let mut next = 1;
    while next < length {
        code = code << 6 | (text[start + next] & 0x3F) as u32;
        next += 1;
    }
    match char::from_u32(code) {
        Some(c) => c,
        None => char::REPLACEMENT_CHARACTER,
    }
}
