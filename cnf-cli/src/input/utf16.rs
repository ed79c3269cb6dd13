//! UTF-16, which Notepad and PowerShell write.

#[derive(Clone, Copy)]
pub struct Utf16 {
    pub has_mark: bool,
    unit: fn([u8; 2]) -> u16,
}

/// Tells UTF-16 from the first bytes of a text.
///
/// Without a mark it may be UTF-8 that holds NULs, so the evidence must be strong: every line
/// break is a whole unit, and either there is one or every unit is Latin-1.
pub fn detect(start: &[u8]) -> Option<Utf16> {
    let pairs = start.as_chunks().0;
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let orders: [fn([u8; 2]) -> u16; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    let marked = |unit: fn(_) -> u16| pairs.first().is_some_and(|&pair| unit(pair) == 0xFEFF);
    let unmarked = |unit: fn(_) -> u16| {
        let units = || pairs.iter().map(|&pair| unit(pair));
        let breaks = units().filter(|&unit| matches!(unit, 0x0A | 0x0D)).count();
        breaks == start.iter().filter(|byte| is_break(byte)).count()
            && !units().any(|unit| unit == 0)
            && (breaks > 0 || pairs.len() > 1 && units().all(|unit| unit <= 0xFF))
    };
    let found = |has_mark, fits: &dyn Fn(_) -> bool| {
        let unit = orders.into_iter().find(|&unit| fits(unit))?;
        Some(Utf16 { has_mark, unit })
    };
    found(true, &marked).or_else(|| found(false, &unmarked))
}

impl Utf16 {
    /// Keeps the mark.
    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        let (pairs, []) = bytes.as_chunks() else {
            return None;
        };
        let units = pairs.iter().copied().map(self.unit);
        char::decode_utf16(units).map(Result::ok).collect()
    }
}
