//! Turns the engines' data into the byte strings that cnf-runtime reads.

pub(crate) mod cyk;

pub(crate) mod code;

use cnf_runtime::format::Section;

/// The bytes of a table that `cnf_runtime::format` declares.
pub(crate) fn bytes<Table: Section>(data: &Table::Data) -> Vec<u8> {
    let mut bytes = Vec::new();
    Table::write(data, &mut bytes);
    bytes
}
