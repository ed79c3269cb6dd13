//! Turns the engines' data into the byte strings that cnf-runtime reads.

mod blob;
pub(crate) mod cyk;
pub(crate) mod trees;

use cnf_runtime::format::Section;

use crate::grammar::lookahead::mask as lookahead_mask;

/// The bytes of a table that `cnf_runtime::format` declares.
pub(crate) fn bytes<Table: Section>(data: &Table::Data) -> Vec<u8> {
    let mut bytes = Vec::new();
    Table::write(data, &mut bytes);
    bytes
}

fn halves(mask: u64) -> [u32; 2] {
    [mask as u32, (mask >> 32) as u32]
}
